// Name constraints (RFC 5280, 4.2.1.10).
import { bytesOf } from '../../formats/asn1/blobs.js';
import { unlessMalformed } from '../../formats/asn1/der.js';
import { findExtension } from '../../formats/x509/extensions.js';
import { nameAttributes, nameForm } from '../../formats/x509/names.js';
import type { filled } from '../../generated/structs.js';
import * as trust from '../../win32/constants/chains.js';
import * as c from '../../win32/constants/encoding.js';
import { untilNul } from '../../win32/text.js';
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
  isUnder(name: string, base: string): boolean;
  /** What an exclusion covers besides, in the loose forms of both. */
  mayBeUnder?(name: string, base: string): boolean;
}

const COMPARISONS_PER_UNIT = 1024;
/** An e-mail address that is not ASCII (RFC 8398). */
const SMTP_UTF8_MAILBOX = '1.3.6.1.5.5.7.8.9';
/** A URL whose host every reader finds in one place. OpenSSL 3.0 ends it at a colon, even one in the path. */
const PLAIN_URL = /^[a-z][\w+.-]*:\/\/(\w[\w.-]*)(?::\d*(?:\/|$)|(?:\/[^:]*)?$)/i;

/** The common names that count as hosts. */
export const LOOKS_LIKE_HOST = /^[\w*-]+(?:\.[\w-]+)+\.?$/;

/** A host in lower case, if it is ASCII that prints. */
export const hostForm = (host: string | null | undefined): string | undefined =>
  /^[!-~]*$/.test(host ?? '\0') ? host?.toLowerCase() : undefined;

/** A host without the dot of the root. */
export const withoutRoot = (host: string): string => host.replace(/\.$/, '');

/** An exclusion also covers what anyone might take for the same name. */
const loosely = (form: string): string => withoutRoot(form.normalize('NFKC').toLowerCase());

/** A base with a leading dot stands for the hosts below it, and one without for itself. */
const isOnHost = (host: string, base: string): boolean => (base[0] === '.' ? host.endsWith(base) : host === base);

/** Only the host of an address is the same in either case. */
const mailForm = (address: string | null | undefined): string | undefined =>
  address?.replace(/(?<=^|@)[^@]*$/, (host) => hostForm(host) ?? host);

const addressOf =
  (lengths: number[]) =>
  ({ IPAddress }: Name) =>
    IPAddress && lengths.includes(IPAddress.cbData) ? bytesOf(IPAddress).toString('hex') : undefined;

const KINDS: Partial<Record<number, NameKind>> = {
  [c.CERT_ALT_NAME_DNS_NAME]: {
    form: ({ pwszDNSName }) => hostForm(pwszDNSName),
    isUnder: (name, base) => base === '' || isOnHost(name, base) || name.endsWith(`.${base}`),
    // A wildcard is excluded if one of the hosts that it stands for is.
    mayBeUnder: (name, base) => name === base.replace(/^[^.]+/, '*'),
  },
  [c.CERT_ALT_NAME_RFC822_NAME]: {
    form: ({ pwszRfc822Name }) =>
      /^[^@]+@[^@]+$/.test(pwszRfc822Name ?? '') && hostForm(pwszRfc822Name) ? mailForm(pwszRfc822Name) : undefined,
    base: ({ pwszRfc822Name }) => mailForm(pwszRfc822Name),
    isUnder: (name, base) =>
      base.indexOf('@') > 0 ? name === base : isOnHost(name.slice(name.indexOf('@') + 1), base.replace('@', '')),
  },
  [c.CERT_ALT_NAME_URL]: {
    form: ({ pwszURL }) => hostForm(PLAIN_URL.exec(pwszURL ?? '')?.[1]),
    base: ({ pwszURL }) => hostForm(pwszURL) || undefined,
    isUnder: isOnHost,
  },
  [c.CERT_ALT_NAME_DIRECTORY_NAME]: {
    form: ({ DirectoryName }) => DirectoryName && nameForm(DirectoryName),
    isUnder: (name, base) => name.startsWith(base),
  },
  [c.CERT_ALT_NAME_IP_ADDRESS]: {
    form: addressOf([4, 16]),
    // An address and then its mask.
    base: addressOf([8, 32]),
    isUnder(name, base) {
      if (base.length !== 2 * name.length) return false;
      const [own, net, mask] = [name, base.slice(0, name.length), base.slice(name.length)].map((hex) =>
        BigInt(`0x${hex}`),
      );
      return ((own ^ net) & mask) === 0n;
    },
  },
};

/**
 * The names of a certificate, or undefined if its subject hides one. The common name of an end entity counts as a
 * host where some TLS client would take it for one, and most know only today's extension.
 */
function namesOf(info: CertInfo, isEnd: boolean): Name[] | undefined {
  const { altNames } = factsOf(info);
  const attributes = unlessMalformed(() => nameAttributes(bytesOf(info.Subject)));
  const hasHost = findExtension(info, c.szOID_SUBJECT_ALT_NAME2) && altNames.some(({ pwszDNSName }) => pwszDNSName);
  const addresses = attributes?.filter(({ oid }) => oid === c.szOID_RSA_emailAddr) ?? [];
  const commonNames = (attributes ?? [])
    .filter(({ oid }) => isEnd && !hasHost && oid === c.szOID_COMMON_NAME)
    .map(({ text }) => text);
  const hidesOne =
    addresses.some(({ type }) => type !== c.CERT_RDN_IA5_STRING) || commonNames.some((text) => /\0[^\0]/.test(text));
  if (!attributes || hidesOne) return undefined;
  return [
    // Such a mailbox falls under the constraints on addresses, and cannot be judged.
    ...altNames.map((name) =>
      name.pOtherName?.pszObjId === SMTP_UTF8_MAILBOX ? { dwAltNameChoice: c.CERT_ALT_NAME_RFC822_NAME } : name,
    ),
    ...(attributes.length > 0
      ? [{ dwAltNameChoice: c.CERT_ALT_NAME_DIRECTORY_NAME, DirectoryName: info.Subject }]
      : []),
    ...addresses.map(({ text }) => ({ dwAltNameChoice: c.CERT_ALT_NAME_RFC822_NAME, pwszRfc822Name: text })),
    ...commonNames
      .map(untilNul)
      .filter((text) => LOOKS_LIKE_HOST.test(text))
      .map((pwszDNSName) => ({ dwAltNameChoice: c.CERT_ALT_NAME_DNS_NAME, pwszDNSName })),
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
  if (!names) return trust.CERT_TRUST_HAS_NOT_PERMITTED_NAME_CONSTRAINT;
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
      return base === undefined ? [] : [{ kind, base, loose: loosely(base) }];
    }),
  );
  for (const name of names) {
    const kind = KINDS[name.dwAltNameChoice];
    const [allowed, barred] = [permitted, excluded].map((list) => list.filter((subtree) => subtree.kind === kind));
    if (!kind || allowed.length + barred.length === 0) continue;
    const form = kind.form(name);
    if (form === undefined || (allowed.length > 0 && !allowed.some(({ base }) => kind.isUnder(form, base))))
      errors |= trust.CERT_TRUST_HAS_NOT_PERMITTED_NAME_CONSTRAINT;
    const own = form && loosely(form);
    if (
      own !== undefined &&
      barred.some(({ loose }) => loose === '' || kind.isUnder(own, loose) || kind.mayBeUnder?.(own, loose))
    )
      errors |= trust.CERT_TRUST_HAS_EXCLUDED_NAME_CONSTRAINT;
  }
  return errors;
}
