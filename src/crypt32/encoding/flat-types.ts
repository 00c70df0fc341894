// The structure types that are plain bytes to the program: RSA key blobs and the DSS signature.
import { type AsymmetricKey, decodeCngBlob, encodeCngBlob } from '../../cng/blobs/index.js';
import { RSA_BITS, RsaKey } from '../../cng/keys/rsa.js';
import { readBits, readBlobHeader } from '../../cng/legacy-blobs/header.js';
import { decodeLegacyBlob } from '../../cng/legacy-blobs/index.js';
import { writeRsaBlob } from '../../cng/legacy-blobs/rsa.js';
import { bitLength, bytesFor } from '../../cng/numbers.js';
import type { Der } from '../../formats/asn1/der.js';
import { decodeRsaPrivateKey, decodeRsaPublicKey, encodeRsaKey } from '../../formats/asn1/key-numbers.js';
import { decodeDsaSignature, encodeDsaSignature } from '../../formats/x509/signatures.js';
import { ByteReader, pack } from '../../win32/bytes.js';
import { CALG_RSA_KEYX, PUBLICKEYBLOB } from '../../win32/constants/capi.js';
import * as c from '../../win32/constants/encoding.js';
import { CRYPT_E_ASN1_LARGE, E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail, failingAs } from '../../win32/failure.js';

/** One type's two directions. Each is a SEQUENCE. */
export interface FlatType {
  decode(encoded: Der): Uint8Array;
  encode(bytes: Uint8Array): Der;
}

function wiping<Key extends AsymmetricKey, Result>(key: Key, use: (key: Key) => Result): Result {
  try {
    return use(key);
  } finally {
    key.wipe();
  }
}

/** The blob of a decoded key is that of an exchange key: DER does not say what a key is for. */
const legacyBlob = (key: RsaKey): Uint8Array => failingAs(CRYPT_E_ASN1_LARGE, () => writeRsaBlob(key, CALG_RSA_KEYX));

const cngBlob = ({ n, e, secret }: RsaKey): Uint8Array =>
  encodeCngBlob(new RsaKey(bitLength(n), n, e, secret), secret ? 'private' : 'public');

/** Windows looks at nothing in the header but the type, and takes a modulus that no provider would. */
function readPublicBlob(blob: Uint8Array): RsaKey {
  const reader = new ByteReader(blob, E_INVALIDARG);
  if (readBlobHeader(reader).type !== PUBLICKEYBLOB) fail(E_INVALIDARG, 'pvStructInfo is not a PUBLICKEYBLOB');
  reader.dword();
  const bits = readBits(reader, { min: 0, max: RSA_BITS.max });
  const e = reader.littleEndian(4);
  return new RsaKey(bits, reader.littleEndian(bytesFor(bits)), e);
}

function keyType(
  half: 'public' | 'private',
  write: (key: RsaKey) => Uint8Array,
  read: (blob: Uint8Array) => AsymmetricKey,
): FlatType {
  const encode = (key: AsymmetricKey): Der =>
    key.kind === 'rsa' && (key.isPrivate || half === 'public')
      ? encodeRsaKey(half === 'public' ? key.publicHalf() : key)
      : fail(E_INVALIDARG, `pvStructInfo is not the blob of an RSA ${half} key`);
  return {
    decode: (encoded) => wiping((half === 'public' ? decodeRsaPublicKey : decodeRsaPrivateKey)(encoded), write),
    encode: (blob) =>
      wiping(
        failingAs(E_INVALIDARG, () => read(blob)),
        encode,
      ),
  };
}

/** A DSS signature's r and s, each in the other byte order. */
function turned(signature: Uint8Array): Uint8Array {
  const reader = new ByteReader(signature, E_INVALIDARG, 'the signature');
  return pack(reader.littleEndian(c.CERT_DSS_R_LEN), reader.littleEndian(c.CERT_DSS_S_LEN));
}

/** Each type by its number. */
export const FLAT_TYPES: ReadonlyMap<number | string, FlatType> = new Map([
  [c.RSA_CSP_PUBLICKEYBLOB, keyType('public', legacyBlob, readPublicBlob)],
  [c.PKCS_RSA_PRIVATE_KEY, keyType('private', legacyBlob, (blob) => decodeLegacyBlob(blob).key)],
  [c.CNG_RSA_PUBLIC_KEY_BLOB, keyType('public', cngBlob, (blob) => decodeCngBlob(blob).key)],
  [c.CNG_RSA_PRIVATE_KEY_BLOB, keyType('private', cngBlob, (blob) => decodeCngBlob(blob).key)],
  [
    c.X509_DSS_SIGNATURE,
    {
      decode: (encoded) => turned(decodeDsaSignature(encoded, c.CERT_DSS_R_LEN)),
      encode: (bytes) => encodeDsaSignature(turned(bytes)),
    },
  ],
]);
