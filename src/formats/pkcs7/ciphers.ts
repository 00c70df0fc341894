// The ciphers of an envelope's content, with their parameters as Windows writes them.
import { setOddParity } from '../../cng/des-parity.js';
import { paddedLength } from '../../cng/padding.js';
import { BLOCK_CIPHERS } from '../../cng/primitives/ciphers.js';
import { randomBytes } from '../../cng/primitives/random.js';
import type { BlockCipherName } from '../../cng/primitives/types.js';
import type { filled } from '../../generated/structs.js';
import { copy } from '../../win32/bytes.js';
import * as oids from '../../win32/constants/encoding.js';
import { CRYPT_E_BAD_ENCODE, E_INVALIDARG } from '../../win32/constants/errors.js';
import { CMSG_RC4_NO_SALT_FLAG } from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { bytesOf } from '../asn1/blobs.js';
import { Der, TAGS } from '../asn1/der.js';
import { structure } from '../x509/structures.js';

/** A cipher and its parameters. */
export interface ContentCipher {
  readonly name: BlockCipherName | 'RC4';
  /** The size of a new key, in bytes. RC2 and RC4 also take others. */
  readonly keySize: number;
  readonly effectiveBits?: number;
  /** The IV, or RC4's salt, which follows its key. */
  readonly iv: Uint8Array;
}

const CIPHERS = new Map<string, Omit<ContentCipher, 'iv'>>([
  [oids.szOID_RSA_RC2CBC, { name: 'RC2', keySize: 5, effectiveBits: 40 }],
  [oids.szOID_RSA_RC4, { name: 'RC4', keySize: 16 }],
  [oids.szOID_OIWSEC_desCBC, { name: 'DES', keySize: 8 }],
  [oids.szOID_RSA_DES_EDE3_CBC, { name: '3DES', keySize: 24 }],
  [oids.szOID_NIST_AES128_CBC, { name: 'AES', keySize: 16 }],
  [oids.szOID_NIST_AES192_CBC, { name: 'AES', keySize: 24 }],
  [oids.szOID_NIST_AES256_CBC, { name: 'AES', keySize: 32 }],
]);

/** RC2's effective key lengths, and the versions that stand for them (RFC 2268, 6). From 256 on the two are equal. */
const RC2_VERSIONS = new Map([
  [40, 160],
  [56, 52],
  [64, 120],
  [128, 58],
]);
const RC2_PARAMETERS = structure<filled.CRYPT_RC2_CBC_PARAMETERS>('CRYPT_RC2_CBC_PARAMETERS');
const VARIABLE_KEY = { min: 5, RC4: 16, RC2: 128 } as const;

const blockSizeOf = ({ name }: Pick<ContentCipher, 'name'>): number =>
  name === 'RC4' ? 0 : BLOCK_CIPHERS[name].blockSize;

/** The cipher that an identifier names, if it is a known one. Without parameters the IV is zeros, as on Windows. */
export function readCipher({ pszObjId, Parameters }: filled.CRYPT_ALGORITHM_IDENTIFIER): ContentCipher | undefined {
  const known = CIPHERS.get(pszObjId);
  if (!known) return undefined;
  const plain = { ...known, iv: new Uint8Array(blockSizeOf(known)) };
  const parameters = bytesOf(Parameters);
  if (parameters.length === 0 || parameters[0] === TAGS.null) return plain;
  if (known.name === 'RC2') {
    const { dwVersion, fIV, rgbIV } = RC2_PARAMETERS.decode(parameters);
    const bits =
      [...RC2_VERSIONS].find(([, version]) => version === dwVersion)?.[0] ?? (dwVersion < 256 ? 0 : dwVersion);
    if (bits === 0 || bits > 8 * VARIABLE_KEY.RC2) fail(CRYPT_E_BAD_ENCODE, `RC2's version ${dwVersion} is not known`);
    return { ...known, keySize: Math.ceil(bits / 8), effectiveBits: bits, iv: fIV ? copy(rgbIV) : plain.iv };
  }
  const iv = Der.parse(parameters).bytes();
  const fits = known.name === 'RC4' ? iv.length <= known.keySize - VARIABLE_KEY.min : iv.length === plain.iv.length;
  if (!fits) fail(CRYPT_E_BAD_ENCODE, `${known.name} cannot have an IV or a salt of ${iv.length} bytes`);
  return { ...known, keySize: known.keySize - (known.name === 'RC4' ? iv.length : 0), iv };
}

/** New parameters for a cipher. `dwBitLen` is that of `CMSG_RC2_AUX_INFO` or `CMSG_RC4_AUX_INFO`, or 0. */
export function newCipher(cipher: ContentCipher, dwBitLen: number): { cipher: ContentCipher; parameters: Der } {
  const bits = dwBitLen & ~CMSG_RC4_NO_SALT_FLAG || 8 * cipher.keySize;
  const badLength = (): never => fail(E_INVALIDARG, `${cipher.name} in a message cannot have the dwBitLen ${dwBitLen}`);
  const keySize = bits / 8;
  if (cipher.name === 'RC2') {
    const iv = randomBytes(cipher.iv.length);
    const parameters = RC2_PARAMETERS.encode({
      dwVersion: RC2_VERSIONS.get(bits) ?? badLength(),
      fIV: true,
      rgbIV: iv,
    });
    return { cipher: { ...cipher, keySize, effectiveBits: bits, iv }, parameters };
  }
  if (!Number.isInteger(keySize) || keySize < VARIABLE_KEY.min || keySize > cipher.keySize) badLength();
  const saltSize = dwBitLen & CMSG_RC4_NO_SALT_FLAG ? 0 : cipher.keySize - keySize;
  const iv = randomBytes(cipher.iv.length || saltSize);
  return { cipher: { ...cipher, keySize, iv }, parameters: iv.length > 0 ? Der.of(TAGS.octets, iv) : Der.null() };
}

/** A new key. */
export function newKey({ name, keySize }: ContentCipher): Uint8Array {
  return name.includes('DES') ? setOddParity(randomBytes(keySize)) : randomBytes(keySize);
}

/** Whether a cipher takes a key of this length. */
export function takesKey({ name, keySize }: ContentCipher, length: number): boolean {
  return name === 'RC2' || name === 'RC4'
    ? length >= VARIABLE_KEY.min && length <= VARIABLE_KEY[name]
    : length === keySize;
}

/** The length of the ciphertext of so many bytes. */
export function encryptedLength(cipher: ContentCipher, length: number): number {
  return cipher.name === 'RC4' ? length : paddedLength(length, blockSizeOf(cipher));
}
