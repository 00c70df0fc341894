// The expected codes and bytes are those that tests on Windows assert, or that Microsoft documents.
import { createHash } from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { fromHex } from '../../support/bytes.js';
import { algorithm, CONTENT, ENCODING, fixture, messages } from './support.js';

const HASHED = { HashAlgorithm: algorithm(w.szOID_NIST_sha256) };
const DIGEST = createHash('sha256').update(CONTENT).digest();

describe('the low-level message functions', () => {
  const m = messages();
  const { api, ok, fails, update } = m;
  const rsa = m.identity('second');
  const lacks = (message: number, type: number, code: number, index = 0) => {
    const size = w.out(7);
    fails(api.CryptMsgGetParam(message, type, index, null, size), code);
    expect(size.value).to.equal(0);
  };

  it('refuses to open what cannot be encoded', () => {
    const signed = (more) => ({ rgSigners: [rsa.signer(more)] });
    for (const [type, info, code, encoding = ENCODING, inner = null] of [
      [w.CMSG_DATA, null, w.E_INVALIDARG, w.X509_ASN_ENCODING],
      [0, null, w.CRYPT_E_INVALID_MSG_TYPE],
      [w.CMSG_SIGNED_AND_ENVELOPED, null, w.CRYPT_E_INVALID_MSG_TYPE],
      [w.CMSG_ENCRYPTED, null, w.CRYPT_E_INVALID_MSG_TYPE],
      [w.CMSG_DATA, HASHED, w.E_INVALIDARG],
      [w.CMSG_HASHED, { cbSize: 0 }, w.E_INVALIDARG],
      [w.CMSG_HASHED, {}, w.CRYPT_E_UNKNOWN_ALGO],
      [w.CMSG_HASHED, HASHED, w.CRYPT_E_OID_FORMAT, ENCODING, 'data'],
      [w.CMSG_SIGNED, signed({ pCertInfo: { Issuer: rsa.info.Issuer } }), w.E_INVALIDARG],
      [w.CMSG_SIGNED, signed({ HashAlgorithm: algorithm('1.2.3') }), w.CRYPT_E_UNKNOWN_ALGO],
    ] as const) {
      fails(api.CryptMsgOpenToEncode(encoding, 0, type, info, inner, null) !== 0, code);
    }
  });

  it('takes one final update, and more only of detached content', () => {
    const data = m.toEncode(w.CMSG_DATA, null);
    expect(m.param(data, w.CMSG_CONTENT_PARAM)).to.deep.equal(fromHex('300f06092a864886f70d010701a0020400'));
    fails(update(data, CONTENT, false), w.CRYPT_E_MSG_ERROR);
    ok(update(data, fromHex('01020304')));
    fails(update(data, CONTENT), w.CRYPT_E_MSG_ERROR);
    expect(m.param(data, w.CMSG_BARE_CONTENT_PARAM)).to.deep.equal(fromHex('040401020304'));
    lacks(data, w.CMSG_TYPE_PARAM, w.CRYPT_E_INVALID_MSG_TYPE);
    fails(api.CryptMsgControl(data, 0, w.CMSG_CTRL_VERIFY_HASH, null), w.E_INVALIDARG);
    fails(update(m.toEncode(w.CMSG_DATA, null, w.CMSG_DETACHED_FLAG), CONTENT, false), w.E_INVALIDARG);
    const hashed = m.toEncode(w.CMSG_HASHED, HASHED, w.CMSG_DETACHED_FLAG);
    ok(update(hashed, CONTENT.subarray(0, 4), false) && update(hashed, CONTENT.subarray(4)));
    expect(m.param(hashed, w.CMSG_COMPUTED_HASH_PARAM)).to.deep.equal(DIGEST);
  });

  it('first needs the key at the final update, which ends the message even if it fails', () => {
    const message = m.toEncode(w.CMSG_SIGNED, { rgSigners: [rsa.signer({ dwKeySpec: w.AT_SIGNATURE })] });
    expect(m.param(message, w.CMSG_ENCODED_SIGNER).subarray(-2)).to.deep.equal(fromHex('0400'));
    fails(update(message, CONTENT), w.NTE_NO_KEY);
    fails(update(message, CONTENT), w.CRYPT_E_MSG_ERROR);
    lacks(message, w.CMSG_COMPUTED_HASH_PARAM, w.CRYPT_E_INVALID_INDEX, 1);
    lacks(message, w.CMSG_SIGNER_INFO_PARAM, w.CRYPT_E_INVALID_MSG_TYPE);
  });

  it('writes an empty signature algorithm for a CERT_INFO without a key, and verifies that', () => {
    const { Issuer, SerialNumber } = rsa.info;
    const blob = m.encode(w.CMSG_SIGNED, { rgSigners: [rsa.signer({ pCertInfo: { Issuer, SerialNumber } })] });
    expect(blob.toString('hex')).to.include('300406000500048180');
    ok(api.CryptMsgControl(m.decode(blob), 0, w.CMSG_CTRL_VERIFY_SIGNATURE, rsa.info));
  });

  it('copies what it is given, and gives out copies', () => {
    const [content, certificate] = [Buffer.from(CONTENT), Buffer.from(rsa.blob.pbData)];
    const encoder = m.toEncode(w.CMSG_SIGNED, { rgSigners: [rsa.signer()], rgCertEncoded: [{ pbData: certificate }] });
    certificate.fill(0);
    ok(update(encoder, content));
    content.fill(0);
    const blob = m.param(encoder, w.CMSG_CONTENT_PARAM);
    const decoder = m.decode(blob);
    blob.fill(0);
    m.struct(decoder, w.CMSG_SIGNER_INFO_PARAM).EncryptedHash.pbData.fill(0);
    expect(m.verify(m.param(decoder, w.CMSG_ENCODED_MESSAGE))).to.deep.equal(CONTENT);
  });

  it('expects a ContentInfo just where no type is stated', () => {
    const [whole, bare] = [fromHex('301006092a864886f70d010701a003040107'), fromHex('040107')];
    fails(update(m.toDecode(), bare), w.CRYPT_E_ASN1_BADTAG);
    fails(update(m.toDecode(0, w.CMSG_DATA), whole), w.CRYPT_E_ASN1_BADTAG);
    fails(update(m.toDecode(), fromHex('300906022a03a003040107')), w.CRYPT_E_INVALID_MSG_TYPE);
    expect([...m.param(m.decode(bare, 0, w.CMSG_DATA), w.CMSG_CONTENT_PARAM)]).to.deep.equal([7]);
    expect([...m.param(m.decode(Buffer.concat([whole, Buffer.alloc(9)])), w.CMSG_CONTENT_PARAM)]).to.deep.equal([7]);
    const unread = m.toDecode(0, 1000);
    expect(m.count(unread, w.CMSG_TYPE_PARAM)).to.equal(1000);
    lacks(unread, w.CMSG_CONTENT_PARAM, w.CRYPT_E_INVALID_MSG_TYPE);
  });

  it('reads the parameters of a signed message', () => {
    const message = m.decode(fixture('plain.p7s'));
    expect(m.param(message, w.CMSG_INNER_CONTENT_TYPE_PARAM).toString()).to.equal(`${w.szOID_RSA_data}\0`);
    expect(m.param(message, w.CMSG_COMPUTED_HASH_PARAM)).to.deep.equal(createHash('sha1').update(CONTENT).digest());
    expect(m.param(message, w.CMSG_ENCRYPTED_DIGEST)).to.deep.equal(fixture('plain.p7s').subarray(-256));
    expect(m.struct(message, w.CMSG_SIGNER_CERT_ID_PARAM).dwIdChoice).to.equal(w.CERT_ID_ISSUER_SERIAL_NUMBER);
    const count = w.out();
    ok(api.CryptMsgGetParam(message, w.CMSG_SIGNER_COUNT_PARAM, 9, count, w.out(4)));
    expect([count.value, m.count(message, w.CMSG_CRL_COUNT_PARAM)]).to.deep.equal([1, 0]);
    lacks(message, w.CMSG_SIGNER_AUTH_ATTR_PARAM, w.CRYPT_E_ATTRIBUTES_MISSING);
    lacks(message, w.CMSG_CERT_PARAM, w.CRYPT_E_INVALID_INDEX, 1);
    lacks(message, w.CMSG_HASH_DATA_PARAM, w.CRYPT_E_INVALID_MSG_TYPE);
    fails(api.CryptMsgControl(message, 0, 0, null), w.CRYPT_E_CONTROL_TYPE);
    fails(api.CryptMsgControl(message, 0, w.CMSG_CTRL_VERIFY_HASH, null), w.CRYPT_E_INVALID_MSG_TYPE);
  });

  it('takes detached content up to a second final update, and none after a verification', () => {
    const [message, early] = [0, 1].map(() => m.decode(fixture('detached.p7s'), w.CMSG_DETACHED_FLAG));
    const pvSigner = m.certificate(m.param(message, w.CMSG_CERT_PARAM));
    const verify = (handle: number) =>
      api.CryptMsgControl(handle, 0, w.CMSG_CTRL_VERIFY_SIGNATURE_EX, {
        dwSignerType: w.CMSG_VERIFY_SIGNER_CERT,
        pvSigner,
      });
    ok(update(message, CONTENT.subarray(0, 2), false) && update(message, CONTENT.subarray(2)));
    fails(update(message, CONTENT), w.CRYPT_E_MSG_ERROR);
    ok(verify(message));
    fails(api.CryptMsgControl(early, 0, w.CMSG_CTRL_ADD_SIGNER, rsa.signer()), w.CRYPT_E_MSG_ERROR);
    fails(verify(early), w.NTE_BAD_SIGNATURE);
    fails(update(early, CONTENT), w.CRYPT_E_MSG_ERROR);
  });

  it('makes and checks hashed messages', () => {
    const para = { dwMsgEncodingType: ENCODING, ...HASHED };
    const check = (blob: Buffer) => api.CryptVerifyMessageHash(para, blob, blob.length, null, null, null, null);
    const theirs = fixture('hashed.p7');
    expect(
      m.read((buffer, size) => api.CryptVerifyMessageHash(para, theirs, theirs.length, buffer, size, null, null)),
    ).to.deep.equal(CONTENT);
    theirs[theirs.indexOf(CONTENT)] ^= 1;
    fails(check(theirs), w.CRYPT_E_HASH_VALUE);
    const [digest, digestSize] = [Buffer.alloc(32), w.out(32)];
    const detached = m.read((buffer, size) =>
      api.CryptHashMessage(para, true, 1, [CONTENT], [CONTENT.length], buffer, size, digest, digestSize),
    );
    expect([digest, m.param(m.decode(detached), w.CMSG_HASH_DATA_PARAM)]).to.deep.equal([DIGEST, DIGEST]);
    fails(check(detached), w.CRYPT_E_HASH_VALUE);
    const against = (length: number) =>
      api.CryptVerifyDetachedMessageHash(para, detached, detached.length, 1, [CONTENT], [length], null, null);
    ok(against(CONTENT.length));
    fails(against(3), w.CRYPT_E_HASH_VALUE);
  });

  it('counts references, and releases a provider that it was given at the last close', () => {
    const { key, signer } = m.identity('second');
    const message = m.toEncode(w.CMSG_SIGNED, { rgSigners: [signer()] }, w.CMSG_CRYPT_RELEASE_CONTEXT_FLAG);
    expect([api.CryptMsgDuplicate(message), api.CryptMsgDuplicate(0)]).to.deep.equal([message, 0]);
    ok(api.CryptMsgClose(message) && update(message, CONTENT) && api.CryptMsgClose(message) && api.CryptMsgClose(0));
    fails(api.CryptMsgClose(message), w.E_INVALIDARG);
    fails(api.CryptReleaseContext(key.hCryptProv, 0), w.ERROR_INVALID_PARAMETER);
  });

  it('offers Windows CE the low-level calls only, and those not in 3.0', () => {
    const [old, late] = (['ce3', 'ce6'] as const).map((profile) => messages({ profile }));
    old.fails(old.api.CryptMsgOpenToDecode(ENCODING, 0, 0, 0, null, null) !== 0, w.ERROR_CALL_NOT_IMPLEMENTED);
    expect(late.param(late.decode(fixture('data.p7')), w.CMSG_CONTENT_PARAM)).to.deep.equal(CONTENT);
    late.fails(late.tryVerify(fixture('plain.p7s')), w.ERROR_CALL_NOT_IMPLEMENTED);
  });
});
