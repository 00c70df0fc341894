// Name constraints (RFC 5280, 4.2.1.10).
import { bytesOf } from '../../formats/asn1/blobs.js';
import { unlessMalformed } from '../../formats/asn1/der.js';
import { nameAttributes, nameForm } from '../../formats/x509/names.js';
import type { filled } from '../../generated/structs.js';
import * as trust from '../../win32/constants/chains.js';
import * as c from '../../win32/constants/encoding.js';
import type { CertInfo } from '../certificates/content.js';
import { factsOf } from './facts.js';
import type { Work } from './work.js';

type Name = filled.CERT_ALT_NAME_ENTRY;

/** One kind of name: how it is put in a form to compare, and whether such a form lies under a constraint's. */
interface NameKind {
  /** Undefined for a name that cannot be judged. */
  form(name: Name): string | undefined;
  /** The form of a constraint, where that differs from a name's. */
  base?(name: Name): string | undefined;
  isUnder(name: string, base: string, isExclusion: boolean): boolean;
}

const COMPARISONS_PER_UNIT = 1024;
const LOOKS_LIKE_HOST = /^[\w*-]+(?:\.[\w-]+)+\.?$/;

/** A host in lower case, without the dot of the root. */
export const hostForm = (host: string | null | undefined): string | undefined =>
  /^[!-~]*$/.test(host ?? '\0') ? host?.toLowerCase().replace(/\.$/, '') : undefined;

/** A base with a leading dot stands for the hosts below it, and one without for itself. */
const isOnHost = (host: string, base: string): boolean =>
  base === '' || (base[0] === '.' ? host.endsWith(base) : host === base);

const loosely = (text: string): string => text.normalize('NFKC').toLowerCase();

const addressOf =
  (lengths: number[]) =>
  ({ IPAddress }: Name) =>
    IPAddress && lengths.includes(IPAddress.cbData) ? bytesOf(IPAddress).toString('latin1') : undefined;

const KINDS: Partial<Record<number, NameKind>> = {
  [c.CERT_ALT_NAME_DNS_NAME]: {
    form: ({ pwszDNSName }) => hostForm(pwszDNSName),
    // A wildcard is excluded if one of the hosts that it stands for is.
    isUnder: (name, base, isExclusion) =>
      isOnHost(name, base) || name.endsWith(`.${base}`) || (isExclusion && name === base.replace(/^[^.]+/, '*')),
  },
  [c.CERT_ALT_NAME_RFC822_NAME]: {
    form: ({ pwszRfc822Name }) =>
      /^[^@]+@[^@]+$/.test(pwszRfc822Name ?? '') && hostForm(pwszRfc822Name) ? mailForm(pwszRfc822Name) : undefined,
    base: ({ pwszRfc822Name }) => mailForm(pwszRfc822Name),
    isUnder: (name, base, isExclusion) =>
      base.indexOf('@') > 0
        ? name === base || (isExclusion && name.toLowerCase() === base.toLowerCase())
        : isOnHost(name.slice(name.indexOf('@') + 1), base.replace('@', '')),
  },
  [c.CERT_ALT_NAME_URL]: {
    form: ({ pwszURL }) => hostForm(/^[a-z][\w+.-]*:\/\/([\w.-]+)(?::\d*)?(?:\/|$)/i.exec(pwszURL ?? '')?.[1]),
    base: ({ pwszURL }) => hostForm(pwszURL) || undefined,
    isUnder: isOnHost,
  },
  [c.CERT_ALT_NAME_DIRECTORY_NAME]: {
    form: ({ DirectoryName }) => DirectoryName && nameForm(DirectoryName),
    isUnder: (name, base, isExclusion) =>
      name.startsWith(base) || (isExclusion && loosely(name).startsWith(loosely(base))),
  },
  [c.CERT_ALT_NAME_IP_ADDRESS]: {
    form: addressOf([4, 16]),
    // An address and then its mask.
    base: addressOf([8, 32]),
    isUnder: (name, base) =>
      base.length === 2 * name.length &&
      [...name].every(
        (_, at) => ((name.charCodeAt(at) ^ base.charCodeAt(at)) & base.charCodeAt(at + name.length)) === 0,
      ),
  },
};

