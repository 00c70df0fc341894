// Transform streams, whose memory does not grow with the data.
import { Transform, type TransformCallback } from 'node:stream';
import { createInputDecoder, type Reading } from '../../formats/text/index.js';
import type { Converter } from './converter.js';
import { keyedRecipe, type RecipeArguments, startDecrypt, startEncrypt } from './crypt.js';
import { type HashRecipe, type HmacRecipe, startHash, startHmac } from './hashing.js';
import type { HashChoice } from './recipe.js';

/** Closes the handles of a stream that was dropped without being ended or destroyed. */
const abandoned = new FinalizationRegistry<Converter>((converter) => converter.close());

function respond(callback: TransformCallback, work: () => Uint8Array): void {
  let output: Uint8Array;
  try {
    output = work();
  } catch (error) {
    callback(error as Error);
    return;
  }
  callback(null, output.length > 0 ? output : undefined);
}

function streamOf(converter: Converter): Transform {
  const stream = new Transform({
    transform: (chunk: Buffer, _encoding, callback) => respond(callback, () => converter.update(chunk)),
    flush: (callback) => respond(callback, () => converter.final(new Uint8Array(0))),
    destroy(error, callback) {
      converter.close();
      callback(error);
    },
  });
  abandoned.register(stream, converter);
  return stream;
}

/** A stream that encrypts what is written to it. */
export function createEncryptStream(...recipe: RecipeArguments): Transform {
  return streamOf(startEncrypt(keyedRecipe(recipe)));
}

/** A stream that decrypts. A wrong key shows only at the end, as an error, after the other blocks have come out. */
export function createDecryptStream(...recipe: RecipeArguments): Transform {
  return streamOf(startDecrypt(keyedRecipe(recipe)));
}

/** A stream that gives one chunk at its end: the digest. */
export function createHashStream(recipe: HashChoice | HashRecipe): Transform {
  return streamOf(startHash(recipe));
}

/** A stream that gives one chunk at its end: the HMAC. */
export function createHmacStream(recipe: HmacRecipe): Transform {
  return streamOf(startHmac(recipe));
}

/** A stream that turns base64, hex or another text format into its bytes. */
export function createDecodeStream(reading: Pick<Reading, 'format'> & Partial<Pick<Reading, 'encoding'>>): Transform {
  const decoder = createInputDecoder({ encoding: 'utf-8', ...reading });
  return new Transform({
    transform: (chunk: Buffer, _encoding, callback) => respond(callback, () => decoder.update(chunk)),
    flush: (callback) => respond(callback, () => decoder.final()),
  });
}
