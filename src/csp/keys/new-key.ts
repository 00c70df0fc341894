// The flags that generating, deriving and importing a key have in common.
import * as c from '../../win32/constants/capi.js';
import { NTE_SILENT_CONTEXT } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { Context } from '../context.js';
import { checkFlags } from '../flags.js';

const EVERY_KEY_MAY = c.CRYPT_ENCRYPT | c.CRYPT_DECRYPT | c.CRYPT_READ | c.CRYPT_WRITE | c.CRYPT_MAC;
const COMMON_FLAGS = c.CRYPT_EXPORTABLE | c.CRYPT_USER_PROTECTED | c.CRYPT_NO_SALT;

/** Checks the flags of a new key. There is never a dialog, but a context that forbids one refuses to ask for it. */
export function checkKeyFlags(context: Context, flags: number, alsoAllowed: number): void {
  checkFlags(flags, COMMON_FLAGS | alsoAllowed);
  if (flags & (c.CRYPT_USER_PROTECTED | c.CRYPT_FORCE_KEY_PROTECTION_HIGH) && context.silent)
    fail(NTE_SILENT_CONTEXT, 'CRYPT_USER_PROTECTED and CRYPT_FORCE_KEY_PROTECTION_HIGH ask for a dialog');
}

/** The `KP_PERMISSIONS` of a key made with these flags. */
export function permissionsFor(flags: number): number {
  return (
    EVERY_KEY_MAY |
    (flags & c.CRYPT_EXPORTABLE ? c.CRYPT_EXPORT : 0) |
    (flags & c.CRYPT_ARCHIVABLE ? c.CRYPT_ARCHIVE : 0)
  );
}
