import { createHash } from 'node:crypto';
import { expect } from 'chai';
import fc from 'fast-check';
import * as w from '../../../src/index.js';
import { fromHex } from '../../support/bytes.js';
import { openssl } from '../../support/files.js';
import { needs } from '../../support/tools.js';
import { algorithm, CONTENT, ENCODING, fixture, messages, pathOf, saved } from './support.js';

const TIME = {
  pszObjId: w.szOID_RSA_signingTime,
  rgValue: [{ pbData: Buffer.from('\x17\x0d200101000000Z', 'latin1') }],
};
const NOTE = { pszObjId: '1.2.3.4', rgValue: [{ pbData: fromHex('040107') }] };
const SHA256 = algorithm(w.szOID_NIST_sha256);
const verifiedByOpenSsl = (blob: Uint8Array, ...more: string[]) =>
  openssl(
    ['cms', '-verify', '-binary', '-inform', 'der', '-CAfile', pathOf('root.crt'), '-auth_level', '0', ...more],
    blob,
  );

describe('signed messages', () => {
  const m = messages();
  const { api, ok, fails } = m;
  const [rsa, second, dsa, ec] = ['rsa', 'second', 'dsa', 'ec'].map((name) => m.identity(name));

  it('writes what `openssl smime -sign -noattr` wrote, with a key of either API', () => {
    expect(m.sign(m.signPara(rsa.context))).to.deep.equal(fixture('plain.p7s'));
    expect(m.sign(m.signPara(m.identity('rsa', true).context))).to.deep.equal(fixture('plain.p7s'));
  });

  it("verifies OpenSSL's BER, its two signers named by key, and its detached DSA", () => {
    for (const index of [0, 1]) expect(m.verify(fixture('streamed.p7s'), index)).to.deep.equal(CONTENT);
    fails(m.tryVerify(fixture('streamed.p7s'), 2), w.CRYPT_E_NO_SIGNER);
    ok(m.verifyDetached(fixture('detached.p7s'), [CONTENT.subarray(0, 5), CONTENT.subarray(5)]));
    fails(m.verifyDetached(fixture('detached.p7s'), [CONTENT.subarray(1)]), w.CRYPT_E_HASH_VALUE);
  });

  it('never takes a detached signature for verified, nor the content inside for the one that is given', () => {
    fails(m.tryVerify(fixture('detached.p7s')), w.NTE_BAD_SIGNATURE, /detached/);
    fails(m.verifyDetached(fixture('plain.p7s'), [Buffer.from('other')]), w.NTE_BAD_SIGNATURE);
    fails(m.verifyDetached(fixture('plain.p7s'), []), w.NTE_BAD_SIGNATURE);
    const ofNothing = m.sign(m.signPara(rsa.context), [], true);
    ok(m.verifyDetached(ofNothing, []) && m.tryVerify(ofNothing));
  });

  it('fails when any byte of the content, the signed attributes or the signature changes', () => {
    const cases = [rsa, dsa, ec].flatMap(({ context }) =>
      [[], [TIME, NOTE]].map((rgAuthAttr) => {
        const blob = m.sign(m.signPara(context, { rgAuthAttr }));
        const { EncryptedHash } = m.struct(m.decode(blob), w.CMSG_SIGNER_INFO_PARAM);
        const span = (start: number, length: number) => Array.from({ length }, (_, index) => start + index);
        // The attributes take 105 bytes after their header, and the shortest of them comes first.
        const attributes = rgAuthAttr.length > 0 ? span(blob.indexOf(fromHex('300a06032a0304')) - 2, 107) : [];
        const signature = span(blob.length - EncryptedHash.cbData, EncryptedHash.cbData);
        ok(m.tryVerify(blob));
        return { blob, places: [...span(blob.indexOf(CONTENT), CONTENT.length), ...attributes, ...signature] };
      }),
    );
    const property = fc.property(
      fc.constantFrom(...cases),
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      ({ blob, places }, pick, mask) => {
        const changed = Buffer.from(blob);
        changed[places[pick % places.length]] ^= mask;
        return !m.tryVerify(changed);
      },
    );
    fc.assert(property, { seed: 14, numRuns: 600 });
  });

  it('adds the content type and the digest to given attributes, shortest first, and binds the type', () => {
    const blob = m.sign(m.signPara(rsa.context, { rgAuthAttr: [TIME] }));
    const { rgAttr } = m.struct(m.decode(blob), w.CMSG_SIGNER_AUTH_ATTR_PARAM);
    expect(rgAttr.map(({ pszObjId }) => pszObjId)).to.deep.equal([
      w.szOID_RSA_contentType,
      w.szOID_RSA_signingTime,
      w.szOID_RSA_messageDigest,
    ]);
    expect(rgAttr[2].rgValue[0].pbData.subarray(2)).to.deep.equal(createHash('sha1').update(CONTENT).digest());
    blob[blob.indexOf(fromHex('2a864886f70d010701')) + 8] = 5;
    fails(m.tryVerify(blob), w.CRYPT_E_HASH_VALUE, /type of the content/);
  });

  it('refuses signed data that was relabelled as another type, which would gain a header', () => {
    for (const tag of [0x04, 0x30]) {
      const blob = fixture('plain.p7s');
      blob[blob.indexOf(fromHex('2a864886f70d010701')) + 8] = 9;
      blob[blob.indexOf(CONTENT) - 2] = tag;
      fails(m.tryVerify(blob), w.CRYPT_E_AUTH_ATTR_MISSING);
    }
  });

  it('embeds other content bare for a signer of version 1, and in octets for one named by key', () => {
    const inner = fromHex('3003020105');
    for (const [dwFlags, version, embedded] of [
      [0, 1, 'a0053003020105'],
      [w.CRYPT_MESSAGE_KEYID_SIGNER_FLAG, 3, 'a00704053003020105'],
      [w.CRYPT_MESSAGE_ENCAPSULATED_CONTENT_OUT_FLAG, 3, 'a00704053003020105'],
    ] as const) {
      const blob = m.sign(m.signPara(rsa.context, { dwFlags, dwInnerContentType: w.CMSG_HASHED }), [inner]);
      expect(blob.toString('hex')).to.include(embedded);
      expect(m.count(m.decode(blob), w.CMSG_VERSION_PARAM)).to.equal(version);
      expect(m.verify(blob)).to.deep.equal(inner);
      blob[blob.indexOf(inner)] ^= 1;
      expect(m.tryVerify(blob)).to.equal(false);
    }
  });

  it('shows a signer named by key under a made-up issuer, by which its certificate is found', () => {
    const message = m.decode(m.sign(m.signPara(rsa.context, { dwFlags: w.CRYPT_MESSAGE_KEYID_SIGNER_FLAG })));
    const { Issuer, SerialNumber } = m.struct(message, w.CMSG_SIGNER_INFO_PARAM);
    expect(Issuer.pbData.toString('hex')).to.match(/^302631243022060a2b0601040182370a07010414.{40}$/);
    expect([...SerialNumber.pbData]).to.deep.equal([0]);
    const found = m.opened(
      api.CertGetSubjectCertificateFromStore(m.store, ENCODING, m.param(message, w.CMSG_SIGNER_CERT_INFO_PARAM)),
    );
    ok(api.CryptMsgControl(message, 0, w.CMSG_CTRL_VERIFY_SIGNATURE, found.pCertInfo));
    fails(api.CryptMsgControl(message, 0, w.CMSG_CTRL_VERIFY_SIGNATURE, second.info), w.CRYPT_E_SIGNER_NOT_FOUND);
  });

  it("looks for the signer's certificate in the message, or asks the callback, and hands it over", () => {
    const blob = m.sign(m.signPara(rsa.context, { rgpMsgCert: [] }));
    const [size, signer] = [w.out(9), w.out<unknown>('old')];
    fails(api.CryptVerifyMessageSignature(m.verifyPara, 0, blob, blob.length, null, size, signer), w.CRYPT_E_NOT_FOUND);
    expect([size.value, signer.value]).to.deep.equal([0, null]);
    const pfnGetSignerCertificate = (store, encoding, id) =>
      api.CertGetSubjectCertificateFromStore(store, encoding, id);
    const para = { ...m.verifyPara, pfnGetSignerCertificate, pvGetArg: m.store };
    const before = api.openHandles().length;
    fails(
      api.CryptVerifyMessageSignature(
        para,
        0,
        blob,
        blob.length,
        Buffer.alloc(3),
        Object.assign(size, { value: 3 }),
        signer,
      ),
      w.ERROR_MORE_DATA,
    );
    expect([size.value, signer.value]).to.deep.equal([CONTENT.length, null]);
    const whole = fixture('plain.p7s');
    ok(api.CryptVerifyMessageSignature(m.verifyPara, 0, whole, whole.length, null, null, null));
    ok(api.CryptVerifyMessageSignature(m.verifyPara, 0, whole, whole.length, null, null, signer));
    expect((signer.value as w.CERT_CONTEXT).pbCertEncoded).to.deep.equal(rsa.blob.pbData);
    ok(api.CertFreeCertificateContext(signer.value));
    expect(api.openHandles()).to.have.length(before);
  });

  it('gives the codes of Windows for what is no signed message', () => {
    fails(m.tryVerify(Buffer.alloc(0)), w.CRYPT_E_ASN1_EOD);
    fails(
      m.tryVerify(m.sign(m.signPara(rsa.context, { dwFlags: w.CRYPT_MESSAGE_BARE_CONTENT_OUT_FLAG }))),
      w.CRYPT_E_ASN1_BADTAG,
    );
    fails(m.tryVerify(fixture('hashed.p7')), w.CRYPT_E_UNEXPECTED_MSG_TYPE);
    fails(m.tryVerify(fixture('plain.p7s'), 0, { cbSize: 0 }), w.E_INVALIDARG);
    fails(m.tryVerify(fixture('plain.p7s'), 0, { dwMsgAndCertEncodingType: w.X509_ASN_ENCODING }), w.E_INVALIDARG);
    const keyless = m.signPara(m.certificate(rsa.blob.pbData));
    fails(
      api.CryptSignMessage(keyless, false, 1, [CONTENT], [CONTENT.length], null, w.out()),
      w.CRYPT_E_NO_KEY_PROPERTY,
    );
    expect(api.CryptGetMessageSignerCount(ENCODING, null, 0)).to.equal(-1);
  });

  it('carries certificates alone when there is no signer', () => {
    const blob = m.sign(m.signPara(null, { rgpMsgCert: [rsa.context, ec.context] }), []);
    expect(api.CryptGetMessageSignerCount(ENCODING, blob, blob.length)).to.equal(0);
    const store = m.opened(api.CryptGetMessageCertificates(ENCODING, 0, 0, blob, blob.length));
    m.opened(api.CertGetSubjectCertificateFromStore(store, ENCODING, ec.info));
    expect(blob.toString('hex')).to.include('3100300b06092a864886f70d010701a0');
  });

  it('signs and verifies with a bare key', () => {
    const para = { dwMsgAndCertEncodingType: ENCODING, ...rsa.key, HashAlgorithm: SHA256 };
    const blob = m.read((buffer, size) => api.CryptSignMessageWithKey(para, CONTENT, CONTENT.length, buffer, size));
    const check = ({ info }) =>
      api.CryptVerifyMessageSignatureWithKey(
        { dwMsgEncodingType: ENCODING },
        info.SubjectPublicKeyInfo,
        blob,
        blob.length,
        null,
        w.out(),
      );
    ok(check(rsa));
    fails(check(second), w.NTE_BAD_SIGNATURE);
  });

  it('takes a signer without a signature only where that is asked for', () => {
    const rgSigners = [rsa.signer({ hCryptProv: 0, HashEncryptionAlgorithm: algorithm(w.szOID_PKIX_NO_SIGNATURE) })];
    const blob = m.encode(w.CMSG_SIGNED, { rgSigners, rgCertEncoded: [rsa.blob] });
    const keyless = (message: number) =>
      api.CryptMsgControl(message, 0, w.CMSG_CTRL_VERIFY_SIGNATURE_EX, { dwSignerType: w.CMSG_VERIFY_SIGNER_NULL });
    ok(keyless(m.decode(blob)));
    fails(m.tryVerify(blob), w.NTE_BAD_ALGID);
    fails(keyless(m.decode(fixture('plain.p7s'))), w.E_INVALIDARG);
  });

  it('finds a signer in the given stores, and only there if they are the trusted ones', () => {
    const message = m.decode(fixture('streamed.p7s'));
    const [signer, index] = [w.out(null), w.out(1)];
    const find = (stores: number[], flags: number) =>
      api.CryptMsgGetAndVerifySigner(message, stores.length, stores, flags, signer, index);
    ok(find([m.store], w.CMSG_TRUSTED_SIGNER_FLAG | w.CMSG_USE_SIGNER_INDEX_FLAG));
    expect([signer.value.hCertStore, index.value]).to.deep.equal([m.store, 1]);
    fails(find([], w.CMSG_TRUSTED_SIGNER_FLAG), w.CRYPT_E_NO_TRUSTED_SIGNER);
    expect([signer.value, index.value]).to.deep.equal([null, 0]);
    ok(find([], 0));
    index.value = 2;
    fails(find([], w.CMSG_USE_SIGNER_INDEX_FLAG), w.CRYPT_E_INVALID_INDEX);
  });

  it('countersigns, and adds and deletes attributes, without disturbing the signature', () => {
    const message = m.decode(fixture('streamed.p7s'));
    const signer = m.param(message, w.CMSG_ENCODED_SIGNER);
    ok(api.CryptMsgCountersign(message, 0, 2, [second.signer(), second.signer({ HashAlgorithm: SHA256 })]));
    const attribute = m.read((buffer, size) =>
      api.CryptMsgCountersignEncoded(ENCODING, signer, signer.length, 1, [dsa.signer()], buffer, size),
    );
    ok(api.CryptMsgControl(message, 0, w.CMSG_CTRL_ADD_SIGNER_UNAUTH_ATTR, { blob: { pbData: attribute } }));
    const [byDsa, bySecond] = m.struct(message, w.CMSG_SIGNER_UNAUTH_ATTR_PARAM).rgAttr;
    const check = ({ pbData }, info, of = signer) =>
      api.CryptMsgVerifyCountersignatureEncoded(0, ENCODING, of, of.length, pbData, pbData.length, info);
    ok(check(byDsa.rgValue[0], dsa.info));
    expect(bySecond.rgValue.map((value) => check(value, second.info))).to.deep.equal([true, true]);
    fails(check(bySecond.rgValue[0], rsa.info), w.NTE_BAD_SIGNATURE);
    fails(check(byDsa.rgValue[0], dsa.info, m.param(message, w.CMSG_ENCODED_SIGNER, 1)), w.CRYPT_E_HASH_VALUE);
    for (const index of [0, 1]) ok(m.tryVerify(m.param(message, w.CMSG_ENCODED_MESSAGE), index));
    const remove = () => api.CryptMsgControl(message, 0, w.CMSG_CTRL_DEL_SIGNER_UNAUTH_ATTR, { dwUnauthAttrIndex: 0 });
    ok(remove() && remove());
    fails(remove(), w.CRYPT_E_INVALID_INDEX);
    expect(m.param(message, w.CMSG_ENCODED_SIGNER)).to.deep.equal(signer);
  });

  it('moves a signer and a certificate from one message to another', () => {
    const [from, to] = [
      m.decode(fixture('plain.p7s')),
      m.decode(m.sign(m.signPara(ec.context, { HashAlgorithm: SHA256 }))),
    ];
    ok(api.CryptMsgControl(to, 0, w.CMSG_CTRL_ADD_CMS_SIGNER_INFO, m.param(from, w.CMSG_CMS_SIGNER_INFO_PARAM)));
    ok(api.CryptMsgControl(to, 0, w.CMSG_CTRL_ADD_CERT, { pbData: m.param(from, w.CMSG_CERT_PARAM) }));
    ok(api.CryptMsgControl(to, 0, w.CMSG_CTRL_DEL_SIGNER, w.dword(0)));
    ok(api.CryptMsgControl(to, 0, w.CMSG_CTRL_DEL_CERT, w.out(0)));
    const blob = m.param(to, w.CMSG_ENCODED_MESSAGE);
    expect(m.verify(blob)).to.deep.equal(CONTENT);
    expect(blob.subarray(blob.indexOf(CONTENT))).to.deep.equal(
      fixture('plain.p7s').subarray(fixture('plain.p7s').indexOf(CONTENT)),
    );
  });

  it('decodes and encodes a signer as an object', () => {
    const signer = m.param(m.decode(fixture('plain.p7s')), w.CMSG_ENCODED_SIGNER);
    for (const type of [w.PKCS7_SIGNER_INFO, w.CMS_SIGNER_INFO]) {
      const info: w.CMSG_CMS_SIGNER_INFO & w.CMSG_SIGNER_INFO = {};
      ok(api.CryptDecodeObject(ENCODING, type, signer, signer.length, 0, info, w.out()));
      expect((info.SignerId?.IssuerSerialNumber ?? info).SerialNumber).to.deep.equal(rsa.info.SerialNumber);
      expect(m.read((buffer, size) => api.CryptEncodeObject(ENCODING, type, info, buffer, size))).to.deep.equal(signer);
    }
  });

  describe('against OpenSSL', () => {
    needs('openssl');

    it('equals `openssl smime` for other digests, detached and empty', () => {
      for (const [md, oid, content, detached] of [
        ['md5', w.szOID_RSA_MD5, CONTENT, true],
        ['sha256', w.szOID_NIST_sha256, Buffer.alloc(70000, 7), false],
        ['sha512', w.szOID_NIST_sha512, Buffer.alloc(0), false],
      ] as const) {
        const args = [
          'smime',
          '-sign',
          '-binary',
          '-noattr',
          '-outform',
          'der',
          '-md',
          md,
          '-signer',
          pathOf('rsa.pem'),
        ];
        const theirs = openssl(detached ? args : [...args, '-nodetach'], content);
        expect(
          m.sign(m.signPara(rsa.context, { HashAlgorithm: algorithm(oid) }), [content], detached).equals(theirs),
          md,
        ).to.equal(true);
      }
    });

    it('is verified by it with RSA, PSS, DSA and ECDSA signers in one message, and with one added later', () => {
      const rgSigners = [
        rsa.signer({
          HashAlgorithm: SHA256,
          HashEncryptionAlgorithm: algorithm(w.szOID_RSA_SSA_PSS),
          rgAuthAttr: [TIME],
        }),
        dsa.signer({ rgUnauthAttr: [NOTE] }),
        rsa.signer({ HashAlgorithm: algorithm(w.szOID_RSA_SHA512RSA) }),
        ec.signer({ HashAlgorithm: SHA256, rgAuthAttr: [NOTE, TIME] }),
      ];
      const message = m.decode(m.encode(w.CMSG_SIGNED, { rgSigners, rgCertEncoded: [rsa.blob, dsa.blob, ec.blob] }));
      ok(
        api.CryptMsgControl(
          message,
          0,
          w.CMSG_CTRL_ADD_SIGNER,
          second.signer({ HashAlgorithm: algorithm(w.szOID_NIST_sha384) }),
        ),
      );
      ok(api.CryptMsgControl(message, 0, w.CMSG_CTRL_ADD_CERT, second.blob));
      const blob = m.param(message, w.CMSG_ENCODED_MESSAGE);
      expect(verifiedByOpenSsl(blob)).to.deep.equal(CONTENT);
      for (const index of [0, 1, 2, 3, 4]) ok(m.tryVerify(blob, index));
    });

    it('is verified by it when streamed, attached and detached', () => {
      for (const flags of [0, w.CMSG_DETACHED_FLAG]) {
        const stream = m.stream();
        const message = m.toEncode(
          w.CMSG_SIGNED,
          { rgSigners: [ec.signer()], rgCertEncoded: [ec.blob] },
          flags,
          null,
          stream.info,
        );
        ok(m.update(message, CONTENT.subarray(0, 3), false) && m.update(message, CONTENT.subarray(3)));
        expect(verifiedByOpenSsl(stream.all(), ...(flags ? ['-content', saved(CONTENT)] : []))).to.deep.equal(CONTENT);
      }
    });
  });
});
