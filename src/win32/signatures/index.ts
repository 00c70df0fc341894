import type { Charset } from '../types.js';
import { ADVAPI32, ADVAPI32_STRUCTS } from './advapi32.js';
import { BCRYPT, BCRYPT_STRUCTS } from './bcrypt.js';
import { CERTIFICATES, CERTIFICATES_STRUCTS } from './certificates.js';
import { CHAINS, CHAINS_STRUCTS } from './chains.js';
import { ENCODING, ENCODING_STRUCTS } from './encoding.js';
import { KERNEL32, KERNEL32_STRUCTS } from './kernel32.js';
import { MESSAGES, MESSAGES_STRUCTS } from './messages.js';
import type { Signature, Signatures, Structs } from './model.js';
import { NCRYPT, NCRYPT_STRUCTS } from './ncrypt.js';
import { PFX, PFX_STRUCTS } from './pfx.js';
import { PROTECTION, PROTECTION_STRUCTS } from './protection.js';
import { SIGNING, SIGNING_STRUCTS } from './signing.js';

/** The signature table: every function that the emulator has. */
export const SIGNATURES: Signatures = {
  ...ADVAPI32,
  ...BCRYPT,
  ...ENCODING,
  ...PROTECTION,
  ...CERTIFICATES,
  ...PFX,
  ...NCRYPT,
  ...SIGNING,
  ...MESSAGES,
  ...CHAINS,
  ...KERNEL32,
};

/** Every struct that JavaScript gives or gets as a plain object. */
export const STRUCTS: Structs = {
  ...KERNEL32_STRUCTS,
  ...ADVAPI32_STRUCTS,
  ...BCRYPT_STRUCTS,
  ...ENCODING_STRUCTS,
  ...PROTECTION_STRUCTS,
  ...CERTIFICATES_STRUCTS,
  ...PFX_STRUCTS,
  ...NCRYPT_STRUCTS,
  ...SIGNING_STRUCTS,
  ...MESSAGES_STRUCTS,
  ...CHAINS_STRUCTS,
};

/** One symbol of a DLL: a function, or one form of it. */
export interface EntryPoint extends Signature {
  /** The exported name, such as `CryptSignHashW`. */
  readonly name: string;
  /** The name without its A or W. */
  readonly baseName: string;
  /** What `form` strings are; wide for a function that has no forms. */
  readonly charset: Charset;
}

let symbols: readonly EntryPoint[] | undefined;

/** Every symbol that the DLLs export. The bare name of an A and W pair is not one: it is an alias of the W form. */
export function entryPoints(): readonly EntryPoint[] {
  symbols ??= Object.entries(SIGNATURES).flatMap(([baseName, signature]): EntryPoint[] => {
    const wide: EntryPoint = {
      ...signature,
      name: signature.forms ? `${baseName}W` : baseName,
      baseName,
      charset: 'wide',
    };
    if (!signature.forms) return [wide];
    // Windows CE's coredll exports no ANSI forms.
    const dlls = signature.dlls.filter((dll) => dll !== 'coredll');
    return [{ ...wide, name: `${baseName}A`, charset: 'ansi', dlls }, wide];
  });
  return symbols;
}
