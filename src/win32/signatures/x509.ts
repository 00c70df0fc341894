// The ASN.1 structures that have a struct, each declared once. They are those of RFC 5280 unless a comment says otherwise.
import {
  type Declarations,
  declared,
  explicit,
  type Field,
  flagged,
  implicit,
  leaf,
  optional,
  pointerTo,
  sequenceOf,
  setOf,
} from './asn1.js';

const ALGORITHM = declared('CRYPT_ALGORITHM_IDENTIFIER');
const PUBLIC_KEY = declared('CERT_PUBLIC_KEY_INFO');
const EXTENSIONS = sequenceOf(declared('CERT_EXTENSION'), 'cExtension');
const ALT_NAME = declared('CERT_ALT_NAME_ENTRY');
const ALT_NAMES = declared('CERT_ALT_NAME_INFO');
const listOf = (name: string, element: string): Declarations[string] => ({
  bare: { [`rg${name}`]: sequenceOf(declared(element), `c${name}`) },
});
const preset = (tag: number, field: Field, hex: string): Field => ({ ...explicit(tag, field), preset: hex });
const SHA1 = '300906052b0e03021a0500';
const PADDING_HASHES = {
  HashAlgorithm: preset(0, ALGORITHM, SHA1),
  MaskGenAlgorithm: preset(1, declared('CRYPT_MASK_GEN_ALGORITHM'), `301606092a864886f70d010108${SHA1}`),
};

const KEYS: Declarations = {
  CRYPT_ALGORITHM_IDENTIFIER: { sequence: { pszObjId: leaf.oid, Parameters: optional(leaf.any) } },
  CERT_PUBLIC_KEY_INFO: { sequence: { Algorithm: ALGORITHM, PublicKey: leaf.bits } },
  // RFC 5208
  CRYPT_PRIVATE_KEY_INFO: {
    sequence: {
      Version: leaf.dword,
      Algorithm: ALGORITHM,
      PrivateKey: leaf.octets,
      pAttributes: implicit(0, pointerTo('CRYPT_ATTRIBUTES')),
    },
  },
  CRYPT_ENCRYPTED_PRIVATE_KEY_INFO: { sequence: { EncryptionAlgorithm: ALGORITHM, EncryptedPrivateKey: leaf.octets } },
  // RFC 5915
  CRYPT_ECC_PRIVATE_KEY_INFO: {
    sequence: {
      dwVersion: leaf.dword,
      PrivateKey: leaf.octets,
      szCurveOid: explicit(0, leaf.oid),
      PublicKey: explicit(1, leaf.bits),
    },
  },
  // RFC 3279
  CERT_DSS_PARAMETERS: { sequence: { p: leaf.unsigned, q: leaf.unsigned, g: leaf.unsigned } },
  // One structure type stands for these two, so the first takes the names of both.
  CERT_ECC_SIGNATURE: { sequence: { r: { ...leaf.unsigned, alias: 'p' }, s: { ...leaf.unsigned, alias: 'g' } } },
  CERT_DH_PARAMETERS: { sequence: { p: leaf.unsigned, g: leaf.unsigned } },
  CERT_X942_DH_VALIDATION_PARAMS: { sequence: { seed: leaf.bits, pgenCounter: leaf.dword } },
  CERT_X942_DH_PARAMETERS: {
    sequence: {
      p: leaf.unsigned,
      g: leaf.unsigned,
      q: leaf.unsigned,
      j: optional(leaf.unsigned),
      pValidationParams: optional(pointerTo('CERT_X942_DH_VALIDATION_PARAMS')),
    },
  },
  // RFC 4055
  CRYPT_MASK_GEN_ALGORITHM: { sequence: { pszObjId: leaf.oid, HashAlgorithm: ALGORITHM } },
  CRYPT_RSA_SSA_PSS_PARAMETERS: {
    sequence: {
      ...PADDING_HASHES,
      dwSaltLength: preset(2, leaf.dword, '020114'),
      dwTrailerField: preset(3, leaf.dword, '020101'),
    },
  },
  CRYPT_PSOURCE_ALGORITHM: { sequence: { pszObjId: leaf.oid, EncodingParameters: leaf.octets } },
  CRYPT_RSAES_OAEP_PARAMETERS: {
    sequence: {
      ...PADDING_HASHES,
      PSourceAlgorithm: preset(2, declared('CRYPT_PSOURCE_ALGORITHM'), '300d06092a864886f70d0101090400'),
    },
  },
  // RFC 2268
  CRYPT_RC2_CBC_PARAMETERS: { sequence: { dwVersion: leaf.dword, rgbIV: flagged('fIV', leaf.block) } },
};

