// The files and blobs that carry certificates and CRLs, and how they are told apart.
import { Der, TAGS, unlessMalformed } from '../../formats/asn1/der.js';
import type { CertificateBag } from '../../formats/pkcs7/certificates.js';
import {
  type Element,
  isSerializedElement,
  isSerializedStore,
  readSerializedElement,
  readSerializedStore,
} from '../../formats/serialized/elements.js';
import { decodeTextFile } from '../../formats/text/encoding.js';
import * as c from '../../win32/constants/certificates.js';
import { untilNul } from '../../win32/text.js';
import { CERTIFICATES, Content, CRLS, KINDS, type Kind } from './content.js';

/** What a carrier holds, in its order. */
export interface Cargo {
  readonly contents: readonly Content[];
  /** CTLs and key identifiers, which have no contexts here. A store keeps them for when it is saved. */
  readonly others?: readonly Element[];
}

/** The reader and the writer of PKCS #7. */
export const pkcs7 = (): typeof import('../../formats/pkcs7/certificates.js') =>
  require('../../formats/pkcs7/certificates.js');

/** The certificates and CRLs of a signed message. */
export function cargoOfBag({ certificates, crls }: CertificateBag): Cargo {
  const all = (kind: Kind, list: readonly Uint8Array[]): Content[] =>
    list.map((bytes) => new Content(kind, bytes).checked());
  return { contents: [...all(CERTIFICATES, certificates), ...all(CRLS, crls)] };
}

/** The certificates and CRLs among serialized elements. */
export function cargoOfElements(elements: readonly Element[]): Cargo {
  return {
    contents: elements.flatMap(({ kind, encoded, properties }) =>
      kind === 'certificate' || kind === 'crl' ? new Content(KINDS[kind], encoded, properties).checked() : [],
    ),
    others: elements.filter(({ kind }) => !(kind in KINDS)),
  };
}

/** A reader gives nothing, or fails, for bytes that are not its kind. */
type Reader = (bytes: Uint8Array) => Cargo | undefined;

/** What follows the encoding in a file is no part of it, and must not change its thumbprint. */
const single =
  (kind: Kind): Reader =>
  (bytes) => ({ contents: [new Content(kind, Der.parse(bytes, TAGS.sequence).raw).checked()] });

const serialized =
  (kind: Kind): Reader =>
  (bytes) => {
    const element = isSerializedElement(bytes) ? readSerializedElement(bytes) : undefined;
    return element?.kind === kind.name ? cargoOfElements([element]) : undefined;
  };

const READERS: readonly (readonly [type: number, Reader])[] = [
  [c.CERT_QUERY_CONTENT_CERT, single(CERTIFICATES)],
  [c.CERT_QUERY_CONTENT_CRL, single(CRLS)],
  [c.CERT_QUERY_CONTENT_SERIALIZED_CERT, serialized(CERTIFICATES)],
  [c.CERT_QUERY_CONTENT_SERIALIZED_CRL, serialized(CRLS)],
  [c.CERT_QUERY_CONTENT_PKCS7_SIGNED, (bytes) => cargoOfBag(pkcs7().readCertificateBag(bytes))],
];

/** What bytes carry, with their `CERT_QUERY_CONTENT_` type. A serialized store that is damaged fails with the cause. */
export function recognize(bytes: Uint8Array): (Cargo & { readonly type: number }) | undefined {
  if (isSerializedStore(bytes))
    return { ...cargoOfElements(readSerializedStore(bytes)), type: c.CERT_QUERY_CONTENT_SERIALIZED_STORE };
  for (const [type, read] of READERS) {
    const cargo = unlessMalformed(() => read(bytes));
    if (cargo) return { ...cargo, type };
  }
  return undefined;
}

/** The bytes of a text that is base64, or of its first PEM block: what `CRYPT_STRING_BASE64_ANY` takes. */
export function fromBase64(bytes: Uint8Array): Uint8Array | undefined {
  const text = untilNul(decodeTextFile(bytes));
  const start = text.indexOf('-----BEGIN ');
  const body = start < 0 ? text : text.slice(start).split('-----', 4)[2];
  return body && !/[^A-Za-z0-9+/=\s]/.test(body) ? Buffer.from(body, 'base64') : undefined;
}
