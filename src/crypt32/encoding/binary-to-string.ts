// CryptBinaryToString.
import type { CspState } from '../../csp/state.js';
import { required, WIN32 } from '../../win32/buffers.js';
import { asBuffer, copy } from '../../win32/bytes.js';
import * as c from '../../win32/constants/encoding.js';
import { ERROR_INVALID_PARAMETER, ERROR_MORE_DATA } from '../../win32/constants/errors.js';
import { fail, hex32 } from '../../win32/failure.js';
import { charSize } from '../../win32/text.js';
import type { Charset, Out } from '../../win32/types.js';
import { HEX_LINE_BYTES, isHexFormat, splitStringFlags } from './string-flags.js';

/** Gives a text in pieces, so that its size is not bound by that of a JavaScript string. */
type Writer = (bytes: Buffer, newline: string) => Iterable<string>;

const BASE64_LINE_BYTES = 48;
const RAW_PIECE_BYTES = 4096;
/** Sixteen pairs, the gaps between them, and three blanks. */
const ASCII_COLUMN = 51;
const MAX_LENGTH = 0xffffffff;

function* base64Lines(bytes: Buffer, newline: string): Iterable<string> {
  for (let at = 0; at < bytes.length; at += BASE64_LINE_BYTES) {
    yield bytes.toString('base64', at, at + BASE64_LINE_BYTES) + newline;
  }
}

function* base64UriLines(bytes: Buffer, newline: string): Iterable<string> {
  for (const line of base64Lines(bytes, newline)) yield line.replaceAll('+', '-').replaceAll('/', '_');
}

const labelled = (label: string): Writer =>
  function* (bytes, newline) {
    yield `-----BEGIN ${label}-----${newline}`;
    yield* base64Lines(bytes, newline);
    yield `-----END ${label}-----${newline}`;
  };

function* rawHex(bytes: Buffer, newline: string): Iterable<string> {
  for (let at = 0; at < bytes.length; at += RAW_PIECE_BYTES) yield bytes.toString('hex', at, at + RAW_PIECE_BYTES);
  yield newline;
}

const hexLines = ({ address = false, ascii = false }): Writer =>
  function* (bytes, newline) {
    for (let at = 0; at < bytes.length; at += HEX_LINE_BYTES) {
      const row = bytes.subarray(at, at + HEX_LINE_BYTES);
      const digits = row.toString('hex');
      let line = digits.slice(0, 2);
      // Text without line ends has no wider gap in the middle either (seen in Wine).
      for (let index = 1; index < row.length; index++) {
        line += (index === HEX_LINE_BYTES / 2 && newline ? '  ' : ' ') + digits.slice(2 * index, 2 * index + 2);
      }
      if (ascii) line = line.padEnd(ASCII_COLUMN) + row.toString('latin1').replace(/[^ -~]/g, '.');
      if (address) line = `${at.toString(16).padStart(4, '0')}\t${line}`;
      yield line + (newline || (at + HEX_LINE_BYTES < bytes.length ? ' ' : ''));
    }
  };

const WRITERS: Readonly<Record<number, Writer | undefined>> = {
  [c.CRYPT_STRING_BASE64HEADER]: labelled('CERTIFICATE'),
  [c.CRYPT_STRING_BASE64]: base64Lines,
  [c.CRYPT_STRING_BASE64REQUESTHEADER]: labelled('NEW CERTIFICATE REQUEST'),
  [c.CRYPT_STRING_HEX]: hexLines({}),
  [c.CRYPT_STRING_HEXASCII]: hexLines({ ascii: true }),
  [c.CRYPT_STRING_BASE64X509CRLHEADER]: labelled('X509 CRL'),
  [c.CRYPT_STRING_HEXADDR]: hexLines({ address: true }),
  [c.CRYPT_STRING_HEXASCIIADDR]: hexLines({ address: true, ascii: true }),
  [c.CRYPT_STRING_HEXRAW]: rawHex,
  [c.CRYPT_STRING_BASE64URI]: base64UriLines,
};

const tooShort = (needed: number, room: number): never =>
  fail(ERROR_MORE_DATA, `${needed} characters are needed, and the buffer has room for ${room}`);

/** Writes as much of a text as the target holds. The text may be written over its own input. */
function writeText(target: Buffer, charset: Charset, bytes: Buffer, text: (bytes: Buffer) => Iterable<string>): void {
  const source = bytes.buffer === target.buffer ? asBuffer(copy(bytes)) : bytes;
  let offset = 0;
  for (const piece of text(source)) {
    if (offset === target.length) break;
    offset += target.write(piece, offset, charset === 'wide' ? 'utf16le' : 'latin1');
  }
  target.fill(0, offset, Math.min(target.length, offset + charSize(charset)));
  if (source !== bytes) source.fill(0);
}

/** Encodes bytes as base64, PEM or hex text. */
export function CryptBinaryToString(
  state: CspState,
  charset: Charset,
  pbBinary: Uint8Array | null,
  _cbBinary: number,
  dwFlags: number,
  pszString: Uint8Array | null,
  pcchString: Out | null,
): void {
  const bytes = asBuffer(required(WIN32, pbBinary, 'pbBinary'));
  const size = required(WIN32, pcchString, 'pcchString');
  const { format, modifiers } = splitStringFlags(state, dwFlags);
  const target = pszString && asBuffer(pszString);
  const room = (target?.length ?? 0) / charSize(charset);
  if (format === c.CRYPT_STRING_BINARY) {
    // A plain copy in both forms, with no terminator.
    size.value = bytes.length;
    if (target && room < bytes.length) tooShort(bytes.length, room);
    target?.set(bytes);
    return;
  }
  const write =
    WRITERS[format] ?? fail(ERROR_INVALID_PARAMETER, `${hex32(format)} is not a format that can be written`);
  const newline = modifiers & c.CRYPT_STRING_NOCRLF ? '' : modifiers & c.CRYPT_STRING_NOCR ? '\n' : '\r\n';
  const text = (source: Buffer): Iterable<string> => write(source, newline);
  let length = 0;
  for (const piece of text(bytes)) length += piece.length;
  if (length >= MAX_LENGTH) fail(ERROR_INVALID_PARAMETER, `the text would have over ${MAX_LENGTH} characters`);
  if (!target || room > length) {
    if (target) writeText(target, charset, bytes, text);
    // The terminator counts in a size query, but not in a success.
    size.value = target ? length : length + 1;
    return;
  }
  // Seen on Windows: only base64 reports the size that is needed, and only the A form leaves what fitted, which for
  // raw hex is whole bytes and a terminator.
  if (!isHexFormat(format)) size.value = length + 1;
  if (charset === 'ansi' && !isHexFormat(format)) writeText(target, charset, bytes, text);
  if (charset === 'ansi' && format === c.CRYPT_STRING_HEXRAW && room > 2) {
    writeText(target, charset, bytes.subarray(0, (room - 1) >>> 1), (source) => rawHex(source, ''));
  }
  tooShort(length + 1, room);
}
