// The messages of .NET's tests, most of which Windows wrote. They run only beside the folder `shared`.
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { sharedFiles } from '../../formats/keyfiles/support.js';
import { ENCODING, messages } from './support.js';

const read = (name: string) => sharedFiles(new RegExp(`^${name}$`))[0].content;

describe('published messages', () => {
  const m = messages();
  const { api, ok } = m;
  const stores = new Map<string, number>();

  for (const { file, expected } of sharedFiles(/\.p7m$/)) {
    it(`decrypts ${file}`, () => {
      const { key, key_password } = expected;
      if (!stores.has(key)) stores.set(key, m.opened(api.PFXImportCertStore({ pbData: read(key) }, key_password, 0)));
      // The list has the plaintext. Content that is not data gets its header back, as .NET's test asserts on Windows.
      const header = file.includes('Pkcs7Signed') ? '30820325' : '';
      const content = m.decrypt(read(file), { ...m.decryptPara, rghCertStore: [stores.get(key)] });
      expect(content.toString('hex')).to.equal(header + expected.content_hex);
    });
  }

  for (const { file, expected } of sharedFiles(/\.p7s$/)) {
    it(`verifies ${file}, with its countersignatures, and encodes it as it was`, () => {
      const blob = read(file);
      const pfnGetSignerCertificate = expected.signer && (() => m.certificate(read(expected.signer)));
      expect(m.verify(blob, 0, { pfnGetSignerCertificate }).toString('hex')).to.equal(expected.content_hex);
      const message = m.decode(blob);
      expect(m.param(message, w.CMSG_ENCODED_MESSAGE)).to.deep.equal(blob);

      const store = m.opened(api.CryptGetMessageCertificates(ENCODING, 0, 0, blob, blob.length));
      const signer = m.param(message, w.CMSG_ENCODED_SIGNER);
      const values = m.struct(message, w.CMSG_SIGNER_INFO_PARAM).UnauthAttrs.rgAttr.flatMap(({ rgValue }) => rgValue);
      expect(values.length > 0).to.equal(file.includes('Counter'));
      for (const { pbData, cbData } of values) {
        const id = {};
        ok(api.CryptDecodeObject(ENCODING, w.PKCS7_SIGNER_INFO, pbData, cbData, 0, id, w.out()));
        const { pCertInfo } = m.opened(api.CertGetSubjectCertificateFromStore(store, ENCODING, id));
        ok(api.CryptMsgVerifyCountersignatureEncoded(0, ENCODING, signer, signer.length, pbData, cbData, pCertInfo));
      }
    });
  }
});
