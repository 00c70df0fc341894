// One file's password, and the work that the file may ask for to turn it into keys.

import { decodeText, encodeText } from '../../win32/text.js';
import { toBinary } from '../asn1/der.js';
import { refuse } from './errors.js';

/** The default limit on the hash iterations of one file. */
export const MAX_ITERATIONS = 1_000_000;

/** An iteration of PKCS #12 or PBES1 counts double: its loop runs here, where PBKDF2's runs in OpenSSL. */
export const OLD_ITERATION_COST = 2;

/** Tries a password in the spellings that programs have used for it. An attempt returns undefined for a miss. */
export class Unlocker {
  #spent = 0;

  constructor(
    private readonly password: string | undefined,
    private readonly limit = MAX_ITERATIONS,
  ) {}

  /** For schemes that hash bytes: UTF-8 as OpenSSL has it, then the ANSI of Windows' tools. */
  withBytes<T>(what: string, iterations: number, attempt: (password: Uint8Array) => T | undefined): T {
    const text = this.password ?? '';
    const [utf8, ansi] = [new TextEncoder().encode(text), encodeText(text, 'ansi')];
    const hasAnsi = ansi.length !== utf8.length && decodeText(ansi, 'ansi') === text;
    try {
      return this.#first(what, iterations, hasAnsi ? [utf8, ansi] : [utf8], attempt);
    } finally {
      utf8.fill(0);
      ansi.fill(0);
    }
  }

  /**
   * For PKCS #12, which hashes UTF-16. An empty password may lack even its terminator (`null`), and OpenSSL before
   * 1.1 took each byte of UTF-8 for a character.
   */
  withText<T>(what: string, iterations: number, attempt: (password: string | null) => T | undefined): T {
    const text = this.password ?? '';
    const other = text === '' ? null : toBinary(new TextEncoder().encode(text));
    return this.#first(what, iterations, other === text ? [text] : [text, other], attempt);
  }

  /** Counts iterations before they are run, and refuses the file once they pass the limit. */
  #spend(iterations: number): void {
    this.#spent += iterations;
    if (this.#spent > this.limit) {
      refuse(
        'ERR_KEY_LIMIT',
        `opening the file takes at least ${this.#spent} hash iterations, and the limit is ${this.limit}; ` +
          'if you trust the file, raise it with --max-iterations',
      );
    }
  }

  #first<P, T>(what: string, iterations: number, spellings: readonly P[], attempt: (password: P) => T | undefined): T {
    for (const spelling of spellings) {
      this.#spend(iterations);
      const result = attempt(spelling);
      if (result !== undefined) return result;
    }
    return this.password === undefined
      ? refuse('ERR_PASSWORD_REQUIRED', `${what} is protected, and needs its password`)
      : refuse('ERR_PASSWORD_WRONG', `the password is wrong, or ${what} is damaged`);
  }
}
