// The C constants: the package's own, the run-time's, and those that only C programs name. A name decides its C form.
import { readFileSync } from 'node:fs';
import { WIN } from '../../src/compat/c/host/constants.js';
import * as constants from '../../src/win32/constants/index.js';
import { hex32 } from '../../src/win32/failure.js';
import { decodeText } from '../../src/win32/text.js';

const listed = [...readFileSync('scripts/headers/c-constants.txt', 'utf8').matchAll(/(\w+)=("[^"]*"|\w+)/g)];

/** Every constant of the headers. */
export const C_CONSTANTS: Readonly<Record<string, number | string>> = Object.fromEntries([
  ...listed.map(([, name, value]) => [name, value.startsWith('"') ? JSON.parse(value) : Number(value)]),
  ...Object.entries({ ...WIN, ...constants }).filter(([name]) => name !== 'default'),
]);

const NARROW = /^sz|_A$|^CERT_DEFAULT_OID_|^PKCS12_PBKDF2_/;

/** How numbers are written, by their names. The first rule that fits counts, and `#` stands for the number. */
const NUMBER_FORMS: readonly (readonly [names: RegExp, form: string])[] = [
  [/^(?:X509|X942|PKCS7?|CMS|CNG_RSA|RSA_CSP|CERT_STORE_PROV)_(?!.*_(?:ENCODING|FLAG|FIELD_BC)$)/, '((LPCSTR)#)'],
  [/^CERT_CHAIN_POLICY_(?!IGNORE|SSL_F12_|.*_FLAG$)/, '((LPCSTR)#)'],
  [/^BCRYPT_.*_ALG_HANDLE$/, '((BCRYPT_ALG_HANDLE)#)'],
  [/^HCCE_/, '((HCERTCHAINENGINE)#)'],
  // Spelled as programs spell the ones that they define themselves.
  [/^STATUS_/, '((NTSTATUS)#L)'],
  [/^E_(?!INVALIDARG)|^SEC_E_/, '((HRESULT)#)'],
  [/^(?:NTE|E|[A-Z]+_[EIW])_(?!OP_OK)/, 'WINCRYPT_HRESULT(#)'],
];

/** Negative as on Windows. With `wincrypt cflags` it stays unsigned, to equal a last error in a 64-bit `unsigned long`. */
const HRESULT_FORM = `#ifdef WINCRYPT_DIALECT
#define WINCRYPT_HRESULT(code) ((HRESULT)code)
#else
#define WINCRYPT_HRESULT(code) code
#endif`;

function literal(name: string, value: number | string): string {
  if (typeof value === 'number')
    return (NUMBER_FORMS.find(([names]) => names.test(name))?.[1] ?? '#').replace('#', hex32(value));
  if (NARROW.test(name)) return JSON.stringify(value);
  return `${name}_A` in C_CONSTANTS ? `TEXT(${JSON.stringify(value)})` : `L${JSON.stringify(value)}`;
}

const isVersion = (name: string): boolean => /^(?:_WIN32_WINNT|NTDDI)_/.test(name);

/** A macro for each of these constants, unless the program has its own. */
function macros(test: (name: string) => boolean): string[] {
  const names = Object.keys(C_CONSTANTS).filter(test);
  return names.map((name) => `#ifndef ${name}\n#define ${name} ${literal(name, C_CONSTANTS[name])}\n#endif`);
}

/** The numbers of Windows' versions. */
export const versionDefinitions = (): string[] => macros(isVersion);

/** All other constants. */
export function constantDefinitions(): string[] {
  const high = decodeText(
    Uint8Array.from({ length: 32 }, (_, index) => 0x80 + index),
    'ansi',
  );
  return [
    HRESULT_FORM,
    ...macros((name) => !isVersion(name)),
    `#define WINCRYPT_ANSI_HIGH ${[...high].map((character) => character.charCodeAt(0)).join(', ')}`,
  ];
}
