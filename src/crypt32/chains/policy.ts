// CertVerifyCertificateChainPolicy: the one error that a policy reports of a chain.
import type { CspState } from '../../csp/state.js';
import type { filled } from '../../generated/structs.js';
import { complete } from '../../win32/complete.js';
import * as c from '../../win32/constants/chains.js';
import * as oids from '../../win32/constants/encoding.js';
import * as e from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { quote, untilNul } from '../../win32/text.js';
import { given } from '../certificates/pointers.js';
import { checkDesktop } from '../certificates/profiles.js';
import { type Chain, chainOf } from './chain.js';
import { factsOf } from './facts.js';
import { namesServer } from './host-names.js';
import type { Element } from './judge.js';

/** An error, and the index of the element at fault, or -1 for the whole chain. */
type Fault = readonly [code: number, element: number];
type Policy = (chain: Chain, flags: number, ssl: filled.SSL_EXTRA_CERT_CHAIN_POLICY_PARA | null) => Fault | undefined;
type Rule = readonly [errors: number, code: number, ignoredBy: number];

const NAME_ERRORS =
  c.CERT_TRUST_INVALID_NAME_CONSTRAINTS |
  c.CERT_TRUST_HAS_NOT_SUPPORTED_NAME_CONSTRAINT |
  c.CERT_TRUST_HAS_NOT_PERMITTED_NAME_CONSTRAINT |
  c.CERT_TRUST_HAS_EXCLUDED_NAME_CONSTRAINT;
const BASIC_RULE: Rule = [
  c.CERT_TRUST_INVALID_BASIC_CONSTRAINTS,
  e.TRUST_E_BASIC_CONSTRAINTS,
  c.CERT_CHAIN_POLICY_IGNORE_INVALID_BASIC_CONSTRAINTS_FLAG,
];

/** In the order in which they are reported. */
const RULES: readonly Rule[] = [
  [c.CERT_TRUST_IS_NOT_SIGNATURE_VALID, e.TRUST_E_CERT_SIGNATURE, 0],
  [c.CERT_TRUST_IS_EXPLICIT_DISTRUST, e.TRUST_E_EXPLICIT_DISTRUST, 0],
  [c.CERT_TRUST_IS_REVOKED, e.CRYPT_E_REVOKED, 0],
  [c.CERT_TRUST_IS_UNTRUSTED_ROOT, e.CERT_E_UNTRUSTEDROOT, c.CERT_CHAIN_POLICY_ALLOW_UNKNOWN_CA_FLAG],
  [c.CERT_TRUST_IS_CYCLIC, e.CERT_E_CHAINING, 0],
  [c.CERT_TRUST_IS_PARTIAL_CHAIN, e.CERT_E_CHAINING, c.CERT_CHAIN_POLICY_ALLOW_UNKNOWN_CA_FLAG],
  [c.CERT_TRUST_IS_NOT_TIME_VALID, e.CERT_E_EXPIRED, c.CERT_CHAIN_POLICY_IGNORE_NOT_TIME_VALID_FLAG],
  [c.CERT_TRUST_IS_NOT_VALID_FOR_USAGE, e.CERT_E_WRONG_USAGE, c.CERT_CHAIN_POLICY_IGNORE_WRONG_USAGE_FLAG],
  BASIC_RULE,
  [NAME_ERRORS, e.CERT_E_INVALID_NAME, c.CERT_CHAIN_POLICY_IGNORE_INVALID_NAME_FLAG],
  [
    c.CERT_TRUST_INVALID_POLICY_CONSTRAINTS | c.CERT_TRUST_NO_ISSUANCE_CHAIN_POLICY,
    e.CERT_E_INVALID_POLICY,
    c.CERT_CHAIN_POLICY_IGNORE_INVALID_POLICY_FLAG,
  ],
  [
    c.CERT_TRUST_HAS_NOT_SUPPORTED_CRITICAL_EXT,
    e.CERT_E_CRITICAL,
    c.CERT_CHAIN_POLICY_IGNORE_NOT_SUPPORTED_CRITICAL_EXT_FLAG,
  ],
];

/** The flags of `fdwChecks` that stand for a policy's. */
const SSL_FLAGS = [
  [c.SECURITY_FLAG_IGNORE_REVOCATION, c.CERT_CHAIN_POLICY_IGNORE_ALL_REV_UNKNOWN_FLAGS],
  [c.SECURITY_FLAG_IGNORE_UNKNOWN_CA, c.CERT_CHAIN_POLICY_ALLOW_UNKNOWN_CA_FLAG],
  [c.SECURITY_FLAG_IGNORE_WRONG_USAGE, c.CERT_CHAIN_POLICY_IGNORE_WRONG_USAGE_FLAG],
  [c.SECURITY_FLAG_IGNORE_CERT_DATE_INVALID, c.CERT_CHAIN_POLICY_IGNORE_NOT_TIME_VALID_FLAG],
];
const SSL_USAGES: Partial<Record<number, string[]>> = {
  [c.AUTHTYPE_CLIENT]: [oids.szOID_PKIX_KP_CLIENT_AUTH],
  [c.AUTHTYPE_SERVER]: [oids.szOID_PKIX_KP_SERVER_AUTH, oids.szOID_SERVER_GATED_CRYPTO, oids.szOID_SGC_NETSCAPE],
};

function firstBroken({ elements, errors }: Chain, flags: number, rules: readonly Rule[]): Fault | undefined {
  const [bits, code] = rules.find(([bits, , ignoredBy]) => errors & bits && !(flags & ignoredBy)) ?? [0, 0];
  return bits
    ? [code, code === e.CERT_E_CHAINING ? -1 : elements.findIndex((element) => element.errors & bits)]
    : undefined;
}

