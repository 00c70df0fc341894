// Encrypting and decrypting in GCM and CCM, in one call or in a chain of them.
import { hasRoom, NT } from '../../win32/buffers.js';
import { pack } from '../../win32/bytes.js';
import { BCRYPT_BLOCK_PADDING } from '../../win32/constants/cng.js';
import { STATUS_AUTH_TAG_MISMATCH, STATUS_INVALID_BUFFER_SIZE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { equalBytes } from '../compare.js';
import { bigEndian32 } from '../kdf/blocks.js';
import { BLOCK } from '../modes/block.js';
import { type CcmMessage, ccmMaxPayload } from '../modes/ccm.js';
import { GCM_MAX_PAYLOAD, GcmMessage } from '../modes/gcm.js';
import { paddedLength } from '../padding.js';
import { type AeadMode, MAX_SINGLE_UPDATE, openAead, sealAead } from '../primitives/aes-modes.js';
import { invalid } from '../status.js';
import { AuthInfo } from './auth-info.js';
import { type CipherCall, inputOf } from './cipher-call.js';
import type { CipherKey } from './symmetric-key.js';

/** One call that is more than a size query. */
interface Step {
  readonly key: CipherKey;
  readonly mode: AeadMode;
  readonly encrypt: boolean;
  readonly info: AuthInfo;
  readonly authData: Uint8Array;
  readonly input: Uint8Array;
  readonly output: Uint8Array;
  readonly iv: Uint8Array | null;
}

/** The authenticated data that this call adds. It all comes before the payload, but may be left set in the struct. */
function newAuthData({ authData, earlier }: AuthInfo): Uint8Array {
  if (!earlier?.dataLength || authData.length === 0) return authData;
  return authData.length === earlier.authLength
    ? authData.subarray(0, 0)
    : invalid('authenticated data cannot be added once the payload has begun');
}

function checkLengths({ mode, info, authData, input }: Step): void {
  const { authLength = 0, dataLength = 0 } = info.earlier ?? {};
  const longest = mode === 'gcm' ? GCM_MAX_PAYLOAD : ccmMaxPayload(info.nonce.length);
  if (dataLength + input.length > longest) invalid(`with this nonce a message holds at most ${longest} bytes`);
  if (authLength + authData.length > MAX_SINGLE_UPDATE) {
    invalid(`a message has at most ${MAX_SINGLE_UPDATE} bytes of authenticated data`);
  }
}

/** Tells whether the tag is right. */
function runWhole({ key, mode, encrypt, info, authData, input, output }: Step): boolean {
  const { nonce, tag } = info;
  const context = { mode, key: key.secret, nonce, authData };
  if (!encrypt) return openAead(context, input, output, tag);
  tag.set(sealAead(context, input, output, tag.length));
  return true;
}

// All the state of a GCM chain is in the caller's struct. The hash is kept inverted, since zeros are a likely hash
// and would pass for a context that is not in use.
function inverted(block: Uint8Array): Uint8Array {
  return block.map((byte) => ~byte);
}

function resumeMessage({ key, mode, info: { earlier, context } }: Step): GcmMessage | CcmMessage {
  if (mode === 'gcm') return new GcmMessage(key.secret, earlier && { ...earlier, hash: inverted(context) });
  if (!earlier) return key.chains.begin(context);
  const message = key.chains.find(context);
  const { authLength, dataLength } = message?.progress ?? {};
  return message && authLength === earlier.authLength && dataLength === earlier.dataLength
    ? message
    : invalid(
        'pbMacContext, cbAAD and cbData are not those of a chain on this key; a new chain starts with counts of 0',
      );
}

/**
 * Seen on Windows: a GCM chain keeps its counter in pbIV, and all its pieces but the last are whole blocks. The counter
 * is written here too, but follows from the nonce and is never read back.
 */
function advanceCounter({ info, input, iv }: Step): void {
  if (!info.isLast && input.length % BLOCK > 0) {
    fail(
      STATUS_INVALID_BUFFER_SIZE,
      `only the last piece of a GCM chain may end within a block, and this one has ${input.length} bytes`,
    );
  }
  if (iv?.length !== BLOCK)
    invalid(`chained GCM calls need a pbIV of ${BLOCK} bytes, in which Windows keeps the counter`);
  iv.set(pack(info.nonce, bigEndian32(2 + Math.ceil(((info.earlier?.dataLength ?? 0) + input.length) / BLOCK))));
}

/** Tells whether the tag is right, or is still to come. */
function runPiece(step: Step): boolean {
  const { key, encrypt, info, authData, input, output } = step;
  const tag = info.isLast ? info.tag : undefined;
  const message = resumeMessage(step);
  if (message instanceof GcmMessage) advanceCounter(step);
  message.authenticate(authData);
  message[encrypt ? 'encrypt' : 'decrypt'](info.nonce, input, output);
  const computed = tag && message.finish(info.nonce, tag.length);
  if (message instanceof GcmMessage) {
    info.context.set(inverted(message.progress.hash));
    message.wipe();
  } else if (tag) {
    key.chains.end(info.context);
  }
  info.record(message.progress.authLength, message.progress.dataLength);
  if (!tag || !computed) return true;
  if (encrypt) tag.set(computed);
  return equalBytes(computed, tag);
}

/** Runs one call with a key in GCM or CCM. */
export function runAuthenticated(key: CipherKey, mode: AeadMode, call: CipherCall): void {
  const { encrypt, length, output } = call;
  const info = new AuthInfo(call.info, mode);
  const padded = (call.flags & BCRYPT_BLOCK_PADDING) !== 0;
  // Seen on Windows: the padded size is checked before the padding flag is refused.
  if (!hasRoom(NT, output, call.result, padded && encrypt ? paddedLength(length, BLOCK) : length)) return;
  if (padded) invalid(`BCRYPT_BLOCK_PADDING cannot be used with ${mode.toUpperCase()}`);
  const step = { key, mode, encrypt, info, authData: newAuthData(info), input: inputOf(call), output, iv: call.iv };
  checkLengths(step);
  if (info.isLast && !info.earlier ? runWhole(step) : runPiece(step)) return;
  output.fill(0, 0, length);
  fail(STATUS_AUTH_TAG_MISMATCH, 'the tag does not match: the data was altered, or the key or nonce is another');
}
