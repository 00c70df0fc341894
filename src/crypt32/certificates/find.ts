// Enumerating and searching a store's certificates.

import type { CspState } from '../../csp/state.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { unlessMalformed } from '../../formats/asn1/der.js';
import { certIdOf } from '../../formats/pkcs7/identity.js';
import { hasRdnAttrs, sameCertificate, sameName, samePublicKey } from '../../formats/x509/compare.js';
import { authorityKeyId, findExtension, subjectKeyId } from '../../formats/x509/extensions.js';
import { nameToText } from '../../formats/x509/names.js';
import type { filled } from '../../generated/structs.js';
import { foldName } from '../../store/key-store.js';
import { contextArg, stringArg } from '../../win32/arguments.js';
import { asBuffer } from '../../win32/bytes.js';
import * as c from '../../win32/constants/certificates.js';
import { CERT_SIMPLE_NAME_STR } from '../../win32/constants/encoding.js';
import { E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail, hex32 } from '../../win32/failure.js';
import { untilNul } from '../../win32/text.js';
import { CERTIFICATES, type CertInfo, type Content, type CrlInfo, type Info } from './content.js';
import { certificateOf } from './context.js';
import { step } from './cursor.js';
import { blobAt, dwordAt, structAt, textAt } from './pointers.js';
import { getKeySpec, getProperty } from './properties.js';
import type { Store, Test } from './store.js';
import { usageTest } from './usage.js';

type CertTest = Test<CertInfo>;
type Search = (para: unknown, flags: number, state: CspState) => CertTest;
type Party = 'Subject' | 'Issuer';

const PARA = 'pvFindPara';
const ANY = (): boolean => true;

/** A property, kept or computed, that has these bytes. */
function hasPropertyValue(id: number, wanted: Uint8Array): CertTest {
  return (content) => {
    const value = getProperty(content, id);
    // A call of Buffer.compare costs more than this whole search does for most certificates.
    return value !== undefined && value[0] === wanted[0] && Buffer.compare(value, wanted) === 0;
  };
}

/** The certificate that a `CERT_ID` names. */
export function hasCertId({ dwIdChoice, IssuerSerialNumber, KeyId, HashId }: filled.CERT_ID): CertTest {
  if (IssuerSerialNumber) return ({ info }) => sameCertificate(info, IssuerSerialNumber);
  if (KeyId) return hasPropertyValue(c.CERT_KEY_IDENTIFIER_PROP_ID, bytesOf(KeyId));
  return hasPropertyValue(
    c.CERT_SHA1_HASH_PROP_ID,
    bytesOf(HashId ?? fail(E_INVALIDARG, `dwIdChoice is ${dwIdChoice}`)),
  );
}

/** A message may pass a key identifier off as an issuer. */
const isNamedBy = (para: unknown, name: string): CertTest => hasCertId(certIdOf(structAt('CERT_INFO', para, name)));

/** The certificates that a certificate or a CRL names as its issuer. Signatures are not checked. */
export function isIssuerOf(subject: CertInfo | CrlInfo): CertTest {
  const { keyId } = authorityKeyId(subject);
  return ({ info }) =>
    sameName(info.Subject, subject.Issuer) && (!keyId || (subjectKeyId(info)?.equals(keyId) ?? true));
}

/** Names in capitals, by their blob. Decoding them again at each search would be nearly all of its time. */
const FOLDED = new WeakMap<object, string>();

function foldedName(name: filled.CRYPT_DATA_BLOB): string {
  let text = FOLDED.get(name);
  if (text === undefined) {
    text = foldName(nameToText(bytesOf(name), CERT_SIMPLE_NAME_STR));
    FOLDED.set(name, text);
  }
  return text;
}

const byHash =
  (id: number): Search =>
  (para) =>
    hasPropertyValue(id, blobAt(para, PARA));

const byName =
  (party: Party): Search =>
  (para) => {
    const wanted = asBuffer(blobAt(para, PARA));
    return ({ info }) => info[party].cbData === wanted.length && wanted.equals(bytesOf(info[party]));
  };

const byText =
  (party: Party): Search =>
  (para) => {
    const wanted = foldName(untilNul(stringArg(para, PARA) ?? ''));
    return wanted ? ({ info }) => foldedName(info[party]).includes(wanted) : ANY;
  };

const byAttributes =
  (party: Party): Search =>
  (para, flags) => {
    const wanted = structAt<filled.CERT_RDN>('CERT_RDN', para, PARA);
    return ({ info }) => hasRdnAttrs(bytesOf(info[party]), wanted, flags);
  };

function hasProperty(id: number): CertTest {
  if (id === c.CERT_KEY_CONTEXT_PROP_ID) return ({ key }) => key !== undefined;
  if (id === c.CERT_KEY_PROV_HANDLE_PROP_ID)
    return ({ key }) => Boolean(key?.handle) && key?.keySpec !== c.CERT_NCRYPT_KEY_SPEC;
  return (content) => (id === c.CERT_KEY_SPEC_PROP_ID ? getKeySpec(content) : getProperty(content, id)) !== undefined;
}

const withExtensionOrProperty =
  (oid: string, id: number): Search =>
  () =>
  ({ info, properties }) =>
    properties.has(id) || findExtension(info, oid) !== undefined;

