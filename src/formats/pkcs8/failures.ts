// How the readers of keys and PFX files refuse their input.
import { NTE_BAD_DATA, NTE_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';

/** Fails because a structure is known and its content is wrong. */
export function malformed(cause: string): never {
  return fail(NTE_BAD_DATA, cause);
}

/** Fails because a protection is not implemented. */
export function unknownScheme(name: string): never {
  return fail(NTE_NOT_SUPPORTED, `the file is protected with ${name}, which is not supported; openssl may open it`);
}
