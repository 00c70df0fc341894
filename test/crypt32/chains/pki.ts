// Certificates and CRLs for tests, written with node:crypto and none of the project's own ASN.1.
import { createHash, generateKeyPairSync, type KeyObject, sign } from 'node:crypto';
import * as w from '../../../src/index.js';

export const NOW = new Date('2030-06-01T00:00:00Z');
export const day = (offset: number) => new Date(+NOW + offset * 86400_000);

/** An element. A string is hex. */
export function der(tag: number, ...parts): Buffer {
  const body = Buffer.concat(
    parts
      .flat()
      .filter(Boolean)
      .map((part) => (typeof part === 'string' ? Buffer.from(part, 'hex') : part)),
  );
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.of(tag, ...size), body]);
}
export const seq = (...parts) => der(0x30, ...parts);
export const text = (tag: number, value: string) => der(tag, Buffer.from(value));
export const int = (value: number, tag = 2) =>
  der(tag, value < 128 ? Buffer.of(value) : Buffer.of(value >> 8, value & 255));
export function oid(dotted: string) {
  const [first, second, ...rest] = dotted.split('.').map(Number);
  const digits = (arc: number, more = 0) => [...(arc > 127 ? digits(arc >>> 7, 128) : []), (arc & 127) | more];
  return der(6, Buffer.from([40 * first + second, ...rest].flatMap((arc) => digits(arc))));
}
const time = (date: Date) => text(0x17, `${date.toISOString().replace(/\D/g, '').slice(2, 14)}Z`);
const KEYS = { CN: '2.5.4.3', O: '2.5.4.10', E: '1.2.840.113549.1.9.1' };
export const name = (parts: Record<string, string>) =>
  seq(
    Object.entries(parts).map(([key, value]) => der(0x31, seq(oid(KEYS[key]), text(key === 'E' ? 0x16 : 0x0c, value)))),
  );

export const extension = (id: string, value: Buffer, critical = false) =>
  seq(oid(id), critical && '0101ff', der(4, value));
export const basic = (isCa: boolean, length?: number) =>
  extension('2.5.29.19', seq(isCa && '0101ff', length !== undefined && int(length)), true);
export const keyUsage = (bits: number) => extension('2.5.29.15', der(3, Buffer.of(0, bits)), true);
export const usages = (...ids: string[]) => extension('2.5.29.37', seq(ids.map(oid)));
export const altNames = (...names: Buffer[]) => extension('2.5.29.17', seq(names));
export const policies = (...ids: string[]) => extension('2.5.29.32', seq(ids.map((id) => seq(oid(id)))));
export const constraints = (permitted: Buffer[], excluded: Buffer[] = []) =>
  extension(
    '2.5.29.30',
    seq(
      [permitted, excluded].map(
        (names, tag) =>
          names.length > 0 &&
          der(
            0xa0 + tag,
            names.map((each) => seq(each)),
          ),
      ),
    ),
    true,
  );
export const [mail, dns, url] = [0x81, 0x82, 0x86].map((tag) => (value: string) => text(tag, value));
export const ip = (hex: string) => der(0x87, hex);
export const directory = (parts: Record<string, string>) => der(0xa4, name(parts));

const pairs: { privateKey: KeyObject; publicKey: KeyObject; spki: Buffer }[] = [];

/** A key pair by its number: RSA below 6, then P-256. */
export function keyPair(index: number) {
  if (!pairs[index]) {
    const pair =
      index < 6
        ? generateKeyPairSync('rsa', { modulusLength: 1024 })
        : generateKeyPairSync('ec', { namedCurve: 'P-256' });
    pairs[index] = { ...pair, spki: pair.publicKey.export({ type: 'spki', format: 'der' }) };
  }
  return pairs[index];
}

const algorithm = (key: number) =>
  key < 6 ? seq(oid('1.2.840.113549.1.1.11'), '0500') : seq(oid('1.2.840.10045.4.3.2'));
const signed = (body: Buffer, key: number, signer = key) =>
  seq(body, algorithm(key), der(3, '00', sign('sha256', body, keyPair(signer).privateKey)));
const keyId = (key: number) => createHash('sha1').update(keyPair(key).spki).digest();

/** What a certificate is to be. Without an issuer it is self-signed. */
export interface Plan {
  subject: Record<string, string>;
  key: number;
  issuer?: Plan;
  extensions?: Buffer[];
  serial?: number;
  days?: [number, number];
  hasKeyIds?: boolean;
  isV1?: boolean;
  /** Another key than the issuer's. */
  signer?: number;
  /** Encodings that take the place of fields. */
  fields?: Partial<Record<'serial' | 'algorithm' | 'issuer' | 'validity' | 'subject' | 'key', Buffer | string>>;
}

export function certificate(plan: Plan): Buffer {
  const { subject, key, issuer = plan, serial = 1, days = [-10, 10], hasKeyIds, isV1, signer } = plan;
  const ids = hasKeyIds
    ? [extension('2.5.29.14', der(4, keyId(key))), extension('2.5.29.35', seq(der(0x80, keyId(issuer.key))))]
    : [];
  const extensions = isV1 ? [] : [...(plan.extensions ?? []), ...ids];
  const fields = Object.values({
    serial: int(serial),
    algorithm: algorithm(issuer.key),
    issuer: name(issuer.subject),
    validity: seq(days.map(day).map(time)),
    subject: name(subject),
    key: keyPair(key).spki,
    ...plan.fields,
  });
  return signed(
    seq(!isV1 && 'a003020102', fields, extensions.length > 0 && der(0xa3, seq(extensions))),
    issuer.key,
    signer,
  );
}

export function crl(
  issuer: Plan,
  serials: number[],
  { days = [-1, 1], extensions = [] as Buffer[], signer = issuer.key } = {},
): Buffer {
  const entries = serials.length > 0 && seq(serials.map((serial) => seq(int(serial), time(day(-2)))));
  const body = seq(
    '020101',
    algorithm(issuer.key),
    name(issuer.subject),
    days.map(day).map(time),
    entries,
    extensions.length > 0 && der(0xa0, seq(extensions)),
  );
  return signed(body, issuer.key, signer);
}

/** Builds a chain through the public calls, hands it to `use`, and frees everything. */
export function withChain(api, scene, use = (chain) => chain) {
  const { leaf, others = [], roots = [], crls = [], para = {}, flags = 0, at = NOW, config = {} } = scene;
  const must = (result) => {
    if (!result) throw new Error(api.explainLastError());
    return result;
  };
  const [trusted, additional] = [roots, others].map((list) => {
    const store = must(api.CertOpenStore(w.CERT_STORE_PROV_MEMORY, 0, 0, 0, null));
    for (const each of list)
      must(api.CertAddEncodedCertificateToStore(store, 1, each, each.length, w.CERT_STORE_ADD_ALWAYS, null));
    return store;
  });
  for (const each of crls)
    must(api.CertAddEncodedCRLToStore(additional, 1, each, each.length, w.CERT_STORE_ADD_ALWAYS, null));
  const [engine, chain, context] = [w.out(), w.out(), must(api.CertCreateCertificateContext(1, leaf, leaf.length))];
  must(api.CertCreateCertificateChainEngine({ hExclusiveRoot: trusted, ...config }, engine));
  must(api.CertGetCertificateChain(engine.value, context, at, additional, para, flags, null, chain));
  api.CertFreeCertificateChainEngine(engine.value);
  api.CertFreeCertificateContext(context);
  for (const store of [trusted, additional]) api.CertCloseStore(store, 0);
  try {
    return use(chain.value);
  } finally {
    api.CertFreeCertificateChain(chain.value);
  }
}
