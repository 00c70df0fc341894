// `wincrypt message verify`.
import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CERTIFICATES } from '../../crypt32/certificates/content.js';
import { hasCertId, tolerant } from '../../crypt32/certificates/find.js';
import type { Decoder } from '../../crypt32/messages/decoder.js';
import { SIGNER_INFO } from '../../formats/pkcs7/structures.js';
import { attempt } from '../../store/key-store.js';
import { CMSG_DETACHED_FLAG, CMSG_SIGNED } from '../../win32/constants/messages.js';
import { Failure } from '../../win32/failure.js';
import { hex, nameOf } from '../certs/store.js';
import { EXIT_FAILURE, UsageError } from '../shared/exit.js';
import { lendChunks, readChunks } from '../shared/input.js';
import { jsonText } from '../shared/json.js';
import { checkOutput, writeOutput } from '../shared/output.js';
import { escapedText } from '../shared/output-formats.js';
import { sizeOf } from '../shared/source.js';
import { warn } from '../shared/warn.js';
import { running } from './certificates.js';
import { hashText, idText, labelled } from './describe.js';
import { type Chunks, type Input, type InputOptions, Reading, through, withInput } from './input.js';
import { Trust, type TrustOptions } from './trust.js';

/** The options of `message verify`. */
export interface VerifyOptions extends InputOptions, TrustOptions {
  readonly content?: string;
  readonly output?: string;
  readonly signatureOnly?: boolean;
  readonly json?: boolean;
}

/** The signatures hold, and a signer is not trusted. */
const EXIT_UNTRUSTED = 3;

/** Ends the content early, so that none of it is written. */
class Rejection extends Error {}

function judgeSigner(decoder: Decoder, index: number, trust: Trust, signatureOnly: boolean) {
  const { SignerId, HashAlgorithm } = SIGNER_INFO.decode(decoder.message.signers[index]);
  const certificate = trust.known.find(CERTIFICATES, tolerant(hasCertId(SignerId)));
  const outcome = certificate && attempt(() => decoder.verify(index, certificate.info.SubjectPublicKeyInfo));
  const missing = certificate ? null : "the signer's certificate is not in the message; give it with --cert";
  const signatureProblem = outcome instanceof Failure ? outcome.message : missing;
  const trustProblem = certificate && !signatureOnly ? trust.problemOf(certificate) : undefined;
  return {
    id: idText(SignerId),
    subject: certificate ? nameOf(certificate.info.Subject) : null,
    thumbprint: certificate ? hex(certificate.content.sha1) : null,
    hash: hashText(HashAlgorithm),
    signatureValid: signatureProblem === null,
    signatureProblem,
    trusted: trustProblem === undefined ? null : trustProblem === null,
    trustProblem: trustProblem ?? null,
  };
}

type Verdict = ReturnType<typeof judgeSigner>;

/** The content, which ends in a `Rejection` unless `judge` accepts the message. */
async function* contentOf(
  reading: Reading,
  input: Input,
  detached: Chunks | undefined,
  judge: () => boolean,
): AsyncGenerator<Uint8Array> {
  const { decoder } = reading;
  const { message } = decoder;
  yield* reading.content(() => {
    reading.expect(CMSG_SIGNED);
    if (detached && message.contentTag !== undefined) {
      throw new Error(`${input.name} has content of its own, so it is no detached signature`);
    }
  });
  if (message.signers.length === 0)
    throw new Error(`${input.name} has no signers; \`wincrypt message inspect\` lists its certificates`);
  if (!detached && message.contentTag === undefined)
    throw new UsageError(`${input.name} is a detached signature; give its content with --content`);
  for await (const chunk of detached ?? []) {
    decoder.update(chunk, false);
    yield chunk;
  }
  if (detached) decoder.update(new Uint8Array(0), true);
  if (!judge()) throw new Rejection();
}