const NAMES: Declarations = {
  CERT_NAME_VALUE: { bare: { Value: { nameValue: true } } },
  CERT_RDN_ATTR: { sequence: { pszObjId: leaf.oid, Value: { nameValue: true } } },
  CERT_RDN: { bare: { rgRDNAttr: setOf(declared('CERT_RDN_ATTR'), 'cRDNAttr') } },
  CERT_NAME_INFO: listOf('RDN', 'CERT_RDN'),
  CERT_OTHER_NAME: { sequence: { pszObjId: leaf.oid, Value: explicit(0, leaf.any) } },
  CERT_ALT_NAME_ENTRY: {
    bare: {
      u: {
        by: 'dwAltNameChoice',
        choice: {
          pOtherName: [1, implicit(0, pointerTo('CERT_OTHER_NAME'))],
          pwszRfc822Name: [2, implicit(1, leaf.ia5)],
          pwszDNSName: [3, implicit(2, leaf.ia5)],
          DirectoryName: [5, explicit(4, leaf.encoded)],
          pwszURL: [7, implicit(6, leaf.ia5)],
          IPAddress: [8, implicit(7, leaf.octets)],
          pszRegisteredID: [9, implicit(8, leaf.oid)],
        },
      },
    },
  },
  CERT_ALT_NAME_INFO: listOf('AltEntry', 'CERT_ALT_NAME_ENTRY'),
};

const SIGNED: Declarations = {
  CERT_SIGNED_CONTENT_INFO: { sequence: { ToBeSigned: leaf.any, SignatureAlgorithm: ALGORITHM, Signature: leaf.bits } },
  CERT_EXTENSION: { sequence: { pszObjId: leaf.oid, fCritical: optional(leaf.boolean), Value: leaf.octets } },
  CERT_EXTENSIONS: { bare: { rgExtension: EXTENSIONS } },
  CERT_INFO: {
    sequence: {
      dwVersion: explicit(0, leaf.dword),
      SerialNumber: leaf.integer,
      SignatureAlgorithm: ALGORITHM,
      Issuer: leaf.encoded,
      validity: { group: { NotBefore: leaf.time, NotAfter: leaf.time } },
      Subject: leaf.encoded,
      SubjectPublicKeyInfo: PUBLIC_KEY,
      IssuerUniqueId: implicit(1, leaf.bits),
      SubjectUniqueId: implicit(2, leaf.bits),
      rgExtension: explicit(3, EXTENSIONS),
    },
  },
  CRL_ENTRY: { sequence: { SerialNumber: leaf.integer, RevocationDate: leaf.time, rgExtension: optional(EXTENSIONS) } },
  CRL_INFO: {
    sequence: {
      dwVersion: optional(leaf.dword),
      SignatureAlgorithm: ALGORITHM,
      Issuer: leaf.encoded,
      ThisUpdate: leaf.time,
      NextUpdate: optional(leaf.time),
      rgCRLEntry: optional(sequenceOf(declared('CRL_ENTRY'), 'cCRLEntry')),
      rgExtension: explicit(0, EXTENSIONS),
    },
  },
  // RFC 2986, which asks for the attributes even when there are none. Some writers leave them out.
  CERT_REQUEST_INFO: {
    sequence: {
      dwVersion: leaf.dword,
      Subject: leaf.encoded,
      SubjectPublicKeyInfo: PUBLIC_KEY,
      rgAttribute: { ...setOf(declared('CRYPT_ATTRIBUTE'), 'cAttribute'), implicit: 0, optional: 'on reading' },
    },
  },
};

