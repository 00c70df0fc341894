import { CRYPT_E_ASN1_LARGE, STATUS_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { Failure } from '../../win32/failure.js';
import { InputFormatError } from '../text/index.js';

/** The stable codes of key file errors. docs/key-files.md says what each means. */
export type KeyFileErrorCode =
  | 'ERR_KEY_UNRECOGNIZED'
  | 'ERR_KEY_DAMAGED'
  | 'ERR_KEY_UNSUPPORTED'
  | 'ERR_KEY_LIMIT'
  | 'ERR_KEY_CONVERSION'
  | 'ERR_KEY_OPTION'
  | 'ERR_PASSWORD_REQUIRED'
  | 'ERR_PASSWORD_WRONG'
  | 'ERR_INPUT_FORMAT';

/** A key that cannot be read or written. The message never holds key bytes or passwords. */
export class KeyFileError extends Error {
  override readonly name = 'KeyFileError';

  constructor(
    readonly code: KeyFileErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** Throws a `KeyFileError`. */
export function refuse(code: KeyFileErrorCode, message: string): never {
  throw new KeyFileError(code, message);
}

/** Refuses a file whose format is known and whose content is wrong. */
export function damaged(cause: string): never {
  return refuse('ERR_KEY_DAMAGED', `the key is damaged: ${cause}`);
}

/** Runs a reader, and turns what the layers below throw into a `KeyFileError`. */
export function reading<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputFormatError) refuse(error.code, error.message);
    if (!(error instanceof Failure)) throw error;
    if (error.code === CRYPT_E_ASN1_LARGE) refuse('ERR_KEY_LIMIT', error.message);
    return error.code === STATUS_NOT_SUPPORTED ? refuse('ERR_KEY_UNSUPPORTED', error.message) : damaged(error.message);
  }
}

/** Runs a call of `node:crypto` on a file's content. */
export function inOpenSsl<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    // Only the code: Node's messages may quote a value.
    const { code = 'no code' } = error as NodeJS.ErrnoException;
    return refuse('ERR_KEY_DAMAGED', `the key is damaged, or of a kind that node:crypto does not have (${code})`);
  }
}
