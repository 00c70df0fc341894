// What a message that is being encoded and one that is being decoded have in common.
import type { CspState } from '../../csp/state.js';
import type { CipherStream } from '../../formats/pkcs7/cipher-stream.js';
import type { Message } from '../../formats/pkcs7/message.js';
import type { filled } from '../../generated/structs.js';
import { NCRYPT_KEY } from '../../ncrypt/handles.js';
import { asBuffer } from '../../win32/bytes.js';
import { CERT_NCRYPT_KEY_SPEC } from '../../win32/constants/certificates.js';
import { CRYPT_E_INVALID_MSG_TYPE, CRYPT_E_MSG_ERROR, STATUS_ACCESS_VIOLATION } from '../../win32/constants/errors.js';
import { CMSG_CRYPT_RELEASE_CONTEXT_FLAG } from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { releaseHandle } from '../certificates/properties.js';
import { Digests } from './digests.js';

/** A `CMSG_STREAM_INFO`. A callback of our own may say that it `borrows`: it keeps no bytes past the next update. */
export type Stream = filled.CMSG_STREAM_INFO & { readonly borrows?: true };

/** Refuses an update of a message that has had its last. */
export const ended = (): never => fail(CRYPT_E_MSG_ERROR, 'the message takes no more updates');
/** Refuses a piece where the whole is needed. */
export const notFinal = (): never => fail(CRYPT_E_MSG_ERROR, 'without a stream the one update must be the final one');

/** Refuses a parameter or a control that this type of message lacks. */
export const wrongType = (type: number): never =>
  fail(CRYPT_E_INVALID_MSG_TYPE, `a message of type ${type} has no such thing`);

/** The inside of an `HCRYPTMSG`. */
export abstract class OpenMessage {
  references = 1;
  digests = new Digests([]);
  /** The content as the message holds it, unless that is streamed or detached. */
  content: Uint8Array = new Uint8Array(0);
  protected cipher: CipherStream | undefined;
  readonly #providers: number[] = [];

  constructor(
    readonly state: CspState,
    readonly message: Message,
    readonly flags: number,
    readonly stream: Stream | undefined,
  ) {}

  /** Serves `CryptMsgUpdate`. */
  abstract update(data: Uint8Array, final: boolean): void;

  /** Gives the message all of its content. No pieces are one that is empty. */
  updateAll(pieces: readonly (Uint8Array | null)[]): void {
    const all = pieces.length > 0 ? pieces : [null];
    for (const [index, piece] of all.entries()) this.update(piece ?? new Uint8Array(0), index === all.length - 1);
  }

  /** Takes over providers or NCrypt keys, to release them at the last close, if the flags of a call say so. */
  adopt(flags: number, handles: readonly number[]): void {
    if (flags & CMSG_CRYPT_RELEASE_CONTEXT_FLAG) for (const handle of handles) if (handle) this.#providers.push(handle);
  }

  /** Erases its secrets, and releases what it took over. */
  close(): void {
    const { state } = this;
    this.references = 0;
    this.digests.wipe();
    this.cipher?.wipe();
    for (const handle of this.#providers.splice(0)) {
      releaseHandle(state, handle, state.handles.get(NCRYPT_KEY, handle) ? CERT_NCRYPT_KEY_SPEC : 0);
    }
  }

  /** Gives the pieces to the stream's callback. That may call us again, so this comes last in a call. */
  protected emit(pieces: readonly Uint8Array[], final: boolean): void {
    const { pfnStreamOutput, pvArg } = this.stream as Stream;
    if (!pfnStreamOutput) fail(STATUS_ACCESS_VIOLATION, 'pfnStreamOutput is null');
    const calls = pieces.filter(({ length }) => length > 0);
    if (final && calls.length === 0) calls.push(new Uint8Array(0));
    for (const [index, piece] of calls.entries()) {
      if (pfnStreamOutput(pvArg, asBuffer(piece), piece.length, final && index === calls.length - 1)) continue;
      // Windows leaves the last error as the callback set it.
      fail(this.state.errors.lastError, 'pfnStreamOutput returned FALSE');
    }
  }
}

/** Runs `work` on a message that has no handle, and closes it. */
export function using<M extends OpenMessage, T>(message: M, work: (message: M) => T): T {
  try {
    return work(message);
  } finally {
    message.close();
  }
}
