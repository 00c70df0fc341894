// The work of `wincrypt identify`.

import { FORMAT_NAMES } from '../../formats/text/formats.js';
import { type Identification, identifySample, type Match } from '../../toolkit/identify/index.js';
import { foreignNote } from '../../toolkit/identify/wrapped.js';
import { bytesField, type Recipe } from '../../toolkit/simple/recipe.js';
import { recipeArguments } from '../crypt/recipe-options.js';
import { EXIT_FAILURE, UsageError } from '../shared/exit.js';
import { isStandardInput } from '../shared/input.js';
import { jsonText } from '../shared/json.js';
import { type PasswordOptions, readPassword } from '../shared/password.js';
import { warn } from '../shared/warn.js';
import { readSamples, type Sampled } from './samples.js';
import { codeFor, commandFor, type Subject } from './snippets.js';

/** The options of the command. */
export interface IdentifyCommandOptions extends PasswordOptions {
  readonly plaintext?: string;
  readonly plaintextHex?: string;
  readonly iv?: string;
  readonly kdfSalt?: string;
  readonly iterations?: number;
  readonly inputFormat?: string;
  readonly json?: boolean;
}

type Printed = Match & { readonly command: string; readonly code: string };

/** Above this size the printed code streams. */
const LARGE_FILE = 32 << 20;

/** Identifies a file, and prints the answer. */
export async function runIdentify(path: string, options: IdentifyCommandOptions): Promise<void> {
  if (options.passwordFile !== undefined && isStandardInput(options.passwordFile) && isStandardInput(path)) {
    throw new UsageError('standard input cannot carry both the data and the password');
  }
  const samples = await readSamples(path, options.inputFormat);
  // A file that no password opens is named before anyone types one.
  const password = foreignNote(samples[0].sample) ? '' : await readPassword(options);
  const { sample, reading, result } = firstThatFits(samples, password, options);
  if (reading.note) {
    const settled = `the input is ambiguous; it fits as ${FORMAT_NAMES[reading.format]} (--input-format ${reading.format})`;
    warn(result.matches.length > 0 && reading.alternatives.length > 0 ? settled : reading.note);
  }

  const subject: Subject = {
    ...options,
    path,
    reading,
    namesFormat: reading.note !== undefined || (options.inputFormat ?? 'auto') !== 'auto',
    isLarge: (sample.size ?? Infinity) > LARGE_FILE,
  };
  const matches = result.matches.map((match) => ({
    ...match,
    command: commandFor(match.recipe, subject),
    code: codeFor(match.recipe, subject),
  }));
  if (options.json) {
    const answer = { found: matches.length > 0, inputFormat: reading.format, ...result, matches };
    process.stdout.write(jsonText(answer));
  } else if (matches.length > 0) {
    process.stdout.write(formatMatches(matches));
  }
  if (matches.length > 0) return;
  const count = result.tried > 1 ? `: none of ${result.tried} recipes fits` : '';
  process.stderr.write(`wincrypt: no match${count}. ${result.notes.join(' ')}\n`);
  process.exitCode = EXIT_FAILURE;
}

function firstThatFits(
  samples: readonly Sampled[],
  password: string,
  { plaintext, plaintextHex, iv, kdfSalt, iterations }: IdentifyCommandOptions,
): Sampled & { result: Identification } {
  const known = plaintextHex === undefined ? plaintext : bytesField('--plaintext-hex', plaintextHex);
  const tried: (Sampled & { result: Identification })[] = [];
  for (const sampled of samples) {
    const result = identifySample(sampled.sample, { password, plaintext: known, iv, kdfSalt, iterations });
    if (result.matches.length > 0) return { ...sampled, result };
    tried.push({ ...sampled, result });
  }
  return tried[0];
}

/** The options in which one recipe differs from another. */
function differences(recipe: Recipe, from: Recipe): string {
  const fields = [...new Set([...Object.keys(recipe), ...Object.keys(from)])] as (keyof Recipe)[];
  return fields
    .filter((field) => recipe[field] !== from[field])
    .map(
      (field) =>
        recipeArguments({ [field]: recipe[field] }).join(' ') ||
        `without ${recipeArguments({ [field]: from[field] })[0]}`,
    )
    .join(' ');
}

function formatMatches([best, ...others]: readonly Printed[]): string {
  const row = (label: string, text: string): string => `${`${label}:`.padEnd(12)}${text}`;
  const summary = [
    row('Recipe', recipeArguments(best.recipe).join(' ')),
    ...(best.equivalents.length > 0
      ? [row('Same with', best.equivalents.map((one) => differences(one, best.recipe)).join(', or '))]
      : []),
    row('Evidence', `${best.evidence.join(', ') || 'regular data'} (score ${best.score})`),
    row('Preview', best.preview),
    ...best.notes.map((note) => row('Note', note)),
  ];
  const rivals = others.flatMap(({ recipe, score, preview }) => [
    row('Or', `${differences(recipe, best.recipe)} (score ${score})`),
    row('  giving', preview),
  ]);
  const sections = [
    [...summary, ...rivals].join('\n'),
    `Command (add -o FILE to write a file):\n\n${best.command}`,
    `TypeScript:\n\n${best.code}`,
  ];
  return sections.join('\n\n');
}
