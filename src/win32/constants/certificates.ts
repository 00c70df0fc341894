// Constants for certificates and stores. The values are those of the public mingw-w64 headers.

/** Property of a context. */
export const CERT_KEY_PROV_HANDLE_PROP_ID = 1;
/** Property of a context. */
export const CERT_KEY_PROV_INFO_PROP_ID = 2;
/** Property of a context. */
export const CERT_HASH_PROP_ID = 3;
/** Property of a context. */
export const CERT_SHA1_HASH_PROP_ID = 3;
/** Property of a context. */
export const CERT_MD5_HASH_PROP_ID = 4;
/** Property of a context. */
export const CERT_KEY_CONTEXT_PROP_ID = 5;
/** Property of a context. */
export const CERT_KEY_SPEC_PROP_ID = 6;
/** Property of a context. */
export const CERT_CTL_USAGE_PROP_ID = 9;
/** Property of a context. */
export const CERT_ENHKEY_USAGE_PROP_ID = 9;
/** Property of a context. */
export const CERT_NEXT_UPDATE_LOCATION_PROP_ID = 10;
/** Property of a context. */
export const CERT_FRIENDLY_NAME_PROP_ID = 11;
/** Property of a context. */
export const CERT_PVK_FILE_PROP_ID = 12;
/** Property of a context. */
export const CERT_DESCRIPTION_PROP_ID = 13;
/** Property of a context. */
export const CERT_ACCESS_STATE_PROP_ID = 14;
/** Property of a context. */
export const CERT_SIGNATURE_HASH_PROP_ID = 15;
/** Property of a context. */
export const CERT_SMART_CARD_DATA_PROP_ID = 16;
/** Property of a context. */
export const CERT_EFS_PROP_ID = 17;
/** Property of a context. */
export const CERT_ARCHIVED_PROP_ID = 19;
/** Property of a context. */
export const CERT_KEY_IDENTIFIER_PROP_ID = 20;
/** Property of a context. */
export const CERT_AUTO_ENROLL_PROP_ID = 21;
/** Property of a context. */
export const CERT_PUBKEY_ALG_PARA_PROP_ID = 22;
/** Property of a context. */
export const CERT_CROSS_CERT_DIST_POINTS_PROP_ID = 23;
/** Property of a context. */
export const CERT_ISSUER_PUBLIC_KEY_MD5_HASH_PROP_ID = 24;
/** Property of a context. */
export const CERT_SUBJECT_PUBLIC_KEY_MD5_HASH_PROP_ID = 25;
/** Property of a context. */
export const CERT_ENROLLMENT_PROP_ID = 26;
/** Property of a context. */
export const CERT_DATE_STAMP_PROP_ID = 27;
/** Property of a context. */
export const CERT_ISSUER_SERIAL_NUMBER_MD5_HASH_PROP_ID = 28;
/** Property of a context. */
export const CERT_SUBJECT_NAME_MD5_HASH_PROP_ID = 29;
/** Property of a context. */
export const CERT_EXTENDED_ERROR_INFO_PROP_ID = 30;
/** Property of a context. */
export const CERT_RENEWAL_PROP_ID = 64;
/** Property of a context. */
export const CERT_ARCHIVED_KEY_HASH_PROP_ID = 65;
/** Property of a context. */
export const CERT_AUTO_ENROLL_RETRY_PROP_ID = 66;
/** Property of a context. */
export const CERT_AIA_URL_RETRIEVED_PROP_ID = 67;
/** Property of a context. */
export const CERT_AUTHORITY_INFO_ACCESS_PROP_ID = 68;
/** Property of a context. */
export const CERT_BACKED_UP_PROP_ID = 69;
/** Property of a context. */
export const CERT_OCSP_RESPONSE_PROP_ID = 70;
/** Property of a context. */
export const CERT_REQUEST_ORIGINATOR_PROP_ID = 71;
/** Property of a context. */
export const CERT_SOURCE_LOCATION_PROP_ID = 72;
/** Property of a context. */
export const CERT_SOURCE_URL_PROP_ID = 73;
/** Property of a context. */
export const CERT_NEW_KEY_PROP_ID = 74;
/** Property of a context. */
export const CERT_OCSP_CACHE_PREFIX_PROP_ID = 75;
/** Property of a context. */
export const CERT_NO_AUTO_EXPIRE_CHECK_PROP_ID = 77;
/** Property of a context. */
export const CERT_NCRYPT_KEY_HANDLE_PROP_ID = 78;
/** Property of a context. */
export const CERT_HCRYPTPROV_OR_NCRYPT_KEY_HANDLE_PROP_ID = 79;
/** Property of a context. */
export const CERT_SUBJECT_INFO_ACCESS_PROP_ID = 80;
/** Property of a context. */
export const CERT_CEP_PROP_ID = 87;
/** Property of a context. */
export const CERT_SIGN_HASH_CNG_ALG_PROP_ID = 89;
/** Property of a context. */
export const CERT_SUBJECT_PUB_KEY_BIT_LENGTH_PROP_ID = 92;
/** Property of a context. */
export const CERT_PUB_KEY_CNG_ALG_BIT_LENGTH_PROP_ID = 93;
/** Property of a context. */
export const CERT_ISSUER_PUB_KEY_BIT_LENGTH_PROP_ID = 94;
/** Property of a context. */
export const CERT_NO_EXPIRE_NOTIFICATION_PROP_ID = 97;
/** Property of a context. */
export const CERT_AUTH_ROOT_SHA256_HASH_PROP_ID = 98;
/** Property of a context. */
export const CERT_NCRYPT_KEY_HANDLE_TRANSFER_PROP_ID = 99;
/** Property of a context. */
export const CERT_HCRYPTPROV_TRANSFER_PROP_ID = 100;
/** Property of a context. */
export const CERT_SEND_AS_TRUSTED_ISSUER_PROP_ID = 102;
/** Property of a context. */
export const CERT_KEY_REPAIR_ATTEMPTED_PROP_ID = 103;
/** Property of a context. */
export const CERT_DISALLOWED_FILETIME_PROP_ID = 104;
/** Property of a context. */
export const CERT_FIRST_RESERVED_PROP_ID = 107;
/** Property of a context. */
export const CERT_SHA256_HASH_PROP_ID = 107;
/** Property of a context. */
export const CERT_DISALLOWED_ENHKEY_USAGE_PROP_ID = 122;
/** Property of a context. */
export const CERT_CLR_DELETE_KEY_PROP_ID = 125;
/** Property of a context. */
export const CERT_LAST_RESERVED_PROP_ID = 0x7fff;
/** Property of a context. */
export const CERT_FIRST_USER_PROP_ID = 0x8000;
/** Property of a context. */
export const CERT_LAST_USER_PROP_ID = 0xffff;

