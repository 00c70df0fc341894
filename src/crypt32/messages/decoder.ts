// A message that is being decoded.
import type { CspState } from '../../csp/state.js';
import { TAGS } from '../../formats/asn1/der.js';
import { writeHeader } from '../../formats/asn1/header.js';
import { cipherStream } from '../../formats/pkcs7/cipher-stream.js';
import { newKey, readCipher, takesKey } from '../../formats/pkcs7/ciphers.js';
import { Gatherer } from '../../formats/pkcs7/gatherer.js';
import { isBare } from '../../formats/pkcs7/message.js';
import { MessageReader, type Progress } from '../../formats/pkcs7/read.js';
import { isKeyTransport, KEY_TRANSPORT, SIGNER_INFO, signedAttributesOf } from '../../formats/pkcs7/structures.js';
import { hashOfOid } from '../../formats/x509/oids.js';
import { ALGORITHM } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { attempt } from '../../store/key-store.js';
import * as e from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { Failure, fail } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';
import { type KeyHandle, privateKeyOf } from '../signing/private-key.js';
import { at } from './checks.js';
import { Digests, hashesOf, hashOf } from './digests.js';
import { ended, notFinal, OpenMessage, type Stream, wrongType } from './open-message.js';
import { unwrapKey } from './recipients.js';
import { verifySigner } from './signers.js';

/** One code and one text, whether the key's padding is wrong or the content's. */
const notDecrypted = (): never => fail(e.NTE_BAD_DATA, 'the envelope is damaged, or this key does not open it');

/** What `CryptMsgOpenToDecode` opens. */
export class Decoder extends OpenMessage {
  /** The place among all recipients of the one that the envelope was decrypted for. */
  recipientIndex: number | undefined;
  /** What the next update brings: more of the message, its detached content, or nothing. */
  #stage: 'message' | 'detached' | 'ended' | 'broken' = 'message';
  #hasDetached = false;
  #plaintext: Uint8Array | undefined;
  readonly #reader: MessageReader;
  /** Content to be kept, or the ciphertext of a stream until its key is known. */
  readonly #waiting = new Gatherer();

  constructor(state: CspState, flags = 0, type = 0, stream?: Stream) {
    const reader = new MessageReader(type);
    super(state, reader.message, flags, stream);
    this.#reader = reader;
  }

  /** How far the message has been read. */
  get progress(): Progress {
    return this.#reader.progress;
  }

