// What the one-call functions do to take a layer off a message.
import type { CspState } from '../../csp/state.js';
import { issuerSerialOf } from '../../formats/pkcs7/identity.js';
import { hasContentInfo } from '../../formats/pkcs7/read.js';
import { isKeyTransport, KEY_TRANSPORT, SIGNER_INFO } from '../../formats/pkcs7/structures.js';
import type { filled } from '../../generated/structs.js';
import { attempt } from '../../store/key-store.js';
import { contextArg } from '../../win32/arguments.js';
import { input, WIN32 } from '../../win32/buffers.js';
import { copy } from '../../win32/bytes.js';
import { complete } from '../../win32/complete.js';
import * as e from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { Failure, fail } from '../../win32/failure.js';
import type { Out } from '../../win32/types.js';
import { CERTIFICATES } from '../certificates/content.js';
import { type Certificate, certificateOf } from '../certificates/context.js';
import { hasCertId, hasPrivateKey, tolerant } from '../certificates/find.js';
import { storeOf } from '../certificates/store.js';
import { withCertificateKey } from '../signing/acquire.js';
import { paraOf, zeroingOnFailure } from './checks.js';
import { Decoder } from './decoder.js';
import { findSigner } from './find-signer.js';
import { storeOfBag } from './handles.js';
import { using } from './open-message.js';

/** A caller's buffer. */
export type Bytes = Uint8Array | null;
/** Where a caller wants a certificate. */
export type Cell = Out<unknown> | null;

/** A message to be decoded, and what may be done with it. */
interface Job {
  readonly blob: Uint8Array;
  /** The `CMSG_*_FLAG`s of the types that it may have. */
  readonly types: number;
  /** Its type, if an outer message has said so; it may then lack its ContentInfo. */
  readonly statedType?: number;
  readonly detached?: readonly Bytes[];
}

/** Runs `work` on the decoded message, and closes that. */
export function decoding<T>(
  state: CspState,
  { blob, types, statedType = 0, detached }: Job,
  work: (open: Decoder) => T,
): T {
  return using(
    new Decoder(state, detached ? c.CMSG_DETACHED_FLAG : 0, hasContentInfo(blob) ? 0 : statedType),
    (open) => {
      open.update(blob, true);
      if (!(types & (1 << open.message.type)))
        fail(e.CRYPT_E_UNEXPECTED_MSG_TYPE, `the message is of type ${open.message.type}`);
      if (detached) open.updateAll(detached);
      return work(open);
    },
  );
}

/** The job for a caller's message. */
export const jobOf = (types: number, bytes: Bytes, length: number): Job => ({
  types,
  blob: input(WIN32, bytes, length, 'the message'),
});

/** The certificates that a call has found. They go to the caller only if all of the call succeeds. */
export class Found {
  readonly #held: [Certificate, Cell][] = [];

  /** Takes over a reference. */
  add(certificate: Certificate, cell: Cell): Certificate {
    this.#held.push([certificate, cell]);
    return certificate;
  }

  /** Runs a call. On failure its sizes are 0, unless a buffer was short, and its certificates are null. */
  static during(sizes: readonly (Out | null)[], cells: readonly Cell[], work: (found: Found) => void): void {
    const found = new Found();
    for (const cell of cells) if (cell) cell.value = null;
    try {
      zeroingOnFailure(sizes, () => work(found));
      for (const [certificate, cell] of found.#held) if (cell) cell.value = certificate.hold().pointer;
    } finally {
      for (const [certificate] of found.#held) certificate.release();
    }
  }
}

/** A caller's `pVerifyPara`. */
export function verifyParaOf(state: CspState, pointer: object | null): filled.CRYPT_VERIFY_MESSAGE_PARA {
  const para = paraOf<filled.CRYPT_VERIFY_MESSAGE_PARA>(state, 'CRYPT_VERIFY_MESSAGE_PARA', pointer);
  return para.pStrongSignPara ? fail(e.E_NOTIMPL, 'wincrypt lacks strong signature policies') : para;
}

/** A caller's `pDecryptPara`. */
export const decryptParaOf = (state: CspState, pointer: object | null): filled.CRYPT_DECRYPT_MESSAGE_PARA =>
  paraOf(state, 'CRYPT_DECRYPT_MESSAGE_PARA', pointer);

/** A signer, with the code by which a caller knows the end of them. */
export const signerAt = ({ message }: Decoder, index: number): Uint8Array =>
  message.signers[index] ??
  fail(e.CRYPT_E_NO_SIGNER, `there is no signer of index ${index}, among ${message.signers.length}`);

/** The signer's certificate, held: from the caller's callback if there is one, else from the message. */
function signerCertificate(open: Decoder, para: filled.CRYPT_VERIFY_MESSAGE_PARA, index: number): Certificate {
  const { SignerId } = SIGNER_INFO.decode(copy(signerAt(open, index)));
  const store = storeOfBag(open.state, open.message);
  try {
    if (!para.pfnGetSignerCertificate) return findSigner(open, index, [store]).hold();
    const id = complete<filled.CERT_INFO>('CERT_INFO', issuerSerialOf(SignerId));
    const pointer = para.pfnGetSignerCertificate(
      para.pvGetArg,
      para.dwMsgAndCertEncodingType & 0xffff,
      id,
      store.handle,
    );
    const given = contextArg(pointer ?? null, 'the result of pfnGetSignerCertificate');
    return certificateOf(open.state, given ?? fail(e.CRYPT_E_NOT_FOUND, 'pfnGetSignerCertificate gave no certificate'));
  } finally {
    store.close();
  }
}

/** Checks one signer with the key of its certificate. */
export function verify(
  open: Decoder,
  para: filled.CRYPT_VERIFY_MESSAGE_PARA,
  index: number,
  found: Found,
  cell: Cell,
): void {
  open.verify(index, found.add(signerCertificate(open, para, index), cell).info.SubjectPublicKeyInfo);
}

/** Decrypts for the first recipient whose certificate is among these and has a key that can be opened, and gives that. */
export function decryptFor(open: Decoder, certificates: readonly Certificate[]): Certificate | undefined {
  const owned = certificates.filter(({ content }) => hasPrivateKey(content));
  let unopened: Failure | undefined;
  for (const [index, recipient] of open.message.recipients.entries()) {
    if (!isKeyTransport(recipient)) continue;
    const test = tolerant(hasCertId(KEY_TRANSPORT.decode(recipient).RecipientId));
    for (const certificate of owned.filter(({ content }) => test(content))) {
      let isOpen = false;
      const outcome = attempt(() =>
        withCertificateKey(open.state, certificate, (key) => {
          isOpen = true;
          open.decrypt(index, key);
        }),
      );
      if (!(outcome instanceof Failure)) return certificate;
      if (isOpen) throw outcome;
      unopened ??= outcome;
    }
  }
  if (unopened) throw unopened;
  return undefined;
}

/** Decrypts with the key of a certificate in the caller's stores. */
export function decrypt(open: Decoder, para: filled.CRYPT_DECRYPT_MESSAGE_PARA, found: Found, cell: Cell): void {
  const candidates = para.rghCertStore.flatMap((handle) =>
    storeOf(open.state, handle, 'rghCertStore').all(CERTIFICATES, hasPrivateKey),
  );
  const certificate =
    decryptFor(open, candidates) ??
    fail(e.CRYPT_E_NO_DECRYPT_CERT, "no store has a recipient's certificate with a private key");
  found.add(certificate.hold(), cell);
}
