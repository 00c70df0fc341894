// `wincrypt message decrypt`.
import { CERTIFICATES } from '../../crypt32/certificates/content.js';
import type { Certificate } from '../../crypt32/certificates/context.js';
import type { Decoder } from '../../crypt32/messages/decoder.js';
import { decryptFor } from '../../crypt32/messages/unwrap.js';
import type { KeyHandle } from '../../crypt32/signing/private-key.js';
import { isKeyTransport } from '../../formats/pkcs7/structures.js';
import { attempt } from '../../store/key-store.js';
import { NTE_BAD_DATA, NTE_BAD_KEY } from '../../win32/constants/errors.js';
import { CMSG_ENVELOPED } from '../../win32/constants/messages.js';
import { Failure } from '../../win32/failure.js';
import { NamedStore } from '../certs/store.js';
import { inputName } from '../shared/input.js';
import { checkOutput, writeOutput } from '../shared/output.js';
import { escapedText } from '../shared/output-formats.js';
import { type KeyOptions, readKeys, running } from './certificates.js';
import { describeRecipient } from './describe.js';
import { type InputOptions, Reading, through, withInput } from './input.js';

/** The options of `message decrypt`. */
export interface DecryptOptions extends KeyOptions, InputOptions {
  readonly output?: string;
}

const MAX_LISTED = 20;
/** The most recipients on which a key is tried that has no certificate to go by. */
const MAX_TRIED = 1024;

/** Tries keys whose certificates are missing, or have been renewed since. */
function tryKeys(decoder: Decoder, keys: readonly KeyHandle[]): boolean {
  return decoder.message.recipients.slice(0, MAX_TRIED).some(
    (recipient, index) =>
      isKeyTransport(recipient) &&
      keys.some((key) => {
        const outcome = attempt(() => decoder.decrypt(index, key));
        if (!(outcome instanceof Failure)) return true;
        if (decoder.recipientIndex !== undefined || ![NTE_BAD_DATA, NTE_BAD_KEY].includes(outcome.code)) throw outcome;
        return false;
      }),
  );
}

function unlock(
  decoder: Decoder,
  certificates: readonly Certificate[],
  keys: readonly KeyHandle[],
  source: string,
): void {
  if (decoder.message.contentTag === undefined) throw new Error('the envelope has no content');
  if (decryptFor(decoder, certificates) || tryKeys(decoder, keys)) return;
  const recipients = decoder.message.recipients.slice(0, MAX_LISTED).flatMap(describeRecipient);
  const lines = recipients.map(
    ({ id, kind }) => `\n  ${id}${kind === 'key transport' ? '' : ` (${kind}: not supported)`}`,
  );
  throw new Error(`no key in ${source} opens the envelope, which is for${lines.join('') || ' nobody'}`);
}

/** Writes the content of an envelope. A terminal gets it with its control characters escaped. */
export function decryptMessage(path: string, options: DecryptOptions): Promise<void> {
  return running([path, options.key, options.passwordFile], options, async (inputs) => {
    const named = new NamedStore(options);
    const { certificates, keys } =
      options.key === undefined
        ? { certificates: named.open().all(CERTIFICATES), keys: [] }
        : await readKeys(named.state, options.key, options);
    const source = options.key === undefined ? named.title : inputName(options.key);
    await withInput(path, options, (input) => {
      const reading = new Reading(named.state, input);
      const content = reading.content(() => {
        reading.expect(CMSG_ENVELOPED);
        unlock(reading.decoder, certificates, keys, source);
      });
      const toTerminal = checkOutput(options.output).target === 1 && process.stdout.isTTY;
      return writeOutput(options.output, toTerminal ? through(content, escapedText()) : content, { inputs });
    });
  });
}
