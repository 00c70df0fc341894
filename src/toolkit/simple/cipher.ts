// Encrypting and decrypting one message, whole or in pieces of any size.
import { out } from '../../win32/buffers.js';
import { pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/capi.js';
import { NTE_BAD_DATA, NTE_BAD_LEN } from '../../win32/constants/errors.js';
import { Failure } from '../../win32/failure.js';
import { Context, MAX_PIECE } from './context.js';
import type { Converter } from './converter.js';
import { badRecipe, type CryptError, windowsError } from './errors.js';
import { IV_SOURCES } from './key-source.js';
import { type KeyPlan, planRecipe } from './plan.js';
import type { KeyedRecipe } from './recipe.js';

const NOTHING = new Uint8Array(0);

/** Opens a context with the key of a recipe in it. In the plan that comes back, an IV from the password is bytes. */
export function openKey(recipe: KeyedRecipe, flags = 0): { context: Context; key: number; plan: KeyPlan } {
  const { plan, secret, source } = planRecipe(recipe);
  try {
    return new Context(recipe, secret.isKey ? [plan.cipher.id] : [plan.cipher.id, plan.hash]).guard((context) => {
      if (!plan.ivSource) return { context, key: context.createKey(plan, secret, flags), plan };
      const key = context.createKey(plan, secret, flags | c.CRYPT_EXPORTABLE);
      const bytes = context.keyBytes(key, false);
      const iv = IV_SOURCES[plan.ivSource](source, bytes, plan.cipher.blockSize);
      bytes.fill(0);
      context.setKeyParam(key, c.KP_IV, iv);
      return { context, key, plan: { ...plan, iv } };
    });
  } catch (error) {
    throw error instanceof Failure ? badRecipe(error.message) : error;
  } finally {
    secret.bytes.fill(0);
    source.wipe();
  }
}

/** The error for a message whose length does not fit the cipher. */
export function notWholeBlocks(call: 'CryptEncrypt' | 'CryptDecrypt', length: number, blockSize: number): CryptError {
  const why =
    call === 'CryptEncrypt'
      ? 'the recipe has no padding'
      : 'it may be cut short, still be base64 or hex, or be of another cipher';
  return windowsError({
    call,
    code: NTE_BAD_DATA,
    cause: `${length} bytes are not whole blocks of ${blockSize}: ${why}`,
  });
}

/** One message on its way through a key. It holds back the bytes that the next call or the padding may need. */
export class Cipher implements Converter {
  readonly #context: Context;
  readonly #key: number;
  readonly blockSize: number;
  readonly #padded: boolean;
  #hasLeadingIv: boolean;
  /** Whether the leading IV is still to come. */
  awaitsIv: boolean;
  #held: Uint8Array = NOTHING;
  #total = 0;

  constructor(
    private readonly call: 'CryptEncrypt' | 'CryptDecrypt',
    recipe: KeyedRecipe,
  ) {
    const { context, key, plan } = openKey(recipe);
    this.#context = context;
    this.#key = key;
    this.blockSize = plan.cipher.blockSize;
    this.#padded = plan.padded && this.blockSize > 0;
    this.#hasLeadingIv = plan.iv === 'leading';
    this.awaitsIv = this.#hasLeadingIv;
  }

  update(data: Uint8Array): Buffer {
    return this.#context.guard(() => this.#convert(data, false));
  }

  final(data: Uint8Array): Buffer {
    return this.#context.use(() => this.#convert(data, true));
  }

  /** Takes the last of one message. The key starts again for the next, from the same IV. */
  finishMessage(data: Uint8Array): Buffer {
    const output = this.#context.guard(() => this.#convert(data, true));
    [this.#held, this.#total, this.#hasLeadingIv] = [NOTHING, 0, false];
    return output;
  }

  close(): void {
    this.#held.fill(0);
    this.#context.close();
  }

  #convert(data: Uint8Array, isLast: boolean): Buffer {
    const [context, block, encrypts] = [this.#context, this.blockSize, this.call === 'CryptEncrypt'];
    this.#total += data.length;
    if (isLast) this.#checkLength();
    const ivRoom = encrypts && this.awaitsIv ? block : 0;
    let end = ivRoom + this.#held.length + data.length;
    const buffer = Buffer.alloc(end + (encrypts && isLast ? block : 0));
    buffer.set(this.#held, ivRoom);
    buffer.set(data, end - data.length);

    let start = 0;
    if (this.awaitsIv && end >= block) {
      if (encrypts) context.check(context.calls.CryptGenRandom(context.handle, block, buffer));
      context.setKeyParam(this.#key, c.KP_IV, buffer.subarray(0, block));
      this.awaitsIv = false;
      start = block;
    }
    this.#held.fill(0);
    if (!isLast && block > 0) {
      const spare = (end - start) % block || (!encrypts && this.#padded ? Math.min(block, end - start) : 0);
      this.#held = pack(buffer.subarray(end - spare, end));
      buffer.fill(0, end - spare, end);
      end -= spare;
    }
    const final = isLast && (block > 0 ? this.#padded : end > 0);
    try {
      return buffer.subarray(encrypts ? 0 : start, this.#inPlace(buffer, start, end, final));
    } catch (error) {
      buffer.fill(0);
      throw error;
    }
  }

  /** Converts a stretch of the buffer, and returns where the result ends. */
  #inPlace(buffer: Buffer, start: number, end: number, final: boolean): number {
    const { calls } = this.#context;
    for (let at = start; ; at += MAX_PIECE) {
      const isEnd = end - at <= MAX_PIECE;
      const size = out(isEnd ? end - at : MAX_PIECE);
      if (size.value === 0 && !final) return end;
      const piece = buffer.subarray(at, at + MAX_PIECE + this.blockSize);
      this.#context.check(
        this.call === 'CryptEncrypt'
          ? calls.CryptEncrypt(this.#key, 0, final && isEnd, 0, piece, size, piece.length)
          : calls.CryptDecrypt(this.#key, 0, final && isEnd, 0, piece, size),
      );
      if (isEnd) return at + size.value;
    }
  }

  /** The provider would refuse these too, but it sees only the last piece and would name that one's length. */
  #checkLength(): void {
    const [call, block, total] = [this.call, this.blockSize, this.#total];
    if (block === 0 || (call === 'CryptEncrypt' && this.#padded)) return;
    if (total % block !== 0) throw notWholeBlocks(call, total, block);
    const least = (this.#hasLeadingIv ? block : 0) + (this.#padded ? block : 0);
    if (call === 'CryptDecrypt' && total < least) {
      const cause = total === 0 ? 'the ciphertext is empty' : 'the ciphertext ends after its leading IV';
      throw windowsError({ call, code: NTE_BAD_LEN, cause });
    }
  }
}