/** Property of a store. */
export const CERT_STORE_LOCALIZED_NAME_PROP_ID = 0x1000;

/** Flag of `CRYPT_KEY_PROV_INFO`. */
export const CERT_SET_KEY_CONTEXT_PROP_ID = 1;
/** Flag of `CRYPT_KEY_PROV_INFO`. */
export const CERT_SET_KEY_PROV_HANDLE_PROP_ID = 1;

/** Key spec of an NCrypt handle. */
export const CERT_NCRYPT_KEY_SPEC = 0xffffffff;

/** Flag of the calls that set a property. */
export const CERT_SET_PROPERTY_INHIBIT_PERSIST_FLAG = 0x40000000;
/** Flag of the calls that set a property. */
export const CERT_SET_PROPERTY_IGNORE_PERSIST_ERROR_FLAG = 0x80000000;

/** Bit of `CERT_ACCESS_STATE_PROP_ID`. */
export const CERT_ACCESS_STATE_WRITE_PERSIST_FLAG = 1;
/** Bit of `CERT_ACCESS_STATE_PROP_ID`. */
export const CERT_ACCESS_STATE_SYSTEM_STORE_FLAG = 2;
/** Bit of `CERT_ACCESS_STATE_PROP_ID`. */
export const CERT_ACCESS_STATE_LM_SYSTEM_STORE_FLAG = 4;
/** Bit of `CERT_ACCESS_STATE_PROP_ID`. */
export const CERT_ACCESS_STATE_GP_SYSTEM_STORE_FLAG = 8;
/** Bit of `CERT_ACCESS_STATE_PROP_ID`. */
export const CERT_ACCESS_STATE_SHARED_USER_FLAG = 0x10;

