// CryptStringToBinary. Where Microsoft's page is silent on what text is accepted, this follows Wine.
import type { CspState } from '../../csp/state.js';
import { required, WIN32 } from '../../win32/buffers.js';
import * as c from '../../win32/constants/encoding.js';
import { ERROR_INVALID_DATA, ERROR_INVALID_PARAMETER, ERROR_MORE_DATA } from '../../win32/constants/errors.js';
import { fail, hex32 } from '../../win32/failure.js';
import { encodeText, untilNul } from '../../win32/text.js';
import type { Charset, Out } from '../../win32/types.js';
import { HEX_LINE_BYTES, isHexFormat, splitStringFlags } from './string-flags.js';

interface Decoded {
  readonly bytes: Uint8Array;
  /** Where the BEGIN line starts. */
  readonly skip?: number;
  /** What is wrong with hex after these bytes. */
  readonly problem?: string;
}

/** Gives the bytes, or says what is wrong with the text. */
type Reader = (text: string, options: { strict: boolean; charset: Charset }) => Decoded | string;

const DASHES = '-----';
const BEGIN = `${DASHES}BEGIN `;
const END = `${DASHES}END `;

function decode(digits: string, encoding: 'base64' | 'hex'): Decoded {
  const bytes = Buffer.alloc(Buffer.byteLength(digits, encoding));
  bytes.write(digits, encoding);
  return { bytes };
}

const base64: Reader = (text, { strict }) => {
  const packed = text.replace(/[ \t\r\n]+/g, '');
  const end = packed.search(/[^A-Za-z0-9+/]|$/);
  const rest = packed.slice(end);
  if (rest !== '' && rest[0] !== '=') return 'it has a character that is not base64';
  if (rest !== '' && !rest.startsWith('='.repeat(-end & 3))) return 'its base64 padding is incomplete';
  // Without CRYPT_STRING_STRICT, whatever follows the padding is ignored.
  if (strict && !/^={0,3}$/.test(rest)) return 'text follows the base64 padding, which CRYPT_STRING_STRICT forbids';
  // A last character that stands alone still yields a byte.
  return decode(packed.slice(0, end) + (end % 4 === 1 ? 'A' : ''), 'base64');
};

const base64Uri: Reader = (text, options) => base64(text.replaceAll('-', '+').replaceAll('_', '/'), options);

/** The three header formats read alike: any label will do. */
const labelled: Reader = (text, options) => {
  const skip = text.indexOf(BEGIN);
  const labelEnd = skip < 0 ? -1 : text.indexOf(DASHES, skip + BEGIN.length);
  const end = labelEnd < 0 ? -1 : text.indexOf(END, labelEnd + DASHES.length);
  if (end < 0) return 'it lacks a -----BEGIN or an -----END line';
  const body = base64(text.slice(labelEnd + DASHES.length, end), options);
  return typeof body === 'string' ? body : { ...body, skip };
};

const hex: Reader = (text) => {
  const foreign = text.search(/[^\da-f \t\r\n,-]|$/i);
  let [end, problem] = [foreign, foreign < text.length ? 'it has a character that is not hex' : undefined];
  for (const { 0: run, index } of text.slice(0, foreign).matchAll(/[\da-f]+/gi)) {
    if (run.length % 2 === 0) continue;
    [end, problem] = [index + run.length - 1, problem ?? 'a byte has only one hex digit'];
    break;
  }
  return { ...decode(text.slice(0, end).replace(/[ \t\r\n,-]+/g, ''), 'hex'), problem };
};

const hexLines =
  ({ address = false, ascii = false }): Reader =>
  (text) => {
    const start = address ? '[\\da-f]{4,8}:?[ \\t]+' : '';
    const pairs = `[\\da-f]{2}(?:[ -]{1,2}[\\da-f]{2}){0,${HEX_LINE_BYTES - 1}}`;
    const shape = new RegExp(`^${start}(${pairs})${ascii ? '(?:$| {2}|\\t)' : '$'}`, 'i');
    let digits = '';
    for (const [line] of text.matchAll(/[^ \t\r\n][^\r\n]*/g)) {
      const match = shape.exec(line.trimEnd());
      if (!match) {
        const problem = `a line is not ${address ? 'an address and ' : ''}up to ${HEX_LINE_BYTES} pairs of hex digits`;
        return { ...decode(digits, 'hex'), problem };
      }
      digits += match[1].replace(/[ -]/g, '');
    }
    return decode(digits, 'hex');
  };

const binary: Reader = (text, { charset }) => ({ bytes: encodeText(text, charset) });

