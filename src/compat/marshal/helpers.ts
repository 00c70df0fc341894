// The small functions that FFI programs declare beside the cryptographic ones. JavaScript has no need of them, and C
// has its own, so they are no part of the signature table. They are written in its vocabulary all the same.
import { fillRandom } from '../../cng/primitives/random.js';
import { input, required, WIN32 } from '../../win32/buffers.js';
import { ERROR_INSUFFICIENT_BUFFER, ERROR_NOT_ENOUGH_MEMORY } from '../../win32/constants/errors.js';
import { describeErrorCode } from '../../win32/error-codes.js';
import { fail } from '../../win32/failure.js';
import { type FileTime, fromFileTime, toFileTime } from '../../win32/filetime.js';
import * as m from '../../win32/signatures/model.js';
import { encodeString, encodeText } from '../../win32/text.js';
import type { Charset, Out } from '../../win32/types.js';

/** A function with its implementation, which takes the arguments in JavaScript's shapes. */
export interface Helper extends Pick<m.Signature, 'returns' | 'params'> {
  readonly dlls: readonly string[];
  readonly charset?: Charset;
  readonly run: (...args: never[]) => unknown;
}

type Bytes = Uint8Array | null;
type SystemTime = Record<string, number>;

const KERNEL = ['kernel32', 'coredll'];
const RTL = [...KERNEL, 'ntdll'];
const FORMAT_MESSAGE_ALLOCATE_BUFFER = 0x100;
const FORMAT_MESSAGE_FROM_SYSTEM = 0x1000;
const ERROR_MR_MID_NOT_FOUND = 317;
const MAX_BLOCK = 2 ** 30;
/** What `GetProcessHeap` returns. There is one heap. */
const HEAP = 0x10000;

/** A buffer that has the length that was stated for it. */
function whole(bytes: Bytes, length: number): Uint8Array {
  const buffer = input(WIN32, bytes, length, 'a buffer');
  if (buffer.length < length) throw new RangeError(`A buffer of ${buffer.length} bytes is said to have ${length}`);
  return buffer;
}

/** A function whose last argument is the size of the block that it returns. Every block is zeroed. */
const allocator = (dlls: readonly string[], params: m.Members): Helper => ({
  dlls,
  returns: m.bytesOut('size'),
  params: { ...params, size: m.DWORD },
  run: (...args: number[]) => {
    const size = args[args.length - 1];
    return size > MAX_BLOCK ? fail(ERROR_NOT_ENOUGH_MEMORY, 'the block is too large') : new Uint8Array(size);
  },
});

const freer = (dlls: readonly string[], returns: Helper['returns'], params: m.Members = {}): Helper => ({
  dlls,
  returns,
  params: { ...params, block: m.MEMORY },
  run: () => null,
});

const mover = (dlls: readonly string[]): Helper => ({
  dlls,
  returns: 'void',
  params: { to: m.bytesOut('length'), from: m.bytesIn('length'), length: m.DWORD },
  run: (to: Bytes, from: Bytes, length: number) => whole(to, length).set(whole(from, length)),
});

const measurer = (charset: Charset): Helper => ({
  dlls: KERNEL,
  returns: m.LONG,
  params: { text: m.text(charset) },
  run: (text: string | null) => text?.length ?? 0,
});

/** The words are wincrypt's own, as those of the C run-time are. */
const formatMessage = (charset: Charset): Helper => ({
  dlls: KERNEL,
  charset,
  returns: m.DWORD,
  params: {
    flags: m.DWORD,
    source: m.OPAQUE,
    code: m.DWORD,
    language: m.DWORD,
    target: m.variant(
      [m.whenFlag('flags', FORMAT_MESSAGE_ALLOCATE_BUFFER, m.result(m.text('form')))],
      m.textOut('size'),
    ),
    size: m.DWORD,
  },
  run(flags: number, _source: unknown, code: number, _language: number, target: Bytes | Out<string>) {
    const text =
      (flags & FORMAT_MESSAGE_FROM_SYSTEM && describeErrorCode(code)?.meaning) ||
      fail(ERROR_MR_MID_NOT_FOUND, 'there is no such message');
    const [place, bytes] = [required(WIN32, target, 'the buffer'), encodeString(text, charset)];
    if ('value' in place) place.value = text;
    else if (bytes.length <= place.length) place.set(bytes);
    else fail(ERROR_INSUFFICIENT_BUFFER, 'the message is longer than the buffer');
    return encodeText(text, 'ansi').length;
  },
});

