// Searches, names and the checks against an issuer, on certificates that OpenSSL made.
import { X509Certificate } from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { CA, digest, NEW_CRL, numbered, OLD_CRL, PLAIN, SERVER, stores, wide } from './support.js';

const [SERVER_AUTH, CODE_SIGNING] = ['1.3.6.1.5.5.7.3.1', '1.3.6.1.5.5.7.3.3'];

describe('CertFindCertificateInStore', () => {
  it('finds by every type', () => {
    const s = stores();
    const store = s.memory(CA, PLAIN);
    const server = s.add(store, SERVER);
    s.ok(s.api.CertSetCertificateContextProperty(server, 2, 0, { pwszContainerName: 'box', dwKeySpec: 2 }));
    const { Subject, Issuer, SerialNumber, SubjectPublicKeyInfo } = server.pCertInfo;
    const toBeSigned = SERVER.subarray(4, 8 + SERVER.readUInt16BE(6));
    const rsaKey = new X509Certificate(SERVER).publicKey.export({ type: 'pkcs1', format: 'der' });
    const rdn = (pszObjId: string, text: string) => ({
      rgRDNAttr: [{ pszObjId, Value: { pbData: Buffer.from(text, 'utf16le') } }],
    });
    const all = [SERVER, PLAIN, CA];
    const searches: [number, unknown, Buffer[]][] = [
      [w.CERT_FIND_ANY, null, all],
      [w.CERT_FIND_SHA1_HASH, { pbData: digest(PLAIN) }, [PLAIN]],
      [w.CERT_FIND_SHA1_HASH, { pbData: digest(PLAIN), cbData: 19 }, []],
      [w.CERT_FIND_HASH_STR, digest(CA).toString('hex'), [CA]],
      [w.CERT_FIND_MD5_HASH, { pbData: digest(CA, 'md5') }, [CA]],
      [w.CERT_FIND_SIGNATURE_HASH, { pbData: digest(toBeSigned, 'sha256') }, [SERVER]],
      [w.CERT_FIND_KEY_IDENTIFIER, { pbData: digest(rsaKey) }, [SERVER]],
      [w.CERT_FIND_PUBKEY_MD5_HASH, { pbData: digest(rsaKey, 'md5') }, [SERVER]],
      [w.CERT_FIND_PUBLIC_KEY, SubjectPublicKeyInfo, [SERVER]],
      [w.CERT_FIND_SUBJECT_NAME, Issuer, [CA]],
      [w.CERT_FIND_ISSUER_NAME, Issuer, all],
      [w.CERT_FIND_SUBJECT_STR, 'MÜLLER, serv', [SERVER]],
      [w.CERT_FIND_SUBJECT_STR_A, 'CN=Server', []],
      [w.CERT_FIND_ISSUER_STR, null, all],
      [w.CERT_FIND_SUBJECT_ATTR, rdn(w.szOID_ORGANIZATIONAL_UNIT_NAME, 'Plain'), [PLAIN]],
      [w.CERT_FIND_ISSUER_ATTR, rdn(w.szOID_COMMON_NAME, 'Server'), []],
      [w.CERT_FIND_SUBJECT_CERT, { Issuer, SerialNumber }, [SERVER]],
      [w.CERT_FIND_SUBJECT_CERT, { Issuer: Subject, SerialNumber }, []],
      [w.CERT_FIND_CERT_ID, { dwIdChoice: 1, IssuerSerialNumber: { Issuer, SerialNumber } }, [SERVER]],
      [w.CERT_FIND_CERT_ID, { dwIdChoice: 2, KeyId: { pbData: digest(rsaKey) } }, [SERVER]],
      [w.CERT_FIND_CERT_ID, { dwIdChoice: 3, HashId: { pbData: digest(CA) } }, [CA]],
      [w.CERT_FIND_EXISTING, s.create(PLAIN), [PLAIN]],
      [w.CERT_FIND_ISSUER_OF, server, [CA]],
      [w.CERT_FIND_PROPERTY, w.dword(w.CERT_KEY_PROV_INFO_PROP_ID), [SERVER]],
      [w.CERT_FIND_KEY_SPEC, w.dword(w.AT_SIGNATURE), [SERVER]],
      [w.CERT_FIND_KEY_SPEC, w.out(w.AT_KEYEXCHANGE), []],
      [w.CERT_FIND_HAS_PRIVATE_KEY, null, [SERVER]],
      [w.CERT_FIND_CROSS_CERT_DIST_POINTS, null, []],
    ];
    for (const [type, para, expected] of searches)
      expect(s.find(store, type, para), type.toString(16)).to.eql(expected);
    expect(s.api.CertGetSubjectCertificateFromStore(store, 1, server.pCertInfo)).to.equal(server);
  });

  it('finds by usage', () => {
    const s = stores();
    const store = s.memory(PLAIN, SERVER);
    const both = { rgpszUsageIdentifier: [SERVER_AUTH, CODE_SIGNING] };
    const searches: [number, unknown, Buffer[]][] = [
      [0, null, [SERVER]],
      [0, both, []],
      [w.CERT_FIND_OR_ENHKEY_USAGE_FLAG, both, [SERVER]],
      [w.CERT_FIND_OPTIONAL_ENHKEY_USAGE_FLAG, both, [PLAIN]],
      [w.CERT_FIND_NO_ENHKEY_USAGE_FLAG, null, [PLAIN]],
      [w.CERT_FIND_PROP_ONLY_ENHKEY_USAGE_FLAG, null, []],
      [w.CERT_FIND_VALID_ENHKEY_USAGE_FLAG, { rgpszUsageIdentifier: [SERVER_AUTH] }, [SERVER, PLAIN]],
    ];
    for (const [flags, para, expected] of searches)
      expect(s.find(store, w.CERT_FIND_ENHKEY_USAGE, para, flags)).to.eql(expected);
  });

  it('frees the previous context even when it fails', () => {
    const s = stores();
    const store = s.memory();
    s.refuses(s.api.CertFindCertificateInStore(store, 1, 0, 0x630000, null, s.add(store, CA)), w.E_INVALIDARG);
    s.refuses(s.api.CertGetSubjectCertificateFromStore(store, 1, null), w.E_INVALIDARG);
    s.ok(s.api.CertCloseStore(store, w.CERT_CLOSE_STORE_CHECK_FLAG));
  });
});

