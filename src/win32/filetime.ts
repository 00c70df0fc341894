import { types } from 'node:util';

/** A count of 100 nanoseconds since 1601, in two halves. */
export interface FileTime {
  dwLowDateTime: number;
  dwHighDateTime: number;
}

const TICKS_PER_MILLISECOND = 10_000n;
const MILLISECONDS_BEFORE_1970 = 11_644_473_600_000;

/** Whether a value is a `Date`, from this realm or another. */
export const isDate = (value: unknown): value is Date => types.isDate(value);

/** The `FILETIME` of a moment, given as a `Date` or as whole milliseconds since 1970. */
export function toFileTime(moment: Date | number): FileTime {
  const ticks = BigInt(Number(moment) + MILLISECONDS_BEFORE_1970) * TICKS_PER_MILLISECOND;
  return { dwLowDateTime: Number(ticks & 0xffffffffn), dwHighDateTime: Number((ticks >> 32n) & 0xffffffffn) };
}

/** The milliseconds since 1970 of a `FILETIME`, rounded down. */
export function fromFileTime({ dwLowDateTime, dwHighDateTime }: FileTime): number {
  const ticks = (BigInt(dwHighDateTime >>> 0) << 32n) | BigInt(dwLowDateTime >>> 0);
  return Number(ticks / TICKS_PER_MILLISECOND) - MILLISECONDS_BEFORE_1970;
}