function firstFault(
  { elements }: Chain,
  codeOf: (element: Element, index: number) => number | false | undefined,
): Fault | undefined {
  return elements.map((element, index): Fault => [codeOf(element, index) || 0, index]).find(([code]) => code !== 0);
}

const revocationUnknown: Policy = (chain, flags) =>
  firstFault(chain, ({ errors, info, revocation }, index) => {
    const ofIssuer =
      info & c.CERT_TRUST_IS_SELF_SIGNED
        ? c.CERT_CHAIN_POLICY_IGNORE_ROOT_REV_UNKNOWN_FLAG
        : c.CERT_CHAIN_POLICY_IGNORE_CA_REV_UNKNOWN_FLAG;
    const isIgnored = flags & (index === 0 ? c.CERT_CHAIN_POLICY_IGNORE_END_REV_UNKNOWN_FLAG : ofIssuer);
    return errors & c.CERT_TRUST_REVOCATION_STATUS_UNKNOWN && !isIgnored && revocation?.result;
  });

const certain: Policy = (chain, flags) => {
  const isPeer =
    flags & c.CERT_CHAIN_POLICY_IGNORE_PEER_TRUST_FLAG && chain.elements[0].info & c.CERT_TRUST_IS_PEER_TRUSTED;
  const errors = chain.errors | (isPeer ? c.CERT_TRUST_IS_PARTIAL_CHAIN : 0);
  return (
    firstBroken({ ...chain, errors }, flags, RULES) ??
    firstFault(chain, ({ isMalformed }) => isMalformed && e.CERT_E_MALFORMED)
  );
};

const sslOnly: Policy = ({ elements: [{ usages, certificate }, ...issuers] }, flags, ssl) => {
  if (!ssl) return undefined;
  const wanted = SSL_USAGES[ssl.dwAuthType];
  const isOfUse = !wanted || !usages || wanted.some((oid) => usages.includes(oid));
  if (!isOfUse && !(flags & c.CERT_CHAIN_POLICY_IGNORE_WRONG_USAGE_FLAG)) return [e.CERT_E_WRONG_USAGE, 0];
  const ignoresName =
    ssl.fdwChecks & c.SECURITY_FLAG_IGNORE_CERT_CN_INVALID || flags & c.CERT_CHAIN_POLICY_IGNORE_INVALID_NAME_FLAG;
  if (ignoresName || ssl.dwAuthType === c.AUTHTYPE_CLIENT || ssl.pwszServerName === null) return undefined;
  const isConstrained = issuers.some((issuer) => factsOf(issuer.certificate.info).nameConstraints);
  return namesServer(certificate.info, untilNul(ssl.pwszServerName), isConstrained)
    ? undefined
    : [e.CERT_E_CN_NO_MATCH, 0];
};

/** With one of its two flags, and not both, the first certificate must be a CA's, or must not. */
const role: Policy = ({ elements: [{ certificate }] }, flags) => {
  const [asCa, asEnd] = [
    c.BASIC_CONSTRAINTS_CERT_CHAIN_POLICY_CA_FLAG,
    c.BASIC_CONSTRAINTS_CERT_CHAIN_POLICY_END_ENTITY_FLAG,
  ].map((flag) => (flags & flag) !== 0);
  return asCa !== asEnd && asCa !== Boolean(factsOf(certificate.info).basic?.fCA)
    ? [e.TRUST_E_BASIC_CONSTRAINTS, 0]
    : undefined;
};

/** Programs often let an unknown revocation pass, so it is reported only when nothing else is wrong. */
const POLICIES = new Map<number | string, readonly Policy[]>([
  [c.CERT_CHAIN_POLICY_BASE, [certain, revocationUnknown]],
  [c.CERT_CHAIN_POLICY_SSL, [certain, sslOnly, revocationUnknown]],
  [c.CERT_CHAIN_POLICY_BASIC_CONSTRAINTS, [role, (chain, flags) => firstBroken(chain, flags, [BASIC_RULE])]],
]);

/** Judges a chain. It succeeds for a bad chain too: the verdict is in `dwError`. */
export function CertVerifyCertificateChainPolicy(
  state: CspState,
  pszPolicyOID: number | string,
  pChainContext: object | null,
  pPolicyPara: object | null,
  pPolicyStatus: object | null,
): void {
  checkDesktop(state, 'chain policies');
  const steps =
    POLICIES.get(pszPolicyOID) ??
    fail(
      e.ERROR_FILE_NOT_FOUND,
      `the policy ${quote(String(pszPolicyOID))} is not the base, SSL or basic constraints policy`,
    );
  const [chain, status] = [chainOf(state, pChainContext), given(pPolicyStatus, 'pPolicyStatus')];
  const para = complete<filled.CERT_CHAIN_POLICY_PARA>('CERT_CHAIN_POLICY_PARA', pPolicyPara, { pszPolicyOID });
  const ssl =
    pszPolicyOID === c.CERT_CHAIN_POLICY_SSL
      ? (para.pvExtraPolicyPara as filled.SSL_EXTRA_CERT_CHAIN_POLICY_PARA | null)
      : null;
  const flags = SSL_FLAGS.reduce(
    (bits, [check, flag]) => ((ssl?.fdwChecks ?? 0) & check ? bits | flag : bits),
    para.dwFlags,
  );
  const [dwError, lElementIndex] = steps.map((step) => step(chain, flags, ssl)).find(Boolean) ?? [0, -1];
  Object.assign(status, { dwError, lChainIndex: dwError ? 0 : -1, lElementIndex });
}
