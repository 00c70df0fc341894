import { has } from '../support/tools.js';

/** `it`, for a test that runs the `openssl` command. */
export const itWithOpenssl = has('openssl') ? it : it.skip;