  /**
   * Refuses a use that is for other types of message, or that comes too early. An envelope is of use once its recipients
   * have been read, and any other message when all of it has.
   */
  expect(types: readonly number[], isHeadEnough = this.message.type === c.CMSG_ENVELOPED): void {
    const { progress } = this;
    if (this.#stage === 'broken' || progress === 'head' || (progress === 'content' && !isHeadEnough)) {
      if (this.stream && this.#stage !== 'broken')
        fail(e.CRYPT_E_STREAM_MSG_NOT_READY, 'the stream has not come so far yet');
      fail(e.CRYPT_E_INVALID_MSG_TYPE, 'no message has been decoded');
    }
    if (!types.includes(this.message.type)) wrongType(this.message.type);
  }

  update(data: Uint8Array, final: boolean): void {
    if (this.#stage === 'ended' || this.#stage === 'broken') ended();
    if (this.#stage === 'message') {
      this.#read(data, final);
      return;
    }
    if (!this.#hasDetached) this.#startDetached();
    this.digests.update(data);
    this.#stage = final ? 'ended' : 'detached';
  }

  /** The content as callers get it, in parts. What was embedded bare has its header again. */
  contentParts(): Uint8Array[] {
    const { message } = this;
    const content = this.#plaintext ?? this.content;
    if (!isBare(message) || (message.type === c.CMSG_ENVELOPED && !this.#plaintext)) return [content];
    return [writeHeader(this.#plaintext ? TAGS.sequence : (message.contentTag as number), content.length), content];
  }

  /** Whether the message is detached, and its content has not been given. */
  get lacksContent(): boolean {
    return this.message.contentTag === undefined && !this.#hasDetached;
  }

  /** Checks one signer. */
  verify(index: number, key: filled.CERT_PUBLIC_KEY_INFO | undefined): void {
    const signer = at(this.message.signers, index, 'signer');
    // Else anyone could relabel signed data as another type, and so put a header in front of it (RFC 2315, 9.2).
    if (isBare(this.message) && !signedAttributesOf(signer))
      fail(e.CRYPT_E_AUTH_ATTR_MISSING, 'the content is not data, and no signed attribute vouches for its type');
    this.#check(e.NTE_BAD_SIGNATURE, () =>
      verifySigner(signer, key, (hash) => this.digests.of(hash), this.message.innerType),
    );
  }

  /** Checks the digest of a hashed message. */
  verifyHash(): void {
    const { algorithms, digest } = this.message;
    this.#check(e.CRYPT_E_HASH_VALUE, () => {
      if (Buffer.compare(this.digests.of(hashOf(ALGORITHM.decode(algorithms[0]))), digest) === 0) return;
      fail(e.CRYPT_E_HASH_VALUE, "the message's digest is not that of its content");
    });
  }

  /** Opens an envelope. If that fails before any content has gone to a stream, another recipient may be tried. */
  decrypt(index: number, handle: KeyHandle, given?: filled.CMSG_KEY_TRANS_RECIPIENT_INFO | null): void {
    if (this.recipientIndex !== undefined) fail(e.CRYPT_E_ALREADY_DECRYPTED, 'the envelope has been decrypted');
    const recipient = at(this.message.recipients, index, 'recipient');
    if (!isKeyTransport(recipient)) fail(e.CRYPT_E_INVALID_INDEX, `recipient ${index} is not one of key transport`);
    const algorithm = ALGORITHM.decode(this.message.algorithms[0]);
    const cipher =
      readCipher(algorithm) ??
      fail(e.NTE_BAD_ALGID, `the cipher ${quote(algorithm.pszObjId)} is not one that wincrypt has`);
    const substitute = newKey(cipher);
    const key = unwrapKey(given ?? KEY_TRANSPORT.decode(recipient), privateKeyOf(this.state, handle, 'decrypt'));
    const isSound = key !== undefined && takesKey(cipher, key.length);
    if (this.stream) {
      this.cipher = isSound ? cipherStream(cipher, key, 'decrypt', this.stream.borrows) : notDecrypted();
      this.recipientIndex = index;
      this.#pass(this.#waiting.take());
      return;
    }
    // A key that did not unwrap takes as long to fail as one that did (RFC 3218, 2.3.2).
    const decrypting = cipherStream(cipher, isSound ? key : substitute, 'decrypt');
    const plaintext = decrypting.update(this.content, true);
    decrypting.wipe();
    this.#plaintext = isSound && plaintext ? plaintext : notDecrypted();
    this.recipientIndex = index;
  }

  override close(): void {
    this.#plaintext?.fill(0);
    super.close();
  }

  /** Content that is absent counts as empty, since some writers leave that out. As on Windows, none is taken afterwards. */
  #check(codeIfAbsent: number, check: () => void): void {
    if (this.#stage === 'detached') this.#stage = 'ended';
    if (!this.lacksContent) check();
    else if (attempt(check) instanceof Failure)
      fail(codeIfAbsent, 'the message is detached, and its content has not been given');
  }

  /** Detached content comes after the signers, so their digests are known even if the message's own list lacks them. */
  #startDetached(): void {
    const { algorithms, signers } = this.message;
    const ofSigners = signers.flatMap((signer) => hashOfOid(SIGNER_INFO.decode(signer).HashAlgorithm.pszObjId) ?? []);
    this.digests.wipe();
    this.digests = new Digests([...hashesOf(algorithms), ...ofSigners]);
    this.#hasDetached = true;
  }

  #read(data: Uint8Array, final: boolean): void {
    const { message, stream } = this;
    const isDetached = (this.flags & c.CMSG_DETACHED_FLAG) !== 0;
    if (!final && !stream && !isDetached) notFinal();
    const before = this.progress;
    // If anything below fails, the message stays so.
    this.#stage = 'broken';
    const piece = this.#reader.update(data);
    const { progress } = this;
    if (final && progress !== 'done') {
      fail(stream ? e.CRYPT_E_STREAM_INSUFFICIENT_DATA : e.CRYPT_E_ASN1_EOD, 'the message is cut short');
    }
    const hashes = before === 'head' && progress !== 'head' ? hashesOf(message.algorithms) : undefined;
    if (hashes && stream) this.digests = new Digests(hashes);
    if (before !== 'done' && progress === 'done') for (const signer of message.signers) SIGNER_INFO.decode(signer);
    const isHashed = message.type === c.CMSG_SIGNED || message.type === c.CMSG_HASHED;
    this.#stage = !final ? 'message' : isDetached && isHashed ? 'detached' : 'ended';

    if (before === 'done' || progress === 'head') return;
    if (stream && (this.cipher || message.type !== c.CMSG_ENVELOPED)) {
      this.#pass(piece, before === 'head' ? this.#reader.bareHeader : undefined);
      return;
    }
    this.#waiting.addCopy(piece);
    if (stream || progress !== 'done') return;
    this.content = this.#waiting.take();
    this.digests = new Digests([], this.content);
  }

  /** Hands streamed content on. */
  #pass(piece: Uint8Array, header: Uint8Array = new Uint8Array(0)): void {
    const stage = this.#stage;
    const final = this.progress === 'done';
    // A callback that fails ends the message, and one that updates it is refused.
    this.#stage = 'ended';
    this.digests.update(piece);
    this.emit([header, this.cipher ? (this.cipher.update(piece, final) ?? notDecrypted()) : piece], final);
    this.#stage = stage;
  }
}
