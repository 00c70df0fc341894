// The code pages that C does not convert itself, the order of strings, and the texts of error codes.
import { ERROR_INSUFFICIENT_BUFFER, ERROR_INVALID_PARAMETER } from '../../../win32/constants/errors.js';
import { describeErrorCode } from '../../../win32/error-codes.js';
import { systemMessage } from '../../../win32/error-messages.js';
import { fail } from '../../../win32/failure.js';
import { writePointer } from '../../../win32/memory.js';
import { decodeText } from '../../../win32/text.js';
import { decodePage, encodeInPage, isPage } from '../code-pages.js';
import type { Call, Services } from './call.js';
import { WIN } from './constants.js';

const OEM_PAGE = 437;

function knownPage(page: number): number {
  if (page === WIN.CP_OEMCP) return OEM_PAGE;
  return isPage(page) ? page : fail(ERROR_INVALID_PARAMETER, 'the code page is unknown');
}

/** Stores converted text and gives its length in units. With no room it only counts. */
function deliver(call: Call, bytes: Uint8Array, unit: number, to: number, room: number): number {
  if (room > 0 && bytes.length > room * unit) fail(ERROR_INSUFFICIENT_BUFFER, 'the buffer is too small');
  if (room > 0) call.bytes(to, bytes.length).set(bytes);
  return bytes.length / unit;
}

/** Windows' words for a code, or else ours. */
function messageOf(code: number): string | undefined {
  const meaning = describeErrorCode(code)?.meaning;
  return (
    systemMessage(code) ?? (meaning && `${meaning}.`) ?? (code >>> 16 === 0x8007 ? messageOf(code & 0xffff) : undefined)
  );
}

/** The functions on text. */
export const TEXT_SERVICES: Services = {
  'int wincrypt_decode_page(UINT, DWORD, LPCSTR, int, LPWSTR, int)'(call, page, flags, from, size, to, room) {
    const text = decodePage(call.bytes(from, size), knownPage(page));
    if (flags & WIN.MB_ERR_INVALID_CHARS && text.includes('\ufffd'))
      fail(WIN.ERROR_NO_UNICODE_TRANSLATION, 'a code is invalid');
    return deliver(call, Buffer.from(text, 'utf16le'), 2, to, room);
  },
  'int wincrypt_encode_page(UINT, LPCWSTR, int, LPSTR, int, int, LPBOOL)'(
    call,
    page,
    from,
    length,
    to,
    room,
    substitute,
    used,
  ) {
    const units = call
      .bytes(from, 2 * length)
      .toString('utf16le')
      .split('');
    const codes = units.map((unit) => encodeInPage(unit, knownPage(page)));
    if (used && codes.includes(undefined)) call.bytes(used, 4).writeInt32LE(1);
    return deliver(call, Buffer.concat(codes.map((code) => code ?? Uint8Array.of(substitute))), 1, to, room);
  },
  // The order is Unicode's for English, which differs from Windows' in punctuation.
  'int CompareString(LCID, DWORD, const XCHAR *, int, const XCHAR *, int)'(
    call,
    _locale,
    flags,
    a,
    aLength,
    b,
    bLength,
  ) {
    const text = (address: number, length: number): string =>
      length < 0
        ? call.text(address)
        : decodeText(call.bytes(address, length * call.unit), call.unit === 2 ? 'wide' : 'ansi');
    const sensitivity = flags & WIN.NORM_IGNORECASE ? 'accent' : 'variant';
    return WIN.CSTR_EQUAL + text(a, aLength).localeCompare(text(b, bLength), 'en', { sensitivity });
  },
  // Only the system's messages, which have no inserts.
  'DWORD FormatMessage(DWORD, LPCVOID, DWORD, DWORD, XCHAR *, DWORD, LPVOID)'(
    call,
    flags,
    _source,
    code,
    _language,
    to,
    room,
  ) {
    const message =
      flags & (WIN.FORMAT_MESSAGE_FROM_SYSTEM | WIN.FORMAT_MESSAGE_FROM_HMODULE) ? messageOf(code) : undefined;
    if (!message) fail(WIN.ERROR_MR_MID_NOT_FOUND, 'there is no message for the code');
    const text = message + (flags & WIN.FORMAT_MESSAGE_MAX_WIDTH_MASK ? ' ' : '\r\n');
    if (flags & WIN.FORMAT_MESSAGE_ALLOCATE_BUFFER)
      writePointer(call.bytes(to, 8), 0, call.allocate(call.encode(text), room * call.unit));
    else if (call.put(text, to, room) >= room) fail(ERROR_INSUFFICIENT_BUFFER, 'the buffer is too small');
    return text.length;
  },
};
