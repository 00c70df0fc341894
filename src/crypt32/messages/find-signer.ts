// CryptMsgGetAndVerifySigner.
import type { CspState } from '../../csp/state.js';
import { SIGNER_INFO } from '../../formats/pkcs7/structures.js';
import { attempt } from '../../store/key-store.js';
import { dwordArg } from '../../win32/arguments.js';
import { WIN32 } from '../../win32/buffers.js';
import { CRYPT_E_NO_TRUSTED_SIGNER, CRYPT_E_NOT_FOUND, E_INVALIDARG } from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { Failure, fail, failingAs } from '../../win32/failure.js';
import type { Out } from '../../win32/types.js';
import { CERTIFICATES } from '../certificates/content.js';
import type { Certificate } from '../certificates/context.js';
import { hasCertId, tolerant } from '../certificates/find.js';
import { type Store, storeOf } from '../certificates/store.js';
import { at } from './checks.js';
import type { Decoder } from './decoder.js';
import { decoderOf, storeOfBag } from './handles.js';

/** The certificate of a signer, borrowed from the first store that has it. */
export function findSigner({ message }: Decoder, index: number, stores: readonly Store[]): Certificate {
  const test = tolerant(hasCertId(SIGNER_INFO.decode(message.signers[index]).SignerId));
  for (const store of stores) {
    const certificate = store.find(CERTIFICATES, test);
    if (certificate) return certificate;
  }
  return fail(CRYPT_E_NOT_FOUND, `the certificate of signer ${index} was not found`);
}

/** Finds the first signer, or the given one, whose certificate is at hand and whose signature holds. */
export function CryptMsgGetAndVerifySigner(
  state: CspState,
  hCryptMsg: number,
  _cSignerStore: number,
  rghSignerStore: number[],
  dwFlags: number,
  ppSigner: Out<unknown> | null,
  pdwSignerIndex: Out | null,
): void {
  const forced =
    dwFlags & c.CMSG_USE_SIGNER_INDEX_FLAG
      ? dwordArg(WIN32, (pdwSignerIndex ?? fail(E_INVALIDARG, 'pdwSignerIndex is null')).value, 'pdwSignerIndex.value')
      : undefined;
  if (ppSigner) ppSigner.value = null;
  if (pdwSignerIndex) pdwSignerIndex.value = 0;
  const open = decoderOf(state, hCryptMsg, CRYPT_E_NO_TRUSTED_SIGNER);
  failingAs(CRYPT_E_NO_TRUSTED_SIGNER, () => open.expect([c.CMSG_SIGNED]));
  if (forced !== undefined) at(open.message.signers, forced, 'signer');
  const given = rghSignerStore.map((handle) => storeOf(state, handle, 'rghSignerStore'));
  const own = dwFlags & c.CMSG_TRUSTED_SIGNER_FLAG ? [] : [storeOfBag(state, open.message)];
  let cause = 'the message has no signers';
  try {
    for (const index of forced === undefined ? open.message.signers.keys() : [forced]) {
      const outcome = attempt(() => {
        const certificate = findSigner(open, index, [...own, ...given]);
        if (!(dwFlags & c.CMSG_SIGNER_ONLY_FLAG)) open.verify(index, certificate.info.SubjectPublicKeyInfo);
        if (ppSigner) ppSigner.value = certificate.hold().pointer;
        if (pdwSignerIndex) pdwSignerIndex.value = index;
      });
      if (!(outcome instanceof Failure)) return;
      cause = outcome.message;
    }
  } finally {
    own[0]?.close();
  }
  fail(CRYPT_E_NO_TRUSTED_SIGNER, cause);
}
