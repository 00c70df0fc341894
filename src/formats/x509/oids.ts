// The object identifiers of algorithms and of the parts of a name, in the order in which Windows searches them. Names
// and numbers are those that Wine lists, with Microsoft's page on CRYPT_OID_INFO for what came with CNG.
import { findHash } from '../../cng/primitives/hashes.js';
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import * as capi from '../../win32/constants/capi.js';
import * as cng from '../../win32/constants/cng.js';
import * as c from '../../win32/constants/encoding.js';

/** What Windows knows of one identifier under one name. */
export interface OidInfo {
  readonly oid: string;
  readonly name: string;
  readonly group: number;
  readonly algId: number;
  /** The `DWORD`s of `ExtraInfo`, whose meaning depends on the group. */
  readonly extra: readonly number[];
  /** CNG's name for the algorithm; for a signature, those of its hash and of its key. */
  readonly cng: readonly [string, string];
}

/** An identifier, its names between bars, and what all of those share. */
type OidRow = readonly [oid: string, names: string, algId?: number, cng?: string, extra?: number[], cngExtra?: string];

/** The entries of a group. */
export const oidGroup = (group: number, rows: readonly OidRow[]): OidInfo[] =>
  rows.flatMap(([oid, names, algId = 0, first = '', extra = [], second = '']) =>
    names.split('|').map((name) => ({ oid, name, group, algId, extra, cng: [first, second] as const })),
  );

const CNG_ONLY = c.CALG_OID_INFO_CNG_ONLY;
const IN_PARAMETERS = c.CALG_OID_INFO_PARAMETERS;
const NO_NULL = c.CRYPT_OID_NO_NULL_ALGORITHM_PARA_FLAG;
const ECC = c.CRYPT_OID_INFO_ECC_PARAMETERS_ALGORITHM;
const HASH_IN_PARAMETERS = c.CRYPT_OID_INFO_HASH_PARAMETERS_ALGORITHM;
const ENCRYPTS = c.CRYPT_OID_PUBKEY_ENCRYPT_ONLY_FLAG;
const SIGNS = c.CRYPT_OID_PUBKEY_SIGN_ONLY_FLAG;

const HASH_ROWS: readonly OidRow[] = [
  [c.szOID_OIWSEC_sha1, 'sha1|sha', capi.CALG_SHA1, 'SHA1'],
  [c.szOID_OIWSEC_sha, 'sha', capi.CALG_SHA1, 'SHA1'],
  [c.szOID_RSA_MD5, 'md5', capi.CALG_MD5, 'MD5'],
  [c.szOID_RSA_MD4, 'md4', capi.CALG_MD4, 'MD4'],
  [c.szOID_RSA_MD2, 'md2', capi.CALG_MD2, 'MD2'],
  [c.szOID_NIST_sha256, 'sha256', capi.CALG_SHA_256, 'SHA256'],
  [c.szOID_NIST_sha384, 'sha384', capi.CALG_SHA_384, 'SHA384'],
  [c.szOID_NIST_sha512, 'sha512', capi.CALG_SHA_512, 'SHA512'],
  [c.szOID_RSA_MGF1, 'mgf1', IN_PARAMETERS, c.CRYPT_OID_INFO_MGF1_PARAMETERS_ALGORITHM],
];
const hashRow = (name: string): OidRow => HASH_ROWS.find((row) => row[3] === name) as OidRow;

const curve = (oid: string, name: string, magic: number, bits: number, use: number): OidRow => [
  oid,
  name,
  CNG_ONLY,
  name,
  [use, magic, bits],
  ECC,
];
const rsa = (oid: string, names: string, hash: string): OidRow => [
  oid,
  names,
  hashRow(hash)[2],
  hash,
  [capi.CALG_RSA_SIGN],
  'RSA',
];
const dsa = (oid: string, names: string, hash = 'SHA1'): OidRow => [
  oid,
  names,
  hashRow(hash)[2],
  hash,
  [capi.CALG_DSS_SIGN, NO_NULL],
  'DSA',
];
const ecdsa = (oid: string, name: string, hash: string): OidRow => [
  oid,
  name,
  CNG_ONLY,
  hash,
  [IN_PARAMETERS, NO_NULL],
  ECC,
];
const attribute = (oid: string, names: string, ...types: number[]): OidRow => [
  oid,
  names,
  0,
  '',
  types.length > 0 ? [...types, 0] : [],
];