const READERS: Readonly<Record<number, Reader | undefined>> = {
  [c.CRYPT_STRING_BASE64HEADER]: labelled,
  [c.CRYPT_STRING_BASE64]: base64,
  [c.CRYPT_STRING_BINARY]: binary,
  [c.CRYPT_STRING_BASE64REQUESTHEADER]: labelled,
  [c.CRYPT_STRING_HEX]: hex,
  [c.CRYPT_STRING_HEXASCII]: hexLines({ ascii: true }),
  [c.CRYPT_STRING_BASE64X509CRLHEADER]: labelled,
  [c.CRYPT_STRING_HEXADDR]: hexLines({ address: true }),
  [c.CRYPT_STRING_HEXASCIIADDR]: hexLines({ address: true, ascii: true }),
  [c.CRYPT_STRING_HEXRAW]: hex,
  [c.CRYPT_STRING_BASE64URI]: base64Uri,
};

/** The formats that stand for several, in the order that Microsoft's page gives. HEX reads all that HEXRAW would. */
const ANY_OF: Readonly<Record<number, readonly number[]>> = {
  [c.CRYPT_STRING_BASE64_ANY]: [c.CRYPT_STRING_BASE64HEADER, c.CRYPT_STRING_BASE64],
  [c.CRYPT_STRING_ANY]: [c.CRYPT_STRING_BASE64HEADER, c.CRYPT_STRING_BASE64, c.CRYPT_STRING_BINARY],
  [c.CRYPT_STRING_HEX_ANY]: [
    c.CRYPT_STRING_HEXADDR,
    c.CRYPT_STRING_HEXASCIIADDR,
    c.CRYPT_STRING_HEX,
    c.CRYPT_STRING_HEXASCII,
  ],
};

/** The reading in the first format that fits; where none does, what the last one made of the text. */
function readText(text: string, format: number, options: Parameters<Reader>[1]): Decoded & { used: number } {
  const problems = new Set<string>();
  let bytes: Uint8Array = new Uint8Array(0);
  for (const used of ANY_OF[format] ?? [format]) {
    const read = READERS[used] ?? fail(ERROR_INVALID_PARAMETER, `${hex32(format)} is not a text format`);
    const result = read(text, options);
    if (typeof result === 'string') problems.add(result);
    else {
      bytes.fill(0);
      if (!result.problem) return { ...result, used };
      problems.add(result.problem);
      bytes = result.bytes;
    }
  }
  return { bytes, problem: [...problems].join('; '), used: 0 };
}

/** Decodes base64, PEM or hex text. */
export function CryptStringToBinary(
  state: CspState,
  charset: Charset,
  pszString: string | null,
  cchString: number,
  dwFlags: number,
  pbBinary: Uint8Array | null,
  pcbBinary: Out | null,
  pdwSkip: Out | null,
  pdwFlags: Out | null,
): void {
  const whole = required(WIN32, pszString, 'pszString');
  const size = required(WIN32, pcbBinary, 'pcbBinary');
  if (cchString > whole.length) {
    fail(ERROR_INVALID_PARAMETER, `pszString has ${whole.length} characters, but cchString is ${cchString}`);
  }
  const text = cchString === 0 ? untilNul(whole) : whole.slice(0, cchString);
  const { format, modifiers } = splitStringFlags(state, dwFlags);
  if (modifiers & c.CRYPT_STRING_NOCR) fail(ERROR_INVALID_DATA, 'CRYPT_STRING_NOCR is only for writing text');
  if (charset === 'wide' && isHexFormat(format) && text === '') fail(ERROR_INVALID_PARAMETER, 'pszString is empty');
  const {
    bytes,
    skip = 0,
    used,
    problem,
  } = readText(text, format, { strict: (modifiers & c.CRYPT_STRING_STRICT) !== 0, charset });
  const fits = !pbBinary || pbBinary.length >= bytes.length;
  const isGood = fits && !problem;
  // Seen on Windows: a failure leaves the size of a buffer as it was. One in hex also leaves the bytes that were read
  // and that fitted, and zeroes the other outputs.
  if (isGood || isHexFormat(format)) {
    pbBinary?.set(bytes.subarray(0, pbBinary.length));
    if (isGood || !pbBinary) size.value = isGood ? bytes.length : 0;
    if (pdwSkip) pdwSkip.value = skip;
    if (pdwFlags) pdwFlags.value = isGood ? used : 0;
  }
  if (!fits && used === c.CRYPT_STRING_BINARY) size.value = bytes.length;
  bytes.fill(0);
  if (problem) fail(ERROR_INVALID_DATA, `the text cannot be decoded: ${problem}`);
  if (!fits) fail(ERROR_MORE_DATA, `${bytes.length} bytes are needed, and the buffer has room for ${pbBinary.length}`);
}
