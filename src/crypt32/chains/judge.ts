// The status of each certificate in one path.
import { unlessMalformed } from '../../formats/asn1/der.js';
import { findExtension } from '../../formats/x509/extensions.js';
import { hashOfAlgorithm } from '../../formats/x509/signatures.js';
import { placeInPeriod } from '../../formats/x509/validity.js';
import type { filled } from '../../generated/structs.js';
import * as c from '../../win32/constants/chains.js';
import {
  CERT_CRL_SIGN_KEY_USAGE,
  CERT_KEY_CERT_SIGN_KEY_USAGE,
  CERT_V1,
  szOID_ANY_ENHANCED_KEY_USAGE,
  szOID_KEY_USAGE,
} from '../../win32/constants/encoding.js';
import { CRYPT_E_NO_REVOCATION_CHECK, CRYPT_E_REVOKED } from '../../win32/constants/errors.js';
import type { FileTime } from '../../win32/filetime.js';
import type { CertInfo } from '../certificates/content.js';
import type { Certificate } from '../certificates/context.js';
import { usagesOf } from '../certificates/usage.js';
import type { Sources } from './engine.js';
import { factsOf, isAlike, isSelfIssued } from './facts.js';
import { issuanceAlong } from './issuance.js';
import { nameErrors } from './name-constraints.js';
import { issuerMatch, type Path } from './paths.js';
import { type Revocation, type RevocationQuery, revocationOf } from './revocation.js';
import { isWellFormed } from './well-formed.js';
import { inheritsGroup, type Work } from './work.js';

/** A list of identifiers, or undefined for all. */
export type Usages = readonly string[] | undefined;

/** One certificate of a path, judged. */
export interface Element {
  readonly certificate: Certificate;
  /** Its public key, with the DSA group that it may inherit. */
  readonly key: filled.CERT_PUBLIC_KEY_INFO;
  errors: number;
  info: number;
  isMalformed?: boolean;
  usages?: Usages;
  policies?: Usages;
  revocation?: Revocation;
}

/** What one call asks for, and works with. */
export interface Trial {
  readonly sources: Sources;
  readonly work: Work;
  readonly time: FileTime;
  readonly para: filled.CERT_CHAIN_PARA;
  readonly flags: number;
  readonly revocation: RevocationQuery;
}

type Check = (elements: readonly Element[], end: Path['end'], trial: Trial) => void;

const allows = (info: CertInfo, bit: number): boolean => ((factsOf(info).keyUsage ?? bit) & bit) !== 0;

/** Whether a signature's hash is one of those that anyone can forge a certificate under. */
export const isBrokenHash = (algorithm: filled.CRYPT_ALGORITHM_IDENTIFIER): boolean =>
  ['MD2', 'MD4'].includes(unlessMalformed(() => hashOfAlgorithm(algorithm).name) ?? '');

const signatures: Check = (elements, end, { work }) => {
  for (const [index, element] of elements.entries()) {
    const { certificate } = element;
    const issuer = elements[index + 1] ?? (end === 'root' ? element : undefined);
    if (!issuer) return;
    element.info |= issuerMatch(certificate.info, issuer.certificate.info) | c.CERT_TRUST_HAS_PREFERRED_ISSUER;
    if (issuer === element) element.info |= c.CERT_TRUST_IS_SELF_SIGNED;
    else if (isBrokenHash(certificate.info.SignatureAlgorithm))
      element.errors |= c.CERT_TRUST_HAS_WEAK_SIGNATURE | c.CERT_TRUST_IS_NOT_SIGNATURE_VALID;
    if (!work.isSigned(certificate, issuer.key)) element.errors |= c.CERT_TRUST_IS_NOT_SIGNATURE_VALID;
  }
};

