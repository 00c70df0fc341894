// Certificate policies along a path (RFC 5280, 6.1). Only the last level of the policy tree is kept, so it cannot grow.
import * as trust from '../../win32/constants/chains.js';
import { szOID_ANY_CERT_POLICY as ANY } from '../../win32/constants/encoding.js';
import type { CertInfo } from '../certificates/content.js';
import { type Facts, factsOf, isSelfIssued } from './facts.js';

/** Each policy that the next certificate may assert, with what it stands for at the root. */
type Level = ReadonlyMap<string, ReadonlySet<string>>;

/** What holds at one certificate. */
interface Issuance {
  /** The policies, as the root names them, or undefined for any. */
  readonly policies: readonly string[] | undefined;
  readonly errors: number;
  /** Whether a constraint asks for a policy here. */
  readonly isRequired: boolean;
}

const originsOf = (level: Level, policy: string): ReadonlySet<string> | undefined =>
  level.get(policy) ?? (level.has(ANY) ? new Set([policy]) : undefined);

function narrowed(level: Level, policies: readonly string[], takesAny: boolean): Level {
  const next = new Map(takesAny && policies.includes(ANY) ? level : []);
  for (const policy of policies) {
    const origins = policy === ANY ? undefined : originsOf(level, policy);
    if (origins) next.set(policy, origins);
  }
  return next;
}

function mapped(level: Level, { mappings }: Facts, isAllowed: boolean): Level {
  const next = new Map(level);
  for (const { pszIssuerDomainPolicy } of mappings) next.delete(pszIssuerDomainPolicy);
  for (const { pszIssuerDomainPolicy: from, pszSubjectDomainPolicy: to } of isAllowed ? mappings : []) {
    const origins = originsOf(level, from);
    if (origins) next.set(to, new Set([...(next.get(to) ?? []), ...origins]));
  }
  return next;
}

/** What holds at each certificate of a path, from the top down. An anchor's own policies do not count; its constraints do. */
export function issuanceAlong(path: readonly CertInfo[], startsAtAnchor: boolean): Issuance[] {
  let level: Level = new Map([[ANY, new Set([ANY])]]);
  // How many more certificates may come before each rule sets in.
  let [explicit, mapping, any] = [Infinity, Infinity, Infinity];
  return path.map((info, index) => {
    const facts = factsOf(info);
    const [isAnchor, isEnd] = [startsAtAnchor && index === 0, index === path.length - 1];
    const counts = isEnd || !isSelfIssued(info);
    if (!isAnchor) level = narrowed(level, facts.policies ?? [], any > 0 || !counts);
    const policies = level.has(ANY) ? undefined : [...new Set([...level.values()].flatMap((origins) => [...origins]))];
    const mapsAny = facts.mappings.some((pair) => Object.values(pair).includes(ANY));
    if (!isAnchor && !mapsAny) level = mapped(level, facts, mapping > 0);
    if (counts) [explicit, mapping, any] = [explicit - 1, mapping - 1, any - 1];
    const { policyConstraints: limits, inhibitAnyPolicy = Infinity } = facts;
    if (limits?.fRequireExplicitPolicy) explicit = Math.min(explicit, limits.dwRequireExplicitPolicySkipCerts);
    if (limits?.fInhibitPolicyMapping) mapping = Math.min(mapping, limits.dwInhibitPolicyMappingSkipCerts);
    any = Math.min(any, inhibitAnyPolicy);
    const isRequired = isEnd && explicit <= 0;
    const lacksPolicy = isRequired && policies?.length === 0;
    const errors =
      (mapsAny ? trust.CERT_TRUST_INVALID_POLICY_CONSTRAINTS : 0) |
      (lacksPolicy ? trust.CERT_TRUST_NO_ISSUANCE_CHAIN_POLICY : 0);
    return { policies, errors, isRequired };
  });
}
