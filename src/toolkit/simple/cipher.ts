// Encrypting and decrypting one message, whole or in pieces of any size.
import { isBytes } from '../../win32/arguments.js';
import { out } from '../../win32/buffers.js';
import { pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/capi.js';
import { NTE_BAD_DATA, NTE_BAD_LEN } from '../../win32/constants/errors.js';
import { Context, MAX_PIECE } from './context.js';
import { badRecipe, type CryptError, windowsError } from './errors.js';
import { type KeyPlan, planRecipe } from './plan.js';
import {
  binary,
  checkFields,
  type Data,
  dataBytes,
  flagField,
  KEYED_FIELDS,
  type KeyedRecipe,
  type Recipe,
} from './recipe.js';

/** A recipe that holds its password or key, or a password and then a recipe. */
export type RecipeArguments<More = unknown> =
  [recipe: KeyedRecipe & More] | [password: string | Uint8Array, recipe?: Recipe & More];

/** Something that turns pieces of input into pieces of output. Each result belongs to the caller. */
export interface Converter {
  update(data: Uint8Array): Buffer;
  /** Takes the last piece, which may be empty, and closes. */
  final(data: Uint8Array): Buffer;
  close(): void;
}

const NOTHING = new Uint8Array(0);

/** Joins a password that was given apart to its recipe. */
export function keyedRecipe<More>([first, second]: RecipeArguments<More>): KeyedRecipe & More {
  if (typeof first !== 'string' && !isBytes(first)) {
    if (second !== undefined) badRecipe('the password goes in the recipe or before it, not after it');
    return first;
  }
  const recipe = second ?? {};
  checkFields(recipe, [...KEYED_FIELDS.filter((field) => field !== 'password'), 'withSalt']);
  return { ...recipe, password: first } as KeyedRecipe & More;
}

/** Opens a context with the key of a recipe in it. */
export function openKey(recipe: KeyedRecipe, flags = 0): { context: Context; key: number; plan: KeyPlan } {
  const { plan, secret } = planRecipe(recipe);
  try {
    const context = new Context(recipe, secret.isKey ? [plan.cipher.id] : [plan.cipher.id, plan.hash]);
    return { context, key: context.guard(() => context.createKey(plan, secret, flags)), plan };
  } finally {
    secret.bytes.fill(0);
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
  readonly #blockSize: number;
  readonly #padded: boolean;
  readonly #hasLeadingIv: boolean;
  #awaitsIv: boolean;
  #held: Uint8Array = NOTHING;
  #total = 0;

  constructor(
    private readonly call: 'CryptEncrypt' | 'CryptDecrypt',
    recipe: KeyedRecipe,
  ) {
    const { context, key, plan } = openKey(recipe);
    this.#context = context;
    this.#key = key;
    this.#blockSize = plan.cipher.blockSize;
    this.#padded = plan.padded && this.#blockSize > 0;
    this.#hasLeadingIv = plan.iv === 'leading';
    this.#awaitsIv = this.#hasLeadingIv;
  }

  update(data: Uint8Array): Buffer {
    return this.#context.guard(() => this.#convert(data, false));
  }

  final(data: Uint8Array): Buffer {
    return this.#context.use(() => this.#convert(data, true));
  }

  close(): void {
    this.#held.fill(0);
    this.#context.close();
  }

  #convert(data: Uint8Array, isLast: boolean): Buffer {
    const [context, block, encrypts] = [this.#context, this.#blockSize, this.call === 'CryptEncrypt'];
    this.#total += data.length;
    if (isLast) this.#checkLength();
    const ivRoom = encrypts && this.#awaitsIv ? block : 0;
    let end = ivRoom + this.#held.length + data.length;
    const buffer = Buffer.alloc(end + (encrypts && isLast ? block : 0));
    buffer.set(this.#held, ivRoom);
    buffer.set(data, end - data.length);

    let start = 0;
    if (this.#awaitsIv && end >= block) {
      if (encrypts) context.check(context.calls.CryptGenRandom(context.handle, block, buffer));
      context.setKeyParam(this.#key, c.KP_IV, buffer.subarray(0, block));
      this.#awaitsIv = false;
      start = block;
    }
    this.#held.fill(0);
    if (!isLast && block > 0) {
      const spare = (end - start) % block || (!encrypts && this.#padded ? Math.min(block, end - start) : 0);
      this.#held = pack(buffer.subarray(end - spare, end));
      buffer.fill(0, end - spare, end);
      end -= spare;
    }
    try {
      return buffer.subarray(encrypts ? 0 : start, this.#inPlace(buffer, start, end, isLast && this.#padded));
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
      const piece = buffer.subarray(at, at + MAX_PIECE + this.#blockSize);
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
    const [call, block, total] = [this.call, this.#blockSize, this.#total];
    if (block === 0 || (call === 'CryptEncrypt' && this.#padded)) return;
    if (total % block !== 0) throw notWholeBlocks(call, total, block);
    const least = (this.#hasLeadingIv ? block : 0) + (this.#padded ? block : 0);
    if (call === 'CryptDecrypt' && total < least) {
      const cause = total === 0 ? 'the ciphertext is empty' : 'the ciphertext ends after its leading IV';
      throw windowsError({ call, code: NTE_BAD_LEN, cause });
    }
  }
}

/** Encrypts as `CryptDeriveKey` and `CryptEncrypt` do. */
export function encrypt(plaintext: Data, ...recipe: RecipeArguments): Buffer {
  const bytes = dataBytes(plaintext, 'the plaintext');
  return new Cipher('CryptEncrypt', keyedRecipe(recipe)).final(bytes);
}

/** Decrypts as `CryptDeriveKey` and `CryptDecrypt` do. Nothing is authenticated: with RC4 a wrong key gives noise. */
export function decrypt(ciphertext: Uint8Array, ...recipe: RecipeArguments): Buffer {
  const bytes = binary(ciphertext, 'the ciphertext');
  return new Cipher('CryptDecrypt', keyedRecipe(recipe)).final(bytes);
}

/** The key's bytes, as a PLAINTEXTKEYBLOB holds them. `withSalt` appends the salt, as other libraries need it. */
export function deriveKey(...args: RecipeArguments<{ readonly withSalt?: boolean }>): Buffer {
  const given = keyedRecipe(args);
  checkFields(given, [...KEYED_FIELDS, 'withSalt']);
  const { withSalt, ...recipe } = given;
  const addsSalt = flagField('withSalt', withSalt);
  const { context, key } = openKey(recipe, c.CRYPT_EXPORTABLE);
  return context.use(() => context.keyBytes(key, addsSalt));
}
