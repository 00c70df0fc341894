import {
  CRYPT_E_ASN1_LARGE,
  ERROR_INVALID_PASSWORD,
  NTE_NOT_SUPPORTED,
  STATUS_NOT_SUPPORTED,
} from '../../win32/constants/errors.js';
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

/** What the failures of the layers below come to. Any other is damage. */
const VERDICTS: Readonly<Record<number, KeyFileErrorCode | undefined>> = {
  [CRYPT_E_ASN1_LARGE]: 'ERR_KEY_LIMIT',
  [STATUS_NOT_SUPPORTED]: 'ERR_KEY_UNSUPPORTED',
  [NTE_NOT_SUPPORTED]: 'ERR_KEY_UNSUPPORTED',
  [ERROR_INVALID_PASSWORD]: 'ERR_PASSWORD_WRONG',
};

/** Runs a reader, and turns the refusals of the layers below into a `KeyFileError`. */
export function reading<T>(work: () => T, password?: string): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputFormatError) refuse(error.code, error.message);
    if (!(error instanceof Failure)) throw error;
    const verdict = VERDICTS[error.code] ?? damaged(error.message);
    return refuse(
      verdict === 'ERR_PASSWORD_WRONG' && password === undefined ? 'ERR_PASSWORD_REQUIRED' : verdict,
      error.message,
    );
  }
}

/** The result of reading a side matter, or undefined if the file is at fault there. */
export function ifReadable<T>(work: () => T): T | undefined {
  try {
    return reading(work);
  } catch (error) {
    if (error instanceof KeyFileError) return undefined;
    throw error;
  }
}

function refuseContent(code: string): never {
  return /UNSUPPORTED_|UNKNOWN_|UNAVAILABLE|INVALID_CURVE/.test(code)
    ? refuse('ERR_KEY_UNSUPPORTED', `this runtime's node:crypto lacks the key's algorithm (${code})`)
    : refuse('ERR_KEY_DAMAGED', `the key is damaged, or of a kind that node:crypto does not have (${code})`);
}

/** Runs a call of `node:crypto` on a file's content. Any error but the library's own refusal is thrown on. */
export function inOpenSsl<T>(work: () => T, refused: (code: string) => never = refuseContent): T {
  try {
    return work();
  } catch (error) {
    // Only the code goes on: Node's messages may quote a value.
    const { code = '', library, message } = error as Error & { code?: string; library?: string };
    // From Node 22 on, DER that OpenSSL refuses has no code, and only this message.
    const isRefusal = library || /^ERR_(?:OSSL|CRYPTO)_/.test(code) || /^Failed to read \w+ key$/.test(message);
    if (!isRefusal) throw error;
    return refused(code || 'no code');
  }
}
