// What a certificate says that bears on a chain, read once.
import { bytesOf } from '../../formats/asn1/blobs.js';
import { Der, TAGS, unlessMalformed } from '../../formats/asn1/der.js';
import { sameName } from '../../formats/x509/compare.js';
import {
  type AuthorityId,
  altNames,
  authorityKeyId,
  enhancedUsages,
  extensionValue,
  findExtension,
  keyUsage,
  subjectKeyId,
} from '../../formats/x509/extensions.js';
import { nameForm } from '../../formats/x509/names.js';
import { type Structure, structure } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import * as c from '../../win32/constants/encoding.js';
import { declared, implicit, leaf } from '../../win32/signatures/asn1.js';
import type { CertInfo } from '../certificates/content.js';

/** A field is undefined where its extension is absent or malformed. */
export interface Facts {
  /** An extension that bears on the chain is malformed, or one is there twice. */
  readonly isMalformed: boolean;
  readonly hasUnknownCritical: boolean;
  readonly keyId?: Buffer;
  readonly authority: AuthorityId;
  readonly basic?: filled.CERT_BASIC_CONSTRAINTS2_INFO;
  /** The first byte of the key usage. */
  readonly keyUsage?: number;
  readonly altNames: readonly filled.CERT_ALT_NAME_ENTRY[];
  readonly nameConstraints?: filled.CERT_NAME_CONSTRAINTS_INFO;
  readonly policies?: readonly string[];
  readonly mappings: readonly filled.CERT_POLICY_MAPPING[];
  readonly policyConstraints?: filled.CERT_POLICY_CONSTRAINTS_INFO;
  readonly inhibitAnyPolicy?: number;
}

/** The extensions that are acted on, and so may be critical. */
const UNDERSTOOD = [
  c.szOID_BASIC_CONSTRAINTS2,
  c.szOID_KEY_USAGE,
  c.szOID_ENHANCED_KEY_USAGE,
  c.szOID_SUBJECT_ALT_NAME2,
  c.szOID_NAME_CONSTRAINTS,
  c.szOID_CERT_POLICIES,
  c.szOID_POLICY_MAPPINGS,
  c.szOID_POLICY_CONSTRAINTS,
  c.szOID_INHIBIT_ANY_POLICY,
  c.szOID_CRL_DIST_POINTS,
];
/** Those of which `readFacts` reads the whole. A policy's qualifiers are left alone. */
export const READ_EXTENSIONS = [
  ...UNDERSTOOD.filter((oid) => oid !== c.szOID_CERT_POLICIES),
  c.szOID_SUBJECT_KEY_IDENTIFIER,
  c.szOID_AUTHORITY_KEY_IDENTIFIER2,
  c.szOID_NETSCAPE_CERT_TYPE,
];
/** Constraints that are not evaluated, and so count as critical: IP and AS resources (RFC 3779), and a proxy's (RFC 3820). */
const UNEVALUATED = ['1.3.6.1.5.5.7.1.7', '1.3.6.1.5.5.7.1.8', '1.3.6.1.5.5.7.1.14'];
/** The most policies, and the most mappings, of one certificate. */
const MAX_POLICIES = 128;

const BASIC = structure<filled.CERT_BASIC_CONSTRAINTS2_INFO>('CERT_BASIC_CONSTRAINTS2_INFO');
const NAME_CONSTRAINTS = structure<filled.CERT_NAME_CONSTRAINTS_INFO>('CERT_NAME_CONSTRAINTS_INFO');
const POLICIES = structure<filled.CERT_POLICIES_INFO>('CERT_POLICIES_INFO');
const MAPPINGS = structure<filled.CERT_POLICY_MAPPINGS_INFO>('CERT_POLICY_MAPPINGS_INFO');
const POLICY_CONSTRAINTS = structure<filled.CERT_POLICY_CONSTRAINTS_INFO>('CERT_POLICY_CONSTRAINTS_INFO');
/** Windows' struct lacks a name that is relative to the issuer's, which matters to revocation alone. */
const POINTS = structure<filled.CRL_DIST_POINTS_INFO>('CRL_DIST_POINTS_INFO', {
  CRL_DIST_POINT_NAME: {
    bare: {
      u: {
        by: 'dwDistPointNameChoice',
        choice: {
          FullName: [1, implicit(0, declared('CERT_ALT_NAME_INFO'))],
          Rdn: [2, implicit(1, declared('CERT_RDN'))],
        },
      },
    },
  },
});
const BITS = structure<filled.CRYPT_BIT_BLOB>(leaf.bits);
const COUNT = structure<number>(leaf.int);