/** The searches that name one certificate, and so find an archived one too. */
const EXACT: Readonly<Record<number, Search | undefined>> = {
  [c.CERT_FIND_SHA1_HASH]: byHash(c.CERT_SHA1_HASH_PROP_ID),
  [c.CERT_FIND_MD5_HASH]: byHash(c.CERT_MD5_HASH_PROP_ID),
  [c.CERT_FIND_SIGNATURE_HASH]: byHash(c.CERT_SIGNATURE_HASH_PROP_ID),
  [c.CERT_FIND_KEY_IDENTIFIER]: byHash(c.CERT_KEY_IDENTIFIER_PROP_ID),
  [c.CERT_FIND_PUBKEY_MD5_HASH]: byHash(c.CERT_SUBJECT_PUBLIC_KEY_MD5_HASH_PROP_ID),
  [c.CERT_FIND_HASH_STR]: (para) => {
    const digits = textAt(para, PARA).replace(/\s/g, '');
    return /^[0-9a-f]{40}$/i.test(digits)
      ? hasPropertyValue(c.CERT_SHA1_HASH_PROP_ID, Buffer.from(digits, 'hex'))
      : () => false;
  },
  [c.CERT_FIND_SUBJECT_CERT]: (para) => isNamedBy(para, PARA),
  [c.CERT_FIND_CERT_ID]: (para) => hasCertId(structAt('CERT_ID', para, PARA)),
  [c.CERT_FIND_EXISTING]: (para, _flags, state) => {
    const identity = CERTIFICATES.identity(certificateOf(state, contextArg(para, PARA), PARA).content);
    return (content) => CERTIFICATES.identity(content) === identity;
  },
  [c.CERT_FIND_ISSUER_OF]: (para, _flags, state) => isIssuerOf(certificateOf(state, contextArg(para, PARA), PARA).info),
  [c.CERT_FIND_PUBLIC_KEY]: (para) => {
    const wanted = structAt<filled.CERT_PUBLIC_KEY_INFO>('CERT_PUBLIC_KEY_INFO', para, PARA);
    return ({ info }) => samePublicKey(info.SubjectPublicKeyInfo, wanted);
  },
  [c.CERT_FIND_SUBJECT_NAME]: byName('Subject'),
  [c.CERT_FIND_ISSUER_NAME]: byName('Issuer'),
  [c.CERT_FIND_PROPERTY]: (para) => hasProperty(dwordAt(para, PARA)),
};

const BROAD: Readonly<Record<number, Search | undefined>> = {
  [c.CERT_FIND_ANY]: () => ANY,
  [c.CERT_FIND_SUBJECT_STR_A]: byText('Subject'),
  [c.CERT_FIND_SUBJECT_STR_W]: byText('Subject'),
  [c.CERT_FIND_ISSUER_STR_A]: byText('Issuer'),
  [c.CERT_FIND_ISSUER_STR_W]: byText('Issuer'),
  [c.CERT_FIND_SUBJECT_ATTR]: byAttributes('Subject'),
  [c.CERT_FIND_ISSUER_ATTR]: byAttributes('Issuer'),
  [c.CERT_FIND_ENHKEY_USAGE]: usageTest,
  [c.CERT_FIND_KEY_SPEC]: (para) => {
    const wanted = dwordAt(para, PARA);
    return (content) => getKeySpec(content) === wanted;
  },
  [c.CERT_FIND_HAS_PRIVATE_KEY]: () => hasPrivateKey,
  [c.CERT_FIND_CROSS_CERT_DIST_POINTS]: withExtensionOrProperty(
    '1.3.6.1.4.1.311.10.9.1',
    c.CERT_CROSS_CERT_DIST_POINTS_PROP_ID,
  ),
  [c.CERT_FIND_SUBJECT_INFO_ACCESS]: withExtensionOrProperty('1.3.6.1.5.5.7.1.11', c.CERT_SUBJECT_INFO_ACCESS_PROP_ID),
};

/** Whether a certificate has an open key, or says where one is stored. */
export const hasPrivateKey = ({ key, properties }: Content): boolean =>
  Boolean(key?.handle) || properties.has(c.CERT_KEY_PROV_INFO_PROP_ID);

const isCurrent = ({ properties }: Content): boolean =>
  properties.size === 0 || !properties.has(c.CERT_ARCHIVED_PROP_ID);
const shownBy = (store: Store): CertTest => (store.showsArchived ? ANY : isCurrent);

/** A certificate whose name or extension cannot be decoded is no match, and does not hide those behind it. */
export function tolerant<I extends Info>(test: Test<I>): Test<I> {
  return (content) => unlessMalformed(() => test(content)) === true;
}

/** Gives the first or the next certificate of a store. */
export function CertEnumCertificatesInStore(
  state: CspState,
  hCertStore: number,
  pPrevCertContext: object | null,
): object | null {
  return step(state, 'CertEnumCertificatesInStore', CERTIFICATES, hCertStore, pPrevCertContext, shownBy);
}

/** Gives the first or the next certificate that a search finds. */
export function CertFindCertificateInStore(
  state: CspState,
  hCertStore: number,
  _dwCertEncodingType: number,
  dwFindFlags: number,
  dwFindType: number,
  pvFindPara: unknown,
  pPrevCertContext: object | null,
): object | null {
  return step(state, 'CertFindCertificateInStore', CERTIFICATES, hCertStore, pPrevCertContext, (store) => {
    const search =
      EXACT[dwFindType] ?? BROAD[dwFindType] ?? fail(E_INVALIDARG, `${hex32(dwFindType)} is no CERT_FIND_ type`);
    const test = tolerant(search(pvFindPara, dwFindFlags, state));
    return EXACT[dwFindType] || store.showsArchived ? test : (content) => test(content) && isCurrent(content);
  });
}

/** Finds a certificate by the issuer and the serial number in a `CERT_INFO`. */
export function CertGetSubjectCertificateFromStore(
  state: CspState,
  hCertStore: number,
  _dwCertEncodingType: number,
  pCertId: object | null,
): object | null {
  return step(state, 'CertGetSubjectCertificateFromStore', CERTIFICATES, hCertStore, null, () =>
    tolerant(isNamedBy(pCertId, 'pCertId')),
  );
}