/** The algorithms, and the attributes that have a key in a name's text. */
export const OIDS: readonly OidInfo[] = [
  ...oidGroup(c.CRYPT_HASH_ALG_OID_GROUP_ID, HASH_ROWS),
  ...oidGroup(c.CRYPT_ENCRYPT_ALG_OID_GROUP_ID, [
    [c.szOID_OIWSEC_desCBC, 'des', capi.CALG_DES, 'DES'],
    [c.szOID_RSA_DES_EDE3_CBC, '3des', capi.CALG_3DES, '3DES'],
    [c.szOID_RSA_RC2CBC, 'rc2', capi.CALG_RC2, 'RC2'],
    [c.szOID_RSA_RC4, 'rc4', capi.CALG_RC4, 'RC4'],
    [c.szOID_RSA_SMIMEalgCMS3DESwrap, 'CMS3DESwrap', capi.CALG_3DES, '3DES'],
    [c.szOID_RSA_SMIMEalgCMSRC2wrap, 'CMSRC2wrap', capi.CALG_RC2, 'RC2'],
    [c.szOID_NIST_AES128_CBC, 'aes128', capi.CALG_AES_128, 'AES', [128]],
    [c.szOID_NIST_AES192_CBC, 'aes192', capi.CALG_AES_192, 'AES', [192]],
    [c.szOID_NIST_AES256_CBC, 'aes256', capi.CALG_AES_256, 'AES', [256]],
    [c.szOID_NIST_AES128_WRAP, 'aes128wrap', CNG_ONLY, 'AES', [128]],
    [c.szOID_NIST_AES192_WRAP, 'aes192wrap', CNG_ONLY, 'AES', [192]],
    [c.szOID_NIST_AES256_WRAP, 'aes256wrap', CNG_ONLY, 'AES', [256]],
  ]),
  ...oidGroup(c.CRYPT_PUBKEY_ALG_OID_GROUP_ID, [
    [c.szOID_RSA_RSA, 'RSA', capi.CALG_RSA_KEYX, 'RSA'],
    [c.szOID_X957_DSA, 'DSA', capi.CALG_DSS_SIGN, 'DSA', [NO_NULL]],
    [c.szOID_ANSI_X942_DH, 'DH', capi.CALG_DH_SF, 'DH', [NO_NULL]],
    [c.szOID_RSA_RSA, 'RSA_KEYX', capi.CALG_RSA_KEYX, 'RSA'],
    [c.szOID_RSA_RSA, 'RSA|RSA_SIGN', capi.CALG_RSA_SIGN, 'RSA'],
    [c.szOID_OIWSEC_dsa, 'DSA|DSS|DSA_SIGN', capi.CALG_DSS_SIGN, 'DSA', [NO_NULL]],
    [c.szOID_RSA_DH, 'DH', capi.CALG_DH_SF, 'DH', [NO_NULL]],
    [c.szOID_OIWSEC_rsaXchg, 'RSA_KEYX', capi.CALG_RSA_KEYX, 'RSA'],
    [c.szOID_RSA_SMIMEalgESDH, 'ESDH', capi.CALG_DH_EPHEM, 'DH', [NO_NULL]],
    [
      c.szOID_RSAES_OAEP,
      'RSAES_OAEP',
      capi.CALG_RSA_KEYX,
      'RSA',
      [ENCRYPTS],
      c.CRYPT_OID_INFO_OAEP_PARAMETERS_ALGORITHM,
    ],
    [c.szOID_ECC_PUBLIC_KEY, 'ECC', IN_PARAMETERS, ECC],
    curve(c.szOID_ECC_CURVE_P256, 'ECDSA_P256', cng.BCRYPT_ECDSA_PUBLIC_P256_MAGIC, 256, SIGNS),
    curve(c.szOID_ECC_CURVE_P384, 'ECDSA_P384', cng.BCRYPT_ECDSA_PUBLIC_P384_MAGIC, 384, SIGNS),
    curve(c.szOID_ECC_CURVE_P521, 'ECDSA_P521', cng.BCRYPT_ECDSA_PUBLIC_P521_MAGIC, 521, SIGNS),
    curve(c.szOID_ECC_CURVE_P256, 'ECDH_P256', cng.BCRYPT_ECDH_PUBLIC_P256_MAGIC, 256, ENCRYPTS),
    curve(c.szOID_ECC_CURVE_P384, 'ECDH_P384', cng.BCRYPT_ECDH_PUBLIC_P384_MAGIC, 384, ENCRYPTS),
    curve(c.szOID_ECC_CURVE_P521, 'ECDH_P521', cng.BCRYPT_ECDH_PUBLIC_P521_MAGIC, 521, ENCRYPTS),
  ]),
  ...oidGroup(c.CRYPT_SIGN_ALG_OID_GROUP_ID, [
    rsa(c.szOID_RSA_SHA1RSA, 'sha1RSA', 'SHA1'),
    rsa(c.szOID_RSA_SHA256RSA, 'sha256RSA', 'SHA256'),
    rsa(c.szOID_RSA_SHA384RSA, 'sha384RSA', 'SHA384'),
    rsa(c.szOID_RSA_SHA512RSA, 'sha512RSA', 'SHA512'),
    rsa(c.szOID_RSA_MD5RSA, 'md5RSA', 'MD5'),
    dsa(c.szOID_X957_SHA1DSA, 'sha1DSA'),
    rsa(c.szOID_OIWSEC_sha1RSASign, 'sha1RSA|shaRSA', 'SHA1'),
    rsa(c.szOID_OIWSEC_shaRSA, 'shaRSA', 'SHA1'),
    rsa(c.szOID_OIWSEC_md5RSA, 'md5RSA', 'MD5'),
    rsa(c.szOID_RSA_MD2RSA, 'md2RSA', 'MD2'),
    rsa(c.szOID_RSA_MD4RSA, 'md4RSA', 'MD4'),
    rsa(c.szOID_OIWSEC_md4RSA, 'md4RSA', 'MD4'),
    rsa(c.szOID_OIWSEC_md4RSA2, 'md4RSA', 'MD4'),
    rsa(c.szOID_OIWDIR_md2RSA, 'md2RSA', 'MD2'),
    dsa(c.szOID_OIWSEC_shaDSA, 'sha1DSA|shaDSA'),
    dsa(c.szOID_OIWSEC_dsaSHA1, 'dsaSHA1'),
    dsa('2.16.840.1.101.3.4.3.2', 'sha256DSA', 'SHA256'),
    [c.szOID_RSA_SSA_PSS, 'RSASSA-PSS', IN_PARAMETERS, HASH_IN_PARAMETERS, [capi.CALG_RSA_SIGN], 'RSA'],
    ecdsa(c.szOID_ECDSA_SHA1, 'sha1ECDSA', 'SHA1'),
    ecdsa(c.szOID_ECDSA_SHA256, 'sha256ECDSA', 'SHA256'),
    ecdsa(c.szOID_ECDSA_SHA384, 'sha384ECDSA', 'SHA384'),
    ecdsa(c.szOID_ECDSA_SHA512, 'sha512ECDSA', 'SHA512'),
    [c.szOID_ECDSA_SPECIFIED, 'specifiedECDSA', IN_PARAMETERS, HASH_IN_PARAMETERS, [IN_PARAMETERS], ECC],
  ]),
  ...oidGroup(c.CRYPT_RDN_ATTR_OID_GROUP_ID, [
    attribute(c.szOID_COMMON_NAME, 'CN'),
    attribute(c.szOID_LOCALITY_NAME, 'L'),
    attribute(c.szOID_ORGANIZATION_NAME, 'O'),
    attribute(c.szOID_ORGANIZATIONAL_UNIT_NAME, 'OU'),
    attribute(c.szOID_RSA_emailAddr, 'E|Email', c.CERT_RDN_IA5_STRING),
    attribute(c.szOID_COUNTRY_NAME, 'C', c.CERT_RDN_PRINTABLE_STRING),
    attribute(c.szOID_STATE_OR_PROVINCE_NAME, 'S|ST'),
    attribute(c.szOID_STREET_ADDRESS, 'STREET'),
    attribute(c.szOID_TITLE, 'T|Title'),
    attribute(c.szOID_GIVEN_NAME, 'G|GN|GivenName'),
    attribute(c.szOID_INITIALS, 'I|Initials'),
    attribute(c.szOID_SUR_NAME, 'SN'),
    attribute(c.szOID_DOMAIN_COMPONENT, 'DC', c.CERT_RDN_IA5_STRING, c.CERT_RDN_UTF8_STRING),
    attribute(c.szOID_DESCRIPTION, 'Description'),
    attribute(c.szOID_POSTAL_CODE, 'PostalCode'),
    attribute(c.szOID_POST_OFFICE_BOX, 'POBox'),
    attribute(c.szOID_TELEPHONE_NUMBER, 'Phone', c.CERT_RDN_PRINTABLE_STRING),
    attribute(c.szOID_X21_ADDRESS, 'X21Address', c.CERT_RDN_NUMERIC_STRING),
    attribute(c.szOID_DN_QUALIFIER, 'dnQualifier'),
    attribute(c.szOID_DEVICE_SERIAL_NUMBER, 'SERIALNUMBER'),
  ]),
];

