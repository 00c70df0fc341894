import { NTE_BAD_KEY_STATE, NTE_KEYSET_ENTRY_BAD } from '../../win32/constants/errors.js';
import { describeErrorCode } from '../../win32/error-codes.js';
import { Failure, hex32 } from '../../win32/failure.js';

/** Runs work on the key store itself, and words its failure for someone at a shell. `removal` gets rid of damage. */
export function withStoreFailures<T>(removal: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const advice =
      {
        [NTE_KEYSET_ENTRY_BAD]: ` Restore it, or remove it with \`wincrypt ${removal}\`.`,
        [NTE_BAD_KEY_STATE]: ' A key can leave its container only if it was imported with --exportable.',
      }[error.code] ?? '';
    throw new Error(`${describeErrorCode(error.code)?.name ?? hex32(error.code)}: ${error.message}.${advice}`);
  }
}
