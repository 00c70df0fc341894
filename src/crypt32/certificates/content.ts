// A certificate or a CRL apart from any store: what a context shares with its links.
import { HASHES } from '../../cng/primitives/hashes.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { findExtension } from '../../formats/x509/extensions.js';
import { CERTIFICATE, CRL } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { asBuffer, copy } from '../../win32/bytes.js';
import * as c from '../../win32/constants/certificates.js';
import {
  szOID_AUTHORITY_KEY_IDENTIFIER2,
  szOID_DELTA_CRL_INDICATOR,
  X509_ASN_ENCODING,
} from '../../win32/constants/encoding.js';
import { fromFileTime } from '../../win32/filetime.js';

/** A decoded certificate. */
export type CertInfo = filled.CERT_INFO;
/** A decoded CRL. */
export type CrlInfo = filled.CRL_INFO;
/** The decoded form of either kind. */
export type Info = CertInfo | CrlInfo;

/** All that tells certificates from CRLs. */
export interface Kind<I extends Info = Info> {
  readonly name: 'certificate' | 'crl';
  /** `CERT_STORE_CERTIFICATE_CONTEXT` or `CERT_STORE_CRL_CONTEXT`. */
  readonly type: number;
  decode(encoded: Uint8Array): I;
  /** Windows' struct. */
  struct(content: Content<I>, hCertStore: number): object;
  /** Two with the same identity are a match when one is added to a store that has the other. */
  identity(content: Content<I>): string;
  /** The time by which one of two matches is the newer. */
  issued(info: I): number;
}

/** Whether a CRL lists only the changes since another. */
export const isDeltaCrl = (info: CrlInfo): boolean => findExtension(info, szOID_DELTA_CRL_INDICATOR) !== undefined;

/** Certificates. */
export const CERTIFICATES: Kind<CertInfo> = {
  name: 'certificate',
  type: c.CERT_STORE_CERTIFICATE_CONTEXT,
  decode: CERTIFICATE.decode,
  struct: ({ encodingType, encoded, info }, hCertStore) => ({
    dwCertEncodingType: encodingType,
    pbCertEncoded: encoded,
    cbCertEncoded: encoded.length,
    pCertInfo: info,
    hCertStore,
  }),
  identity: (content) => asBuffer(content.properties.get(c.CERT_SHA1_HASH_PROP_ID) ?? content.sha1).toString('latin1'),
  issued: ({ NotBefore }) => fromFileTime(NotBefore),
};

/** Certificate revocation lists. A later list of one issuer and key matches the earlier, which is how it replaces it. */
export const CRLS: Kind<CrlInfo> = {
  name: 'crl',
  type: c.CERT_STORE_CRL_CONTEXT,
  decode: CRL.decode,
  struct: ({ encodingType, encoded, info }, hCertStore) => ({
    dwCertEncodingType: encodingType,
    pbCrlEncoded: encoded,
    cbCrlEncoded: encoded.length,
    pCrlInfo: info,
    hCertStore,
  }),
  identity({ info }) {
    const authority = findExtension(info, szOID_AUTHORITY_KEY_IDENTIFIER2)?.Value.pbData;
    return [
      bytesOf(info.Issuer).toString('hex'),
      authority && asBuffer(authority).toString('hex'),
      isDeltaCrl(info),
    ].join();
  },
  issued: ({ ThisUpdate }) => fromFileTime(ThisUpdate),
};

/** Both kinds, by name, in the order in which a store is saved. */
export const KINDS: Readonly<Record<Kind['name'], Kind>> = { certificate: CERTIFICATES, crl: CRLS };

/** An open private key that a certificate carries. */
export interface KeyContext {
  /** An `HCRYPTPROV` or 0, or with `CERT_NCRYPT_KEY_SPEC` an `NCRYPT_KEY_HANDLE`. */
  readonly handle: number;
  readonly keySpec: number;
  /** Closes the handle, unless that is left to the caller. */
  readonly release?: () => void;
}

/** Freezes a struct with all those inside it. */
export function frozen<T>(value: T): T {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  for (const name in value) frozen(value[name]);
  return Object.freeze(value);
}

/** The bytes, the decoded fields and the properties of one certificate or CRL. */
export class Content<I extends Info = Info> {
  readonly encoded: Buffer;
  /** Each value as it is serialized. Values are replaced, never changed. */
  readonly properties: Map<number, Uint8Array>;
  key: KeyContext | undefined = undefined;
  #info: I | undefined;
  #sha1: Uint8Array | undefined;

  /** Copies the bytes. They are decoded when `info` is first read. */
  constructor(
    readonly kind: Kind<I>,
    encoded: Uint8Array,
    properties: Iterable<readonly [number, Uint8Array]> = [],
    readonly encodingType = X509_ASN_ENCODING,
  ) {
    this.encoded = asBuffer(copy(encoded));
    this.properties = new Map();
    for (const [id, value] of properties) this.properties.set(id, copy(value));
  }

  /** `CERT_INFO` or `CRL_INFO`. */
  get info(): I {
    this.#info ??= frozen(this.kind.decode(this.encoded));
    return this.#info;
  }

  /** The true thumbprint, whatever the property says. */
  get sha1(): Uint8Array {
    this.#sha1 ??= HASHES.SHA1.digest(this.encoded);
    return this.#sha1;
  }

  /** Fails now if the bytes cannot be decoded. */
  checked(): this {
    void this.info;
    return this;
  }

  /** What goes into another store: everything but the open key. */
  clone(): Content<I> {
    return new Content(this.kind, this.encoded, this.properties, this.encodingType);
  }
}