describe('CertGetNameString', () => {
  const s = stores();
  function name(bytes: Uint8Array | null, type: number, flags = 0, para = null, context = bytes && s.create(bytes)) {
    const buffer = Buffer.alloc(2 * s.api.CertGetNameStringW(context, type, flags, para, null, 0), 1);
    expect(s.api.CertGetNameStringW(context, type, flags, para, buffer, buffer.length / 2)).to.equal(buffer.length / 2);
    return buffer.toString('utf16le').slice(0, -1);
  }

  it('gives each type of name, and an empty one for what is missing', () => {
    const types = [1, 2, 3, 4, 5, 6, 7, 8, 9];
    expect(types.map((type) => name(SERVER, type))).to.eql([
      'web@example.com',
      'DE, Müller, Server, admin@example.com',
      'admin@example.com',
      ...['Server', 'Server', 'www.example.com', 'https://example.com/', 'web@corp.example', ''],
    ]);
    expect(types.map((type) => name(PLAIN, type))).to.eql(['', 'Example, Plain', '', 'Plain', 'Plain', '', '', '', '']);
    expect(name(null, 4)).to.equal('');
  });

  it('follows its flags and its parameter', () => {
    const context = s.create(CA);
    s.set(context, 11, wide('Friendly'));
    expect([
      name(CA, w.CERT_NAME_FRIENDLY_DISPLAY_TYPE, 0, null, context),
      name(SERVER, w.CERT_NAME_DNS_TYPE, w.CERT_NAME_ISSUER_FLAG),
      name(SERVER, w.CERT_NAME_DNS_TYPE, w.CERT_NAME_SEARCH_ALL_NAMES_FLAG),
      name(SERVER, w.CERT_NAME_EMAIL_TYPE, w.CERT_NAME_SEARCH_ALL_NAMES_FLAG),
      name(SERVER, w.CERT_NAME_ATTR_TYPE, 0, w.szOID_ORGANIZATION_NAME),
      name(CA, w.CERT_NAME_RDN_TYPE, 0, w.dword(w.CERT_X500_NAME_STR | w.CERT_NAME_STR_REVERSE_FLAG)),
    ]).to.eql([
      'Friendly',
      'ca.example.com',
      'www.example.com\0example.com\0',
      '',
      'Müller',
      'CN=Sample Root, O="Example, Inc.", C=US',
    ]);
  });
});

