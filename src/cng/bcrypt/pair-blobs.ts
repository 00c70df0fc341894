// The blob types of public keys and key pairs: which algorithm has which, and the codec behind each.
import { CALG_DH_SF, CALG_DSS_SIGN, CALG_RSA_KEYX, CALG_RSA_SIGN } from '../../win32/constants/capi.js';
import * as c from '../../win32/constants/cng.js';
import { STATUS_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';
import { type AsymmetricKey, decodeCngBlob, encodeCngBlob } from '../blobs/index.js';
import type { Curve } from '../curves.js';
import { checkDsaKey } from '../keys/dsa.js';
import { decodeLegacyBlob, encodeLegacyBlob } from '../legacy-blobs/index.js';
import { inCore, invalid } from '../status.js';
import type { PairEntry } from './algorithms.js';
import { finalizedKey, type KeyPair } from './objects.js';
import type { Provider } from './provider.js';

interface BlobType {
  readonly kinds: readonly AsymmetricKey['kind'][];
  readonly half: 'public' | 'private';
  /** `legacy` is CryptoAPI's blob in version 3 where there is one, and `legacy2` always in version 2. */
  readonly form: 'plain' | 'full' | 'legacy' | 'legacy2';
}

const EC = ['ecdsa', 'ecdh'] as const;
const ANY = ['rsa', 'dsa', 'dh', ...EC] as const;

const BLOB_TYPES: Readonly<Record<string, BlobType>> = {
  [c.BCRYPT_PUBLIC_KEY_BLOB]: { kinds: ANY, half: 'public', form: 'plain' },
  [c.BCRYPT_PRIVATE_KEY_BLOB]: { kinds: ANY, half: 'private', form: 'plain' },
  [c.BCRYPT_RSAPUBLIC_BLOB]: { kinds: ['rsa'], half: 'public', form: 'plain' },
  [c.BCRYPT_RSAPRIVATE_BLOB]: { kinds: ['rsa'], half: 'private', form: 'plain' },
  [c.BCRYPT_RSAFULLPRIVATE_BLOB]: { kinds: ['rsa'], half: 'private', form: 'full' },
  [c.LEGACY_RSAPUBLIC_BLOB]: { kinds: ['rsa'], half: 'public', form: 'legacy2' },
  [c.LEGACY_RSAPRIVATE_BLOB]: { kinds: ['rsa'], half: 'private', form: 'legacy2' },
  [c.BCRYPT_DSA_PUBLIC_BLOB]: { kinds: ['dsa'], half: 'public', form: 'plain' },
  [c.BCRYPT_DSA_PRIVATE_BLOB]: { kinds: ['dsa'], half: 'private', form: 'plain' },
  [c.LEGACY_DSA_PUBLIC_BLOB]: { kinds: ['dsa'], half: 'public', form: 'legacy' },
  [c.LEGACY_DSA_PRIVATE_BLOB]: { kinds: ['dsa'], half: 'private', form: 'legacy' },
  [c.LEGACY_DSA_V2_PUBLIC_BLOB]: { kinds: ['dsa'], half: 'public', form: 'legacy2' },
  [c.LEGACY_DSA_V2_PRIVATE_BLOB]: { kinds: ['dsa'], half: 'private', form: 'legacy2' },
  [c.BCRYPT_DH_PUBLIC_BLOB]: { kinds: ['dh'], half: 'public', form: 'plain' },
  [c.BCRYPT_DH_PRIVATE_BLOB]: { kinds: ['dh'], half: 'private', form: 'plain' },
  [c.LEGACY_DH_PUBLIC_BLOB]: { kinds: ['dh'], half: 'public', form: 'legacy' },
  [c.LEGACY_DH_PRIVATE_BLOB]: { kinds: ['dh'], half: 'private', form: 'legacy' },
  [c.BCRYPT_ECCPUBLIC_BLOB]: { kinds: EC, half: 'public', form: 'plain' },
  [c.BCRYPT_ECCPRIVATE_BLOB]: { kinds: EC, half: 'private', form: 'plain' },
  [c.BCRYPT_ECCFULLPUBLIC_BLOB]: { kinds: EC, half: 'public', form: 'full' },
  [c.BCRYPT_ECCFULLPRIVATE_BLOB]: { kinds: EC, half: 'private', form: 'full' },
};

const LEGACY_ALG_IDS: Readonly<Record<string, number>> = {
  [c.BCRYPT_RSA_ALGORITHM]: CALG_RSA_KEYX,
  [c.BCRYPT_RSA_SIGN_ALGORITHM]: CALG_RSA_SIGN,
  [c.BCRYPT_DSA_ALGORITHM]: CALG_DSS_SIGN,
  [c.BCRYPT_DH_ALGORITHM]: CALG_DH_SF,
};

function blobType(algorithm: PairEntry, name: string): BlobType {
  return Object.hasOwn(BLOB_TYPES, name) && BLOB_TYPES[name].kinds.includes(algorithm.keyKind)
    ? BLOB_TYPES[name]
    : fail(STATUS_NOT_SUPPORTED, `${algorithm.name} has no blob type ${quote(name)}`);
}

/** A public key or key pair as a blob. */
export function exportKeyPair(pair: KeyPair, name: string): Uint8Array {
  const key = finalizedKey(pair);
  const { algorithm } = pair.provider;
  const { half, form } = blobType(algorithm, name);
  if (form === 'full' && 'curve' in key && !key.curve.prime) {
    fail(STATUS_NOT_SUPPORTED, `the emulator has no full blob for ${key.curve.name}`);
  }
  return inCore(() => {
    if (form === 'full') return encodeCngBlob(key, half, 'full');
    if ('curve' in key) return encodeCngBlob(key, half, algorithm.curve ? 'named' : 'generic');
    if (form === 'plain') return encodeCngBlob(key, half);
    const { algId, version } = pair.legacy ?? { algId: LEGACY_ALG_IDS[algorithm.name], version: 3 };
    return encodeLegacyBlob(key, algId, half, form === 'legacy' ? version : 2);
  });
}

function decode({ form }: BlobType, blob: Uint8Array, curve?: Curve): Pick<KeyPair, 'legacy'> & { key: AsymmetricKey } {
  if (form === 'plain' || form === 'full') return decodeCngBlob(blob, curve);
  const { key, algId, version } = inCore(() => decodeLegacyBlob(blob));
  return { key: key.kind === 'rsa' ? key.completed() : key, legacy: { algId, version } };
}

/** The public key or key pair in a blob. */
export function importKeyPair(
  provider: Provider<PairEntry>,
  name: string,
  blob: Uint8Array,
  validate: boolean,
): KeyPair {
  const { algorithm } = provider;
  const type = blobType(algorithm, name);
  const { key, legacy } = decode(type, blob, provider.curve);
  const curve = 'curve' in key ? key.curve : undefined;
  try {
    if (key.kind !== algorithm.keyKind || (provider.curve && provider.curve !== curve)) {
      invalid(
        `the blob holds a ${key.bits}-bit ${key.kind.toUpperCase()} key, which is not for this ${algorithm.name} handle`,
      );
    }
    if (key.isPrivate !== (type.half === 'private'))
      invalid(`the blob is not of the ${type.half} kind that ${name} names`);
    if (validate && 'curve' in key) inCore(() => key.check());
    if (validate && key.kind === 'dsa') inCore(() => checkDsaKey(key));
  } catch (thrown) {
    key.wipe();
    throw thrown;
  }
  return { type: 'pair', provider, bits: key.bits, curve, key, legacy };
}
