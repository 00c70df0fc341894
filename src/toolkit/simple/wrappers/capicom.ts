// The EncryptedData of CAPICOM. Its key is CryptDeriveKey's, from SHA-1 over the secret in UTF-16 and then a salt.
// The layout is that of published values, as "Understanding CAPICOM EncryptedData" (jensign.com) describes it.
import { randomBytes } from '../../../cng/primitives/random.js';
import { Der, TAGS } from '../../../formats/asn1/der.js';
import { asBuffer, fromHex } from '../../../win32/bytes.js';
import { CALG_RC2 } from '../../../win32/constants/capi.js';
import { NTE_BAD_DATA } from '../../../win32/constants/errors.js';
import { Failure } from '../../../win32/failure.js';
import { Cipher } from '../cipher.js';
import { badFormat } from '../converter.js';
import { badRecipe, CryptError } from '../errors.js';
import { planKey } from '../plan.js';
import { type KeyedRecipe, onlyFields, type Recipe } from '../recipe.js';

const CONTENT_TYPE = '1.3.6.1.4.1.311.88.3';
const INNER_TYPE = `${CONTENT_TYPE}.1`;
const ENCODED_TYPE = fromHex('06092b0601040182375803');
const VERSION = 0x20001;
const SALT_SIZE = 16;
const SALTED_BITS = 40;
const FIXED = { hash: 'sha1', passwordEncoding: 'utf16le' } as const;
const OPEN_FIELDS = ['passwordEncoding', 'salt', 'effectiveKeyLength'] as const;

/** Whether some bytes start as an EncryptedData does. */
export function isCapicom(head: Uint8Array): boolean {
  return head[0] === TAGS.sequence && asBuffer(head.subarray(2, 17)).includes(asBuffer(ENCODED_TYPE));
}

/** The fields that an EncryptedData states, and its ciphertext. */
export function parseCapicom(bytes: Uint8Array): {
  stated: Recipe & { cipher: number; keyLength: number };
  ciphertext: Uint8Array;
} {
  if (!isCapicom(bytes)) badFormat('the data is not a CAPICOM EncryptedData');
  try {
    const inner = Der.parse(bytes).items(2, 2)[1].explicit().items(2, 2)[1].explicit();
    const [, algorithm, bits, iv, salt, ciphertext] = inner.items(6, 6);
    const cipher = algorithm.dword();
    const { blockSize } = planKey({ ...FIXED, cipher }).cipher;
    const stated = { cipher, keyLength: bits.dword(), kdf: 'capi', kdfSalt: salt.bytes() };
    return { stated: { ...stated, iv: blockSize > 0 ? iv.bytes() : undefined }, ciphertext: ciphertext.bytes() };
  } catch (error) {
    if (error instanceof Failure || error instanceof CryptError)
      badFormat(`the CAPICOM EncryptedData is damaged: ${error.message}`);
    throw error;
  }
}

/**
 * The settings that the data leaves open. CAPICOM 1.0 left RC2's effective length at its Windows' default (KB 322607),
 * and no source says whether a 40-bit key has its salt of zeros.
 */
export function capicomChoices(bytes: Uint8Array): Recipe[] {
  const { cipher, keyLength } = parseCapicom(bytes).stated;
  if (keyLength === SALTED_BITS) return [{ salt: 'none' }, { salt: 'default' }];
  return cipher === CALG_RC2 ? [{}, { effectiveKeyLength: SALTED_BITS }] : [{}];
}

/** Opens an EncryptedData. Where the recipe does not make a choice, the padding does. */
export function decryptCapicom(bytes: Uint8Array, recipe: KeyedRecipe): Uint8Array {
  onlyFields(recipe, OPEN_FIELDS, 'CAPICOM data states that itself');
  const { stated, ciphertext } = parseCapicom(bytes);
  const isChosen = recipe.salt !== undefined || recipe.effectiveKeyLength !== undefined;
  const effectiveKeyLength = stated.cipher === CALG_RC2 ? stated.keyLength : undefined;
  const plaintexts: Buffer[] = [];
  for (const choice of isChosen ? [{}] : capicomChoices(bytes)) {
    try {
      plaintexts.push(
        new Cipher('CryptDecrypt', { ...FIXED, effectiveKeyLength, ...recipe, ...stated, ...choice }).final(ciphertext),
      );
    } catch (error) {
      if (!(error instanceof CryptError && error.errno === NTE_BAD_DATA)) throw error;
    }
  }
  // A wrong choice passes for one byte of padding in 256 cases, and text in UTF-16 has at least two.
  const [best, rival] = plaintexts.sort((a, b) => a.length - b.length);
  if (!best)
    throw new CryptError(
      'NTE_BAD_DATA',
      'NTE_BAD_DATA: the password does not open this CAPICOM EncryptedData',
      NTE_BAD_DATA,
      'CryptDecrypt',
    );
  if (rival && (rival.length === best.length || ciphertext.length - rival.length > 1)) {
    badRecipe(
      'this CAPICOM data fits two keys: name the wrapper with the salt or effective key length that identify finds',
    );
  }
  return best;
}

/** Writes an EncryptedData, by default as CAPICOM does: with RC2 and 128 bits. */
export function encryptCapicom(plaintext: Uint8Array, given: KeyedRecipe): Uint8Array {
  onlyFields(given, [...OPEN_FIELDS, 'cipher', 'keyLength'], 'CAPICOM fixes that');
  const recipe = { ...FIXED, cipher: 'rc2', ...given };
  const { cipher, flags } = planKey(recipe);
  const keyLength = cipher.keySize ? 8 * cipher.keySize : flags >>> 16 || 128;
  if (keyLength === SALTED_BITS && recipe.salt === undefined) {
    badRecipe(
      'whether CAPICOM salts a 40-bit key is not known: give the salt, none or default, that identify finds in old data',
    );
  }
  // In published values the IV of AES is zeros, and the others are random.
  const [iv, kdfSalt] = [
    cipher.core === 'AES' ? new Uint8Array(16) : randomBytes(cipher.blockSize),
    randomBytes(SALT_SIZE),
  ];
  const stated = { keyLength, kdf: 'capi', kdfSalt, iv: iv.length > 0 ? iv : undefined };
  const effectiveKeyLength = cipher.id === CALG_RC2 ? keyLength : undefined;
  const ciphertext = new Cipher('CryptEncrypt', { effectiveKeyLength, ...recipe, ...stated }).final(plaintext);
  const content = Der.sequence(
    ...[VERSION, cipher.id, keyLength].map((number) => Der.integer(number)),
    ...[iv, kdfSalt, ciphertext].map((bytes) => Der.of(TAGS.octets, bytes)),
  );
  const typed = (oid: string, inner: Der): Der => Der.sequence(Der.oid(oid), Der.of(TAGS.context, [inner]));
  return typed(CONTENT_TYPE, typed(INNER_TYPE, content)).encode();
}
