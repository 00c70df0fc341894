// How often identify puts a right recipe first, and how often it claims a match for a wrong password.
//   npm run check:identify -- [RECIPES] [WRONG_PASSWORDS] [SEED] [SHORTEST_TEXT] [LONGEST_TEXT]
import { fileURLToPath } from 'node:url';
import { CryptError, decrypt, identify } from '../../../src/toolkit/simple/index.js';
import { habitCase } from './habits.js';
import { randomCase, seeded } from './reference.js';

type Lengths = [number, number];

function opened(ciphertext, recipe) {
  try {
    return decrypt(ciphertext, recipe);
  } catch (error) {
    if (!(error instanceof CryptError)) throw error;
  }
}

/** The cases in which the first recipe does not give back the whole plaintext. */
export function misses(count: number, seed: number, lengths?: Lengths, draw = randomCase) {
  const random = seeded(seed);
  return Array.from({ length: count }, () => draw(random, lengths)).flatMap(
    ({ recipe, password, hints, plaintext, ciphertext }) => {
      const [best] = identify(ciphertext, { password, ...hints }).matches;
      const isRight = best && opened(ciphertext, { ...best.recipe, password })?.equals(plaintext);
      const [start, length] = [plaintext.toString('hex', 0, 32), plaintext.length];
      return isRight ? [] : [{ recipe, password, start, length, answer: best?.recipe, notes: best?.notes }];
    },
  );
}

/** The matches that are claimed for wrong passwords. These differ from the right ones at the start, which every habit uses. */
export function falseMatches(count: number, seed: number, lengths?: Lengths) {
  const random = seeded(-seed);
  return Array.from({ length: count }, (_, index) => (index % 2 ? habitCase : randomCase)(random, lengths)).flatMap(
    ({ password, hints, ciphertext }) =>
      identify(ciphertext, { password: `?${password}`, ...hints }).matches.slice(0, 1),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [recipes = 500, wrong = 1000, seed = 1, shortest = 16, longest = 200] = process.argv.slice(2).map(Number);
  const missed = [randomCase, habitCase].map((draw) => misses(recipes, seed, [shortest, longest], draw));
  const claimed = falseMatches(wrong, seed, [shortest, longest]);
  for (const fault of [...missed.flat(), ...claimed]) console.log(JSON.stringify(fault));
  console.log(`right recipe first, CryptDeriveKey alone: ${recipes - missed[0].length} of ${recipes}`);
  console.log(`right recipe first, with other habits: ${recipes - missed[1].length} of ${recipes}`);
  console.log(`matches claimed for wrong passwords: ${claimed.length} of ${wrong}`);
  process.exitCode = missed.some(({ length }) => length > 0.02 * recipes) || claimed.length > wrong / 1000 ? 1 : 0;
}
