// What a key does with a finished hash: through a provider, or through the core if only CNG has such keys.
import { dsaSignatureSize, signDsa, verifyDsa } from '../../cng/keys/dsa.js';
import { type EcKey, signEcdsa, verifyEcdsa } from '../../cng/keys/ec.js';
import type { GroupKey } from '../../cng/keys/group-key.js';
import { decodeLegacyBlob } from '../../cng/legacy-blobs/index.js';
import { out } from '../../win32/buffers.js';
import * as c from '../../win32/constants/capi.js';
import { NTE_BAD_SIGNATURE } from '../../win32/constants/errors.js';
import type { FailureReport } from '../../win32/failure.js';
import type { Context } from './context.js';
import { badRecipe, windowsError } from './errors.js';
import { requiredHash } from './hashing.js';
import { withNumbers } from './key-numbers.js';
import { BYTE_ORDER_NAMES, KEY_SPEC_NAMES, numberFor, plainHash, valueFor } from './names.js';
import { flagField } from './recipe.js';
import { mismatchOf, otherOrder, pairFromDer, swapped } from './signature-forms.js';

import type { SignatureRecipe } from './signing.js';

/** The two things that a key does with a finished hash. */
export interface Signer {
  sign(): Uint8Array;
  /** Throws NTE_BAD_SIGNATURE, with the explanation. */
  verify(signature: Uint8Array): void;
}

const DSS_HALF = 20;

/** The refusal to sign with a public key. */
export const NEEDS_PRIVATE_KEY = 'signing needs a private key, and this one is public';

function isBigEndian({ byteOrder }: SignatureRecipe, usual: 'little' | 'big'): boolean {
  return valueFor('byte order', BYTE_ORDER_NAMES, byteOrder ?? usual) === 'big';
}

function mismatch(cause: string): never {
  throw windowsError({ call: 'CryptVerifySignature', code: NTE_BAD_SIGNATURE, cause }, false);
}

/** Signs through the provider, with the key in a blob or else in the context's container. */
export function providerSigner(
  context: Context,
  hash: number,
  recipe: SignatureRecipe,
  blob: Buffer | undefined,
): Signer {
  const { calls } = context;
  const description = recipe.description ?? null;
  const flags = flagField('noHashOid', recipe.noHashOid) ? c.CRYPT_NOHASHOID : 0;
  const slot = numberFor('key spec', KEY_SPEC_NAMES, recipe.keySpec ?? c.AT_SIGNATURE);
  // A blob goes into the slot that its algorithm names.
  const keySpec = blob ? (blob.readUInt32LE(4) === c.CALG_RSA_KEYX ? c.AT_KEYEXCHANGE : c.AT_SIGNATURE) : slot;
  const key = blob
    ? context.importKey(blob)
    : context.openKey((result) => calls.CryptGetUserKey(context.handle, keySpec, result));
  const isPair =
    context.read((buffer, size) => calls.CryptGetKeyParam(key, c.KP_ALGID, buffer, size, 0)).readUInt32LE() ===
    c.CALG_DSS_SIGN;
  const isBig = isBigEndian(recipe, 'little');
  return {
    sign() {
      const signature = context.read((buffer, size) =>
        calls.CryptSignHashW(hash, keySpec, description, flags, buffer, size),
      );
      return isBig ? swapped(signature, isPair) : signature;
    },
    verify(given) {
      const fromDer = isPair ? pairFromDer(given, DSS_HALF) : undefined;
      const signature = isBig || fromDer ? swapped(fromDer ?? given, isPair) : given;
      if (calls.CryptVerifySignatureW(hash, signature, signature.length, key, description, flags)) return;
      const failure = calls.lastFailure() as FailureReport;
      // Windows CE gives no value for a hash that it has verified.
      const digest = Buffer.alloc(plainHash(requiredHash(recipe.hash)).digestSize);
      if (
        failure.code !== NTE_BAD_SIGNATURE ||
        !calls.CryptGetHashParam(hash, c.HP_HASHVAL, digest, out(digest.length), 0)
      )
        throw windowsError(failure);
      const publicBlob = context.read((buffer, size) => calls.CryptExportKey(key, 0, c.PUBLICKEYBLOB, 0, buffer, size));
      const cause = mismatchOf(
        decodeLegacyBlob(publicBlob).key,
        plainHash(requiredHash(recipe.hash)),
        digest,
        swapped(signature, isPair),
        isBig,
      );
      if (cause) mismatch(cause);
      throw windowsError(failure);
    },
  };
}

/** Signs with a key that only CNG has: one of a curve, or a large one of DSA. The signature is r and then s. */
export function cngSigner(
  digestOf: () => Uint8Array,
  recipe: SignatureRecipe,
  der: Buffer,
  publicOnly: boolean,
): Signer {
  if (recipe.description || recipe.noHashOid)
    badRecipe("a description and noHashOid are CryptoAPI's, which cannot use this key");
  const isBig = isBigEndian(recipe, 'big');
  const using = <T>(work: (key: EcKey | GroupKey) => T): T =>
    withNumbers(der, undefined, (key) => {
      if (key.kind === 'rsa' || key.kind === 'dh')
        return badRecipe(`CryptoAPI cannot sign with this ${key.kind.toUpperCase()} key`);
      return key.isPrivate || publicOnly ? work(key) : badRecipe(NEEDS_PRIVATE_KEY);
    });
  const half = using((key) => ('curve' in key ? key.curve.size : dsaSignatureSize(key) / 2));
  return {
    sign() {
      const signature = using((key) => ('curve' in key ? signEcdsa(key, digestOf()) : signDsa(key, digestOf())));
      return isBig ? signature : swapped(signature, true);
    },
    verify(given) {
      const signature = pairFromDer(given, half) ?? (isBig ? given : swapped(given, true));
      if (signature.length !== 2 * half)
        mismatch(`the signature has ${given.length} bytes, and this key's have ${2 * half}, or are DER`);
      const holds = (bytes: Uint8Array): boolean =>
        using((key) => ('curve' in key ? verifyEcdsa(key, digestOf(), bytes) : verifyDsa(key, digestOf(), bytes)));
      if (holds(signature)) return;
      const { name } = plainHash(requiredHash(recipe.hash));
      mismatch(
        holds(swapped(signature, true))
          ? `the signature is valid but ${otherOrder(isBig)}`
          : `this key did not sign this ${name} hash`,
      );
    },
  };
}
