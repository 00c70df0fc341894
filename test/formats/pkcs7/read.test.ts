import { expect } from 'chai';
import { readCertificateBag, writeCertificateBag } from '../../../src/formats/pkcs7/certificates.js';
import { MessageReader, readMessage } from '../../../src/formats/pkcs7/read.js';
import * as w from '../../../src/index.js';
import { certificateBytes, fixture } from '../../crypt32/messages/support.js';
import { fromHex } from '../../support/bytes.js';

const SIGNED_START = '3080 020101 3100 300b06092a864886f70d010701';
const refuses = (hex: string, type: number, code: number, cause: RegExp) =>
  expect(() => new MessageReader(type).update(fromHex(hex)))
    .to.throw(cause)
    .with.property('code', code);

describe('the reader of messages', () => {
  it('passes content on as a view of its input, and joins nested pieces', () => {
    const blob = fixture('plain.p7s');
    expect(readMessage(blob).content.buffer).to.equal(blob.buffer);
    expect([
      ...readMessage(fromHex('2480 2405 040101 0400 2480 040102 0000 040103 0000'), w.CMSG_DATA).content,
    ]).to.deep.equal([1, 2, 3]);
  });

  it('takes every field with an indefinite length', () => {
    const { message, content } = readMessage(
      fromHex('3080 020101 3180 3080 06012a 0000 0000 3080 06012a a080 3080 0500 0000 0000 0000 3180 0000 0000'),
      w.CMSG_SIGNED,
    );
    expect([message.algorithms.length, message.contentTag, ...content]).to.deep.equal([1, 0x30, 5, 0]);
  });

  it('refuses every shortened message', () => {
    const blob = fixture('mixed.p7m');
    for (let length = 0; length < blob.length; length += 3) {
      expect(() => readMessage(blob.subarray(0, length)))
        .to.throw()
        .with.property('code', w.CRYPT_E_ASN1_EOD);
    }
  });

  it('refuses what is past a limit before it has arrived', () => {
    refuses('2480'.repeat(33), w.CMSG_DATA, w.CRYPT_E_ASN1_CORRUPT, /32 deep/);
    refuses(`${SIGNED_START} a08404000001`, w.CMSG_SIGNED, w.CRYPT_E_ASN1_LARGE, /67108864 bytes/);
    refuses(`${SIGNED_START} 3180 ${'3000'.repeat(257)} 0000 0000`, w.CMSG_SIGNED, w.CRYPT_E_ASN1_LARGE, /256 members/);
    refuses(`${SIGNED_START} ${'3100'.repeat(4)}`, w.CMSG_SIGNED, w.CRYPT_E_ASN1_CORRUPT, /too many/);
    refuses(`${SIGNED_START} a080 ${'3000'.repeat(1 << 18)}`, w.CMSG_SIGNED, w.CRYPT_E_ASN1_LARGE, /262144 elements/);
    refuses('2403 0402', w.CMSG_DATA, w.CRYPT_E_ASN1_CORRUPT, /longer than/);
  });

  it('keeps the order of certificates, with or without a ContentInfo', () => {
    const certificates = ['rsa', 'ec'].map(certificateBytes);
    const bag = writeCertificateBag({ certificates, crls: [] });
    for (const bytes of [bag, bag.subarray(19)])
      expect(readCertificateBag(bytes).certificates).to.deep.equal(certificates);
  });
});
