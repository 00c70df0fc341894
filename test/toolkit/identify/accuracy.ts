// How often identify puts a right recipe first, and how often it claims a match for a wrong password.
//   npm run check:identify -- [RECIPES] [WRONG_PASSWORDS] [SEED] [SHORTEST_TEXT] [LONGEST_TEXT]
import { fileURLToPath } from 'node:url';
import { decrypt, identify } from '../../../src/toolkit/simple/index.js';
import { randomCase, seeded } from './reference.js';

/** The cases in which the first recipe does not give back the plaintext. */
export function misses(count: number, seed: number, lengths?: [number, number]) {
  const random = seeded(seed);
  return Array.from({ length: count }, () => randomCase(random, lengths)).flatMap(
    ({ recipe, password, plaintext, ciphertext }) => {
      const [best] = identify(ciphertext, { password }).matches;
      const isRight = best && decrypt(ciphertext, { ...best.recipe, password }).equals(plaintext);
      return isRight ? [] : [{ recipe, plaintext: plaintext.toString('hex').slice(0, 64), answer: best?.recipe }];
    },
  );
}

/** The matches that are claimed for wrong passwords. */
export function falseMatches(count: number, seed: number, lengths?: [number, number]) {
  const random = seeded(-seed);
  return Array.from({ length: count }, () => randomCase(random, lengths)).flatMap(({ password, ciphertext }) =>
    identify(ciphertext, { password: `${password}?` }).matches.slice(0, 1),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [recipes = 500, wrong = 200, seed = 1, shortest = 16, longest = 200] = process.argv.slice(2).map(Number);
  const missed = misses(recipes, seed, [shortest, longest]);
  const claimed = falseMatches(wrong, seed, [shortest, longest]);
  for (const fault of [...missed, ...claimed]) console.log(JSON.stringify(fault));
  console.log(`right recipe first: ${recipes - missed.length} of ${recipes}`);
  console.log(`matches claimed for wrong passwords: ${claimed.length} of ${wrong}`);
  process.exitCode = missed.length > 0.02 * recipes || claimed.length > 0 ? 1 : 0;
}
