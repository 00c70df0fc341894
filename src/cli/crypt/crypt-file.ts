// The work of `encrypt` and `decrypt`.

import { createInputDecoder, detectInput, type InputDecoder } from '../../formats/text/index.js';
import type { Converter } from '../../toolkit/simple/converter.js';
import { startDecrypt, startEncrypt } from '../../toolkit/simple/crypt.js';
import type { KeyedRecipe } from '../../toolkit/simple/recipe.js';
import { UsageError } from '../shared/exit.js';
import { isStandardInput } from '../shared/input.js';
import { checkOutput, writeOutput } from '../shared/output.js';
import { escapedText, type OutputFormat, textEncoder } from '../shared/output-formats.js';
import { withProgress } from '../shared/progress.js';
import { openSource, type Source, sizeOf } from '../shared/source.js';
import { warn } from '../shared/warn.js';
import { inspect, withAssumptions, withVb6String } from './inspection.js';
import type { CryptOptions } from './options.js';
import { keyedRecipeOf } from './secret.js';

const NOTHING = new Uint8Array(0);

interface Job {
  readonly source: Source;
  readonly recipe: KeyedRecipe;
  readonly toTerminal: boolean;
}

/** Encrypts a file or standard input. A terminal gets base64 unless told otherwise. */
export function encryptFile(path: string, options: CryptOptions & { outputFormat?: OutputFormat }): Promise<void> {
  return convertFile(path, options, 'Encrypting', ({ recipe, toTerminal }) => [
    stageOf(startEncrypt(recipe)),
    textEncoder(options.outputFormat ?? (toTerminal ? 'base64' : 'raw')),
  ]);
}

/** Decrypts a file or standard input. A terminal gets the plaintext with its control characters escaped. */
export async function decryptFile(path: string, options: CryptOptions & { inputFormat?: string }): Promise<void> {
  try {
    await convertFile(path, options, 'Decrypting', ({ source, recipe, toTerminal }) => {
      const reading = detectInput(source.head, { format: options.inputFormat, complete: source.isComplete });
      if (reading.note) warn(reading.note);
      const full = withVb6String(source, reading, recipe);
      const stages = [createInputDecoder(reading), stageOf(startDecrypt(full))];
      inspect(source, reading, full);
      return toTerminal ? [...stages, escapedText()] : stages;
    });
  } catch (error) {
    throw withAssumptions(error, options);
  }
}

function stageOf(converter: Converter): InputDecoder {
  return { update: (chunk) => converter.update(chunk), final: () => converter.final(NOTHING) };
}

async function convertFile(
  path: string,
  options: CryptOptions,
  verb: 'Encrypting' | 'Decrypting',
  createStages: (job: Job) => readonly InputDecoder[],
): Promise<void> {
  const inputs = [path, options.passwordFile, options.keyFile];
  if (inputs.filter((input) => input !== undefined && isStandardInput(input)).length > 1) {
    throw new UsageError('standard input cannot carry both the data and the password or key');
  }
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

async function* convert(
  chunks: AsyncIterable<Uint8Array>,
  stages: readonly InputDecoder[],
): AsyncGenerator<Uint8Array> {
  const through = (chunk: Uint8Array, from: number): Uint8Array =>
    stages.slice(from).reduce((bytes, stage) => stage.update(bytes), chunk);
  for await (const chunk of chunks) yield through(chunk, 0);
  for (const [index, stage] of stages.entries()) yield through(stage.final(), index + 1);
}
