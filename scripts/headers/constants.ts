// The C constants, from the package's own.
import * as errors from '../../src/win32/constants/errors.js';
import * as constants from '../../src/win32/constants/index.js';
import { describeErrorCode } from '../../src/win32/error-codes.js';
import { hex32 } from '../../src/win32/failure.js';
import { SIGNATURES } from '../../src/win32/signatures/index.js';
import { decodeText } from '../../src/win32/text.js';

/** Constants that no emulated function uses, but C programs and the headers' own helpers do. */
const ONLY_IN_C = {
  ERROR_OUTOFMEMORY: 14,
  ERROR_HANDLE_EOF: 38,
  ERROR_DISK_FULL: 112,
  ERROR_ALREADY_EXISTS: 183,
  ERROR_MR_MID_NOT_FOUND: 317,
  ERROR_NO_UNICODE_TRANSLATION: 1113,
  CRYPT_SUCCEED: 1,
  CRYPT_FAILED: 0,
  CRYPT_ASN_ENCODING: 1,
};

/** The numbers that C passes as an `LPCSTR`. */
const IDS = Object.values(SIGNATURES)
  .flatMap(({ params }) => Object.values(params))
  .flatMap((shape) => (shape.kind === 'id' ? shape.names : []));

function literal(name: string, value: number | string): string {
  if (typeof value === 'string') {
    if (`${name}_W` in constants) return `TEXT(${JSON.stringify(value)})`;
    return `${name.endsWith('_A') || name.startsWith('szOID_') ? '' : 'L'}${JSON.stringify(value)}`;
  }
  if (IDS.includes(name)) return `((LPCSTR)${value})`;
  if (/^BCRYPT_.*_ALG_HANDLE$/.test(name)) return `((BCRYPT_ALG_HANDLE)${hex32(value)})`;
  // Spelled as programs spell the ones that they define themselves. An NTE_ code stays unsigned, unlike on Windows,
  // so that it also equals a last error that was kept in a 64-bit `unsigned long`.
  return name.startsWith('STATUS_') ? `((NTSTATUS)${hex32(value)}L)` : hex32(value);
}

/** A macro for each constant, unless the program has its own. */
export function constantDefinitions(): string[] {
  const high = decodeText(
    Uint8Array.from({ length: 32 }, (_, index) => 0x80 + index),
    'ansi',
  );
  return [
    ...Object.entries({ ...ONLY_IN_C, ...constants }).map(
      ([name, value]) => `#ifndef ${name}\n#define ${name} ${literal(name, value)}\n#endif`,
    ),
    `#define WINCRYPT_ANSI_HIGH ${[...high].map((character) => character.charCodeAt(0)).join(', ')}`,
    'WINCRYPT_INLINE const char *wincrypt_meaning(unsigned code) {\n  switch (code) {',
    ...[...new Set(Object.values(errors))].map(
      (code) => `    case ${hex32(code)}: return ${JSON.stringify(`${describeErrorCode(code)?.meaning}.\r\n`)};`,
    ),
    '    default: return NULL;\n  }\n}',
  ];
}