/** Only the host of an address is the same in either case. */
function mailForm(address: string | null | undefined): string | undefined {
  return address?.replace(/[^@]*$/, (host) => hostForm(host) ?? host);
}

/** The names of a certificate. The common name of an end entity counts as a host where a TLS client would take it for one. */
function namesOf(info: CertInfo, isEnd: boolean): Name[] {
  const { altNames } = factsOf(info);
  const attributes = unlessMalformed(() => nameAttributes(bytesOf(info.Subject)));
  const textsOf = (wanted: string): string[] =>
    (attributes ?? []).filter(({ oid }) => oid === wanted).map(({ text }) => text);
  const usesCommonName = isEnd && !altNames.some(({ dwAltNameChoice }) => dwAltNameChoice === c.CERT_ALT_NAME_DNS_NAME);
  const hosts = usesCommonName
    ? textsOf(c.szOID_COMMON_NAME).filter((text) => LOOKS_LIKE_HOST.test(text) || text.includes('\0'))
    : [];
  return [
    ...altNames,
    ...(attributes?.length === 0
      ? []
      : [{ dwAltNameChoice: c.CERT_ALT_NAME_DIRECTORY_NAME, DirectoryName: info.Subject }]),
    ...textsOf(c.szOID_RSA_emailAddr).map((pwszRfc822Name) => ({
      dwAltNameChoice: c.CERT_ALT_NAME_RFC822_NAME,
      pwszRfc822Name,
    })),
    ...hosts.map((pwszDNSName) => ({ dwAltNameChoice: c.CERT_ALT_NAME_DNS_NAME, pwszDNSName })),
  ];
}

/** The `CERT_TRUST_*` errors of a certificate under one issuer's constraints. */
export function nameErrors(
  info: CertInfo,
  isEnd: boolean,
  constraints: filled.CERT_NAME_CONSTRAINTS_INFO,
  work: Work,
): number {
  const names = namesOf(info, isEnd);
  const count = constraints.cPermittedSubtree + constraints.cExcludedSubtree;
  if (!work.spend(((names.length + 64) * (count + 64)) / COMPARISONS_PER_UNIT))
    return trust.CERT_TRUST_HAS_NOT_SUPPORTED_NAME_CONSTRAINT;
  let errors = count === 0 ? trust.CERT_TRUST_INVALID_NAME_CONSTRAINTS : 0;
  const [permitted, excluded] = [constraints.rgPermittedSubtree, constraints.rgExcludedSubtree].map((subtrees) =>
    subtrees.flatMap(({ Base, dwMinimum, fMaximum }) => {
      const kind = KINDS[Base.dwAltNameChoice];
      const base = (kind?.base ?? kind?.form)?.(Base);
      if (!kind || dwMinimum > 0 || fMaximum) errors |= trust.CERT_TRUST_HAS_NOT_SUPPORTED_NAME_CONSTRAINT;
      else if (base === undefined) errors |= trust.CERT_TRUST_INVALID_NAME_CONSTRAINTS;
      return base === undefined ? [] : [{ kind, base }];
    }),
  );
  for (const name of names) {
    const kind = KINDS[name.dwAltNameChoice];
    const [allowed, barred] = [permitted, excluded].map((list) => list.filter((subtree) => subtree.kind === kind));
    if (!kind || allowed.length + barred.length === 0) continue;
    const form = kind.form(name);
    if (form === undefined || (allowed.length > 0 && !allowed.some(({ base }) => kind.isUnder(form, base, false)))) {
      errors |= trust.CERT_TRUST_HAS_NOT_PERMITTED_NAME_CONSTRAINT;
    }
    if (form !== undefined && barred.some(({ base }) => kind.isUnder(form, base, true)))
      errors |= trust.CERT_TRUST_HAS_EXCLUDED_NAME_CONSTRAINT;
  }
  return errors;
}