const trust: Check = (elements, end, { sources }) => {
  const top = elements[elements.length - 1];
  const isTrusted = end === 'peer' || end === 'ca' || (end === 'root' && sources.asRoot(top.certificate));
  if (end === 'root' && !isTrusted) top.errors |= c.CERT_TRUST_IS_UNTRUSTED_ROOT;
  if (end === 'cycle') top.errors |= c.CERT_TRUST_IS_CYCLIC;
  if (end === 'peer') top.info |= c.CERT_TRUST_IS_PEER_TRUSTED;
  if (end === 'ca') top.info |= c.CERT_TRUST_IS_CA_TRUSTED;
  if (isTrusted && sources.engine.isExclusive) top.info |= c.CERT_TRUST_IS_FROM_EXCLUSIVE_TRUST_STORE;
  for (const element of elements)
    if (sources.isDisallowed(element.certificate)) element.errors |= c.CERT_TRUST_IS_EXPLICIT_DISTRUST;
};

/** Seen on Windows: where all have expired, only the first is marked. */
const times: Check = (elements, _end, { time }) => {
  const places = elements.map(({ certificate: { info } }) => placeInPeriod(time, info.NotBefore, info.NotAfter));
  const marked = places.every((place) => place > 0)
    ? elements.slice(0, 1)
    : elements.filter((_, index) => places[index] !== 0);
  for (const element of marked) element.errors |= c.CERT_TRUST_IS_NOT_TIME_VALID;
};

const extensions: Check = (elements) => {
  for (const element of elements) {
    const { isMalformed, hasUnknownCritical } = factsOf(element.certificate.info);
    element.isMalformed = isMalformed || !isWellFormed(element.certificate, element.key);
    if (element.isMalformed || hasUnknownCritical) element.errors |= c.CERT_TRUST_INVALID_EXTENSION;
    if (hasUnknownCritical) element.errors |= c.CERT_TRUST_HAS_NOT_SUPPORTED_CRITICAL_EXT;
  }
};

/** A root from before basic constraints is a CA if it is of version 1, or has a key usage to say so. */
const authority: Check = (elements, end) => {
  let below = 0;
  for (const element of elements.slice(1)) {
    const { info } = element.certificate;
    const { basic } = factsOf(info);
    const isOldRoot =
      end === 'root' &&
      element === elements.at(-1) &&
      (info.dwVersion === CERT_V1 || findExtension(info, szOID_KEY_USAGE));
    const isTooDeep = basic?.fPathLenConstraint && below > basic.dwPathLenConstraint;
    if (!(basic?.fCA ?? isOldRoot) || isTooDeep) element.errors |= c.CERT_TRUST_INVALID_BASIC_CONSTRAINTS;
    if (!allows(info, CERT_KEY_CERT_SIGN_KEY_USAGE)) element.errors |= c.CERT_TRUST_IS_NOT_VALID_FOR_USAGE;
    if (!isSelfIssued(info)) below++;
  }
};

const names: Check = (elements, _end, { work }) => {
  for (const [height, { certificate }] of elements.entries()) {
    const { nameConstraints } = factsOf(certificate.info);
    if (!nameConstraints) continue;
    for (const [index, element] of elements.slice(0, height).entries()) {
      const { info } = element.certificate;
      if (index > 0 && isSelfIssued(info)) continue;
      const errors = nameErrors(info, index === 0, nameConstraints, work);
      element.errors |= errors;
      if (errors === 0) element.info |= c.CERT_TRUST_HAS_VALID_NAME_CONSTRAINTS;
    }
  }
};

function satisfies(
  allowed: Usages,
  { dwType, Usage: { rgpszUsageIdentifier: wanted } }: filled.CERT_USAGE_MATCH,
): boolean {
  if (!allowed || wanted.length === 0) return true;
  const has = (oid: string): boolean => allowed.includes(oid);
  return dwType === c.USAGE_MATCH_TYPE_OR ? wanted.some(has) : wanted.every(has);
}

/** A certificate is good for no more than its issuers are. The root store's copy may be limited by a property. */
const usages: Check = (elements, _end, { para, sources }) => {
  let allowed: Usages;
  for (const element of elements.toReversed()) {
    const copies = [element.certificate, element === elements.at(-1) ? sources.asRoot(element.certificate) : undefined];
    for (const copy of copies) {
      const own = copy && (unlessMalformed(() => usagesOf(copy.content) ?? [szOID_ANY_ENHANCED_KEY_USAGE]) ?? []);
      if (!own || own.includes(szOID_ANY_ENHANCED_KEY_USAGE)) continue;
      const above = new Set(allowed ?? own);
      allowed = own.filter((oid) => above.has(oid));
    }
    element.usages = allowed;
    if (!satisfies(allowed, para.RequestedUsage)) element.errors |= c.CERT_TRUST_IS_NOT_VALID_FOR_USAGE;
  }
};