function systemTimeOf(moment: Date): SystemTime {
  const [wYear, wMonth, wDay, wHour, wMinute, wSecond, wMilliseconds] =
    moment.toISOString().match(/\d+/g)?.map(Number) ?? [];
  return { wYear, wMonth, wDayOfWeek: moment.getUTCDay(), wDay, wHour, wMinute, wSecond, wMilliseconds };
}

function fileTimeOf(time: SystemTime): FileTime {
  const { wYear, wMonth, wDay, wHour, wMinute, wSecond, wMilliseconds } = time;
  const moment = new Date(Date.UTC(wYear, wMonth - 1, wDay, wHour, wMinute, wSecond, wMilliseconds));
  const isReal = Object.entries(systemTimeOf(moment)).every(
    ([name, part]) => name === 'wDayOfWeek' || time[name] === part,
  );
  return isReal && wYear >= 1601 ? toFileTime(moment) : fail(WIN32.invalid, 'there is no such time');
}

/** A function that fills a struct, from another one if it has a `source`. */
const filler = (target: string, make: (from: never) => object, source?: string): Helper => ({
  dlls: KERNEL,
  returns: source ? 'BOOL' : 'void',
  params: { ...(source && { source: m.struct(source) }), target: m.struct(target, 'out') },
  run(...args: never[]) {
    Object.assign(required(WIN32, args[args.length - 1], 'the result'), make(required(WIN32, args[0], 'the time')));
    return true;
  },
});

/** The helpers, by name. */
export const HELPERS: Readonly<Record<string, Helper>> = {
  LocalAlloc: allocator(KERNEL, { flags: m.DWORD }),
  GlobalAlloc: allocator(KERNEL, { flags: m.DWORD }),
  HeapAlloc: allocator(KERNEL, { heap: m.OPAQUE, flags: m.DWORD }),
  CryptMemAlloc: allocator(['crypt32'], {}),
  GlobalFree: freer(KERNEL, 'HLOCAL'),
  HeapFree: freer(KERNEL, 'BOOL', { heap: m.OPAQUE, flags: m.DWORD }),
  CryptMemFree: freer(['crypt32'], 'void'),
  GetProcessHeap: { dlls: KERNEL, returns: m.DWORD, params: {}, run: () => HEAP },
  RtlMoveMemory: mover(RTL),
  RtlCopyMemory: mover(RTL),
  RtlZeroMemory: {
    dlls: RTL,
    returns: 'void',
    params: { to: m.bytesOut('length'), length: m.DWORD },
    run: (to: Bytes, length: number) => void whole(to, length).fill(0),
  },
  lstrlenA: measurer('ansi'),
  lstrlenW: measurer('wide'),
  FormatMessageA: formatMessage('ansi'),
  FormatMessageW: formatMessage('wide'),
  GetSystemTime: filler('SYSTEMTIME', () => systemTimeOf(new Date())),
  GetSystemTimeAsFileTime: filler('FILETIME', () => toFileTime(Date.now())),
  FileTimeToSystemTime: filler(
    'SYSTEMTIME',
    (time: FileTime) => systemTimeOf(new Date(fromFileTime(time))),
    'FILETIME',
  ),
  SystemTimeToFileTime: filler('FILETIME', fileTimeOf, 'SYSTEMTIME'),
  // RtlGenRandom is exported under this name.
  SystemFunction036: {
    dlls: ['advapi32'],
    returns: 'BOOL',
    params: { to: m.bytesOut('length'), length: m.DWORD },
    run(to: Bytes, length: number) {
      fillRandom(whole(to, length));
      return true;
    },
  },
};