/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_MSG = 1;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_MEMORY = 2;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_FILE = 3;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_REG = 4;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_PKCS7 = 5;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_SERIALIZED = 6;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_FILENAME_A = 7;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_FILENAME = 8;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_FILENAME_W = 8;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_SYSTEM_A = 9;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_SYSTEM = 10;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_SYSTEM_W = 10;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_COLLECTION = 11;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_SYSTEM_REGISTRY_A = 12;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_SYSTEM_REGISTRY = 13;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_SYSTEM_REGISTRY_W = 13;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_PHYSICAL = 14;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_PHYSICAL_W = 14;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_SMART_CARD = 15;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_SMART_CARD_W = 15;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_LDAP = 16;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_LDAP_W = 16;
/** Provider of `CertOpenStore`. */
export const CERT_STORE_PROV_PKCS12 = 17;
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_COLLECTION = 'Collection';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_FILENAME = 'File';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_FILENAME_W = 'File';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_LDAP = 'Ldap';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_LDAP_W = 'Ldap';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_MEMORY = 'Memory';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_PKCS12 = 'PKCS12';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_PKCS7 = 'PKCS7';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_PHYSICAL = 'Physical';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_PHYSICAL_W = 'Physical';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_SERIALIZED = 'Serialized';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_SMART_CARD = 'SmartCard';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_SMART_CARD_W = 'SmartCard';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_SYSTEM = 'System';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_SYSTEM_W = 'System';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_SYSTEM_REGISTRY = 'SystemRegistry';
/** Provider of `CertOpenStore`. */
export const sz_CERT_STORE_PROV_SYSTEM_REGISTRY_W = 'SystemRegistry';

/** Flag of `CertOpenStore`. */
export const CERT_STORE_NO_CRYPT_RELEASE_FLAG = 1;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_SET_LOCALIZED_NAME_FLAG = 2;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_DEFER_CLOSE_UNTIL_LAST_FREE_FLAG = 4;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_DELETE_FLAG = 0x10;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_UNSAFE_PHYSICAL_FLAG = 0x20;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_SHARE_STORE_FLAG = 0x40;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_SHARE_CONTEXT_FLAG = 0x80;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_MANIFOLD_FLAG = 0x100;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_ENUM_ARCHIVED_FLAG = 0x200;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_UPDATE_KEYID_FLAG = 0x400;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_BACKUP_RESTORE_FLAG = 0x800;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_MAXIMUM_ALLOWED_FLAG = 0x1000;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_CREATE_NEW_FLAG = 0x2000;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_OPEN_EXISTING_FLAG = 0x4000;
/** Flag of `CertOpenStore`. */
export const CERT_STORE_READONLY_FLAG = 0x8000;
/** Flag of `CertOpenStore`. */
export const CERT_FILE_STORE_COMMIT_ENABLE_FLAG = 0x10000;
/** Flag of `CertOpenStore`. */
export const CERT_SYSTEM_STORE_DEFER_READ_FLAG = 0x20000000;
/** Flag of `CertOpenStore`. */
export const CERT_SYSTEM_STORE_UNPROTECTED_FLAG = 0x40000000;
/** Flag of `CertOpenStore`. */
export const CERT_SYSTEM_STORE_RELOCATE_FLAG = 0x80000000;

/** Location of a system store. */
export const CERT_SYSTEM_STORE_CURRENT_USER_ID = 1;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_LOCAL_MACHINE_ID = 2;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_CURRENT_SERVICE_ID = 4;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_SERVICES_ID = 5;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_USERS_ID = 6;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_CURRENT_USER_GROUP_POLICY_ID = 7;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_LOCAL_MACHINE_GROUP_POLICY_ID = 8;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_LOCAL_MACHINE_ENTERPRISE_ID = 9;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_LOCATION_SHIFT = 0x10;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_CURRENT_USER = 0x10000;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_LOCAL_MACHINE = 0x20000;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_CURRENT_SERVICE = 0x40000;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_SERVICES = 0x50000;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_USERS = 0x60000;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_CURRENT_USER_GROUP_POLICY = 0x70000;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_LOCAL_MACHINE_GROUP_POLICY = 0x80000;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_LOCAL_MACHINE_ENTERPRISE = 0x90000;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_LOCATION_MASK = 0xff0000;
/** Location of a system store. */
export const CERT_SYSTEM_STORE_MASK = 0xffff0000;