const policies: Check = (elements, end, { para }) => {
  const downward = elements.toReversed();
  const along = issuanceAlong(
    downward.map(({ certificate }) => certificate.info),
    elements.length > 1 && (end === 'root' || end === 'ca'),
  );
  for (const [index, element] of downward.entries()) {
    const { policies, errors, isRequired } = along[index];
    element.policies = policies;
    element.errors |=
      errors | (satisfies(policies, para.RequestedIssuancePolicy) ? 0 : c.CERT_TRUST_IS_NOT_VALID_FOR_USAGE);
    if (isRequired && errors === 0) element.info |= c.CERT_TRUST_HAS_ISSUANCE_CHAIN_POLICY;
  }
};

/** A root that names no CRL and has none is not held to one. A certificate that is trusted as it is has no issuer to ask. */
const revocation: Check = (elements, end, { flags, sources, work, revocation: query }) => {
  const checksAll = flags & (c.CERT_CHAIN_REVOCATION_CHECK_CHAIN | c.CERT_CHAIN_REVOCATION_CHECK_CHAIN_EXCLUDE_ROOT);
  for (const [index, element] of elements.entries()) {
    if (!checksAll && (index > 0 || !(flags & c.CERT_CHAIN_REVOCATION_CHECK_END_CERT))) return;
    const { info } = element.certificate;
    const isTop = index === elements.length - 1;
    const isRoot = isTop && end === 'root';
    if (
      isTop &&
      (end === 'ca' || end === 'peer' || (isRoot && flags & c.CERT_CHAIN_REVOCATION_CHECK_CHAIN_EXCLUDE_ROOT))
    )
      return;
    // A CA that has changed its key is in the path twice, and may sign its CRL with either.
    const signers = elements
      .slice(isRoot ? index : index + 1)
      .filter(
        ({ certificate: { info: above } }) =>
          isAlike(above.Subject, info.Issuer) && allows(above, CERT_CRL_SIGN_KEY_USAGE),
      );
    const signed = sources.crlsOf(info.Issuer).filter((crl) => signers.some(({ key }) => work.isSigned(crl, key)));
    // With the budget used up, the one that lists the certificate may be among those that were not checked.
    const answer = revocationOf(info, work.spend(1) ? signed : [], query);
    const { result } = answer;
    if (isRoot && result === CRYPT_E_NO_REVOCATION_CHECK) return;
    element.revocation = answer;
    if (result === CRYPT_E_REVOKED) element.errors |= c.CERT_TRUST_IS_REVOKED;
    else if (result !== 0)
      element.errors |= c.CERT_TRUST_REVOCATION_STATUS_UNKNOWN | c.CERT_TRUST_IS_OFFLINE_REVOCATION;
  }
};

/** The elements of a path, and the errors of the whole. */
export function judge({ certificates, end }: Path, trial: Trial): { elements: Element[]; errors: number } {
  const elements: Element[] = [];
  for (const certificate of certificates.toReversed()) {
    const own = certificate.info.SubjectPublicKeyInfo;
    const above = elements[0]?.key.Algorithm;
    const key = above?.pszObjId === own.Algorithm.pszObjId && inheritsGroup(own) ? { ...own, Algorithm: above } : own;
    elements.unshift({ certificate, key, errors: 0, info: 0 });
  }
  for (const check of [signatures, trust, times, extensions, authority, names, usages, policies, revocation])
    check(elements, end, trial);
  const own = end === 'partial' || end === 'cycle' ? c.CERT_TRUST_IS_PARTIAL_CHAIN : 0;
  return { elements, errors: elements.reduce((bits, { errors }) => bits | errors, own) };
}