const EXTENSION_VALUES: Declarations = {
  CERT_AUTHORITY_KEY_ID_INFO: {
    sequence: {
      KeyId: implicit(0, leaf.octets),
      CertIssuer: explicit(1, leaf.encoded),
      CertSerialNumber: implicit(2, leaf.integer),
    },
  },
  CERT_AUTHORITY_KEY_ID2_INFO: {
    sequence: {
      KeyId: implicit(0, leaf.octets),
      AuthorityCertIssuer: implicit(1, ALT_NAMES),
      AuthorityCertSerialNumber: implicit(2, leaf.integer),
    },
  },
  CERT_PRIVATE_KEY_VALIDITY: {
    sequence: { NotBefore: implicit(0, leaf.generalizedTime), NotAfter: implicit(1, leaf.generalizedTime) },
  },
  CERT_KEY_ATTRIBUTES_INFO: {
    sequence: {
      KeyId: optional(leaf.octets),
      IntendedKeyUsage: optional(leaf.namedBits),
      pPrivateKeyUsagePeriod: optional(pointerTo('CERT_PRIVATE_KEY_VALIDITY')),
    },
  },
  CERT_POLICY_ID: { bare: { rgpszCertPolicyElementId: sequenceOf(leaf.oid, 'cCertPolicyElementId') } },
  CERT_KEY_USAGE_RESTRICTION_INFO: {
    sequence: {
      rgCertPolicyId: optional(sequenceOf(declared('CERT_POLICY_ID'), 'cCertPolicyId')),
      RestrictedKeyUsage: optional(leaf.namedBits),
    },
  },
  CERT_BASIC_CONSTRAINTS_INFO: {
    sequence: {
      SubjectType: leaf.bits,
      dwPathLenConstraint: flagged('fPathLenConstraint', leaf.dword),
      rgSubtreesConstraint: optional(sequenceOf(leaf.encoded, 'cSubtreesConstraint')),
    },
  },
  CERT_BASIC_CONSTRAINTS2_INFO: {
    sequence: { fCA: optional(leaf.boolean), dwPathLenConstraint: flagged('fPathLenConstraint', leaf.dword) },
  },
  CERT_ENHKEY_USAGE: { bare: { rgpszUsageIdentifier: sequenceOf(leaf.oid, 'cUsageIdentifier') } },
  CERT_POLICY_QUALIFIER_INFO: { sequence: { pszPolicyQualifierId: leaf.oid, Qualifier: optional(leaf.any) } },
  CERT_POLICY_INFO: {
    sequence: {
      pszPolicyIdentifier: leaf.oid,
      rgPolicyQualifier: optional(sequenceOf(declared('CERT_POLICY_QUALIFIER_INFO'), 'cPolicyQualifier')),
    },
  },
  CERT_POLICIES_INFO: listOf('PolicyInfo', 'CERT_POLICY_INFO'),
  CERT_POLICY_QUALIFIER_NOTICE_REFERENCE: {
    sequence: { pszOrganization: leaf.ansiText, rgNoticeNumbers: sequenceOf(leaf.int, 'cNoticeNumbers') },
  },
  CERT_POLICY_QUALIFIER_USER_NOTICE: {
    sequence: {
      pNoticeReference: optional(pointerTo('CERT_POLICY_QUALIFIER_NOTICE_REFERENCE')),
      pszDisplayText: optional(leaf.displayText),
    },
  },
  CERT_POLICY_MAPPING: { sequence: { pszIssuerDomainPolicy: leaf.oid, pszSubjectDomainPolicy: leaf.oid } },
  CERT_POLICY_MAPPINGS_INFO: listOf('PolicyMapping', 'CERT_POLICY_MAPPING'),
  CERT_POLICY_CONSTRAINTS_INFO: {
    sequence: {
      dwRequireExplicitPolicySkipCerts: flagged('fRequireExplicitPolicy', implicit(0, leaf.dword)),
      dwInhibitPolicyMappingSkipCerts: flagged('fInhibitPolicyMapping', implicit(1, leaf.dword)),
    },
  },
  CERT_GENERAL_SUBTREE: {
    sequence: {
      Base: ALT_NAME,
      dwMinimum: implicit(0, leaf.dword),
      dwMaximum: flagged('fMaximum', implicit(1, leaf.dword)),
    },
  },
  CERT_NAME_CONSTRAINTS_INFO: {
    sequence: {
      rgPermittedSubtree: implicit(0, sequenceOf(declared('CERT_GENERAL_SUBTREE'), 'cPermittedSubtree')),
      rgExcludedSubtree: implicit(1, sequenceOf(declared('CERT_GENERAL_SUBTREE'), 'cExcludedSubtree')),
    },
  },
  CERT_ACCESS_DESCRIPTION: { sequence: { pszAccessMethod: leaf.oid, AccessLocation: ALT_NAME } },
  CERT_AUTHORITY_INFO_ACCESS: listOf('AccDescr', 'CERT_ACCESS_DESCRIPTION'),
  CRL_DIST_POINT_NAME: {
    bare: { u: { by: 'dwDistPointNameChoice', choice: { FullName: [1, implicit(0, ALT_NAMES)] } } },
  },
  CRL_DIST_POINT: {
    sequence: {
      DistPointName: explicit(0, declared('CRL_DIST_POINT_NAME')),
      ReasonFlags: implicit(1, leaf.bits),
      CRLIssuer: implicit(2, ALT_NAMES),
    },
  },
  CRL_DIST_POINTS_INFO: listOf('DistPoint', 'CRL_DIST_POINT'),
  CRL_ISSUING_DIST_POINT: {
    sequence: {
      DistPointName: explicit(0, declared('CRL_DIST_POINT_NAME')),
      fOnlyContainsUserCerts: implicit(1, leaf.boolean),
      fOnlyContainsCACerts: implicit(2, leaf.boolean),
      OnlySomeReasonFlags: implicit(3, leaf.bits),
      fIndirectCRL: implicit(4, leaf.boolean),
    },
  },
  // MS-WCCE
  CERT_TEMPLATE_EXT: {
    sequence: { pszObjId: leaf.oid, dwMajorVersion: leaf.dword, dwMinorVersion: flagged('fMinorVersion', leaf.dword) },
  },
};