/** Flag of a physical store. */
export const CERT_PHYSICAL_STORE_ADD_ENABLE_FLAG = 1;
/** Flag of a physical store. */
export const CERT_PHYSICAL_STORE_PREDEFINED_ENUM_FLAG = 1;
/** Flag of a physical store. */
export const CERT_PHYSICAL_STORE_OPEN_DISABLE_FLAG = 2;
/** Flag of a physical store. */
export const CERT_PHYSICAL_STORE_REMOTE_OPEN_DISABLE_FLAG = 4;
/** Flag of a physical store. */
export const CERT_PHYSICAL_STORE_INSERT_COMPUTER_NAME_ENABLE_FLAG = 8;

/** Name of a physical store. */
export const CERT_PHYSICAL_STORE_AUTH_ROOT_NAME = '.AuthRoot';
/** Name of a physical store. */
export const CERT_PHYSICAL_STORE_DEFAULT_NAME = '.Default';
/** Name of a physical store. */
export const CERT_PHYSICAL_STORE_ENTERPRISE_NAME = '.Enterprise';
/** Name of a physical store. */
export const CERT_PHYSICAL_STORE_GROUP_POLICY_NAME = '.GroupPolicy';
/** Name of a physical store. */
export const CERT_PHYSICAL_STORE_LOCAL_MACHINE_NAME = '.LocalMachine';
/** Name of a physical store. */
export const CERT_PHYSICAL_STORE_LOCAL_MACHINE_GROUP_POLICY_NAME = '.LocalMachineGroupPolicy';
/** Name of a physical store. */
export const CERT_PHYSICAL_STORE_SMART_CARD_NAME = '.SmartCard';
/** Name of a physical store. */
export const CERT_PHYSICAL_STORE_DS_USER_CERTIFICATE_NAME = '.UserCertificate';

/** Flag of `CertCloseStore`. */
export const CERT_CLOSE_STORE_FORCE_FLAG = 1;
/** Flag of `CertCloseStore`. */
export const CERT_CLOSE_STORE_CHECK_FLAG = 2;

/** What an add does when the store has a match. */
export const CERT_STORE_ADD_NEW = 1;
/** What an add does when the store has a match. */
export const CERT_STORE_ADD_USE_EXISTING = 2;
/** What an add does when the store has a match. */
export const CERT_STORE_ADD_REPLACE_EXISTING = 3;
/** What an add does when the store has a match. */
export const CERT_STORE_ADD_ALWAYS = 4;
/** What an add does when the store has a match. */
export const CERT_STORE_ADD_REPLACE_EXISTING_INHERIT_PROPERTIES = 5;
/** What an add does when the store has a match. */
export const CERT_STORE_ADD_NEWER = 6;
/** What an add does when the store has a match. */
export const CERT_STORE_ADD_NEWER_INHERIT_PROPERTIES = 7;

/** Kind of context, or its bit. */
export const CERT_STORE_ALL_CONTEXT_FLAG = 0xffffffff;
/** Kind of context, or its bit. */
export const CERT_STORE_CERTIFICATE_CONTEXT = 1;
/** Kind of context, or its bit. */
export const CERT_STORE_CERTIFICATE_CONTEXT_FLAG = 2;
/** Kind of context, or its bit. */
export const CERT_STORE_CRL_CONTEXT = 2;
/** Kind of context, or its bit. */
export const CERT_STORE_CTL_CONTEXT = 3;
/** Flag of `CertCreateContext`. */
export const CERT_CREATE_CONTEXT_NOCOPY_FLAG = 0x1;
/** Flag of `CertCreateContext`. */
export const CERT_CREATE_CONTEXT_SORTED_FLAG = 0x2;
/** Flag of `CertCreateContext`. */
export const CERT_CREATE_CONTEXT_NO_HCRYPTMSG_FLAG = 0x4;
/** Flag of `CertCreateContext`. */
export const CERT_CREATE_CONTEXT_NO_ENTRY_FLAG = 0x8;
/** Kind of context, or its bit. */
export const CERT_STORE_CRL_CONTEXT_FLAG = 4;
/** Kind of context, or its bit. */
export const CERT_STORE_CTL_CONTEXT_FLAG = 8;

