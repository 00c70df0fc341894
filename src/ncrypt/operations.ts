// What keys are for. The provider checks its policy, and bcrypt.dll does the rest.
import * as bcrypt from '../cng/bcrypt/index.js';
import { KEY, type KeyObject, SECRET, type Secret } from '../cng/bcrypt/objects.js';
import { signatureSize } from '../cng/bcrypt/signatures.js';
import { bytesField, dwordArg, structArg } from '../win32/arguments.js';
import { NCRYPT, out, required } from '../win32/buffers.js';
import { BCRYPT_BLOCK_PADDING, BCRYPT_CAPI_AES_FLAG, KDF_USE_SECRET_AS_HMAC_KEY_FLAG } from '../win32/constants/cng.js';
import { NTE_INVALID_PARAMETER } from '../win32/constants/errors.js';
import * as c from '../win32/constants/ncrypt.js';
import { fail } from '../win32/failure.js';
import type { CoreState } from '../win32/state.js';
import type { Out } from '../win32/types.js';
import { lend } from './bcrypt.js';
import { checkFlags, keyOf, NCRYPT_SECRET, notNull, resolve } from './handles.js';
import { asSigner } from './key.js';

const SIGNATURE_FLAGS = c.NCRYPT_PAD_PKCS1_FLAG | c.NCRYPT_PAD_PSS_FLAG;
const RSA_FLAGS = c.NCRYPT_NO_PADDING_FLAG | c.NCRYPT_PAD_PKCS1_FLAG | c.NCRYPT_PAD_OAEP_FLAG;

const signer = (key: KeyObject): KeyObject =>
  key.type === 'pair' && key.key ? { ...key, key: asSigner(key.key) } : key;

/** Signs a digest. */
export function NCryptSignHash(
  state: CoreState,
  hKey: number,
  pPaddingInfo: object | null,
  pbHashValue: Uint8Array | null,
  cbHashValue: number,
  pbSignature: Uint8Array | null,
  cbSignature: number,
  pcbResult: Out | null,
  dwFlags: number,
): void {
  const key = keyOf(state, hKey);
  checkFlags(dwFlags, SIGNATURE_FLAGS);
  const digest = notNull(pbHashValue, 'pbHashValue');
  lend(KEY, signer(key.usable('sign', dwFlags)), (inner, handle) =>
    bcrypt.BCryptSignHash(
      inner,
      handle,
      pPaddingInfo,
      digest,
      cbHashValue,
      pbSignature,
      cbSignature,
      pcbResult,
      dwFlags & SIGNATURE_FLAGS,
    ),
  );
}

/** Checks a signature. Seen on Windows: one of the wrong length is a bad parameter here, not a bad signature. */
export function NCryptVerifySignature(
  state: CoreState,
  hKey: number,
  pPaddingInfo: object | null,
  pbHashValue: Uint8Array | null,
  cbHashValue: number,
  pbSignature: Uint8Array | null,
  cbSignature: number,
  dwFlags: number,
): void {
  const key = keyOf(state, hKey);
  checkFlags(dwFlags, SIGNATURE_FLAGS);
  const [digest, signature] = [notNull(pbHashValue, 'pbHashValue'), notNull(pbSignature, 'pbSignature')];
  const size = signatureSize(asSigner(key.numbers)) ?? cbSignature;
  if (cbSignature !== size)
    fail(NTE_INVALID_PARAMETER, `the signature has ${cbSignature} bytes, and this key's have ${size}`);
  lend(KEY, signer(key.ready), (inner, handle) =>
    bcrypt.BCryptVerifySignature(
      inner,
      handle,
      pPaddingInfo,
      digest,
      cbHashValue,
      signature,
      cbSignature,
      dwFlags & SIGNATURE_FLAGS,
    ),
  );
}

/** The padding info, IV and flags of bcrypt.dll that an `NCRYPT_CIPHER_PADDING_INFO` stands for. */
function cipherArguments(pPaddingInfo: object | null): [info: object | null, iv: Uint8Array | null, flags: number] {
  const fields = required(NCRYPT, structArg<Record<string, unknown>>(pPaddingInfo, 'pPaddingInfo'), 'pPaddingInfo');
  const flags = dwordArg(NCRYPT, fields.dwFlags ?? 0, 'dwFlags');
  checkFlags(flags, c.NCRYPT_CIPHER_BLOCK_PADDING_FLAG | c.NCRYPT_CIPHER_OTHER_PADDING_FLAG);
  return [
    flags & c.NCRYPT_CIPHER_OTHER_PADDING_FLAG ? structArg(fields.pbOtherInfo ?? null, 'pbOtherInfo') : null,
    bytesField(NCRYPT, fields, 'pbIV', 'cbIV'),
    flags & c.NCRYPT_CIPHER_BLOCK_PADDING_FLAG && BCRYPT_BLOCK_PADDING,
  ];
}