const OTHERS: Declarations = {
  // What Windows passes as a pointer to one value.
  WINCRYPT_INT: { bare: { value: leaf.int } },
  WINCRYPT_ENUMERATED: { bare: { value: leaf.enumerated } },
  WINCRYPT_OID: { bare: { value: leaf.oid } },
  // RFC 2315
  CRYPT_ATTRIBUTE: { sequence: { pszObjId: leaf.oid, rgValue: setOf(leaf.any, 'cValue') } },
  CRYPT_ATTRIBUTES: { bare: { rgAttr: setOf(declared('CRYPT_ATTRIBUTE'), 'cAttr') } },
  CRYPT_CONTENT_INFO: { sequence: { pszObjId: leaf.oid, Content: explicit(0, leaf.any) } },
  CRYPT_SEQUENCE_OF_ANY: { bare: { rgValue: sequenceOf(leaf.any, 'cValue') } },
  CRYPT_CONTENT_INFO_SEQUENCE_OF_ANY: {
    sequence: { pszObjId: leaf.oid, rgValue: explicit(0, sequenceOf(leaf.any, 'cValue')) },
  },
  // RFC 8551
  CRYPT_SMIME_CAPABILITY: { sequence: { pszObjId: leaf.oid, Parameters: optional(leaf.any) } },
  CRYPT_SMIME_CAPABILITIES: listOf('Capability', 'CRYPT_SMIME_CAPABILITY'),
  // MS-WCCE
  CRYPT_ENROLLMENT_NAME_VALUE_PAIR: { sequence: { pwszName: leaf.bmp, pwszValue: leaf.bmp } },
  CRYPT_CSP_PROVIDER: { sequence: { dwKeySpec: leaf.dword, pwszProviderName: leaf.bmp, Signature: leaf.bits } },
};

/** Every declared structure. */
export const X509: Declarations = { ...KEYS, ...NAMES, ...SIGNED, ...EXTENSION_VALUES, ...OTHERS };
