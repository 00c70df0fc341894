// Finds the recipe of a ciphertext whose password is known.
import { isBytes } from '../../win32/arguments.js';
import { asBuffer } from '../../win32/bytes.js';
import { badArgument, badRecipe } from '../simple/errors.js';
import { encodeExactly } from '../simple/password.js';
import { binary, bytesField, checkFields } from '../simple/recipe.js';
import { encodingsOf, passwordForms } from './candidates.js';
import { type Match, matchesOf } from './match.js';
import { HEAD_SIZE, type Sample, sampleOf } from './sample.js';
import { countRecipes, type Finding, type Query, search } from './search.js';

export type { Match };

/** What is known besides the ciphertext. */
export interface IdentifyOptions {
  readonly password: string | Uint8Array;
  /** Something that the plaintext starts with, or holds in its first 4096 bytes. */
  readonly plaintext?: string | Uint8Array;
  /** The IV, as bytes or hex, if the program set one and it is known. */
  readonly iv?: string | Uint8Array;
}

/** The answer of `identify`. */
export interface Identification {
  /** The best first; empty when nothing fits. */
  readonly matches: readonly Match[];
  /** How many different recipes the search covers. */
  readonly tried: number;
  /** When nothing fits, what may help. */
  readonly notes: readonly string[];
}

/** The least score of a match. */
const THRESHOLD = 13;
/** A finding this far below the best is a million times less likely, and is not listed. */
const RIVAL_BITS = 20;
const MAX_MATCHES = 5;
/** How rare it is that a program never passed `Final`, or that a file lost its end. */
const UNPADDED_BITS = 5;
const SHORT_CIPHERTEXT = 24;
const MAX_PASSWORD = 4096;

/** Tries the recipes that Windows programs used. It takes one password, and is no password search. */
export function identify(ciphertext: Uint8Array, options: IdentifyOptions): Identification {
  return identifySample(sampleOf(binary(ciphertext, 'the ciphertext')), options);
}

/** The same, from the two ends of a file. */
export function identifySample(sample: Sample, options: IdentifyOptions): Identification {
  checkFields(options, ['password', 'plaintext', 'iv']);
  const { password, plaintext = '' } = options;
  for (const [name, value] of Object.entries({ password, plaintext })) {
    if (typeof value !== 'string' && !isBytes(value)) badArgument(`the ${name}`, 'a string or bytes', value);
  }
  if (password.length > MAX_PASSWORD) badRecipe(`identify takes a password of at most ${MAX_PASSWORD} characters`);
  const iv = options.iv === undefined ? undefined : bytesField('the IV', options.iv);
  if (iv && iv.length !== 8 && iv.length !== 16) badRecipe(`an IV has 8 or 16 bytes, not ${iv.length}`);

  const forms = passwordForms(password);
  const query: Query = { sample, forms, known: knownForms(plaintext), iv };
  try {
    const tried = countRecipes(forms);
    const padded = rank(search(query, false), THRESHOLD);
    if (padded.length > 0) return { matches: matchesOf(padded, query), tried, notes: [] };
    const unpadded = sample.end ? rank(search(query, true), THRESHOLD + UNPADDED_BITS) : [];
    const whole = unpadded.filter(({ blockSize }) => (sample.end?.size ?? 0) % blockSize === 0);
    if (whole[0] && whole[0] === unpadded[0]) return { matches: matchesOf(whole, query), tried, notes: [] };
    return { matches: [], tried, notes: [adviceFor(query, unpadded[0])] };
  } finally {
    for (const { bytes } of forms) bytes.fill(0);
  }
}

function knownForms(plaintext: string | Uint8Array): Uint8Array[] {
  if (plaintext.length === 0) return [];
  if (typeof plaintext !== 'string') return [new Uint8Array(plaintext.subarray(0, HEAD_SIZE))];
  const text = plaintext.slice(0, HEAD_SIZE);
  // What was typed with Unix line ends was probably saved with Windows' own.
  return [...new Set([text, text.replace(/\r?\n/g, '\r\n')])].flatMap((form) =>
    encodingsOf(form).map((encoding) => encodeExactly(form, encoding) as Uint8Array),
  );
}

/** The best findings, with those that give the same plaintext merged into one. */
function rank(findings: readonly Finding[], threshold: number): Finding[] {
  const merged: Finding[] = [];
  const sorted = findings.toSorted((a, b) => b.score - a.score);
  if (sorted.length === 0 || sorted[0].score < threshold) return [];
  for (const finding of sorted.filter(({ score }) => score > sorted[0].score - RIVAL_BITS)) {
    const { plaintext, padding, iv } = finding.reading;
    const index = merged.findIndex(
      ({ reading }) =>
        reading.padding === padding && reading.iv === iv && asBuffer(reading.plaintext).equals(plaintext),
    );
    if (index < 0) merged.push(finding);
    else merged[index] = { ...merged[index], recipes: [...merged[index].recipes, ...finding.recipes] };
  }
  return merged.slice(0, MAX_MATCHES);
}

function adviceFor(query: Query, ragged: Finding | undefined): string {
  const size = query.sample.end?.size ?? Number.POSITIVE_INFINITY;
  if (size === 0) return 'The ciphertext is empty.';
  if (ragged) {
    return (
      `The password opens the start with ${ragged.recipes[0].cipher}, but ${size} bytes are not whole blocks: the data is cut ` +
      `short or has something appended. Keep its first ${size - (size % ragged.blockSize)} bytes and try again.`
    );
  }
  const hint = query.known.length > 0 ? 'a longer known plaintext' : 'some of the plaintext with --plaintext';
  if (size < SHORT_CIPHERTEXT)
    return `The password may be wrong, or ${size} bytes may be too few to tell: give ${hint}.`;
  return `Check the password, and remove any header before the ciphertext. If the data is compressed or random, give ${hint}.`;
}
