// One file's password, and the work that the file may ask for to turn it into keys.
import { asBuffer } from '../../win32/bytes.js';
import { CRYPT_E_ASN1_LARGE, ERROR_INVALID_PASSWORD, NTE_BAD_ALGID, NTE_FAIL } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { decodeText, encodeString, encodeText } from '../../win32/text.js';

/** An iteration of PKCS #12 or PBES1 counts double: its loop runs here, where PBKDF2's runs in OpenSSL. */
export const OLD_ITERATION_COST = 2;

/** Old versions of Windows hashed at most this much of a password: 32 characters, and then no terminator. */
const OLD_PASSWORD_SIZE = 64;

/** How much an `Unlocker` puts up with. */
interface UnlockRules {
  /** The most hash iterations for the whole file. */
  readonly limit: number;
  /** Ends the message about that limit. */
  readonly advice?: string;
  /** Whether the first spelling that fits must fit the rest of the file too. */
  readonly oneSpelling?: boolean;
  /** Whether only the schemes of PKCS #12 itself are known, as up to Windows 7. */
  readonly onlyPkcs12?: boolean;
}

/** The rules of crypt32.dll and ncrypt.dll, whose callers cannot raise the limit. */
export const WINDOWS_RULES: UnlockRules = { limit: 10_000_000, oneSpelling: true };

/** A password as PKCS #12 hashes it: big-endian UTF-16 with a terminator, or for `null` no bytes at all. */
export function bmpPassword(password: string | null): Uint8Array {
  return password === null ? new Uint8Array(0) : asBuffer(encodeString(password, 'wide')).swap16();
}

/** Tries one spelling of the password, and returns undefined for a miss. */
type Attempt<T> = (password: Uint8Array) => T | undefined;

/** Tries a password in the spellings that programs have used for it. */
export class Unlocker {
  #spent = 0;
  #proven = false;
  /** Which of PKCS #12's spellings fitted last. */
  #fitting: number | undefined;

  constructor(
    private readonly password: string | undefined,
    private readonly rules: UnlockRules,
  ) {}

  /** For schemes that hash bytes: UTF-8 as OpenSSL has it, then the ANSI of Windows' tools. */
  withBytes<T>(what: string, iterations: number, attempt: Attempt<T>): T {
    if (this.rules.onlyPkcs12) fail(NTE_BAD_ALGID, `${what} is under a scheme of PKCS #5, which this profile lacks`);
    const text = this.password ?? '';
    const [utf8, ansi] = [new TextEncoder().encode(text), encodeText(text, 'ansi')];
    const hasAnsi = ansi.length !== utf8.length && decodeText(ansi, 'ansi') === text;
    return this.#first(what, iterations, [utf8, ansi], hasAnsi ? [0, 1] : [0], attempt).result;
  }

  /**
   * For PKCS #12, which hashes UTF-16. An empty password may lack even its terminator, old Windows cut a long one,
   * and OpenSSL before 1.1 took each byte of UTF-8 for a character.
   */
  withText<T>(what: string, iterations: number, attempt: Attempt<T>): T {
    const text = this.password ?? '';
    const spellings = [bmpPassword(text)];
    if (text === '') spellings.push(bmpPassword(null));
    if (spellings[0].length > OLD_PASSWORD_SIZE) spellings.push(spellings[0].subarray(0, OLD_PASSWORD_SIZE));
    const bytewise = asBuffer(new TextEncoder().encode(text)).toString('latin1');
    if (bytewise !== text) spellings.push(bmpPassword(bytewise));
    const known = this.#fitting === undefined ? [] : [this.#fitting];
    const order = known.length > 0 && this.rules.oneSpelling ? known : new Set([...known, ...spellings.keys()]);
    const { result, index } = this.#first(what, iterations, spellings, order, attempt);
    this.#fitting = index;
    return result;
  }

  /** Counts iterations before they are run, and refuses the file once they pass the limit. */
  #spend(iterations: number): void {
    const { limit, advice = '' } = this.rules;
    this.#spent += iterations;
    if (this.#spent > limit) {
      fail(
        CRYPT_E_ASN1_LARGE,
        `opening the file takes at least ${this.#spent} hash iterations, and the limit is ${limit}${advice}`,
      );
    }
  }

  #first<T>(
    what: string,
    iterations: number,
    spellings: readonly Uint8Array[],
    order: Iterable<number>,
    attempt: Attempt<T>,
  ): { result: T; index: number } {
    try {
      for (const index of order) {
        this.#spend(iterations);
        const result = attempt(spellings[index]);
        if (result === undefined) continue;
        this.#proven = true;
        return { result, index };
      }
    } finally {
      for (const spelling of spellings) spelling.fill(0);
    }
    if (this.#proven && this.rules.oneSpelling) {
      fail(NTE_FAIL, `the password fits the rest of the file, but ${what} has another or is damaged`);
    }
    return fail(
      ERROR_INVALID_PASSWORD,
      this.password === undefined
        ? `${what} is protected, and needs its password`
        : `the password is wrong, or ${what} is damaged`,
    );
  }
}
