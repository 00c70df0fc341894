import { describeErrorCode } from '../../win32/error-codes.js';
import { explainFailure, type FailureReport, hex32 } from '../../win32/failure.js';

/** What every function of `wincrypt/simple` throws. */
export class CryptError extends Error {
  override readonly name = 'CryptError';

  constructor(
    /** Windows' name for the error, such as `NTE_BAD_DATA`, or one of ours that starts with `ERR_`. */
    readonly code: string,
    message: string,
    /** The number of a Windows error, as `GetLastError` gives it. */
    readonly errno?: number,
    /** The function that failed with it. */
    readonly call?: string,
  ) {
    super(message);
  }
}

/** The error for a failed call, with its explanation as the message. The code's usual remedy may be left out. */
export function windowsError(
  { call, code, cause }: Pick<FailureReport, 'call' | 'code' | 'cause'>,
  hasRemedy = true,
): CryptError {
  const { name = hex32(code), remedy = '' } = describeErrorCode(code) ?? {};
  return new CryptError(name, explainFailure({ call, code, cause, name, remedy: hasRemedy ? remedy : '' }), code, call);
}

/** Refuses a recipe. */
export function badRecipe(problem: string): never {
  throw new CryptError('ERR_INVALID_RECIPE', problem);
}

/** Refuses an argument of the wrong type. Only the type is named, since the value may be secret. */
export function badArgument(name: string, expected: string, value: unknown): never {
  throw new CryptError(
    'ERR_INVALID_ARG_TYPE',
    `${name} must be ${expected}, not ${value === null ? 'null' : typeof value}`,
  );
}
