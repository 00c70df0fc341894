// Constants for certificate chains. The values are those of the public mingw-w64 headers.

/** Default chain engine. */
export const HCCE_CURRENT_USER = 0;
/** Default chain engine. */
export const HCCE_LOCAL_MACHINE = 1;
/** Default chain engine. */
export const HCCE_SERIAL_LOCAL_MACHINE = 2;

/** Flag of a chain engine. */
export const CERT_CHAIN_CACHE_END_CERT = 1;
/** Flag of a chain engine. */
export const CERT_CHAIN_THREAD_STORE_SYNC = 2;
/** Flag of a chain engine. */
export const CERT_CHAIN_CACHE_ONLY_URL_RETRIEVAL = 4;
/** Flag of a chain engine. */
export const CERT_CHAIN_USE_LOCAL_MACHINE_STORE = 8;
/** Flag of a chain engine. */
export const CERT_CHAIN_ENABLE_CACHE_AUTO_UPDATE = 0x10;
/** Flag of a chain engine. */
export const CERT_CHAIN_ENABLE_SHARE_STORE = 0x20;
/** Flag of a chain engine. */
export const CERT_CHAIN_EXCLUSIVE_ENABLE_CA_FLAG = 1;

/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_DISABLE_PASS1_QUALITY_FILTERING = 0x40;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_RETURN_LOWER_QUALITY_CONTEXTS = 0x80;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_DISABLE_AUTH_ROOT_AUTO_UPDATE = 0x100;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_TIMESTAMP_TIME = 0x200;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_ENABLE_PEER_TRUST = 0x400;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_DISABLE_MY_PEER_TRUST = 0x800;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_DISABLE_MD2_MD4 = 0x1000;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_DISABLE_AIA = 0x2000;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_REVOCATION_CHECK_END_CERT = 0x10000000;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_REVOCATION_CHECK_CHAIN = 0x20000000;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_REVOCATION_CHECK_CHAIN_EXCLUDE_ROOT = 0x40000000;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_REVOCATION_CHECK_CACHE_ONLY = 0x80000000;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_REVOCATION_ACCUMULATIVE_TIMEOUT = 0x8000000;
/** Flag of `CertGetCertificateChain`. */
export const CERT_CHAIN_REVOCATION_CHECK_OCSP_CERT = 0x4000000;

/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_NO_ERROR = 0;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_NOT_TIME_VALID = 1;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_NOT_TIME_NESTED = 2;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_REVOKED = 4;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_NOT_SIGNATURE_VALID = 8;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_NOT_VALID_FOR_USAGE = 0x10;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_UNTRUSTED_ROOT = 0x20;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_REVOCATION_STATUS_UNKNOWN = 0x40;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_CYCLIC = 0x80;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_INVALID_EXTENSION = 0x100;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_INVALID_POLICY_CONSTRAINTS = 0x200;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_INVALID_BASIC_CONSTRAINTS = 0x400;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_INVALID_NAME_CONSTRAINTS = 0x800;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_NOT_SUPPORTED_NAME_CONSTRAINT = 0x1000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_NOT_DEFINED_NAME_CONSTRAINT = 0x2000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_NOT_PERMITTED_NAME_CONSTRAINT = 0x4000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_EXCLUDED_NAME_CONSTRAINT = 0x8000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_PARTIAL_CHAIN = 0x10000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_CTL_IS_NOT_TIME_VALID = 0x20000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_CTL_IS_NOT_SIGNATURE_VALID = 0x40000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_CTL_IS_NOT_VALID_FOR_USAGE = 0x80000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_OFFLINE_REVOCATION = 0x1000000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_NO_ISSUANCE_CHAIN_POLICY = 0x2000000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_EXPLICIT_DISTRUST = 0x4000000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_NOT_SUPPORTED_CRITICAL_EXT = 0x8000000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_WEAK_SIGNATURE = 0x100000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_EXACT_MATCH_ISSUER = 1;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_KEY_MATCH_ISSUER = 2;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_NAME_MATCH_ISSUER = 4;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_SELF_SIGNED = 8;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_KEY_ROLLOVER = 0x80;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_PREFERRED_ISSUER = 0x100;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_ISSUANCE_CHAIN_POLICY = 0x200;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_VALID_NAME_CONSTRAINTS = 0x400;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_PEER_TRUSTED = 0x800;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_HAS_CRL_VALIDITY_EXTENDED = 0x1000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_FROM_EXCLUSIVE_TRUST_STORE = 0x2000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_CA_TRUSTED = 0x4000;
/** Bit of a `CERT_TRUST_STATUS`. */
export const CERT_TRUST_IS_COMPLEX_CHAIN = 0x10000;