const BY_OID = new Map(OIDS.toReversed().map((info) => [info.oid, info]));

/** The first entry of an identifier, if that is in this group. */
export function findOid(oid: string, group: number): OidInfo | undefined {
  const info = BY_OID.get(oid);
  return info?.group === group ? info : undefined;
}

/** An identifier's `ALG_ID`, or 0. That of a signature algorithm is its hash's. */
export const algIdOfOid = (oid: string): number => BY_OID.get(oid)?.algId ?? 0;

/** The hash of a hash's identifier, or of a signature algorithm's. */
export const hashOfOid = (oid: string): HashAlgorithm | undefined => findHash(BY_OID.get(oid)?.cng[0] ?? '');

/** The identifier of a hash. */
export const oidOfHash = ({ name }: HashAlgorithm): string => hashRow(name)[0];

/** The kinds of key that sign. */
type SigningKind = 'rsa' | 'dsa' | 'ec';
const KINDS: Partial<Record<string, SigningKind>> = { RSA: 'rsa', DSA: 'dsa', [ECC]: 'ec' };

/** The kind of key that a signature algorithm or a key algorithm stands for. */
export function signingKindOfOid(oid: string): SigningKind | undefined {
  const info = BY_OID.get(oid);
  return info && KINDS[info.cng[info.group === c.CRYPT_SIGN_ALG_OID_GROUP_ID ? 1 : 0]];
}

/** Whether an algorithm without parameters leaves them out, where others have NULL. */
export function omitsNull(oid: string): boolean {
  const flags =
    findOid(oid, c.CRYPT_SIGN_ALG_OID_GROUP_ID)?.extra[1] ?? findOid(oid, c.CRYPT_PUBKEY_ALG_OID_GROUP_ID)?.extra[0];
  return ((flags ?? 0) & NO_NULL) !== 0;
}
