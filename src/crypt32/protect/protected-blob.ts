// What CryptProtectData returns: docs/data-protection.md describes the format.
import { equalBytes } from '../../cng/compare.js';
import { hmacOf } from '../../cng/hmac.js';
import { addPadding, paddedLength, paddingLength } from '../../cng/padding.js';
import { BLOCK_CIPHERS } from '../../cng/primitives/ciphers.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import { randomBytes } from '../../cng/primitives/random.js';
import type { BlockCipher } from '../../cng/primitives/types.js';
import type { Scope } from '../../store/key-store.js';
import { asBuffer, ByteReader, pack } from '../../win32/bytes.js';
import { ERROR_INVALID_DATA, NTE_BAD_KEY_STATE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { decodeText, encodeText } from '../../win32/text.js';

/** "WCPD". */
const MAGIC = 0x44504357;
const VERSION = 1;
/** Version 1, then the GUID of CRYPTPROTECT_DEFAULT_PROVIDER in dpapi.h. */
const WINDOWS_START = '01000000d08c9ddf0115d1118c7a00c04fc297eb';
const SCOPES: readonly Scope[] = ['user', 'machine'];
const SIZES = { keyId: 16, check: 4, salt: 32, key: 32, block: 16, tag: 32 };

/** Plaintext with its description. */
export interface Secret {
  readonly data: Uint8Array;
  readonly description: string;
}

const keyIdOf = (master: Uint8Array): Uint8Array =>
  hmacOf(HASHES.SHA256, master, encodeText('wincrypt key id', 'ansi')).subarray(0, SIZES.keyId);

/** Tells a damaged scope or key id from one that belongs to another key store. It is no part of the security. */
const checkOf = (scope: number, keyId: Uint8Array): Uint8Array =>
  HASHES.SHA256.digest(pack(scope), keyId).subarray(0, SIZES.check);

/** Runs `work` with one blob's cipher and MAC. The keys are new for each salt, so the IV can be zero. */
function withKeys<T>(
  master: Uint8Array,
  salt: Uint8Array,
  entropy: Uint8Array,
  work: (cipher: BlockCipher, iv: Uint8Array, tagOf: (signed: Uint8Array) => Uint8Array) => T,
): T {
  const keys = hmacOf(HASHES.SHA512, master, encodeText('wincrypt data keys', 'ansi'), salt, entropy);
  const cipher = BLOCK_CIPHERS.AES.create(keys.subarray(0, SIZES.key));
  try {
    return work(cipher, new Uint8Array(SIZES.block), (signed) =>
      hmacOf(HASHES.SHA256, keys.subarray(SIZES.key), signed),
    );
  } finally {
    cipher.wipe();
    keys.fill(0);
  }
}

/** Encrypts and authenticates. */
export function seal({ data, description }: Secret, scope: Scope, master: Uint8Array, entropy: Uint8Array): Uint8Array {
  const [keyId, salt, text] = [keyIdOf(master), randomBytes(SIZES.salt), encodeText(description, 'wide')];
  const scopeNumber = SCOPES.indexOf(scope);
  const length = paddedLength(data.length, SIZES.block);
  const header = pack(MAGIC, VERSION, scopeNumber, keyId, checkOf(scopeNumber, keyId), salt, text.length, text, length);
  const blob = new Uint8Array(header.length + length + SIZES.tag);
  const body = blob.subarray(header.length, -SIZES.tag);
  blob.set(header);
  body.set(data);
  addPadding(body, data.length, SIZES.block);
  withKeys(master, salt, entropy, (cipher, iv, tagOf) => {
    cipher.encrypt('cbc', iv, body, body);
    blob.set(tagOf(blob.subarray(0, -SIZES.tag)), blob.length - SIZES.tag);
  });
  return blob;
}

function checkFormat(blob: Uint8Array, reader: ByteReader): void {
  if (asBuffer(blob).toString('hex', 0, WINDOWS_START.length / 2) === WINDOWS_START) {
    fail(
      NTE_BAD_KEY_STATE,
      'the data was protected on a real Windows machine and cannot be opened here, since its master key stays ' +
        'with that machine and account; unprotect it there',
    );
  }
  if (reader.dword() !== MAGIC) fail(ERROR_INVALID_DATA, 'the data is not what CryptProtectData returned');
  const version = reader.dword();
  if (version !== VERSION) {
    fail(
      ERROR_INVALID_DATA,
      `the data is damaged or from a newer wincrypt: its format version is ${version}, not ${VERSION}`,
    );
  }
}

/** Checks and decrypts. `masterOf` gives a scope's master key, if there is one. */
export function unseal(
  blob: Uint8Array,
  masterOf: (scope: Scope) => Uint8Array | undefined,
  entropy: Uint8Array,
): Secret {
  const reader = new ByteReader(blob, ERROR_INVALID_DATA, 'the protected data');
  checkFormat(blob, reader);
  const [scopeNumber, keyId, check] = [reader.dword(), reader.view(SIZES.keyId), reader.view(SIZES.check)];
  const [salt, text, body] = [reader.view(SIZES.salt), reader.view(reader.dword()), reader.view(reader.dword())];
  const signed = blob.subarray(0, blob.length - reader.remaining);
  const tag = reader.view(SIZES.tag);
  const scope = SCOPES[scopeNumber];
  const wellFormed = scope && body.length > 0 && body.length % SIZES.block === 0 && reader.remaining === 0;
  if (!wellFormed || !equalBytes(check, checkOf(scopeNumber, keyId)))
    fail(ERROR_INVALID_DATA, 'the protected data was altered');

  const master = masterOf(scope);
  try {
    if (!master || !equalBytes(keyId, keyIdOf(master))) {
      fail(NTE_BAD_KEY_STATE, `the data was protected under the ${scope} master key of another key store`);
    }
    return withKeys(master, salt, entropy, (cipher, iv, tagOf) => {
      if (!equalBytes(tag, tagOf(signed))) {
        fail(ERROR_INVALID_DATA, 'the entropy is not the one that protected the data, or the data was altered');
      }
      const padded = new Uint8Array(body.length);
      cipher.decrypt('cbc', iv, body, padded);
      return {
        data: padded.subarray(0, padded.length - paddingLength(padded, SIZES.block)),
        description: decodeText(text, 'wide'),
      };
    });
  } finally {
    master?.fill(0);
  }
}
