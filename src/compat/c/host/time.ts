// The calendar and the clocks.
import { ERROR_INSUFFICIENT_BUFFER, ERROR_INVALID_PARAMETER } from '../../../win32/constants/errors.js';
import { fail } from '../../../win32/failure.js';
import { fromFileTime, toFileTime } from '../../../win32/filetime.js';
import type { Call, Service, Services } from './call.js';
import { WIN } from './constants.js';

const TICKS_PER_SECOND = 10_000_000n;

/** How far local time is ahead, in milliseconds. */
const localOffset = (moment = Date.now()): number => -60_000 * new Date(moment).getTimezoneOffset();

/** Stores the `FILETIME` of a moment. */
export function writeFileTime(call: Call, address: number, moment: number): void {
  const [{ dwLowDateTime, dwHighDateTime }, bytes] = [toFileTime(moment), call.bytes(address, 8)];
  bytes.writeUInt32LE(dwLowDateTime);
  bytes.writeUInt32LE(dwHighDateTime, 4);
}

function fieldsOf(moment: number): number[] {
  const date = new Date(moment);
  const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDay(), date.getUTCDate()];
  return [...day, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCMilliseconds()];
}

function writeSystemTime(call: Call, address: number, moment: number): void {
  for (const [index, field] of fieldsOf(moment).entries()) call.bytes(address, 16).writeUInt16LE(field, 2 * index);
}

/** The moment of a `SYSTEMTIME`, whose day of the week does not count. */
function readSystemTime(call: Call, address: number): number {
  const fields = Array.from({ length: 8 }, (_, index) => call.bytes(address, 16).readUInt16LE(2 * index));
  const [year, month, , day, ...time] = fields;
  const moment = Date.UTC(year, month - 1, day, ...time);
  const isValid =
    year > 1600 && year < 30828 && fieldsOf(moment).every((field, index) => index === 2 || field === fields[index]);
  return isValid ? moment : fail(ERROR_INVALID_PARAMETER, 'there is no such date');
}

/** Windows applies today's offset to a `FILETIME` of any date. */
const shifted =
  (sign: number): Service =>
  (call, from, to) => {
    const ticks = call.bytes(from, 8).readBigUInt64LE() + (BigInt(sign * localOffset()) * TICKS_PER_SECOND) / 1000n;
    call.bytes(to, 8).writeBigUInt64LE(BigInt.asUintN(64, ticks));
  };

/** A moment by one of Windows' pictures, such as `dddd, MMMM d, yyyy`, in American English. */
function pictured(moment: number, picture: string): string {
  const [year, month, , day, hour, minute, second] = fieldsOf(moment);
  const numbers: Record<string, number> = {
    y: year % 100,
    M: month,
    d: day,
    H: hour,
    h: hour % 12 || 12,
    m: minute,
    s: second,
  };
  return picture.replace(/'([^']*)'|([yMdHhmst])\2*/g, (run, quoted?: string, letter = '') => {
    if (quoted !== undefined) return quoted;
    if (letter === 't') return (hour < 12 ? 'AM' : 'PM').slice(0, run.length);
    if (run.length < 3 || !'yMd'.includes(letter))
      return String(numbers[letter]).padStart(Math.min(run.length, 2), '0');
    if (letter === 'y') return String(year);
    const part = { [letter === 'd' ? 'weekday' : 'month']: run.length === 3 ? 'short' : 'long' };
    return new Date(moment).toLocaleString('en-US', { timeZone: 'UTC', ...part });
  });
}

const formatter =
  (usual: (flags: number) => string): Service =>
  (call, _locale, flags, time, picture, to, room) => {
    const text = pictured(
      time ? readSystemTime(call, time) : Date.now() + localOffset(),
      call.text(picture) || usual(flags),
    );
    const length = call.put(text, to, room);
    if (room > 0 && length >= room) fail(ERROR_INSUFFICIENT_BUFFER, 'the buffer is too small');
    return room > 0 ? length + 1 : length;
  };

/** The functions on time. */
export const TIME_SERVICES: Services = {
  'void GetSystemTime(SYSTEMTIME *)': (call, to) => writeSystemTime(call, to, Date.now()),
  'void GetLocalTime(SYSTEMTIME *)': (call, to) => writeSystemTime(call, to, Date.now() + localOffset()),
  'void GetSystemTimeAsFileTime(FILETIME *)': (call, to) => writeFileTime(call, to, Date.now()),
  'BOOL SystemTimeToFileTime(const SYSTEMTIME *, FILETIME *)': (call, from, to) =>
    writeFileTime(call, to, readSystemTime(call, from)),
  'BOOL FileTimeToSystemTime(const FILETIME *, SYSTEMTIME *)'(call, from, to) {
    const [dwLowDateTime, dwHighDateTime] = [0, 4].map((offset) => call.bytes(from, 8).readInt32LE(offset));
    if (dwHighDateTime < 0) fail(ERROR_INVALID_PARAMETER, 'the time is too late');
    writeSystemTime(call, to, fromFileTime({ dwLowDateTime, dwHighDateTime }));
  },
  'BOOL SystemTimeToTzSpecificLocalTime(LPCVOID, const SYSTEMTIME *, SYSTEMTIME *)'(call, zone, from, to) {
    if (zone) fail(ERROR_INVALID_PARAMETER, 'only the current time zone is known');
    const moment = readSystemTime(call, from);
    writeSystemTime(call, to, moment + localOffset(moment));
  },
  'BOOL FileTimeToLocalFileTime(const FILETIME *, FILETIME *)': shifted(1),
  'BOOL LocalFileTimeToFileTime(const FILETIME *, FILETIME *)': shifted(-1),
  'int GetDateFormat(LCID, DWORD, const SYSTEMTIME *, const XCHAR *, XCHAR *, int)': formatter((flags) =>
    flags & WIN.DATE_LONGDATE ? 'dddd, MMMM d, yyyy' : 'M/d/yyyy',
  ),
  'int GetTimeFormat(LCID, DWORD, const SYSTEMTIME *, const XCHAR *, XCHAR *, int)': formatter(
    (flags) =>
      `${flags & WIN.TIME_FORCE24HOURFORMAT ? 'H' : 'h'}:mm${flags & WIN.TIME_NOSECONDS ? '' : ':ss'}${flags & WIN.TIME_NOTIMEMARKER ? '' : ' tt'}`,
  ),
  'BOOL QueryPerformanceFrequency(LARGE_INTEGER *)': (call, to) =>
    void call.bytes(to, 8).writeBigUInt64LE(TICKS_PER_SECOND),
  'BOOL QueryPerformanceCounter(LARGE_INTEGER *)': (call, to) =>
    void call.bytes(to, 8).writeBigUInt64LE(process.hrtime.bigint() / 100n),
};
