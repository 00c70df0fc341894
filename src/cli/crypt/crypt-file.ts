// The work of `encrypt` and `decrypt`.

import { createInputDecoder, detectInput, type InputDecoder, readPastedBytes } from '../../formats/text/index.js';
import { Cipher, type Converter, decrypt, notWholeBlocks } from '../../toolkit/simple/cipher.js';
import { planKey, planRecipe } from '../../toolkit/simple/plan.js';
import type { KeyedRecipe } from '../../toolkit/simple/recipe.js';
import { CRYPT_MODE_ECB } from '../../win32/constants/capi.js';
import { UsageError } from '../shared/exit.js';
import { isStandardInput, readWhole } from '../shared/input.js';
import { checkOutput, writeOutput } from '../shared/output.js';
import { escapedText, type OutputFormat, textEncoder } from '../shared/output-formats.js';
import { readPassword } from '../shared/password.js';
import { withProgress } from '../shared/progress.js';
import { openSource, type Source, sizeOf } from '../shared/source.js';
import { warn } from '../shared/warn.js';
import type { CryptOptions } from './options.js';
import { recipeOf } from './recipe-options.js';

const MAX_KEY_FILE_SIZE = 1 << 16;
/** A file no longer than this could be an AES-256 key typed as text, with its line end. */
const LONGEST_KEY_LINE = 34;
const NOTHING = new Uint8Array(0);

interface Job {
  readonly source: Source;
  readonly recipe: KeyedRecipe;
  readonly toTerminal: boolean;
}

/** Encrypts a file or standard input. A terminal gets base64 unless told otherwise. */
export function encryptFile(path: string, options: CryptOptions & { outputFormat?: OutputFormat }): Promise<void> {
  return convertFile(path, options, 'Encrypting', ({ recipe, toTerminal }) => [
    stageOf(new Cipher('CryptEncrypt', recipe)),
    textEncoder(options.outputFormat ?? (toTerminal ? 'base64' : 'raw')),
  ]);
}

/** Decrypts a file or standard input. A terminal gets the plaintext with its control characters escaped. */
export function decryptFile(path: string, options: CryptOptions & { inputFormat?: string }): Promise<void> {
  return convertFile(path, options, 'Decrypting', ({ source, recipe, toTerminal }) => {
    const reading = detectInput(source.head, { format: options.inputFormat, complete: source.isComplete });
    if (reading.note) warn(reading.note);
    if (reading.format === 'raw') checkEnd(source, recipe);
    const stages = [createInputDecoder(reading), stageOf(new Cipher('CryptDecrypt', recipe))];
    return toTerminal ? [...stages, escapedText()] : stages;
  });
}

function stageOf(converter: Converter): InputDecoder {
  return { update: (chunk) => converter.update(chunk), final: () => converter.final(NOTHING) };
}

/** Tries the padding of a large file first, so that a wrong password fails at once and before any output. */
function checkEnd({ size, isComplete, readTail }: Source, recipe: KeyedRecipe): void {
  const { plan, secret } = planRecipe(recipe);
  secret.bytes.fill(0);
  const block = plan.cipher.blockSize;
  if (isComplete || !size || block === 0) return;
  if (size % block !== 0) throw notWholeBlocks('CryptDecrypt', size, block);
  decrypt(readTail(2 * block), plan.mode === CRYPT_MODE_ECB ? recipe : { ...recipe, iv: 'leading' }).fill(0);
}

async function convertFile(
  path: string,
  options: CryptOptions,
  verb: 'Encrypting' | 'Decrypting',
  createStages: (job: Job) => readonly InputDecoder[],
): Promise<void> {
  const secretFile = options.passwordFile ?? options.keyFile;
  if (secretFile !== undefined && isStandardInput(secretFile) && isStandardInput(path)) {
    throw new UsageError('standard input cannot carry both the data and the password or key');
  }
  const inputs = [path, secretFile];
  // What can be refused is refused before anyone types a password.
  sizeOf(path);
  const { target } = checkOutput(options.output, { inputs });
  const toTerminal = target === 1 && process.stdout.isTTY === true;
  let source: Source | undefined;
  try {
    const recipe = await keyedRecipeOf(options, verb === 'Encrypting');
    source = await openSource(path);
    const stages = createStages({ source, recipe, toTerminal });
    const chunks = toTerminal ? source.chunks : withProgress(source.chunks, verb, source.size);
    await writeOutput(options.output, convert(chunks, stages), { inputs });
  } finally {
    await source?.close();
  }
}

async function keyedRecipeOf(options: CryptOptions, confirm: boolean): Promise<KeyedRecipe> {
  const recipe = recipeOf(options);
  if (options.key !== undefined) return { ...recipe, key: options.key };
  if (options.keyFile !== undefined) {
    const file = await readWhole(options.keyFile, MAX_KEY_FILE_SIZE, 'a raw key');
    const { bytes, format } = readPastedBytes(file);
    if (format !== 'raw' && file.length <= LONGEST_KEY_LINE)
      warn(`the key file was read as ${format}; if its characters are the key, give them in hex`);
    return { ...recipe, key: bytes };
  }
  planKey(recipe);
  return { ...recipe, password: await readPassword(options, { confirm }) };
}

async function* convert(
  chunks: AsyncIterable<Uint8Array>,
  stages: readonly InputDecoder[],
): AsyncGenerator<Uint8Array> {
  const through = (chunk: Uint8Array, from: number): Uint8Array =>
    stages.slice(from).reduce((bytes, stage) => stage.update(bytes), chunk);
  for await (const chunk of chunks) yield through(chunk, 0);
  for (const [index, stage] of stages.entries()) yield through(stage.final(), index + 1);
}
