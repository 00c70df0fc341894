// Status bits are those that Microsoft's pages and tests run on Windows give; verdicts are held against OpenSSL's.
import { X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { needs } from '../../support/tools.js';
import * as pki from './pki.js';
import { CHANGES, surprises } from './seeded.js';

const api = w.createEmulator();
const CA = [pki.basic(true)];
const root: pki.Plan = { subject: { CN: 'Root' }, key: 0, extensions: CA };
const middle: pki.Plan = { subject: { CN: 'Middle' }, key: 1, issuer: root, extensions: CA, serial: 2 };
const end: pki.Plan = { subject: { CN: 'End' }, key: 2, issuer: middle, serial: 3 };
const [SERVER, CLIENT] = [w.szOID_PKIX_KP_SERVER_AUTH, w.szOID_PKIX_KP_CLIENT_AUTH];

const scene = ({ leaf = end, others = [middle], roots = [root], ...rest }: Record<string, unknown> = {}) => ({
  leaf: pki.certificate(leaf as pki.Plan),
  others: (others as pki.Plan[]).map(pki.certificate),
  roots: (roots as pki.Plan[]).map(pki.certificate),
  ...rest,
});
const elementsOf = (chain) => chain.rgpChain[0].rgpElement;
const errorsOf = (chain) => [
  chain.TrustStatus.dwErrorStatus,
  ...elementsOf(chain).map((each) => each.TrustStatus.dwErrorStatus),
];
/** The chain's errors, then each element's. */
const errors = (changes = {}) => pki.withChain(api, scene(changes), errorsOf);
const verdict = (changes, policy = w.CERT_CHAIN_POLICY_BASE, para = null) =>
  pki.withChain(api, scene(changes), (chain) => {
    const status = { dwError: 1, lChainIndex: 1, lElementIndex: 1 };
    expect(api.CertVerifyCertificateChainPolicy(policy, chain, para, status), api.explainLastError()).to.equal(true);
    return [status.dwError, status.lChainIndex, status.lElementIndex];
  });
const GOOD = [0, -1, -1];

describe('seeded chains', () => {
  needs('openssl');
  it('get the verdict of openssl verify', () => expect(surprises(Object.keys(CHANGES).length)).to.eql([]));
});

describe('CertGetCertificateChain', () => {
  afterEach(() => expect(api.openHandles()).to.eql(w.createEmulator().openHandles()));

  it('says how each issuer was found, and holds its certificates after all else is closed', () => {
    const keyed = { leaf: { ...end, hasKeyIds: true }, others: [{ ...middle, hasKeyIds: true }] };
    pki.withChain(api, scene(keyed), (chain) => {
      expect(elementsOf(chain).map((each) => each.TrustStatus.dwInfoStatus)).to.eql([0x102, 0x104, 0x210c]);
      expect(chain.TrustStatus.dwInfoStatus).to.equal(0x100);
      const last = api.CertDuplicateCertificateContext(elementsOf(chain)[2].pCertContext);
      expect(last.pbCertEncoded).to.eql(pki.certificate(root));
      expect(api.CertFreeCertificateContext(last)).to.equal(true);
    });
  });

  it("trusts the system's Root and Node's roots, distrusts Disallowed, and marks a root from elsewhere", () => {
    const own = w.createEmulator();
    const add = (name, plan) => {
      const [store, bytes] = [own.CertOpenSystemStoreW(0, name), pki.certificate(plan)];
      expect(own.CertAddEncodedCertificateToStore(store, 1, bytes, bytes.length, w.CERT_STORE_ADD_NEW, null)).to.equal(
        true,
      );
    };
    const build = (bytes = pki.certificate(end), engine = 0) => {
      const [chain, context] = [
        w.out<w.CERT_CHAIN_CONTEXT>(null),
        own.CertCreateCertificateContext(1, bytes, bytes.length),
      ];
      expect(own.CertGetCertificateChain(engine, context, pki.NOW, 0, { cbSize: 0 }, 0, null, chain)).to.equal(true);
      expect(elementsOf(chain.value)[0].pCertContext).to.equal(context);
      return chain.value;
    };
    expect(errorsOf(build())).to.eql([0x10000, 0]);
    add('CA', middle);
    add('CA', root);
    expect(errorsOf(build())).to.eql([0x20, 0, 0, 0x20]);
    add('Root', root);
    expect(build().TrustStatus).to.eql({ dwErrorStatus: 0, dwInfoStatus: 0x100 });
    expect(errorsOf(build(undefined, w.HCCE_LOCAL_MACHINE))).to.eql([0x10000, 0]);
    add('Disallowed', middle);
    expect(errorsOf(build())).to.eql([0x4000000, 0, 0x4000000, 0]);
    for (const pem of rootCertificates.slice(0, 5))
      expect(build(new X509Certificate(pem).raw).TrustStatus.dwErrorStatus & ~1).to.equal(0);
  });

  it('takes the last second for valid, and marks only the leaf when all have expired', () => {
    expect(errors({ at: new Date(+pki.day(10) + 999) })).to.eql([0, 0, 0, 0]);
    expect(errors({ at: new Date(+pki.day(10) + 1000) })).to.eql([1, 1, 0, 0]);
  });

  it('prefers the issuer that is valid, that signed, and that leads to a trusted root', () => {
    const stranger = { ...root, subject: { CN: 'Stranger' }, key: 3 };
    const decoys = [{ ...middle, days: [-9, -1] }, { ...middle, key: 4 }, { ...middle, issuer: stranger }, stranger];
    for (const others of [
      [middle, ...decoys],
      [...decoys, middle],
    ])
      expect(errors({ others })).to.eql([0, 0, 0, 0]);
  });

  it('finds an issuer whose name is spelled differently', () => {
    expect(errors({ leaf: { ...end, issuer: { ...middle, subject: { CN: ' MIDDLE' } } } })).to.eql([0, 0, 0, 0]);
  });

  it("follows a root's new key to its old one, without counting that step", () => {
    const old = { ...root, key: 3, extensions: [pki.basic(true, 1)], hasKeyIds: true };
    expect(errors({ others: [middle, { ...root, issuer: old, hasKeyIds: true }], roots: [old] })).to.eql([
      0, 0, 0, 0, 0,
    ]);
  });

  it('ends a loop, and a flood of issuers that sign one another', () => {
    const loop = [middle, { ...root, issuer: middle }];
    expect(errors({ others: loop, roots: [] })[0]).to.equal(0x10080);
    expect(verdict({ others: loop, roots: [] })).to.eql([w.CERT_E_CHAINING, 0, -1]);
    const level = (depth, serial = 0) => ({ subject: { CN: `${depth}` }, key: depth % 3, extensions: CA, serial });
    const others = Array.from({ length: 400 }, (_, index) => ({
      ...level(index % 40, index),
      issuer: level((index % 40) + 1),
    }));
    expect(errors({ leaf: { ...end, issuer: level(0) }, others })[0]).to.equal(0x10000);
  });

  it('needs every usage for AND and one for OR, from the leaf and from its issuers', () => {
    const limited = {
      leaf: { ...end, extensions: [pki.usages(SERVER, CLIENT)] },
      others: [{ ...middle, extensions: [...CA, pki.usages(SERVER)] }],
    };
    const asking = (dwType) => ({
      ...limited,
      para: { RequestedUsage: { dwType, Usage: { rgpszUsageIdentifier: [SERVER, CLIENT] } } },
    });
    expect([errors(asking(w.USAGE_MATCH_TYPE_AND)), errors(asking(w.USAGE_MATCH_TYPE_OR))]).to.eql([
      [0x10, 0x10, 0x10, 0],
      [0, 0, 0, 0],
    ]);
    const RequestedIssuancePolicy = { Usage: { rgpszUsageIdentifier: ['1.2.3'] } };
    expect(errors({ para: { RequestedIssuancePolicy } })[0]).to.equal(0x10);
  });

  it('sets an error for a constraint that it does not evaluate, and for a name that it cannot', () => {
    const under = (constraint, ...names) =>
      errors({
        leaf: { ...end, extensions: [pki.altNames(...names)] },
        others: [{ ...middle, extensions: [...CA, constraint] }],
      })[1];
    expect(under(pki.constraints([pki.der(0x88, '2a03')]), pki.dns('a'))).to.equal(0x1000);
    expect(under(pki.constraints([], [pki.dns('a.example.com')]), pki.dns('*.example.com'))).to.equal(0x8000);
    expect(under(pki.constraints([], [pki.dns('example.com')]), pki.dns('example.com.'))).to.equal(0x8000);
    expect(under(pki.constraints([pki.dns('example.com')]), pki.dns('example.org\0.example.com'))).to.equal(0x4000);
    expect(under(pki.constraints([], [pki.url('example.com')]), pki.url('http://a@example.com/'))).to.equal(0x4000);
    expect(under(pki.constraints([], [pki.url('.a.b')]), pki.url('http://c/d.a.b:1'))).to.equal(0x4000);
  });

  it('ends at an intermediate in the exclusive roots only when told to', () => {
    expect(errors({ others: [], roots: [middle] })).to.eql([0x10000, 0, 0]);
    expect(errors({ others: [], roots: [middle], config: { dwExclusiveFlags: 1 } })).to.eql([0, 0, 0]);
  });

  it('learns of revocation only from a current CRL that the issuer signed for this certificate', () => {
    const ofEnd = (...crls) => errors({ crls, flags: w.CERT_CHAIN_REVOCATION_CHECK_END_CERT })[0];
    expect([ofEnd(pki.crl(middle, [9])), ofEnd(pki.crl(middle, [9, 3]))]).to.eql([0, 4]);
    const delta = pki.crl(middle, [3], { extensions: [pki.extension('2.5.29.27', pki.int(1), true)] });
    expect(ofEnd(pki.crl(middle, []), delta)).to.equal(4);
    const scoped = (...fields) => ({ extensions: [pki.extension('2.5.29.28', pki.seq(fields), true)] });
    const useless = [
      { days: [-3, -1] },
      { days: [1, 3] },
      { signer: 4 },
      scoped('8201ff'),
      scoped(pki.der(0xa0, pki.der(0xa0, pki.url('http://a/')))),
      { extensions: [pki.extension('1.2.3', pki.seq(), true)] },
    ];
    expect([ofEnd(), ...useless.map((how) => ofEnd(pki.crl(middle, [], how)))]).to.eql(Array(7).fill(0x1000040));
    const crls = [pki.crl(middle, []), pki.crl(root, [2])];
    expect(errors({ crls, flags: w.CERT_CHAIN_REVOCATION_CHECK_CHAIN })).to.eql([4, 0, 4, 0]);
  });

  it('shows the CRL and the entry that revoke', () => {
    const crls = [pki.crl(middle, [9, 3])];
    pki.withChain(api, scene({ crls, flags: w.CERT_CHAIN_REVOCATION_CHECK_END_CERT }), (chain) => {
      const { dwRevocationResult, dwFreshnessTime, pCrlInfo } = elementsOf(chain)[0].pRevocationInfo;
      expect([dwRevocationResult, dwFreshnessTime, ...pCrlInfo.pCrlEntry.SerialNumber.pbData]).to.eql([
        w.CRYPT_E_REVOKED,
        86400,
        3,
      ]);
      expect(pCrlInfo.pBaseCrlContext.pbCrlEncoded).to.eql(crls[0]);
    });
  });

  it('refuses what is no chain, no engine or no signed certificate', () => {
    const freed = pki.withChain(api, scene());
    const failsWith = (result, code) => expect([Boolean(result), api.GetLastError()]).to.eql([false, code]);
    for (const chain of [freed, { ...freed }, null])
      failsWith(api.CertVerifyCertificateChainPolicy(1, chain, null, {}), w.E_INVALIDARG);
    failsWith(api.CertCreateCertificateChainEngine({ cbSize: 12 }, w.out()), w.E_INVALIDARG);
    const unsigned = pki.certificate(end).subarray(4);
    const context = api.CertCreateCertificateContext(1, unsigned, unsigned.length);
    failsWith(api.CertGetCertificateChain(0, context, null, 0, {}, 0, null, w.out()), w.CRYPT_E_ASN1_BADTAG);
    const ce = w.createEmulator({ profile: 'ce6' });
    expect([ce.CertCreateCertificateChainEngine({}, w.out()), ce.GetLastError()]).to.eql([
      false,
      w.ERROR_CALL_NOT_IMPLEMENTED,
    ]);
  });
});

describe('CertVerifyCertificateChainPolicy', () => {
  it('reports a signature before a root, and that before expiry', () => {
    const late = { others: [middle, root], roots: [], at: pki.day(20) };
    expect(verdict({})).to.eql(GOOD);
    expect(verdict({ ...late, leaf: { ...end, signer: 4 } })).to.eql([w.TRUST_E_CERT_SIGNATURE, 0, 0]);
    expect(verdict(late)).to.eql([w.CERT_E_UNTRUSTEDROOT, 0, 2]);
    expect(verdict(late, 1, { dwFlags: w.CERT_CHAIN_POLICY_ALLOW_UNKNOWN_CA_FLAG })).to.eql([w.CERT_E_EXPIRED, 0, 0]);
    expect(verdict({ others: [] })).to.eql([w.CERT_E_CHAINING, 0, -1]);
  });

  it('reports a revocation that could not be checked, unless told not to', () => {
    const asked = { flags: w.CERT_CHAIN_REVOCATION_CHECK_CHAIN };
    expect(verdict(asked)).to.eql([w.CRYPT_E_NO_REVOCATION_CHECK, 0, 0]);
    expect(verdict(asked, 1, { dwFlags: w.CERT_CHAIN_POLICY_IGNORE_END_REV_UNKNOWN_FLAG })[2]).to.equal(1);
    expect(verdict(asked, 1, { dwFlags: w.CERT_CHAIN_POLICY_IGNORE_ALL_REV_UNKNOWN_FLAGS })).to.eql(GOOD);
  });

  it('judges basic constraints alone', () => {
    const policy = w.CERT_CHAIN_POLICY_BASIC_CONSTRAINTS;
    expect(verdict({ roots: [] }, policy)).to.eql(GOOD);
    expect(verdict({ others: [{ ...middle, extensions: [] }] }, policy)).to.eql([w.TRUST_E_BASIC_CONSTRAINTS, 0, 1]);
    expect(verdict({}, policy, { dwFlags: w.BASIC_CONSTRAINTS_CERT_CHAIN_POLICY_CA_FLAG })).to.eql([
      w.TRUST_E_BASIC_CONSTRAINTS,
      0,
      0,
    ]);
  });

  it("matches a server's name as node:crypto does, and wants its usage", () => {
    const ssl = (leaf, pwszServerName, fdwChecks = 0) =>
      verdict({ leaf }, w.CERT_CHAIN_POLICY_SSL, {
        pvExtraPolicyPara: { cbSize: 0, dwAuthType: w.AUTHTYPE_SERVER, pwszServerName, fdwChecks },
      })[0];
    const plain = { ...end, subject: { CN: 'cn.example.org' } };
    const names = [
      pki.dns('*.example.com'),
      pki.dns('Example.net'),
      pki.dns('*.org'),
      pki.dns('a.b\0.c'),
      pki.ip('0a000001'),
      pki.ip(`${'00'.repeat(15)}01`),
    ];
    for (const leaf of [plain, { ...plain, extensions: [pki.altNames(...names)] }]) {
      const theirs = new X509Certificate(pki.certificate(leaf));
      for (const host of [
        'A.example.com',
        'a.b.example.com',
        'example.com',
        'example.NET',
        'x.org',
        'cn.example.org',
        'a.b',
        '10.0.0.1',
        '10.0.0.2',
        '0::1',
      ]) {
        const fits = /^\d/.test(host) ? theirs.checkIP(host) : theirs.checkHost(host);
        expect(ssl(leaf, host), host).to.equal(fits ? 0 : w.CERT_E_CN_NO_MATCH);
      }
    }
    expect(ssl(plain, 'other', w.SECURITY_FLAG_IGNORE_CERT_CN_INVALID)).to.equal(0);
    expect(ssl({ ...plain, extensions: [pki.usages(CLIENT)] }, 'cn.example.org')).to.equal(w.CERT_E_WRONG_USAGE);
  });

  it('matches no name that got past the constraints as another kind', () => {
    const limited = { ...middle, extensions: [...CA, pki.constraints([pki.ip('0a000000ff000000')])] };
    for (const CN of ['11.0.0.1', 'intranet']) {
      const para = { pvExtraPolicyPara: { dwAuthType: w.AUTHTYPE_SERVER, pwszServerName: CN } };
      const ssl = (issuer) =>
        verdict({ leaf: { ...end, subject: { CN } }, others: [issuer] }, w.CERT_CHAIN_POLICY_SSL, para)[0];
      expect([ssl(middle), ssl(limited)]).to.eql([0, w.CERT_E_CN_NO_MATCH]);
    }
  });
});

describe('CryptVerifyCertificateSignatureEx', () => {
  it('takes a blob or a context, and a key, a context or a chain', () => {
    pki.withChain(api, scene({ leaf: middle }), (chain) => {
      const [issuer, top] = elementsOf(chain).map((each) => each.pCertContext);
      const check = (...args: [number, object, number, object]) =>
        api.CryptVerifyCertificateSignatureEx(0, 1, ...args, 0, null) || api.GetLastError();
      const blob = { pbData: pki.certificate(end) };
      expect([
        check(1, blob, 3, chain),
        check(2, issuer, 2, top),
        check(1, blob, 1, issuer.pCertInfo.SubjectPublicKeyInfo),
      ]).to.eql([true, true, true]);
      expect([check(1, blob, 2, top), check(1, blob, 4, null), check(0, blob, 2, top)]).to.eql([
        w.NTE_BAD_SIGNATURE,
        w.E_INVALIDARG,
        w.E_INVALIDARG,
      ]);
    });
  });
});