/** Argument of `CertSaveStore`. */
export const CERT_STORE_SAVE_AS_STORE = 1;
/** Argument of `CertSaveStore`. */
export const CERT_STORE_SAVE_AS_PKCS7 = 2;
/** Argument of `CertSaveStore`. */
export const CERT_STORE_SAVE_AS_PKCS12 = 3;
/** Argument of `CertSaveStore`. */
export const CERT_STORE_SAVE_TO_FILE = 1;
/** Argument of `CertSaveStore`. */
export const CERT_STORE_SAVE_TO_MEMORY = 2;
/** Argument of `CertSaveStore`. */
export const CERT_STORE_SAVE_TO_FILENAME_A = 3;
/** Argument of `CertSaveStore`. */
export const CERT_STORE_SAVE_TO_FILENAME = 4;
/** Argument of `CertSaveStore`. */
export const CERT_STORE_SAVE_TO_FILENAME_W = 4;

/** Argument of `CertControlStore`. */
export const CERT_STORE_CTRL_COMMIT_FORCE_FLAG = 1;
/** Argument of `CertControlStore`. */
export const CERT_STORE_CTRL_INHIBIT_DUPLICATE_HANDLE_FLAG = 1;
/** Argument of `CertControlStore`. */
export const CERT_STORE_CTRL_RESYNC = 1;
/** Argument of `CertControlStore`. */
export const CERT_STORE_CTRL_COMMIT_CLEAR_FLAG = 2;
/** Argument of `CertControlStore`. */
export const CERT_STORE_CTRL_NOTIFY_CHANGE = 2;
/** Argument of `CertControlStore`. */
export const CERT_STORE_CTRL_COMMIT = 3;
/** Argument of `CertControlStore`. */
export const CERT_STORE_CTRL_AUTO_RESYNC = 4;
/** Argument of `CertControlStore`. */
export const CERT_STORE_CTRL_CANCEL_NOTIFY = 5;

/** Check of a certificate or CRL against its issuer. */
export const CERT_STORE_SIGNATURE_FLAG = 1;
/** Check of a certificate or CRL against its issuer. */
export const CERT_STORE_TIME_VALIDITY_FLAG = 2;
/** Check of a certificate or CRL against its issuer. */
export const CERT_STORE_REVOCATION_FLAG = 4;
/** Check of a certificate or CRL against its issuer. */
export const CERT_STORE_BASE_CRL_FLAG = 0x100;
/** Check of a certificate or CRL against its issuer. */
export const CERT_STORE_DELTA_CRL_FLAG = 0x200;
/** Check of a certificate or CRL against its issuer. */
export const CERT_STORE_NO_CRL_FLAG = 0x10000;
/** Check of a certificate or CRL against its issuer. */
export const CERT_STORE_NO_ISSUER_FLAG = 0x20000;

/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_ANY = 0;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_HASH = 0x10000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_SHA1_HASH = 0x10000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_ISSUER_NAME = 0x20004;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_SUBJECT_NAME = 0x20007;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_ISSUER_ATTR = 0x30004;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_SUBJECT_ATTR = 0x30007;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_MD5_HASH = 0x40000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_PROPERTY = 0x50000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_PUBLIC_KEY = 0x60000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_ISSUER_STR_A = 0x70004;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_SUBJECT_STR_A = 0x70007;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_ISSUER_STR = 0x80004;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_ISSUER_STR_W = 0x80004;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_SUBJECT_STR = 0x80007;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_SUBJECT_STR_W = 0x80007;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_KEY_SPEC = 0x90000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_CTL_USAGE = 0xa0000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_ENHKEY_USAGE = 0xa0000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_SUBJECT_CERT = 0xb0000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_ISSUER_OF = 0xc0000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_EXISTING = 0xd0000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_SIGNATURE_HASH = 0xe0000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_KEY_IDENTIFIER = 0xf0000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_CERT_ID = 0x100000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_CROSS_CERT_DIST_POINTS = 0x110000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_PUBKEY_MD5_HASH = 0x120000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_SUBJECT_INFO_ACCESS = 0x130000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_HASH_STR = 0x140000;
/** Search of `CertFindCertificateInStore`. */
export const CERT_FIND_HAS_PRIVATE_KEY = 0x150000;

