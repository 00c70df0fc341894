import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { fromHex, ramp } from '../../support/bytes.js';
import { openssl } from '../../support/files.js';
import { needs } from '../../support/tools.js';
import { algorithm, CONTENT, ENCODING, fixture, LEGACY, messages, pathOf } from './support.js';

const AES = w.szOID_NIST_AES256_CBC;

describe('enveloped messages', () => {
  const m = messages();
  const { api, ok, fails } = m;
  const [rsa, second] = [m.identity('rsa', true), m.identity('second')];
  const ec = m.identity('ec');
  const tryDecrypt = (blob: Uint8Array, para = m.decryptPara) =>
    api.CryptDecryptMessage(para, blob, blob.length, null, w.out(), null);
  const sealed = (oid: string, dwBitLen?: number, content = CONTENT) =>
    m.encrypt(m.encryptPara(oid, { pvEncryptionAuxInfo: dwBitLen ? { dwBitLen } : null }), [second.context], content);

  it("opens OpenSSL's RC2, and its BER with OAEP beside recipients of other kinds", () => {
    for (const name of ['rc2.p7m', 'mixed.p7m']) expect(m.decrypt(fixture(name))).to.deep.equal(CONTENT);
  });

  it('lists every kind of recipient, and counts those of key transport apart', () => {
    const message = m.decode(fixture('mixed.p7m'));
    expect(
      [w.CMSG_RECIPIENT_COUNT_PARAM, w.CMSG_CMS_RECIPIENT_COUNT_PARAM].map((type) => m.count(message, type)),
    ).to.deep.equal([1, 3]);
    const [{ pKeyTrans }, { pKeyAgree }, { pMailList }] = [0, 1, 2].map((index) =>
      m.struct(message, w.CMSG_CMS_RECIPIENT_INFO_PARAM, index),
    );
    expect(pKeyTrans.KeyEncryptionAlgorithm.pszObjId).to.equal(w.szOID_RSAES_OAEP);
    expect(pKeyAgree.OriginatorPublicKeyInfo.Algorithm.pszObjId).to.equal(w.szOID_ECC_PUBLIC_KEY);
    expect(pKeyAgree.rgpRecipientEncryptedKeys[0].RecipientId.IssuerSerialNumber.SerialNumber).to.deep.equal(
      ec.info.SerialNumber,
    );
    expect(pMailList.KeyId.pbData).to.deep.equal(fromHex('0a0b'));
    expect(m.param(message, w.CMSG_CMS_RECIPIENT_INFO_PARAM, 1).length).to.be.above(200);
    fails(api.CryptMsgControl(message, 0, w.CMSG_CTRL_KEY_AGREE_DECRYPT, null), w.E_NOTIMPL);
    ok(api.CryptMsgControl(message, 0, w.CMSG_CTRL_KEY_TRANS_DECRYPT, { ...rsa.key, pKeyTrans }));
    expect(m.param(message, w.CMSG_CONTENT_PARAM)).to.deep.equal(CONTENT);
  });

  it("writes each cipher's parameters as Windows does", () => {
    for (const [oid, bits, pattern] of [
      [w.szOID_RSA_RC2CBC, undefined, /^300e020200a00408.{16}$/],
      [w.szOID_RSA_RC2CBC, 56, /^300d0201340408.{16}$/],
      [w.szOID_RSA_RC2CBC, 128, /^300d02013a0408.{16}$/],
      [w.szOID_RSA_RC4, undefined, /^0500$/],
      [w.szOID_RSA_RC4, 40, /^040b.{22}$/],
      [w.szOID_RSA_RC4, 40 | w.CMSG_RC4_NO_SALT_FLAG, /^0500$/],
      [w.szOID_RSA_DES_EDE3_CBC, undefined, /^0408.{16}$/],
      [AES, undefined, /^0410.{32}$/],
    ] as const) {
      const blob = sealed(oid, bits);
      expect(m.struct(m.decode(blob), w.CMSG_ENVELOPE_ALGORITHM_PARAM).Parameters.pbData.toString('hex')).to.match(
        pattern,
      );
      expect(m.decrypt(blob)).to.deep.equal(CONTENT);
    }
    const given = { pszObjId: w.szOID_OIWSEC_desCBC, Parameters: { pbData: fromHex('04080102030405060708') } };
    expect(
      m
        .encrypt(m.encryptPara('', { ContentEncryptionAlgorithm: given }), [second.context])
        .includes(given.Parameters.pbData),
    ).to.equal(true);
  });

  it('takes no recipients and no content', () => {
    const blob = m.encrypt(m.encryptPara(w.szOID_RSA_RC4), [], Buffer.alloc(0));
    expect([blob.length, blob.subarray(-2).toString('hex')]).to.deep.equal([51, '8000']);
    fails(tryDecrypt(blob), w.CRYPT_E_NO_DECRYPT_CERT);
    expect(m.decrypt(sealed(AES, undefined, Buffer.alloc(0)))).to.have.length(0);
  });

  it('gives the ciphertext until it is decrypted, lets another key be tried, and decrypts once', () => {
    const message = m.decode(m.encrypt(m.encryptPara(AES), [rsa.context, second.context]));
    const decrypt = (para) => api.CryptMsgControl(message, 0, w.CMSG_CTRL_DECRYPT, para);
    expect(m.param(message, w.CMSG_CONTENT_PARAM)).to.have.length(32);
    fails(api.CryptMsgGetParam(message, w.CMSG_RECIPIENT_INDEX_PARAM, 0, null, w.out()), w.CRYPT_E_NOT_DECRYPTED);
    fails(decrypt({ cbSize: 0 }), w.E_INVALIDARG);
    fails(decrypt({ dwRecipientIndex: 2 }), w.CRYPT_E_INVALID_INDEX);
    fails(decrypt({}), w.ERROR_INVALID_PARAMETER);
    expect(m.struct(message, w.CMSG_RECIPIENT_INFO_PARAM, 1).SerialNumber).to.deep.equal(rsa.info.SerialNumber);
    fails(decrypt({ hCryptProv: second.key.hCryptProv, dwRecipientIndex: 1 }), w.NTE_BAD_DATA);
    ok(decrypt({ hNCryptKey: rsa.key.hCryptProv, dwRecipientIndex: 1 }));
    fails(decrypt(second.key), w.CRYPT_E_ALREADY_DECRYPTED);
    expect([m.param(message, w.CMSG_CONTENT_PARAM), m.count(message, w.CMSG_RECIPIENT_INDEX_PARAM)]).to.deep.equal([
      CONTENT,
      1,
    ]);
  });

  it("fails in one way whether the key's padding is wrong or the content's, even under RC4", () => {
    const explanations = [
      [AES, 120],
      [AES, -17],
      [w.szOID_RSA_RC4, 120],
    ].map(([oid, place]: [string, number]) => {
      const blob = sealed(oid);
      blob[(blob.length + place) % blob.length] ^= 0x40;
      fails(tryDecrypt(blob), w.NTE_BAD_DATA);
      return api.explainLastError();
    });
    expect(new Set(explanations).size).to.equal(1);
  });

  it('takes flat structs as their bytes', () => {
    const para = m.encryptPara(w.szOID_RSA_RC2CBC, { pvEncryptionAuxInfo: fromHex('0800000080000000') });
    const message = m.decode(m.encrypt(para, [second.context]));
    expect(m.struct(message, w.CMSG_ENVELOPE_ALGORITHM_PARAM).Parameters.pbData.toString('hex')).to.match(
      /^300d02013a/,
    );
    const control = Buffer.concat([24, 0, second.key.hCryptProv, 0, w.AT_KEYEXCHANGE, 0].map((word) => w.dword(word)));
    ok(api.CryptMsgControl(message, 0, w.CMSG_CTRL_DECRYPT, control));
    expect(m.param(message, w.CMSG_CONTENT_PARAM)).to.deep.equal(CONTENT);
  });

  it('refuses by name what it cannot do', () => {
    const tryEncrypt = (para, ...to) =>
      api.CryptEncryptMessage(para, to.length, to, CONTENT, CONTENT.length, null, w.out());
    fails(tryEncrypt(m.encryptPara(null)), w.CRYPT_E_UNKNOWN_ALGO);
    fails(tryEncrypt(m.encryptPara(AES), ec.context), w.CRYPT_E_UNKNOWN_ALGO, /only RSA/);
    fails(tryEncrypt(m.encryptPara(w.szOID_RSA_RC2CBC, { pvEncryptionAuxInfo: { dwBitLen: 41 } })), w.E_INVALIDARG);
    fails(tryDecrypt(fixture('plain.p7s')), w.CRYPT_E_UNEXPECTED_MSG_TYPE);
    fails(tryDecrypt(fixture('rc2.p7m'), { ...m.decryptPara, rghCertStore: [] }), w.CRYPT_E_NO_DECRYPT_CERT);
    const blob = sealed(AES);
    blob[blob.indexOf(fromHex('60864801650304012a')) + 8] = 46;
    fails(tryDecrypt(blob), w.NTE_BAD_ALGID);
  });

  it('carries the fields of CMS', () => {
    const rgUnprotectedAttr = [{ pszObjId: '1.2.3', rgValue: [{ pbData: fromHex('0500') }] }];
    const info = {
      ContentEncryptionAlgorithm: algorithm(AES),
      rgpRecipients: [second.info],
      rgCertEncoded: [ec.blob],
      rgUnprotectedAttr,
    };
    const blob = m.encode(w.CMSG_ENVELOPED, { ...info, rgAttrCertEncoded: [{ pbData: fromHex('30020500') }] });
    const message = m.decode(blob);
    expect([m.count(message, w.CMSG_VERSION_PARAM), m.param(message, w.CMSG_CERT_PARAM)]).to.deep.equal([
      2,
      ec.blob.pbData,
    ]);
    expect(m.param(message, w.CMSG_ATTR_CERT_PARAM)).to.deep.equal(fromHex('30020500'));
    expect(m.struct(message, w.CMSG_UNPROTECTED_ATTR_PARAM).rgAttr[0].pszObjId).to.equal('1.2.3');
    expect([m.decrypt(blob), m.param(message, w.CMSG_ENCODED_MESSAGE)]).to.deep.equal([CONTENT, blob]);
  });

  it('nests a signed message, whole or bare, and gives both certificates but to a size query', () => {
    for (const [dwFlags, dwInnerContentType] of [
      [0, 0],
      [w.CRYPT_MESSAGE_BARE_CONTENT_OUT_FLAG, w.CMSG_SIGNED],
    ]) {
      const paras = [m.signPara(ec.context, { dwFlags }), m.encryptPara(AES, { dwInnerContentType })] as const;
      const blob = m.read((buffer, size) =>
        api.CryptSignAndEncryptMessage(...paras, 1, [rsa.context], CONTENT, CONTENT.length, buffer, size),
      );
      const [recipient, signer] = [w.out(null), w.out(null)];
      const content = m.read((buffer, size) => {
        expect(recipient.value).to.equal(null);
        return api.CryptDecryptAndVerifyMessageSignature(
          m.decryptPara,
          m.verifyPara,
          0,
          blob,
          blob.length,
          buffer,
          size,
          recipient,
          signer,
        );
      });
      expect([content, recipient.value, signer.value.pbCertEncoded]).to.deep.equal([
        CONTENT,
        rsa.context,
        ec.blob.pbData,
      ]);

      const [type, inner] = [w.out(), w.out()];
      const layer = (bytes: Buffer, previous: number) =>
        m.read((buffer, size) =>
          api.CryptDecodeMessage(
            w.CMSG_ALL_FLAGS,
            m.decryptPara,
            m.verifyPara,
            0,
            bytes,
            bytes.length,
            previous,
            type,
            inner,
            buffer,
            size,
            null,
            null,
          ),
        );
      const signed = layer(blob, 0);
      expect([type.value, inner.value]).to.deep.equal([w.CMSG_ENVELOPED, dwInnerContentType || w.CMSG_DATA]);
      expect([layer(signed, inner.value), type.value]).to.deep.equal([CONTENT, w.CMSG_SIGNED]);
    }
  });

  describe('against OpenSSL', () => {
    needs('openssl');
    const content = ramp(1000);
    const opens = (blob: Uint8Array, key = 'second.pem') =>
      openssl(['cms', '-decrypt', ...LEGACY, '-inform', 'der', '-recip', pathOf(key)], blob);
    const seals = (...args: string[]) =>
      openssl(
        ['cms', '-encrypt', ...LEGACY, '-binary', '-outform', 'der', '-recip', pathOf('second.pem'), ...args],
        content,
      );

    for (const [name, oid, bits] of [
      ['rc2-40-cbc', w.szOID_RSA_RC2CBC, 40],
      ['rc2-64-cbc', w.szOID_RSA_RC2CBC, 64],
      ['rc2-cbc', w.szOID_RSA_RC2CBC, 128],
      ['rc4', w.szOID_RSA_RC4],
      ['des-cbc', w.szOID_OIWSEC_desCBC],
      ['des3', w.szOID_RSA_DES_EDE3_CBC],
      ['aes128', w.szOID_NIST_AES128_CBC],
      ['aes192', w.szOID_NIST_AES192_CBC],
      ['aes256', AES],
    ] as const) {
      it(`goes both ways in ${name}`, () => {
        // OpenSSL refuses the NULL parameter of Windows' RC4, and takes an empty salt.
        const salted = { pszObjId: oid, Parameters: { pbData: fromHex('0400') } };
        const ours =
          name === 'rc4'
            ? m.encrypt(m.encryptPara('', { ContentEncryptionAlgorithm: salted }), [second.context], content)
            : sealed(oid, bits, content);
        expect(opens(ours)).to.deep.equal(content);
        expect(m.decrypt(seals(`-${name}`))).to.deep.equal(content);
      });
    }

    it('goes both ways with OAEP, a key identifier and a stream', () => {
      const label = ['-keyopt', 'rsa_padding_mode:oaep', '-keyopt', 'rsa_oaep_label:0102'];
      expect(m.decrypt(seals('-aes128', '-stream', '-keyid', ...label))).to.deep.equal(content);
      const KeyId = {
        pbData: m.read((buffer, size) =>
          api.CertGetCertificateContextProperty(rsa.context, w.CERT_KEY_IDENTIFIER_PROP_ID, buffer, size),
        ),
      };
      const pKeyTrans = {
        KeyEncryptionAlgorithm: algorithm(w.szOID_RSAES_OAEP),
        RecipientPublicKey: rsa.info.SubjectPublicKeyInfo.PublicKey,
        RecipientId: { dwIdChoice: w.CERT_ID_KEY_IDENTIFIER, KeyId },
      };
      const info = {
        ContentEncryptionAlgorithm: algorithm(AES),
        rgCmsRecipients: [{ dwRecipientChoice: w.CMSG_KEY_TRANS_RECIPIENT, pKeyTrans }],
      };
      const stream = m.stream();
      const message = m.toEncode(w.CMSG_ENVELOPED, info, 0, null, stream.info);
      ok(m.update(message, content.subarray(0, 77), false) && m.update(message, content.subarray(77)));
      expect(opens(stream.all(), 'rsa.pem')).to.deep.equal(content);
      expect(api.CryptGetMessageSignerCount(ENCODING, stream.all(), stream.all().length)).to.equal(-1);
    });
  });
});
