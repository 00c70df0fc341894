import { expect } from 'chai';
import fc from 'fast-check';
import * as w from '../../../src/index.js';
import { fromHex, ramp } from '../../support/bytes.js';
import { algorithm, CONTENT, fixture, messages } from './support.js';

const DATA_OID = '06092a864886f70d010701';
const sizes = fc
  .array(fc.oneof(fc.nat(3), fc.nat(40), fc.nat(900)), { minLength: 1, maxLength: 8 })
  .filter((list) => list.some(Boolean));

/** Pieces of these sizes, again and again, and a last one that may be empty. */
function split(bytes: Buffer, pattern: number[]): Buffer[] {
  const pieces: Buffer[] = [];
  for (let at = 0; at <= bytes.length; at += pattern[(pieces.length - 1) % pattern.length]) {
    pieces.push(bytes.subarray(at, at + pattern[pieces.length % pattern.length]));
  }
  return pieces;
}

describe('streamed messages', () => {
  const m = messages();
  const { api, ok, fails, update } = m;
  const [second, ec] = [m.identity('second'), m.identity('ec')];
  const signed = ({ signer, blob }) => ({ rgSigners: [signer()], rgCertEncoded: [blob] });
  const enveloped = (oid: string) => ({ ContentEncryptionAlgorithm: algorithm(oid), rgpRecipients: [second.info] });
  const shown = ({ calls }) => calls.map(({ bytes, final }) => bytes.toString('hex') + (final ? '.' : ''));

  function encoded(type: number, info, pieces: Buffer[], length?: number, flags = 0) {
    const stream = m.stream(length);
    const message = m.toEncode(type, info, flags, null, stream.info);
    for (const [index, piece] of pieces.entries()) ok(update(message, piece, index === pieces.length - 1));
    ok(api.CryptMsgClose(message));
    return stream;
  }

  /** Decodes as Microsoft's pages tell: it polls for an envelope's algorithm, and then decrypts. */
  function decoded(pieces: Buffer[]) {
    const stream = m.stream();
    const message = m.toDecode(0, 0, stream.info);
    let isOpen = false;
    for (const [index, piece] of pieces.entries()) {
      ok(update(message, piece, index === pieces.length - 1));
      if (isOpen || !api.CryptMsgGetParam(message, w.CMSG_ENVELOPE_ALGORITHM_PARAM, 0, null, w.out())) continue;
      ok(api.CryptMsgControl(message, 0, w.CMSG_CTRL_DECRYPT, second.key));
      isOpen = true;
    }
    if (m.count(message, w.CMSG_TYPE_PARAM) === w.CMSG_SIGNED)
      ok(api.CryptMsgGetAndVerifySigner(message, 0, null, 0, null, null));
    expect(stream.calls.findIndex(({ final }) => final)).to.equal(stream.calls.length - 1);
    ok(api.CryptMsgClose(message));
    return stream;
  }

  it('calls back for data as Windows does', () => {
    const pieces = [fromHex('0102'), fromHex('03')];
    expect(shown(encoded(w.CMSG_DATA, null, pieces, 9))).to.deep.equal([`3018${DATA_OID}a00b0409`, '0102', '03.']);
    expect(shown(encoded(w.CMSG_DATA, null, pieces))).to.deep.equal([
      `3080${DATA_OID}a0802480`,
      '0402',
      '0102',
      '0401',
      '03',
      '000000000000.',
    ]);
    expect(shown(encoded(w.CMSG_DATA, null, pieces, 3, w.CMSG_BARE_CONTENT_FLAG))).to.deep.equal([
      '0403',
      '0102',
      '03.',
    ]);
    expect(encoded(w.CMSG_DATA, null, [CONTENT]).all()).to.deep.equal(fixture('data.p7'));
    expect(shown(encoded(w.CMSG_HASHED, { HashAlgorithm: algorithm(w.szOID_RSA_MD5) }, pieces))).to.deep.equal([]);
    expect(shown(decoded([fromHex(`300f${DATA_OID}a0020400`)]))).to.deep.equal(['.']);
  });

  it('decodes any split to the same content', () => {
    const blobs = ['plain.p7s', 'streamed.p7s', 'hashed.p7', 'data.p7', 'rc2.p7m'].map(fixture);
    for (const blob of blobs) expect(decoded(split(blob, [1])).all()).to.deep.equal(CONTENT);
    const property = fc.property(fc.constantFrom(...blobs), sizes, (blob, pattern) =>
      decoded(split(blob, pattern)).all().equals(CONTENT),
    );
    fc.assert(property, { seed: 14, numRuns: 60 });
  });

  it('encodes any split of a stated length to the same bytes as one update', () => {
    const property = fc.property(fc.nat(300), sizes, (length, pattern) =>
      encoded(w.CMSG_SIGNED, signed(second), split(ramp(length), pattern), length)
        .all()
        .equals(m.encode(w.CMSG_SIGNED, signed(second), ramp(length))),
    );
    fc.assert(property, { seed: 14, numRuns: 40 });
  });

  it('goes through any two splits, in DER and in BER', () => {
    const kinds = fc.constantFrom<[number, object]>(
      [w.CMSG_SIGNED, signed(ec)],
      ...[w.szOID_RSA_RC4, w.szOID_RSA_DES_EDE3_CBC, w.szOID_NIST_AES128_CBC].map((oid): [number, object] => [
        w.CMSG_ENVELOPED,
        enveloped(oid),
      ]),
    );
    const property = fc.property(
      kinds,
      fc.nat(70),
      fc.boolean(),
      sizes,
      sizes,
      ([type, info], length, isStated, writing, reading) => {
        const blob = encoded(type, info, split(ramp(length), writing), isStated ? length : undefined).all();
        expect(decoded(split(blob, reading)).all()).to.deep.equal(ramp(length));
        expect(type === w.CMSG_SIGNED ? m.verify(blob) : m.decrypt(blob)).to.deep.equal(ramp(length));
      },
    );
    fc.assert(property, { seed: 14, numRuns: 80 });
  });

  it('feeds one stream from the callback of another', () => {
    const outer = m.stream();
    const envelope = m.toEncode(w.CMSG_ENVELOPED, enveloped(w.szOID_NIST_AES256_CBC), 0, null, outer.info);
    const inner = { cbContent: w.CMSG_INDEFINITE_LENGTH, pfnStreamOutput: api.CryptMsgUpdate, pvArg: envelope };
    ok(update(m.toEncode(w.CMSG_SIGNED, signed(ec), 0, null, inner), CONTENT));
    expect(m.verify(m.decrypt(outer.all()))).to.deep.equal(CONTENT);
  });

  it('reports a bad start at once, an early end, and what is not there yet', () => {
    fails(update(m.toDecode(0, 0, m.stream().info), fromHex('04'), false), w.CRYPT_E_ASN1_BADTAG);
    const message = m.toDecode(0, 0, m.stream().info);
    ok(update(message, fixture('plain.p7s').subarray(0, 100), false));
    fails(api.CryptMsgGetParam(message, w.CMSG_SIGNER_COUNT_PARAM, 0, null, w.out()), w.CRYPT_E_STREAM_MSG_NOT_READY);
    fails(update(message, Buffer.alloc(0)), w.CRYPT_E_STREAM_INSUFFICIENT_DATA);
    fails(
      api.CryptMsgGetParam(
        m.toEncode(w.CMSG_DATA, null, 0, null, m.stream().info),
        w.CMSG_CONTENT_PARAM,
        0,
        null,
        w.out(),
      ),
      w.E_INVALIDARG,
    );
    fails(
      update(m.toEncode(w.CMSG_SIGNED, signed(ec), 0, null, m.stream(3).info), CONTENT),
      w.CRYPT_E_MSG_ERROR,
      /cbContent is 3/,
    );
  });

  it("fails with a callback's own error, and survives one that closes the message", () => {
    const withCallback = (pfnStreamOutput) => m.toDecode(0, 0, { pfnStreamOutput });
    fails(update(withCallback(null), fixture('data.p7')), w.STATUS_ACCESS_VIOLATION);
    fails(
      update(
        withCallback(() => api.SetLastError(112)),
        fixture('data.p7'),
      ),
      112,
    );
    const message = withCallback(() => api.CryptMsgClose(message));
    ok(update(message, fixture('plain.p7s')));
  });
});