/** Flag of a search by usage. */
export const CERT_FIND_OPTIONAL_CTL_USAGE_FLAG = 1;
/** Flag of a search by usage. */
export const CERT_FIND_OPTIONAL_ENHKEY_USAGE_FLAG = 1;
/** Flag of a search by usage. */
export const CERT_FIND_EXT_ONLY_CTL_USAGE_FLAG = 2;
/** Flag of a search by usage. */
export const CERT_FIND_EXT_ONLY_ENHKEY_USAGE_FLAG = 2;
/** Flag of a search by usage. */
export const CERT_FIND_PROP_ONLY_CTL_USAGE_FLAG = 4;
/** Flag of a search by usage. */
export const CERT_FIND_PROP_ONLY_ENHKEY_USAGE_FLAG = 4;
/** Flag of a search by usage. */
export const CERT_FIND_NO_CTL_USAGE_FLAG = 8;
/** Flag of a search by usage. */
export const CERT_FIND_NO_ENHKEY_USAGE_FLAG = 8;
/** Flag of a search by usage. */
export const CERT_FIND_OR_CTL_USAGE_FLAG = 0x10;
/** Flag of a search by usage. */
export const CERT_FIND_OR_ENHKEY_USAGE_FLAG = 0x10;
/** Flag of a search by usage. */
export const CERT_FIND_VALID_CTL_USAGE_FLAG = 0x20;
/** Flag of a search by usage. */
export const CERT_FIND_VALID_ENHKEY_USAGE_FLAG = 0x20;

/** Part of a search type. */
export const CERT_COMPARE_ANY = 0;
/** Part of a search type. */
export const CERT_COMPARE_HASH = 1;
/** Part of a search type. */
export const CERT_COMPARE_SHA1_HASH = 1;
/** Part of a search type. */
export const CERT_COMPARE_NAME = 2;
/** Part of a search type. */
export const CERT_COMPARE_ATTR = 3;
/** Part of a search type. */
export const CERT_COMPARE_MD5_HASH = 4;
/** Part of a search type. */
export const CERT_INFO_ISSUER_FLAG = 4;
/** Part of a search type. */
export const CERT_COMPARE_PROPERTY = 5;
/** Part of a search type. */
export const CERT_COMPARE_PUBLIC_KEY = 6;
/** Part of a search type. */
export const CERT_COMPARE_NAME_STR_A = 7;
/** Part of a search type. */
export const CERT_INFO_SUBJECT_FLAG = 7;
/** Part of a search type. */
export const CERT_COMPARE_NAME_STR_W = 8;
/** Part of a search type. */
export const CERT_COMPARE_KEY_SPEC = 9;
/** Part of a search type. */
export const CERT_COMPARE_CTL_USAGE = 0xa;
/** Part of a search type. */
export const CERT_COMPARE_ENHKEY_USAGE = 0xa;
/** Part of a search type. */
export const CERT_COMPARE_SUBJECT_CERT = 0xb;
/** Part of a search type. */
export const CERT_COMPARE_ISSUER_OF = 0xc;
/** Part of a search type. */
export const CERT_COMPARE_EXISTING = 0xd;
/** Part of a search type. */
export const CERT_COMPARE_SIGNATURE_HASH = 0xe;
/** Part of a search type. */
export const CERT_COMPARE_KEY_IDENTIFIER = 0xf;
/** Part of a search type. */
export const CERT_COMPARE_CERT_ID = 0x10;
/** Part of a search type. */
export const CERT_COMPARE_SHIFT = 0x10;
/** Part of a search type. */
export const CERT_COMPARE_CROSS_CERT_DIST_POINTS = 0x11;
/** Part of a search type. */
export const CERT_COMPARE_PUBKEY_MD5_HASH = 0x12;
/** Part of a search type. */
export const CERT_COMPARE_SUBJECT_INFO_ACCESS = 0x13;
/** Part of a search type. */
export const CERT_COMPARE_HASH_STR = 0x14;
/** Part of a search type. */
export const CERT_COMPARE_HAS_PRIVATE_KEY = 0x15;
/** Part of a search type. */
export const CERT_COMPARE_MASK = 0xffff;

/** Choice of `CERT_ID`. */
export const CERT_ID_ISSUER_SERIAL_NUMBER = 1;
/** Choice of `CERT_ID`. */
export const CERT_ID_KEY_IDENTIFIER = 2;
/** Choice of `CERT_ID`. */
export const CERT_ID_SHA1_HASH = 3;

