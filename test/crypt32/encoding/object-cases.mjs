// Structs to encode and names to convert, on which Wine is right. This file imports nothing, so that its text also runs under Wine.

const blob = (hex) => ({ pbData: Buffer.from(hex, 'hex') });
const bits = (hex, cUnusedBits) => ({ ...blob(hex), cUnusedBits });
const narrow = (text) => ({ pbData: Buffer.from(text, 'latin1') });
const wide = (text) => ({ pbData: Buffer.from(text, 'utf16le') });
const time = (iso) => new Date(iso);
const algorithm = (pszObjId, hex = '') => ({ pszObjId, Parameters: blob(hex) });
const attribute = (pszObjId, dwValueType, Value) => ({ pszObjId, dwValueType, Value });
const rdns = (...lists) => ({ rgRDN: lists.map((rgRDNAttr) => ({ rgRDNAttr })) });
const dns = (pwszDNSName) => ({ dwAltNameChoice: 3, pwszDNSName });
const url = (pwszURL) => ({ dwAltNameChoice: 7, pwszURL });
const names = (...rgAltEntry) => ({ rgAltEntry });

const NAME = blob('300c310a30080603550403130161');
const SHA1_RSA = algorithm('1.2.840.113549.1.1.5', '0500');
const KEY = { Algorithm: algorithm('1.2.840.113549.1.1.1', '0500'), PublicKey: bits('3006020155020103', 0) };
const EXTENSIONS = [
  { pszObjId: '2.5.29.19', fCritical: true, Value: blob('30030101ff') },
  { pszObjId: '1.2.3', Value: blob('0500') },
];
const ATTRIBUTES = [
  { pszObjId: '1.2.4', rgValue: [blob('020102'), blob('020101')] },
  { pszObjId: '1.2.3', rgValue: [] },
];
const TBS = {
  SerialNumber: blob('01d000'),
  SignatureAlgorithm: SHA1_RSA,
  Issuer: NAME,
  NotBefore: time('1999-01-02T03:04:05Z'),
  NotAfter: time('2051-01-01Z'),
  Subject: NAME,
  SubjectPublicKeyInfo: KEY,
};
const CRL = { SignatureAlgorithm: SHA1_RSA, Issuer: NAME, ThisUpdate: time('2020-01-01Z') };
const POINT = { dwDistPointNameChoice: 1, FullName: names(url('http://a/b.crl')) };

