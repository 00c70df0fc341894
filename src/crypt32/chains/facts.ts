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
import { leaf } from '../../win32/signatures/asn1.js';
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
/** The most policies, and the most mappings, of one certificate. */
const MAX_POLICIES = 128;

const BASIC = structure<filled.CERT_BASIC_CONSTRAINTS2_INFO>('CERT_BASIC_CONSTRAINTS2_INFO');
const NAME_CONSTRAINTS = structure<filled.CERT_NAME_CONSTRAINTS_INFO>('CERT_NAME_CONSTRAINTS_INFO');
const POLICIES = structure<filled.CERT_POLICIES_INFO>('CERT_POLICIES_INFO');
const MAPPINGS = structure<filled.CERT_POLICY_MAPPINGS_INFO>('CERT_POLICY_MAPPINGS_INFO');
const POLICY_CONSTRAINTS = structure<filled.CERT_POLICY_CONSTRAINTS_INFO>('CERT_POLICY_CONSTRAINTS_INFO');
const LIST = structure<filled.CRYPT_SEQUENCE_OF_ANY>('CRYPT_SEQUENCE_OF_ANY');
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
  // Only its outline: a point may have a kind of name that the struct lacks, which matters to revocation alone.
  value(c.szOID_CRL_DIST_POINTS, LIST);
  const facts = {
    hasUnknownCritical: info.rgExtension.some(({ fCritical, pszObjId }) => fCritical && !UNDERSTOOD.includes(pszObjId)),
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