/** How usages are matched. */
export const USAGE_MATCH_TYPE_AND = 0;
/** How usages are matched. */
export const USAGE_MATCH_TYPE_OR = 1;

/** Chain policy. */
export const CERT_CHAIN_POLICY_BASE = 1;
/** Chain policy. */
export const CERT_CHAIN_POLICY_AUTHENTICODE = 2;
/** Chain policy. */
export const CERT_CHAIN_POLICY_AUTHENTICODE_TS = 3;
/** Chain policy. */
export const CERT_CHAIN_POLICY_SSL = 4;
/** Chain policy. */
export const CERT_CHAIN_POLICY_BASIC_CONSTRAINTS = 5;
/** Chain policy. */
export const CERT_CHAIN_POLICY_NT_AUTH = 6;
/** Chain policy. */
export const CERT_CHAIN_POLICY_MICROSOFT_ROOT = 7;
/** Chain policy. */
export const CERT_CHAIN_POLICY_EV = 8;

/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_NOT_TIME_VALID_FLAG = 1;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_CTL_NOT_TIME_VALID_FLAG = 2;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_NOT_TIME_NESTED_FLAG = 4;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_INVALID_BASIC_CONSTRAINTS_FLAG = 8;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_ALL_NOT_TIME_VALID_FLAGS = 7;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_ALLOW_UNKNOWN_CA_FLAG = 0x10;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_WRONG_USAGE_FLAG = 0x20;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_INVALID_NAME_FLAG = 0x40;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_INVALID_POLICY_FLAG = 0x80;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_END_REV_UNKNOWN_FLAG = 0x100;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_CTL_SIGNER_REV_UNKNOWN_FLAG = 0x200;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_CA_REV_UNKNOWN_FLAG = 0x400;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_ROOT_REV_UNKNOWN_FLAG = 0x800;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_ALL_REV_UNKNOWN_FLAGS = 0xf00;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_PEER_TRUST_FLAG = 0x1000;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_IGNORE_NOT_SUPPORTED_CRITICAL_EXT_FLAG = 0x2000;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_TRUST_TESTROOT_FLAG = 0x4000;
/** Flag of a chain policy. */
export const CERT_CHAIN_POLICY_ALLOW_TESTROOT_FLAG = 0x8000;
/** Flag of a chain policy. */
export const BASIC_CONSTRAINTS_CERT_CHAIN_POLICY_CA_FLAG = 0x80000000;
/** Flag of a chain policy. */
export const BASIC_CONSTRAINTS_CERT_CHAIN_POLICY_END_ENTITY_FLAG = 0x40000000;

/** Value in the parameters of the SSL policy. */
export const AUTHTYPE_CLIENT = 1;
/** Value in the parameters of the SSL policy. */
export const AUTHTYPE_SERVER = 2;
/** Value in the parameters of the SSL policy. */
export const SECURITY_FLAG_IGNORE_REVOCATION = 0x80;
/** Value in the parameters of the SSL policy. */
export const SECURITY_FLAG_IGNORE_UNKNOWN_CA = 0x100;
/** Value in the parameters of the SSL policy. */
export const SECURITY_FLAG_IGNORE_WRONG_USAGE = 0x200;
/** Value in the parameters of the SSL policy. */
export const SECURITY_FLAG_IGNORE_CERT_CN_INVALID = 0x1000;
/** Value in the parameters of the SSL policy. */
export const SECURITY_FLAG_IGNORE_CERT_DATE_INVALID = 0x2000;
