import type { FileTime } from '../../win32/filetime.js';

/** Negative, zero or positive, as `a` is before, at or after `b`. */
export const compareTimes = (a: FileTime, b: FileTime): number =>
  a.dwHighDateTime - b.dwHighDateTime || a.dwLowDateTime - b.dwLowDateTime;

/** -1, 0 or 1, as a time is before, in or after a period. Both ends belong to it. */
export function placeInPeriod(time: FileTime, start: FileTime, end: FileTime | undefined): number {
  if (compareTimes(time, start) < 0) return -1;
  return end && compareTimes(time, end) > 0 ? 1 : 0;
}
