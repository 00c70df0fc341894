// A message that is being encoded.
import type { CspState } from '../../csp/state.js';
import { Der, TAGS } from '../../formats/asn1/der.js';
import { writeHeader } from '../../formats/asn1/header.js';
import { cipherStream } from '../../formats/pkcs7/cipher-stream.js';
import { encryptedLength } from '../../formats/pkcs7/ciphers.js';
import { checkBareTag, isBare, type Message } from '../../formats/pkcs7/message.js';
import { frameMessage } from '../../formats/pkcs7/write.js';
import { copy } from '../../win32/bytes.js';
import { CRYPT_E_MSG_ERROR, E_INVALIDARG } from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { Digests } from './digests.js';
import { ended, notFinal, OpenMessage, type Stream } from './open-message.js';
import { type Plan, planMessage } from './plan.js';
import { makeSigner } from './signers.js';

const NOTHING = new Uint8Array(0);
const LONGEST_HEADER = 6;

/** What `CryptMsgOpenToEncode` opens. */
export class Encoder extends OpenMessage {
  readonly plan: Plan;
  #stage: 'new' | 'started' | 'ended' = 'new';
  #length = 0;

  /** A stream cannot take the header off content of another type than data, so there it is encapsulated as in CMS. */
  constructor(state: CspState, flags: number, type: number, info: unknown, innerOid?: string | null, stream?: Stream) {
    const plan = planMessage(type, info, innerOid, stream ? flags | c.CMSG_CMS_ENCAPSULATED_CONTENT_FLAG : flags);
    super(state, plan.message, flags, stream);
    this.plan = plan;
    this.digests = new Digests(plan.hashes ?? []);
    this.cipher = plan.envelope && cipherStream(plan.envelope.cipher, plan.envelope.key, 'encrypt', stream?.borrows);
  }

  update(data: Uint8Array, final: boolean): void {
    const { message, stream, plan } = this;
    if (this.#stage === 'ended') ended();
    if (!final && !stream && message.contentTag !== undefined) {
      if (this.flags & c.CMSG_DETACHED_FLAG) fail(E_INVALIDARG, 'data and envelopes cannot be detached');
      notFinal();
    }
    const isFirst = this.#stage === 'new';
    // An update that fails ends the message.
    this.#stage = 'ended';
    const content = stream ? data : this.#unwrapped(data);
    this.#length += content.length;
    this.digests.update(content);
    const body = message.contentTag === undefined ? NOTHING : (this.cipher?.update(content, final) ?? content);
    if (final) Object.assign(message, this.#sealed(true));
    // Windows never calls back for a hashed message.
    if (stream && message.type !== c.CMSG_HASHED) this.emit(this.#pieces(stream, body, isFirst, final), final);
    else if (!stream) this.content = plan.envelope ? body : copy(body);
    if (!final) this.#stage = 'started';
  }

  /** The length of the whole message for content of so many bytes: exact, unless that is BER embedded bare. */
  encodedLength(dataLength: number): number {
    let length = dataLength;
    if (isBare(this.message)) {
      length = Math.max(0, dataLength - LONGEST_HEADER);
      while (writeHeader(TAGS.sequence, length).length + length < dataLength) length++;
    }
    const message = { ...this.message, ...this.#sealed(false), contentTag: this.#tagFor(dataLength) };
    const bodyLength = message.contentTag === undefined ? 0 : this.#bodyLength(length);
    const { prefix, suffix } = frameMessage(message, bodyLength, (this.flags & c.CMSG_BARE_CONTENT_FLAG) !== 0);
    const total = prefix.length + bodyLength + suffix.length;
    return this.flags & c.CMSG_CONTENTS_OCTETS_FLAG ? total - (prefix[1] < 0x80 ? 2 : prefix[1] - 0x7e) : total;
  }

  /** A signed message with neither signers nor content only carries certificates. */
  #tagFor(dataLength: number): number | undefined {
    return dataLength === 0 && this.plan.signers?.length === 0 ? undefined : this.message.contentTag;
  }

  #bodyLength(length: number): number {
    return this.plan.envelope ? encryptedLength(this.plan.envelope.cipher, length) : length;
  }

  /** Of content that is embedded bare, what is hashed or encrypted is what follows its header (RFC 2315, 9.3 and 10.3). */
  #unwrapped(data: Uint8Array): Uint8Array {
    const { message } = this;
    message.contentTag = this.#tagFor(data.length);
    if (!isBare(message)) return data;
    const { tag, content } = Der.parse(data, this.cipher && TAGS.sequence, 'whole');
    checkBareTag(message, tag);
    if (!this.cipher) message.contentTag = tag;
    return content;
  }

  /** The fields that depend on the content: `real` ones, or blanks of the same length. */
  #sealed(real: boolean): Partial<Message> {
    const { signers, hashes } = this.plan;
    const digestOf = real ? this.digests.of.bind(this.digests) : undefined;
    if (!signers) return hashes ? { digest: this.digests.of(hashes[0]) } : {};
    const withAttributes = (this.flags & c.CMSG_AUTHENTICATED_ATTRIBUTES_FLAG) !== 0;
    const subject = { innerType: this.message.innerType, withAttributes, digestOf };
    return { signers: signers.map((signer) => makeSigner(this.state, signer, subject)) };
  }

  #pieces({ cbContent }: Stream, body: Uint8Array, isFirst: boolean, final: boolean): Uint8Array[] {
    const { message } = this;
    const length = cbContent === c.CMSG_INDEFINITE_LENGTH ? undefined : this.#bodyLength(cbContent);
    // Windows does not check the length of a data message.
    const isChecked = length !== undefined && message.type !== c.CMSG_DATA && message.contentTag !== undefined;
    if (isChecked && (final ? this.#length !== cbContent : this.#length > cbContent)) {
      fail(CRYPT_E_MSG_ERROR, `cbContent is ${cbContent}, and ${this.#length} bytes have come`);
    }
    const pieces = length === undefined && body.length > 0 ? [writeHeader(TAGS.octets, body.length), body] : [body];
    if (!isFirst && !final) return pieces;
    const known = final || length === undefined ? message : { ...message, ...this.#sealed(false) };
    const { prefix, suffix } = frameMessage(known, length, (this.flags & c.CMSG_BARE_CONTENT_FLAG) !== 0);
    return [isFirst ? prefix : NOTHING, ...pieces, final ? suffix : NOTHING];
  }
}
