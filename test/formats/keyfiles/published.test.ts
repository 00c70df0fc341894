// Key files that others published, many of them made by Windows, against what their index says.
import { expect } from 'chai';
import { convertKey, inspectKey, readKey } from '../../../src/formats/keyfiles/index.js';
import { expectRefusal, expectSameKey, sharedFiles } from './support.js';

describe('published key files', () => {
  for (const { file, content, password, expected } of sharedFiles(/^(?!cms-)/)) {
    it(`reads ${file}`, () => {
      if (!expected.type) {
        const [code, message] = expected.publicKeyToken
          ? ['ERR_KEY_UNSUPPORTED', expected.publicKeyToken]
          : ['ERR_KEY_UNRECOGNIZED', 'holds no key and no certificate'];
        return expectRefusal(() => inspectKey(content, { password }), code, message);
      }
      const info = inspectKey(content, { password });
      const { spki_sha256: fingerprint = info.fingerprint, publicKeyToken = info.publicKeyToken } = expected;
      expect(info).to.include({
        algorithm: expected.type,
        bits: expected.bits,
        fingerprint,
        type: expected.private ? 'private' : 'public',
      });
      expect(info.publicKeyToken).to.equal(publicKeyToken);
      const thumbprints = (info.entries ?? [info.certificate ?? {}]).flatMap(({ thumbprint }) => thumbprint ?? []);
      expect(thumbprints).to.have.members(expected.thumbprints ?? []);
      if (expected.thumbprints) expect(expected.thumbprints).to.include(info.certificate.thumbprint);
      expect(inspectKey(convertKey(content, 'pem', { password })).fingerprint).to.equal(fingerprint);
      if (!expected.also_opens_with) return;
      expectSameKey(
        readKey(content, { password: expected.also_opens_with }),
        readKey(sharedFiles(/xmlkey/)[0].content),
      );
      expectRefusal(() => readKey(content, { password: expected.must_refuse }), 'ERR_PASSWORD_WRONG');
    });
  }

  for (const { content, password } of sharedFiles(/ParametersInherited/)) {
    it("names a DSA certificate that has its issuer's parameters", () => {
      expectRefusal(() => readKey(content, { password, index: 1 }), 'ERR_KEY_UNSUPPORTED', "issuer's certificate");
    });
  }
});