describe('the checks against an issuer', () => {
  const ALL = w.CERT_STORE_SIGNATURE_FLAG | w.CERT_STORE_TIME_VALIDITY_FLAG | w.CERT_STORE_REVOCATION_FLAG;
  const addCrl = (s, store: number, crl: Buffer, disposition: number = w.CERT_STORE_ADD_NEWER) =>
    s.api.CertAddEncodedCRLToStore(store, 1, crl, crl.length, disposition, null);

  it('clear the flags of those that pass', () => {
    const s = stores();
    const store = s.memory(CA, SERVER);
    const check = (bytes: Buffer, within = store) => {
      const flags = w.out(ALL);
      const issuer = s.api.CertGetIssuerCertificateFromStore(within, s.create(bytes), null, flags);
      return [issuer ? issuer.pbCertEncoded : s.api.GetLastError(), flags.value];
    };
    expect(check(SERVER)).to.eql([CA, w.CERT_STORE_REVOCATION_FLAG | w.CERT_STORE_NO_CRL_FLAG]);
    s.ok(addCrl(s, store, NEW_CRL));
    expect([SERVER, PLAIN, numbered(1), CA].map((bytes) => check(bytes))).to.eql([
      [CA, 0],
      [CA, w.CERT_STORE_REVOCATION_FLAG],
      [CA, w.CERT_STORE_SIGNATURE_FLAG],
      [w.CRYPT_E_SELF_SIGNED, w.CERT_STORE_REVOCATION_FLAG | w.CERT_STORE_NO_CRL_FLAG],
    ]);
    expect(check(SERVER, s.memory())).to.eql([w.CRYPT_E_NOT_FOUND, 5 | w.CERT_STORE_NO_ISSUER_FLAG]);
  });

  it("tell whether a CRL's issuing distribution point takes in a certificate", () => {
    const s = stores();
    const isValid = (bytes: Buffer, crl: Buffer) =>
      s.api.CertIsValidCRLForCertificate(s.create(bytes), s.api.CertCreateCRLContext(1, crl, crl.length), 0, null);
    // onlyContainsCACerts of RFC 5280, 5.2.5, in an unsigned list of an empty name.
    const [algorithm, time] = ['300d06092a864886f70d01010b0500', `170d${Buffer.from('250101000000Z').toString('hex')}`];
    const forCas = Buffer.from(
      `30493035020101${algorithm}3000${time}a010300e300c0603551d1c040530038201ff${algorithm}030100`,
      'hex',
    );
    s.ok(isValid(SERVER, NEW_CRL) && isValid(CA, forCas));
    s.fails(isValid(SERVER, forCas), w.CRYPT_E_NO_MATCH);
  });

  it("find an issuer's CRL, and a certificate's entry in it", () => {
    const s = stores();
    const [store, root, flags, entry] = [s.memory(), s.create(CA), w.out(3), w.out(null)];
    for (const crl of [OLD_CRL, NEW_CRL]) s.ok(addCrl(s, store, crl));
    s.fails(addCrl(s, store, OLD_CRL), w.CRYPT_E_EXISTS);
    const crl = s.got(s.api.CertGetCRLFromStore(store, root, null, flags));
    expect([s.crls(store), flags.value]).to.eql([[NEW_CRL], 0]);
    const find = (type: number, para, findFlags = 0) => s.api.CertFindCRLInStore(store, 1, findFlags, type, para, null);
    expect([
      find(w.CRL_FIND_ISSUED_BY, root, w.CRL_FIND_ISSUED_BY_SIGNATURE_FLAG),
      find(w.CRL_FIND_ISSUED_FOR, { pSubjectCert: s.create(PLAIN), pIssuerCert: root }),
      find(w.CRL_FIND_EXISTING, crl),
      find(w.CRL_FIND_ISSUED_BY, s.create(SERVER)),
      find(w.CRL_FIND_ISSUED_BY, root, w.CRL_FIND_ISSUED_BY_DELTA_FLAG),
    ]).to.have.ordered.members([crl, crl, crl, null, null]);
    for (const [bytes, expected] of [
      [PLAIN, crl.pCrlInfo.rgCRLEntry[0]],
      [SERVER, null],
    ] as const) {
      s.ok(s.api.CertFindCertificateInCRL(s.create(bytes), crl, 0, null, entry));
      expect(entry.value).to.equal(expected);
    }
  });
});