function cipherCall(call: typeof bcrypt.BCryptEncrypt) {
  return (
    state: CoreState,
    hKey: number,
    pbInput: Uint8Array | null,
    cbInput: number,
    pPaddingInfo: object | null,
    pbOutput: Uint8Array | null,
    cbOutput: number,
    pcbResult: Out | null,
    dwFlags: number,
  ): void => {
    const key = keyOf(state, hKey);
    const isPair = key.object.type === 'pair';
    checkFlags(dwFlags, isPair ? RSA_FLAGS : c.NCRYPT_NO_PADDING_FLAG | c.NCRYPT_PAD_CIPHER_FLAG);
    const object = call === bcrypt.BCryptDecrypt ? key.usable('decrypt', dwFlags) : key.ready;
    const [info, iv, flags] =
      dwFlags & c.NCRYPT_PAD_CIPHER_FLAG
        ? cipherArguments(pPaddingInfo)
        : isPair
          ? [pPaddingInfo, null, dwFlags & RSA_FLAGS]
          : [null, null, 0];
    lend(KEY, object, (inner, handle) =>
      call(inner, handle, pbInput, cbInput, info, iv, iv?.length ?? 0, pbOutput, cbOutput, pcbResult, flags),
    );
  };
}

/** Encrypts with an RSA or a symmetric key. */
export const NCryptEncrypt = cipherCall(bcrypt.BCryptEncrypt);

/** Decrypts with an RSA or a symmetric key. */
export const NCryptDecrypt = cipherCall(bcrypt.BCryptDecrypt);

/** Agrees on a secret, which outlives both keys. */
export function NCryptSecretAgreement(
  state: CoreState,
  hPrivKey: number,
  hPubKey: number,
  phAgreedSecret: Out | null,
  dwFlags: number,
): void {
  const [own, peer] = [keyOf(state, hPrivKey, 'hPrivKey'), keyOf(state, hPubKey, 'hPubKey')];
  const result = required(NCRYPT, phAgreedSecret, 'phAgreedSecret');
  checkFlags(dwFlags);
  const secret = lend(KEY, own.usable('agree', dwFlags), (inner, handle) => {
    const agreed = out();
    bcrypt.BCryptSecretAgreement(inner, handle, inner.handles.add(KEY, peer.ready), agreed, 0);
    return inner.handles.get(SECRET, agreed.value) as Secret;
  });
  result.value = state.handles.add(NCRYPT_SECRET, secret);
}

/** Derives bytes from an agreed secret. */
export function NCryptDeriveKey(
  state: CoreState,
  hSharedSecret: number,
  pwszKDF: string | null,
  pParameterList: object | null,
  pbDerivedKey: Uint8Array | null,
  cbDerivedKey: number,
  pcbResult: Out | null,
  dwFlags: number,
): void {
  const secret = resolve(state, NCRYPT_SECRET, hSharedSecret, 'hSharedSecret');
  checkFlags(dwFlags, KDF_USE_SECRET_AS_HMAC_KEY_FLAG);
  lend(SECRET, secret, (inner, handle) =>
    bcrypt.BCryptDeriveKey(
      inner,
      handle,
      notNull(pwszKDF, 'pwszKDF'),
      pParameterList,
      pbDerivedKey,
      cbDerivedKey,
      pcbResult,
      dwFlags & KDF_USE_SECRET_AS_HMAC_KEY_FLAG,
    ),
  );
}

/** Derives bytes from a key of a key derivation algorithm. */
export function NCryptKeyDerivation(
  state: CoreState,
  hKey: number,
  pParameterList: object | null,
  pbDerivedKey: Uint8Array | null,
  cbDerivedKey: number,
  pcbResult: Out | null,
  dwFlags: number,
): void {
  const key = keyOf(state, hKey);
  checkFlags(dwFlags, BCRYPT_CAPI_AES_FLAG);
  key.checkSilence(dwFlags);
  lend(KEY, key.ready, (inner, handle) =>
    bcrypt.BCryptKeyDerivation(
      inner,
      handle,
      pParameterList,
      pbDerivedKey,
      cbDerivedKey,
      pcbResult,
      dwFlags & BCRYPT_CAPI_AES_FLAG,
    ),
  );
}