/** Search or flag of `CertFindCRLInStore`. */
export const CRL_FIND_ANY = 0;
/** Search or flag of `CertFindCRLInStore`. */
export const CRL_FIND_ISSUED_BY = 1;
/** Search or flag of `CertFindCRLInStore`. */
export const CRL_FIND_ISSUED_BY_AKI_FLAG = 1;
/** Search or flag of `CertFindCRLInStore`. */
export const CRL_FIND_EXISTING = 2;
/** Search or flag of `CertFindCRLInStore`. */
export const CRL_FIND_ISSUED_BY_SIGNATURE_FLAG = 2;
/** Search or flag of `CertFindCRLInStore`. */
export const CRL_FIND_ISSUED_FOR = 3;
/** Search or flag of `CertFindCRLInStore`. */
export const CRL_FIND_ISSUED_BY_DELTA_FLAG = 4;
/** Search or flag of `CertFindCRLInStore`. */
export const CRL_FIND_ISSUED_BY_BASE_FLAG = 8;
/** Search or flag of `CertFindCRLInStore`. */
export const CRL_FIND_ISSUED_FOR_SET_STRONG_PROPERTIES_FLAG = 0x10;

/** Type or flag of `CertGetNameString`. */
export const CERT_NAME_EMAIL_TYPE = 1;
/** Type or flag of `CertGetNameString`. */
export const CERT_NAME_ISSUER_FLAG = 1;
/** Type or flag of `CertGetNameString`. */
export const CERT_NAME_RDN_TYPE = 2;
/** Type or flag of `CertGetNameString`. */
export const CERT_NAME_SEARCH_ALL_NAMES_FLAG = 2;
/** Type or flag of `CertGetNameString`. */
export const CERT_NAME_ATTR_TYPE = 3;
/** Type or flag of `CertGetNameString`. */
export const CERT_NAME_SIMPLE_DISPLAY_TYPE = 4;
/** Type or flag of `CertGetNameString`. */
export const CERT_NAME_FRIENDLY_DISPLAY_TYPE = 5;
/** Type or flag of `CertGetNameString`. */
export const CERT_NAME_DNS_TYPE = 6;
/** Type or flag of `CertGetNameString`. */
export const CERT_NAME_URL_TYPE = 7;
/** Type or flag of `CertGetNameString`. */
export const CERT_NAME_UPN_TYPE = 8;
/** Type or flag of `CertGetNameString`. */
export const CERT_NAME_DISABLE_IE4_UTF8_FLAG = 0x10000;

/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_CERT = 1;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_CTL = 2;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_CRL = 3;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_SERIALIZED_STORE = 4;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_SERIALIZED_CERT = 5;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_SERIALIZED_CTL = 6;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_SERIALIZED_CRL = 7;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_PKCS7_SIGNED = 8;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_PKCS7_UNSIGNED = 9;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_PKCS7_SIGNED_EMBED = 10;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_PKCS10 = 11;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_PFX = 12;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_CERT_PAIR = 13;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_PFX_AND_LOAD = 14;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_CERT = 2;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_CTL = 4;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_CRL = 8;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_SERIALIZED_STORE = 0x10;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_SERIALIZED_CERT = 0x20;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_SERIALIZED_CTL = 0x40;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_SERIALIZED_CRL = 0x80;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_PKCS7_SIGNED = 0x100;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_PKCS7_UNSIGNED = 0x200;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_ALL_ISSUER_CERT = 0x332;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_PKCS7_SIGNED_EMBED = 0x400;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_PKCS10 = 0x800;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_PFX = 0x1000;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_CERT_PAIR = 0x2000;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_ALL = 0x3ffe;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_CONTENT_FLAG_PFX_AND_LOAD = 0x4000;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_FORMAT_BINARY = 1;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_FORMAT_BASE64_ENCODED = 2;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_FORMAT_ASN_ASCII_HEX_ENCODED = 3;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_FORMAT_FLAG_BINARY = 2;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_FORMAT_FLAG_BASE64_ENCODED = 4;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_FORMAT_FLAG_ASN_ASCII_HEX_ENCODED = 8;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_FORMAT_FLAG_ALL = 0xe;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_OBJECT_FILE = 1;
/** Argument or result of `CryptQueryObject`. */
export const CERT_QUERY_OBJECT_BLOB = 2;
