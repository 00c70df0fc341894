// What `decrypt` sees in a file before it starts, and what it says when it fails.
import { createInputDecoder, type Reading } from '../../formats/text/index.js';
import { type Sample, sampleOf } from '../../toolkit/identify/sample.js';
import { survey } from '../../toolkit/identify/survey.js';
import { viewOf } from '../../toolkit/identify/views.js';
import { Cipher, notWholeBlocks } from '../../toolkit/simple/cipher.js';
import { joinChunks } from '../../toolkit/simple/converter.js';
import { wrapperOf } from '../../toolkit/simple/crypt.js';
import { CryptError } from '../../toolkit/simple/errors.js';
import { derivationOf, planKey } from '../../toolkit/simple/plan.js';
import { bytesField, type KeyedRecipe } from '../../toolkit/simple/recipe.js';
import { openSimpleBlob, SIMPLEBLOB_HEAD } from '../../toolkit/simple/wrappers/rsa.js';
import { EVIDENT_TEXT, vb6Formats } from '../../toolkit/simple/wrappers/vb6-string.js';
import { CRYPT_MODE_ECB } from '../../win32/constants/capi.js';
import type { Source } from '../shared/source.js';
import { warn } from '../shared/warn.js';
import type { CryptOptions } from './options.js';
import { recipeArguments, recipeOf } from './recipe-options.js';

/** The bytes that an input spells, as far as they can be had without using it up. */
function sampleOfInput(source: Source, reading: Reading): Sample {
  if (reading.format === 'raw') return source;
  const decoder = createInputDecoder(reading);
  const start = decoder.update(source.head);
  return source.isComplete ? sampleOf(joinChunks([start, decoder.final()])) : { ...sampleOf(start), size: undefined };
}

/** Tries the padding of a large file first, so that a wrong password fails at once and before any output. */
function checkEnd({ size, read }: Sample, recipe: KeyedRecipe): void {
  const { cipher, mode } = planKey(
    recipe,
    recipe.key === undefined ? undefined : bytesField('the key', recipe.key).length,
  );
  const block = cipher.blockSize;
  if (size === undefined || block === 0) return;
  if (size % block !== 0) throw notWholeBlocks('CryptDecrypt', size, block);
  new Cipher('CryptDecrypt', mode === CRYPT_MODE_ECB ? recipe : { ...recipe, iv: 'leading' })
    .final(read(size - 2 * block, 2 * block))
    .fill(0);
}

/** The recipe, with the encoding of a VB6 String if the input evidently is one. */
export function withVb6String({ head }: Source, { format }: Reading, recipe: KeyedRecipe): KeyedRecipe {
  const [saved, rival] =
    (recipe.vb6String ?? recipe.skip) === undefined && format === 'raw' && head.length >= EVIDENT_TEXT
      ? vb6Formats(head)
      : [];
  if (rival) warn(`the input is Unicode text, and may need --vb6-string ${saved} or ${rival}`);
  else if (saved) warn(`the input is Unicode text, and was read as a VB6 String (--vb6-string ${saved})`);
  return saved && !rival ? { ...recipe, vb6String: saved } : recipe;
}

/** Warns of pieces or an IV that a sound recipe does not account for, and refuses a large file that ends badly. */
export function inspect(source: Source, reading: Reading, recipe: KeyedRecipe): void {
  const inside = viewOf(sampleOfInput(source, reading), recipe);
  const wrapper = wrapperOf(recipe, inside.read(0, 32));
  if (recipe.pieceSize !== undefined || (wrapper !== 'none' && wrapper !== 'simpleblob')) return;
  const keyed = wrapper === 'none' ? { ...recipe, skip: 0 } : openSimpleBlob(inside.read(0, SIMPLEBLOB_HEAD), recipe);
  const ciphertext = viewOf(inside, { skip: keyed.skip });
  const { pieceSizes, startsWithNoise } = survey(ciphertext, keyed);
  if (startsWithNoise && recipe.iv === undefined && pieceSizes.length === 0) {
    warn(
      'the first block of the output looks like noise, and the rest does not: the data may need --iv, or --iv leading',
    );
  }
  const [pieceSize] = pieceSizes;
  if (pieceSize) {
    warn(
      `the program seems to have passed Final after every ${pieceSize} bytes, so the output is wrong from there on: add --piece-size ${pieceSize}`,
    );
  }
  if (!source.isComplete) checkEnd(ciphertext, keyed);
}

/** Adds to a failure of the cipher which defaults it was run with, and where to turn. */
export function withAssumptions(error: unknown, options: CryptOptions): unknown {
  if (!(error instanceof CryptError && error.call === 'CryptDecrypt' && error.message.startsWith(error.call)))
    return error;
  const recipe = recipeOf(options);
  if (options.keyFile !== undefined || options.key !== undefined) {
    const assumed = recipeArguments({ mode: recipe.mode ? undefined : 'cbc', iv: recipe.iv ? undefined : 'zero' }).join(
      ' ',
    );
    const advice = `${assumed && `The defaults were assumed: ${assumed}. `}With a password, \`wincrypt identify\` finds the recipe.`;
    return /RSA key/.test(error.message) ? error : new Error(`${error.message}\n${advice}`);
  }
  const { kdf, hash, iterations } = derivationOf(recipe);
  const isPbkdf = kdf.startsWith('pbkdf');
  const defaults = {
    ...{
      kdf,
      hash: kdf === 'none' ? undefined : hash.name.toLowerCase(),
      iterations: isPbkdf ? iterations : undefined,
    },
    ...{ cipher: 'aes-256', mode: 'cbc', iv: isPbkdf ? 'derived' : 'zero', passwordEncoding: 'utf8' },
  };
  const assumed = recipeArguments(
    Object.fromEntries(Object.entries(defaults).filter(([field]) => !(field in recipe))),
  ).join(' ');
  return new Error(
    `${error.message}\n${assumed && `The defaults were assumed: ${assumed}. `}\`wincrypt identify FILE\` finds the recipe.`,
  );
}