/** A struct's `DWORD` cannot show that the path length was negative. */
function hasNegativePathLength(info: CertInfo): boolean {
  const extension = findExtension(info, c.szOID_BASIC_CONSTRAINTS2);
  const fields = extension ? Der.parse(bytesOf(extension.Value)).items() : [];
  return fields.some(({ tag, content }) => tag === TAGS.integer && content[0] >= 0x80);
}

function readFacts(info: CertInfo): Facts {
  let isMalformed = new Set(info.rgExtension.map(({ pszObjId }) => pszObjId)).size < info.cExtension;
  const read = <Value>(decode: () => Value, isSound = (_: NonNullable<Value>): boolean => true): Value | undefined => {
    const sound = unlessMalformed(() => [decode()].filter((value) => !value || isSound(value)));
    isMalformed ||= !sound?.length;
    return sound?.[0];
  };
  const value = <Value>(oid: string, type: Structure<Value>, isSound?: (value: Value) => boolean): Value | undefined =>
    read(() => extensionValue(info, oid, type), isSound);
  read(() => enhancedUsages(info));
  value(c.szOID_NETSCAPE_CERT_TYPE, BITS);
  value(c.szOID_CRL_DIST_POINTS, POINTS, ({ rgDistPoint }) =>
    rgDistPoint.every(({ DistPointName, CRLIssuer }) => DistPointName.dwDistPointNameChoice || CRLIssuer.cAltEntry),
  );
  const facts = {
    hasUnknownCritical: info.rgExtension.some(({ fCritical, pszObjId }) =>
      fCritical ? !UNDERSTOOD.includes(pszObjId) : UNEVALUATED.includes(pszObjId),
    ),
    keyId: read(() => subjectKeyId(info)),
    authority: read(() => authorityKeyId(info)) ?? {},
    basic: value(c.szOID_BASIC_CONSTRAINTS2, BASIC, () => !hasNegativePathLength(info)),
    keyUsage: read(
      () => keyUsage(info),
      (bytes) => bytes.some(Boolean),
    )?.[0],
    altNames: read(() => altNames(info, 'subject')) ?? [],
    nameConstraints: value(c.szOID_NAME_CONSTRAINTS, NAME_CONSTRAINTS),
    policies: value(
      c.szOID_CERT_POLICIES,
      POLICIES,
      ({ cPolicyInfo }) => cPolicyInfo <= MAX_POLICIES,
    )?.rgPolicyInfo.map(({ pszPolicyIdentifier }) => pszPolicyIdentifier),
    mappings:
      value(c.szOID_POLICY_MAPPINGS, MAPPINGS, ({ cPolicyMapping }) => cPolicyMapping <= MAX_POLICIES)
        ?.rgPolicyMapping ?? [],
    policyConstraints: value(c.szOID_POLICY_CONSTRAINTS, POLICY_CONSTRAINTS),
    inhibitAnyPolicy: value(c.szOID_INHIBIT_ANY_POLICY, COUNT, (count) => count >= 0),
  };
  return { ...facts, isMalformed };
}

const known = new WeakMap<CertInfo, Facts>();

/** The facts of a certificate. */
export function factsOf(info: CertInfo): Facts {
  const facts = known.get(info) ?? readFacts(info);
  known.set(info, facts);
  return facts;
}

/** Whether two names are one, though perhaps spelled differently. */
export function isAlike(a: filled.CRYPT_DATA_BLOB, b: filled.CRYPT_DATA_BLOB): boolean {
  return nameForm(a) === undefined ? sameName(a, b) : nameForm(a) === nameForm(b);
}

/** Whether a certificate's issuer has the name of its subject. Such a one does not count towards a path's length. */
export const isSelfIssued = ({ Issuer, Subject }: CertInfo): boolean => isAlike(Issuer, Subject);
