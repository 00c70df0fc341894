// The entry points that certificates and CRLs share: creating, freeing, adding, deleting and serializing.
import type { CspState } from '../../csp/state.js';
import { readSerializedElement, serializeElement } from '../../formats/serialized/elements.js';
import { deliver, input, WIN32 } from '../../win32/buffers.js';
import * as c from '../../win32/constants/certificates.js';
import { X509_ASN_ENCODING } from '../../win32/constants/encoding.js';
import { E_INVALIDARG, ERROR_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail, hex32 } from '../../win32/failure.js';
import type { Out } from '../../win32/types.js';
import { CERTIFICATES, Content, CRLS, KINDS, type Kind } from './content.js';
import { type Context, contextOf } from './context.js';
import { MemoryStore } from './memory-store.js';
import { checkKind } from './profiles.js';
import { elementOf } from './save.js';
import { noStore, storeOf } from './store.js';

type Result = Out<object | null> | null;

const ENCODING_MASK = 0xffff;

function decode(state: CspState, kind: Kind, encodingType: number, bytes: Uint8Array | null, length: number): Content {
  checkKind(state, kind);
  if ((encodingType & ENCODING_MASK) !== X509_ASN_ENCODING)
    fail(E_INVALIDARG, `the encoding type ${hex32(encodingType)} lacks X509_ASN_ENCODING`);
  return new Content(kind, input(WIN32, bytes, length, `the encoded ${kind.name}`), [], encodingType).checked();
}

function checkDisposition(disposition: number): number {
  const isKnown = disposition >= c.CERT_STORE_ADD_NEW && disposition <= c.CERT_STORE_ADD_NEWER_INHERIT_PROPERTIES;
  return isKnown ? disposition : fail(E_INVALIDARG, `${disposition} is no CERT_STORE_ADD_ disposition`);
}

/** Adding to store NULL gives a context that is in no store. */
function addTo(state: CspState, hCertStore: number, content: Content, disposition: number): Context {
  return (hCertStore === 0 ? noStore(state) : storeOf(state, hCertStore)).add(content, checkDisposition(disposition));
}

function create(state: CspState, kind: Kind, encodingType: number, bytes: Uint8Array | null, length: number): object {
  return addTo(state, 0, decode(state, kind, encodingType, bytes, length), c.CERT_STORE_ADD_ALWAYS).hold().pointer;
}

/** Runs a call whose new context is optional, and NULL after a failure. */
function giving(result: Result, add: () => Context): void {
  if (result) result.value = null;
  const context = add();
  if (result) result.value = context.hold().pointer;
}

function callsOf(kind: Kind, name: string) {
  const resolve = (state: CspState, pointer: object | null): Context => contextOf(state, kind, pointer, name);
  return {
    create: (state: CspState, encodingType: number, bytes: Uint8Array | null, length: number): object =>
      create(state, kind, encodingType, bytes, length),

    duplicate: (state: CspState, pointer: object | null): object | null =>
      pointer && resolve(state, pointer).hold().pointer,

    free(state: CspState, pointer: object | null): void {
      if (!pointer) return;
      const context = resolve(state, pointer);
      if (!context.isHeld) fail(E_INVALIDARG, `${name} has been freed already`);
      context.release();
    },

    addEncoded(
      state: CspState,
      hCertStore: number,
      encodingType: number,
      bytes: Uint8Array | null,
      length: number,
      disposition: number,
      result: Result,
    ): void {
      giving(result, () => addTo(state, hCertStore, decode(state, kind, encodingType, bytes, length), disposition));
    },

    addContext(state: CspState, hCertStore: number, pointer: object | null, disposition: number, result: Result): void {
      giving(result, () => addTo(state, hCertStore, resolve(state, pointer).content.clone(), disposition));
    },

    addLink(state: CspState, hCertStore: number, pointer: object | null, disposition: number, result: Result): void {
      giving(result, () => {
        const [store, { origin }] = [storeOf(state, hCertStore), resolve(state, pointer)];
        if (!(store instanceof MemoryStore))
          fail(E_INVALIDARG, 'a collection, as every system store is, takes no links');
        return store.add(origin.content, checkDisposition(disposition), origin);
      });
    },

    delete(state: CspState, pointer: object | null): void {
      if (!pointer) return;
      const context = resolve(state, pointer);
      try {
        context.store.remove(context);
      } finally {
        context.release();
      }
    },

    serialize(
      state: CspState,
      pointer: object | null,
      _flags: number,
      target: Uint8Array | null,
      size: Out | null,
    ): void {
      deliver(WIN32, target, size, serializeElement(elementOf(resolve(state, pointer).content)));
    },
  };
}

export const {
  create: CertCreateCertificateContext,
  duplicate: CertDuplicateCertificateContext,
  free: CertFreeCertificateContext,
  addEncoded: CertAddEncodedCertificateToStore,
  addContext: CertAddCertificateContextToStore,
  addLink: CertAddCertificateLinkToStore,
  delete: CertDeleteCertificateFromStore,
  serialize: CertSerializeCertificateStoreElement,
} = callsOf(CERTIFICATES, 'pCertContext');

export const {
  create: CertCreateCRLContext,
  duplicate: CertDuplicateCRLContext,
  free: CertFreeCRLContext,
  addEncoded: CertAddEncodedCRLToStore,
  addContext: CertAddCRLContextToStore,
  addLink: CertAddCRLLinkToStore,
  delete: CertDeleteCRLFromStore,
  serialize: CertSerializeCRLStoreElement,
} = callsOf(CRLS, 'pCrlContext');

/** Creates a context of either type. The bytes are always copied, so the flags change nothing. */
export function CertCreateContext(
  state: CspState,
  dwContextType: number,
  dwEncodingType: number,
  pbEncoded: Uint8Array | null,
  cbEncoded: number,
  _dwFlags: number,
  pCreatePara: { readonly pfnFree?: unknown } | null,
): object {
  if (dwContextType === c.CERT_STORE_CTL_CONTEXT) fail(ERROR_NOT_SUPPORTED, 'CTLs are not supported');
  if (pCreatePara?.pfnFree) fail(ERROR_NOT_SUPPORTED, 'pfnFree is not supported: free the bytes after this call');
  const kind =
    Object.values(KINDS).find(({ type }) => type === dwContextType) ??
    fail(E_INVALIDARG, `${dwContextType} is no type of context`);
  return create(state, kind, dwEncodingType, pbEncoded, cbEncoded);
}

/** Adds a serialized certificate or CRL, with its properties. */
export function CertAddSerializedElementToStore(
  state: CspState,
  hCertStore: number,
  pbElement: Uint8Array | null,
  cbElement: number,
  dwAddDisposition: number,
  _dwFlags: number,
  dwContextTypeFlags: number,
  pdwContextType: Out | null,
  ppvContext: Result,
): void {
  if (pdwContextType) pdwContextType.value = 0;
  giving(ppvContext, () => {
    const { kind: name, encoded, properties } = readSerializedElement(input(WIN32, pbElement, cbElement, 'pbElement'));
    if (name !== 'certificate' && name !== 'crl') fail(ERROR_NOT_SUPPORTED, `a serialized ${name} is not supported`);
    const kind = checkKind(state, KINDS[name]);
    if (!(dwContextTypeFlags & (1 << kind.type)))
      fail(E_INVALIDARG, `the element is a ${name}, which dwContextTypeFlags does not allow`);
    const context = addTo(state, hCertStore, new Content(kind, encoded, properties).checked(), dwAddDisposition);
    if (pdwContextType) pdwContextType.value = kind.type;
    return context;
  });
}
