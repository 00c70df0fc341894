import type { ErrorCodeInfo } from './error-codes.js';

/** What is known of a code, or of the Win32 error that an HRESULT wraps. The texts are loaded when they are first read. */
function describe(code: number): ErrorCodeInfo | undefined {
  const { describeErrorCode }: typeof import('./error-codes.js') = require('./error-codes.js');
  return describeErrorCode(code) ?? (code >>> 16 === 0x8007 ? describeErrorCode(code & 0xffff) : undefined);
}

/**
 * A Windows error on its way to the boundary, where it becomes a last error or an NTSTATUS.
 * The message is the cause in this call. It never holds key bytes or passwords.
 */
export class Failure extends Error {
  constructor(
    readonly code: number,
    cause: string,
  ) {
    super(cause);
  }
}

/** Fails the current call with a Windows code and the cause that `explainLastError` will give. */
export function fail(code: number, cause: string): never {
  throw new Failure(code, cause);
}

/** A failed call, taken apart. */
export interface FailureReport {
  /** The function that failed. */
  readonly call: string;
  readonly code: number;
  /** The code's name, such as `NTE_BAD_DATA`. */
  readonly name: string;
  readonly cause: string;
  readonly remedy: string;
}

/** Formats a number as Windows' tools print codes and flags: `0x80090005`. */
export function hex32(value: number): string {
  return `0x${(value >>> 0).toString(16).toUpperCase().padStart(8, '0')}`;
}

/** Puts a failed call into one line of text. */
export function explainFailure({ call, code, name, cause, remedy }: FailureReport): string {
  return `${call}: ${name} (${hex32(code)}): ${cause}.${remedy && ` ${remedy}.`}`;
}

/** One emulator's last error, and the story behind its latest failure. */
export class ErrorState {
  /** What `GetLastError` returns. */
  lastError = 0;
  #latest: { call: string; code: number; cause: string | undefined } | undefined;

  /** Sets the last error, as `SetLastError` does. */
  set(code: number, call = 'SetLastError', cause?: string): void {
    this.lastError = code;
    this.#latest = code === 0 ? undefined : { call, code, cause };
  }

  /** Ends a failed Win32 call. Anything but a `Failure` is thrown on. */
  failedBool(call: string, thrown: unknown): false {
    this.lastError = this.failedStatus(call, thrown);
    return false;
  }

  /** Ends a failed CNG call, which leaves the last error alone. Anything but a `Failure` is thrown on. */
  failedStatus(call: string, thrown: unknown): number {
    if (!(thrown instanceof Failure)) throw thrown;
    this.#latest = { call, code: thrown.code, cause: thrown.message };
    return thrown.code;
  }

  /** The latest failure of either family, if there was one. */
  report(): FailureReport | undefined {
    if (!this.#latest) return undefined;
    const info = describe(this.#latest.code);
    const cause = this.#latest.cause ?? info?.meaning ?? 'no known meaning';
    return { ...this.#latest, cause, name: info?.name ?? 'unknown error', remedy: info?.remedy ?? '' };
  }
}

/** Runs `work`, and reports its failure under another code. The core fails with CryptoAPI's codes; CNG has its own. */
export function failingAs<T>(code: number, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof Failure ? new Failure(code, thrown.message) : thrown;
  }
}
