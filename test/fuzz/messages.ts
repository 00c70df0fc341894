// Damaged messages through every call that reads one, whole and in pieces.
import assert from 'node:assert';
import * as w from '../../src/index.js';
import { CONTENT, ENCODING, fixture, messages } from '../crypt32/messages/support.js';
import type { Dice } from '../support/dice.js';
import { mutate } from './mutate.js';
import type { Probe } from './targets.js';

const SAMPLES = ['plain.p7s', 'streamed.p7s', 'detached.p7s', 'hashed.p7', 'data.p7', 'mixed.p7m', 'rc2.p7m'];
let shared: ReturnType<typeof messages> | undefined;

/** No call may throw or leak, a stream must agree with one update, and nothing but the content may verify. */
export function fuzzMessages(dice: Dice, probe: Probe): void {
  if (!shared) {
    shared = messages();
    for (const name of ['rsa', 'second']) shared.identity(name);
  }
  const m = shared;
  const { api } = m;
  for (let count = 0; count < 20; count++) {
    const blob = mutate(dice, fixture(dice.pick(SAMPLES)));
    const step = 1 + dice.below(200);
    probe(
      () => ({ blob, step }),
      () => {
        const before = api.openHandles().length;
        const stream = m.stream();
        const [whole, streamed] = [m.toDecode(), m.toDecode(0, 0, stream.info)];
        const isRead = m.update(whole, blob);
        let flows = true;
        for (let at = 0; flows && at <= blob.length; at += step)
          flows = m.update(streamed, blob.subarray(at, at + step), at + step > blob.length);
        assert.strictEqual(flows, isRead);
        for (let type = 1; type <= w.CMSG_CMS_SIGNER_INFO_PARAM; type++)
          api.CryptMsgGetParam(whole, type, 0, Buffer.alloc(4096), w.out(4096));
        api.CryptMsgClose(whole);
        api.CryptMsgClose(streamed);

        const [content, size, type] = [Buffer.alloc(blob.length), w.out(blob.length), w.out()];
        const isOpened = api.CryptDecodeMessage(
          w.CMSG_ALL_FLAGS,
          m.decryptPara,
          m.verifyPara,
          0,
          blob,
          blob.length,
          0,
          type,
          null,
          content,
          size,
          null,
          null,
        );
        if (isOpened && type.value !== w.CMSG_ENVELOPED)
          assert.deepStrictEqual(content.subarray(0, size.value), stream.all());
        if (isOpened && type.value === w.CMSG_SIGNED) assert(stream.all().subarray(-CONTENT.length).equals(CONTENT));
        api.CertCloseStore(api.CryptGetMessageCertificates(ENCODING, 0, 0, blob, blob.length), 0);
        assert.strictEqual(api.openHandles().length, before);
      },
    );
  }
}
