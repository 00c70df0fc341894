import { has } from '../support/tools.js';

/** `it`, for a test that runs the `openssl` command. */
export function itWithOpenssl(title: string, body: Mocha.Func): void {
  // Looked up at each call: in a parallel run every file has an `it` of its own.
  (has('openssl') ? it : it.skip)(title, body);
}
