// Finds the recipe of a ciphertext whose password is known.
import { isBytes } from '../../win32/arguments.js';
import { asBuffer } from '../../win32/bytes.js';
import { badArgument, badRecipe } from '../simple/errors.js';
import { encodeExactly } from '../simple/password.js';
import { binary, bytesField, checkFields } from '../simple/recipe.js';
import { isCapicom } from '../simple/wrappers/capicom.js';
import { type Match, matchesOf } from './match.js';
import { HEAD_SIZE, type Sample, sampleOf } from './sample.js';
import { type Clues, candidatesOf, countRecipes, type Finding, search } from './search.js';
import { encodingsOf, secretsOf } from './secrets.js';
import { viewsOf } from './views.js';
import { foreignNote, openWrapped, wrapperName } from './wrapped.js';

export type { Match };

/** What is known besides the ciphertext. */
export interface IdentifyOptions {
  readonly password: string | Uint8Array;
  /** Something that the plaintext starts with, or holds in its first 4096 bytes. */
  readonly plaintext?: string | Uint8Array;
  /** The IV, if the program set one and it is known. */
  readonly iv?: string | Uint8Array;
  /** The salt of a PBKDF, or one that was hashed after the password. */
  readonly kdfSalt?: string | Uint8Array;
  /** The iterations of a PBKDF. Without them, the usual numbers are tried. */
  readonly iterations?: number;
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
const RSA_SIZES = [64, 128, 256, 384, 512];
const SHORT_CIPHERTEXT = 24;
const MAX_PASSWORD = 4096;

/** Tries the recipes that Windows programs used. It takes one password, and is no password search. */
export function identify(ciphertext: Uint8Array, options: IdentifyOptions): Identification {
  return identifySample(sampleOf(binary(ciphertext, 'the ciphertext')), options);
}

/** The same, from the parts of a file that can be reached. */
export function identifySample(sample: Sample, options: IdentifyOptions): Identification {
  checkFields(options, ['password', 'plaintext', 'iv', 'kdfSalt', 'iterations']);
  const { password, plaintext = '' } = options;
  for (const [name, value] of Object.entries({ password, plaintext })) {
    if (typeof value !== 'string' && !isBytes(value)) badArgument(`the ${name}`, 'a string or bytes', value);
  }
  if (password.length > MAX_PASSWORD) badRecipe(`identify takes a password of at most ${MAX_PASSWORD} characters`);
  const iv = options.iv === undefined ? undefined : bytesField('the IV', options.iv);
  if (iv && iv.length !== 8 && iv.length !== 16) badRecipe(`an IV has 8 or 16 bytes, not ${iv.length}`);

  const { kdfSalt, iterations } = options;
  const hints = { iterations, kdfSalt: isBytes(kdfSalt) ? `hex:${asBuffer(kdfSalt).toString('hex')}` : kdfSalt };
  const clues: Clues = { known: knownForms(plaintext), iv };

  const foreign = foreignNote(sample);
  if (foreign) return { matches: [], tried: 0, notes: [foreign] };
  const wrapped = rank(openWrapped(sample, password, clues.known));
  if (wrapped.length > 0) return { matches: matchesOf(wrapped, password, clues), tried: wrapped.length, notes: [] };
  if (isCapicom(sample.read(0, 32))) return { matches: [], tried: 1, notes: [adviceFor(sample, clues)] };

  const views = viewsOf(sample);
  const secrets = secretsOf(password, hints, views.likely[0].sample.read(0, HEAD_SIZE));
  try {
    const candidates = candidatesOf(secrets);
    const tried = countRecipes(candidates);
    const matches = matchesOf(rank(search(candidates, views.likely, clues)), password, clues);
    if (matches.length > 0) return { matches, tried, notes: [] };
    const ragged = views.ragged.length > 0 ? rank(search(candidates, views.ragged, clues, true)) : [];
    // Bytes past the last block are dropped only where padding shows that the data ends there.
    const isCut = ({ reading, view }: Finding): boolean => reading.padding === 0 && view.recipe.skipEnd !== undefined;
    if (ragged.length === 0 || isCut(ragged[0]))
      return { matches: [], tried, notes: [adviceFor(sample, clues, ragged[0])] };
    return {
      matches: matchesOf(
        ragged.filter((finding) => !isCut(finding)),
        password,
        clues,
      ),
      tried,
      notes: [],
    };
  } finally {
    for (const { source } of secrets) source.wipe();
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
function rank(findings: readonly Finding[]): Finding[] {
  const merged: Finding[] = [];
  const sorted = findings.toSorted((a, b) => b.score - a.score);
  if (sorted.length === 0 || sorted[0].score < THRESHOLD) return [];
  for (const finding of sorted.filter(({ score }) => score > sorted[0].score - RIVAL_BITS)) {
    const { plaintext, padding, iv, skip } = finding.reading;
    const index = merged.findIndex(
      ({ reading }) =>
        reading.padding === padding &&
        reading.iv === iv &&
        reading.skip === skip &&
        asBuffer(reading.plaintext).equals(plaintext),
    );
    if (index < 0) merged.push(finding);
    else merged[index] = { ...merged[index], recipes: [...merged[index].recipes, ...finding.recipes] };
  }
  return merged.slice(0, MAX_MATCHES);
}

function adviceFor(sample: Sample, { known }: Clues, cut?: Finding): string {
  const size = sample.size ?? Infinity;
  if (size === 0) return 'The ciphertext is empty.';
  if (cut) {
    const [kept, extra] = [cut.view.sample.size ?? 0, cut.view.recipe.skipEnd ?? 0];
    return (
      `The password opens the start with ${cut.recipes[0].cipher}, but ${kept + extra} bytes are not whole blocks: the data is cut ` +
      `short or has something appended. Keep its first ${kept} bytes and try again.`
    );
  }
  const name = wrapperName(sample);
  if (name) return `The data starts as ${name} does, but this password does not open it.`;
  const hint = known.length > 0 ? 'a longer known plaintext' : 'some of the plaintext with --plaintext';
  if (size < SHORT_CIPHERTEXT)
    return `The password may be wrong, or ${size} bytes may be too few to tell: give ${hint}.`;
  const rsa = RSA_SIZES.includes(size)
    ? ` It may also be one block under a ${8 * size}-bit RSA key, which decrypt --key-file PRIVATE-KEY opens.`
    : '';
  return (
    'The password may be wrong, or the program may have used a salt (--kdf-salt, --iterations) or a header of over 64 bytes. ' +
    `If the data is compressed or random, give ${hint}.${rsa}`
  );
}