/** Each is a structure type, a value, and perhaps flags. */
export const OBJECTS = [
  [1, { ToBeSigned: blob('3003020101'), SignatureAlgorithm: SHA1_RSA, Signature: bits('010203', 0) }],
  [1, { ToBeSigned: blob('3003020101'), SignatureAlgorithm: SHA1_RSA, Signature: bits('010203', 0) }, 8],
  [2, TBS],
  [
    2,
    { ...TBS, dwVersion: 2, IssuerUniqueId: bits('80', 7), SubjectUniqueId: bits('0102', 0), rgExtension: EXTENSIONS },
  ],
  [2, { ...TBS, SignatureAlgorithm: {} }],
  [3, CRL],
  [
    3,
    {
      ...CRL,
      dwVersion: 1,
      NextUpdate: time('2021-01-01Z'),
      rgCRLEntry: [{ SerialNumber: blob('05'), RevocationDate: time('2019-01-01Z'), rgExtension: EXTENSIONS }],
      rgExtension: EXTENSIONS,
    },
  ],
  [5, {}],
  ['1.3.6.1.4.1.311.2.1.14', { rgExtension: EXTENSIONS }],
  ...[0, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((dwValueType) => [6, { dwValueType, Value: narrow('12') }]),
  ...[12, 13].map((dwValueType) => [6, { dwValueType, Value: wide('é€') }]),
  [7, {}],
  [
    7,
    rdns(
      [attribute('2.5.4.4', 4, narrow('b')), attribute('2.5.4.3', 4, narrow('a'))],
      [attribute('2.5.4.10', 12, wide('é'))],
    ),
  ],
  [8, KEY],
  [8, { Algorithm: algorithm('1.2.3'), PublicKey: bits('ff', 3) }],
  [9, { KeyId: blob('0102'), CertIssuer: NAME, CertSerialNumber: blob('0201') }],
  [
    12,
    names(
      dns('a.b'),
      url('http://a'),
      { dwAltNameChoice: 2, pwszRfc822Name: 'a@b' },
      { dwAltNameChoice: 8, IPAddress: blob('7f000001') },
      { dwAltNameChoice: 9, pszRegisteredID: '1.2.3' },
    ),
  ],
  [12, names({ dwAltNameChoice: 5, DirectoryName: NAME })],
  ['2.5.29.17', names(dns('a'), url('ab€'))],
  [12, names({ dwAltNameChoice: 0 })],
  [13, { SubjectType: bits('80', 6), fPathLenConstraint: true, dwPathLenConstraint: 2, rgSubtreesConstraint: [NAME] }],
  [14, bits('a0', 5)],
  [15, {}],
  ['2.5.29.19', { fCA: true, fPathLenConstraint: true, dwPathLenConstraint: 0 }],
  [
    16,
    {
      rgPolicyInfo: [
        { pszPolicyIdentifier: '1.2.3' },
        {
          pszPolicyIdentifier: '1.2.4',
          rgPolicyQualifier: [{ pszPolicyQualifierId: '1.3.6.1.5.5.7.2.1', Qualifier: blob('160161') }],
        },
      ],
    },
  ],
  ...['1950-01-01Z', '2049-12-31T23:59:59Z', '2051-01-01Z', '1601-01-02Z'].flatMap((iso) => [
    [17, time(iso)],
    [30, time(iso)],
  ]),
  [20, rdns([attribute('2.5.4.3', 4, wide('ab'))], [attribute('2.5.4.3', 12, wide('é'))])],
  [20, rdns([attribute('2.5.4.3', 4, wide('ab@'))])],
  [22, ATTRIBUTES[0]],
  ...[0, 2, 3, 4, 5, 7, 12].flatMap((dwValueType) =>
    ['12', '1é'].map((text) => [24, { dwValueType, Value: wide(text) }]),
  ),
  [25, blob('')],
  ['2.5.29.14', blob('ab'.repeat(130))],
  ...[0, 1, 7, 9].map((unused) => [26, bits('ffff', unused)]),
  [26, bits('', 0)],
  ...[0, 127, 128, -128, -129, 0x7fffffff, -0x80000000].map((value) => [27, { value }]),
  ...['0100', '80ff', '7fff', '8000'].flatMap((hex) => [
    [28, blob(hex)],
    [38, blob(hex)],
  ]),
  ...[1, 128, -128].map((value) => [29, { value }]),
  ['2.5.29.35', { KeyId: blob('0102'), AuthorityCertIssuer: names(dns('a')), AuthorityCertSerialNumber: blob('01') }],
  [32, { rgAccDescr: [{ pszAccessMethod: '1.3.6.1.5.5.7.48.1', AccessLocation: url('http://a') }] }],
  [33, { pszObjId: '1.2.3' }],
  [33, { pszObjId: '1.2.3', Content: blob('040161') }],
  [33, {}],
  [34, { rgValue: [blob('020102'), blob('0500'), blob('020101')] }],
  [35, { rgDistPoint: [{ DistPointName: POINT }, { ReasonFlags: bits('40', 6), CRLIssuer: names(dns('a')) }] }],
  [35, {}],
  [35, { rgDistPoint: [{}] }],
  [35, { rgDistPoint: [{ DistPointName: { dwDistPointNameChoice: 1, FullName: names(url('a'), url('ab€')) } }] }],
  [36, {}],
  ['2.5.29.37', { rgpszUsageIdentifier: ['1.3.6.1.5.5.7.3.1', '2.5.268435455'] }],
  [36, { rgpszUsageIdentifier: ['x'] }],
  [42, { rgCapability: [{ pszObjId: '1.2.3' }, { pszObjId: '1.2.4', Parameters: blob('020128') }] }],
  [46, { pNoticeReference: { pszOrganization: 'org', rgNoticeNumbers: [1, 200] }, pszDisplayText: 'é' }],
  [48, { rgAttr: ATTRIBUTES }],
  [54, { DistPointName: POINT, fOnlyContainsCACerts: true, OnlySomeReasonFlags: bits('40', 6), fIndirectCRL: true }],
  [
    55,
    {
      rgPermittedSubtree: [{ Base: dns('a'), dwMinimum: 1, fMaximum: true, dwMaximum: 0 }],
      rgExcludedSubtree: [{ Base: url('b') }],
    },
  ],
  [56, { rgPolicyMapping: [{ pszIssuerDomainPolicy: '1.2.3', pszSubjectDomainPolicy: '1.2.4' }] }],
  [
    57,
    {
      fRequireExplicitPolicy: true,
      dwRequireExplicitPolicySkipCerts: 0,
      fInhibitPolicyMapping: true,
      dwInhibitPolicyMappingSkipCerts: 3,
    },
  ],
];

/** Each is a name's text, and flags. */
export const NAMES = [
  ...[
    '',
    'CN=a',
    'CN=a b, O=c;OU=d',
    'CN="a, ""b"" "',
    'CN=@',
    'CN=é€',
    'E=a@b, DC=c',
    'S=a, ST=b, Title=c',
    'CN=a,',
    'CN="#<"',
  ].map((text) => [text, 3]),
  ...['CN', 'bogus=1', 'CN=a, x=1', 'CN="a" b', 'CN=1+2'].map((text) => [text, 3]),
  ...[0x4000000, 0x8000000, 0x40000000].map((flag) => ['CN=é;O=b,OU=c\r\nL=d', flag + 3]),
  ['CN=a, O=b', 2],
];

/** A struct with bytes as hex, and without what is zero or empty. */
function plain(value) {
  if (ArrayBuffer.isView(value)) return Buffer.from(value).toString('hex');
  if (typeof value !== 'object' || value === null) return value;
  const fields = Object.entries(value)
    .map(([name, field]) => [name, plain(field)])
    .filter(([, field]) => field);
  return fields.length > 0 ? Object.fromEntries(fields.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
}

/** The encoding of a struct and what that decodes to, or the error with what the length then holds. */
export function encodeCase(api, [type, value, flags = 0]) {
  const [buffer, size, decoded] = [Buffer.alloc(1024), { value: 1024 }, { value: null }];
  const error = () => api.GetLastError().toString(16);
  if (!api.CryptEncodeObjectEx(1, type, value, flags, null, buffer, size)) {
    return { error: error(), at: error().startsWith('8009202') ? size.value.toString(16) : undefined };
  }
  const isRead = api.CryptDecodeObjectEx(1, type, buffer, size.value, flags | 0x8000, null, decoded, { value: 0 });
  return { hex: buffer.toString('hex', 0, size.value), decoded: isRead ? plain(decoded.value) : error() };
}

/** The encoding of a name and its text again, or the error with the rest of the text. */
export function nameCase(api, [text, flags]) {
  const [buffer, size, rest, back] = [Buffer.alloc(256), { value: 256 }, { value: null }, Buffer.alloc(512)];
  if (!api.CertStrToNameW(1, text, flags, null, buffer, size, rest))
    return { error: api.GetLastError().toString(16), rest: rest.value };
  const count = api.CertNameToStrW(1, { pbData: buffer, cbData: size.value }, flags, back, 256);
  return { hex: buffer.toString('hex', 0, size.value), text: back.toString('utf16le', 0, 2 * count - 2) };
}

/** The outcome of every case. */
export const outcomes = (api) => [
  ...OBJECTS.map((each) => encodeCase(api, each)),
  ...NAMES.map((each) => nameCase(api, each)),
];