/** A pipe cannot take bytes back, so all wait in a file without a name until the last has come. */
async function* spooled(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const folder = await mkdtemp(join(tmpdir(), 'wincrypt-'));
  const file = await open(join(folder, 'content'), 'w+', 0o600);
  const remove = (): Promise<void> => rm(folder, { recursive: true, force: true });
  try {
    // Windows keeps the folder while the file is open.
    await remove().catch(() => {});
    for await (const chunk of chunks) await file.appendFile(chunk);
    yield* file.createReadStream({ start: 0, autoClose: false, highWaterMark: 1 << 18 });
  } finally {
    await file.close();
    await remove();
  }
}

async function deliver(
  content: AsyncIterable<Uint8Array>,
  output: string | undefined,
  inputs: readonly string[],
): Promise<void> {
  if (output === undefined) {
    for await (const _ of content);
    return;
  }
  const { target, existing } = checkOutput(output);
  const whole = typeof target === 'string' && (existing?.isFile() ?? true) ? content : spooled(content);
  await writeOutput(output, target === 1 && process.stdout.isTTY ? through(whole, escapedText()) : whole, { inputs });
}

function text(signers: readonly Verdict[]): string {
  return labelled(
    signers.flatMap(
      ({ id, subject, thumbprint, hash, signatureProblem, trusted, trustProblem }): [string, unknown][] => [
        ['Signer', subject === null ? id : `${subject} (${thumbprint})`],
        ['  Signature', signatureProblem === null ? `valid (${hash})` : `NOT VALID: ${signatureProblem}`],
        ['  Trust', trusted === null ? 'not checked' : trusted ? 'trusted' : `NOT TRUSTED: ${trustProblem}`],
      ],
    ),
  );
}

/** Checks every signer, and says of each whether its signature holds and whether it is trusted. */
export function verifyMessage(path: string, options: VerifyOptions): Promise<void> {
  const { content, output, signatureOnly = false, cert = [], root = [] } = options;
  return running([path, content, ...cert, ...root], options, async (inputs) => {
    const trust = await Trust.open(options);
    let signers: Verdict[] = [];
    const holds = (): boolean => signers.every(({ signatureValid }) => signatureValid);
    const isAccepted = (): boolean => holds() && signers.every(({ trusted }) => trusted !== false);

    async function check(input: Input, detached: Chunks | undefined): Promise<void> {
      const reading = new Reading(trust.state, input, detached ? CMSG_DETACHED_FLAG : 0);
      const { decoder } = reading;
      const judge = (): boolean => {
        trust.learn(decoder.message);
        signers = decoder.message.signers.map((_, index) => judgeSigner(decoder, index, trust, signatureOnly));
        return isAccepted();
      };
      await deliver(contentOf(reading, input, detached, judge), output, inputs).catch((error) => {
        if (!(error instanceof Rejection)) throw error;
      });
    }

    await withInput(path, options, async (input) => {
      if (!input.beside)
        return check(input, content === undefined ? undefined : (sizeOf(content) ? lendChunks : readChunks)(content));
      if (content !== undefined)
        throw new UsageError(`${input.name} is a mail that has its content; leave --content out`);
      // A mail is signed with CRLF line ends, which saving it may have changed. Some signers take it as it is.
      const canonical = Buffer.from(input.beside.toString('latin1').replace(/\r?\n/g, '\r\n'), 'latin1');
      await check(input, [canonical]);
      if (!holds() && !canonical.equals(input.beside)) await check(input, [input.beside]);
    });

    const trusted = signatureOnly ? null : signers.every((signer) => signer.trusted);
    const report = options.json ? jsonText({ signatureValid: holds(), trusted, signers }) : text(signers);
    if (output !== undefined && checkOutput(output).target === 1) process.stderr.write(report);
    else await writeOutput(undefined, report);
    if (signers.some(({ hash }) => hash.startsWith('md'))) warn('a signature over MD2, MD4 or MD5 can be forged');
    if (isAccepted()) return;
    process.exitCode = holds() ? EXIT_UNTRUSTED : EXIT_FAILURE;
    if (output !== undefined)
      warn(`the content was not written${holds() ? '; --signature-only accepts any signer' : ''}`);
  });
}
