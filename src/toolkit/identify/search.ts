// Runs every candidate recipe over the sample, through an emulator of its own.
import { createEmulator } from '../../emulator.js';
import { pack } from '../../win32/bytes.js';
import { KP_EFFECTIVE_KEYLEN, KP_MODE } from '../../win32/constants/capi.js';
import { Context } from '../simple/context.js';
import { HASH_NAMES, MODE_NAMES } from '../simple/names.js';
import type { Recipe } from '../simple/recipe.js';
import { HASHES, keyFamilies, MODES, type PasswordForm, type Variant } from './candidates.js';
import type { Sample } from './sample.js';
import { type Reading, Trial } from './trial.js';

/** What to search with. */
export interface Query {
  readonly sample: Sample;
  readonly forms: readonly PasswordForm[];
  readonly known: readonly Uint8Array[];
  readonly iv?: Uint8Array;
}

/** A reading, and the recipes that give it. */
export interface Finding {
  readonly reading: Reading;
  /** The evidence, less the bits that it takes to pick this recipe out of all that were tried. */
  readonly score: number;
  /** The likeliest first. They lack their IV and padding, which the reading has. */
  readonly recipes: readonly Recipe[];
  readonly blockSize: number;
}

/** A hash and a family of keys, with the variants whose provider has that hash. */
interface Pairing {
  readonly hash: keyof typeof HASH_NAMES;
  readonly variants: readonly Variant[];
  readonly weight: number;
}

const STREAM_MODES = [[undefined, 1]] as const;
/** Unpadded data is sought only under keys that are at least this likely, since no padding thins out the trials. */
const UNPADDED_WEIGHT = 0.1;
/** A key that scores this much is the key, and the other hashes need not be tried. */
const CERTAIN_BITS = 64;

function pairings(): Pairing[] {
  return HASHES.flatMap(([hash, hashWeight]) =>
    keyFamilies().flatMap((family) => {
      const variants = family.filter(({ provider }) => provider.offers.has(HASH_NAMES[hash][0]));
      const weight = hashWeight * variants.reduce((sum, variant) => sum + variant.weight, 0);
      return variants.length > 0 ? [{ hash, variants, weight }] : [];
    }),
  );
}

/** How many different recipes a search with these forms of the password covers. */
export function countRecipes(forms: readonly PasswordForm[]): number {
  // A block cipher has three modes, two of them also with a leading IV.
  const perForm = pairings().reduce((sum, { variants }) => sum + (variants[0].plan.cipher.blockSize > 0 ? 5 : 1), 0);
  return forms.length * perForm;
}

/** The findings that score above zero: of the recipes that end well, or with `unpadded` of those that do not. */
export function search({ sample, forms, known, iv }: Query, unpadded: boolean): Finding[] {
  const emulator = createEmulator({ trace: false });
  const all = pairings();
  const sum = (items: readonly { weight: number }[]): number => items.reduce((total, { weight }) => total + weight, 0);
  const totalWeight = sum(all) * sum(forms);
  // By block size plus mode number.
  const trials: Trial[] = [];
  const findings: Finding[] = [];

  const isWorthTrying = ({ variants: [{ plan, weight }] }: Pairing): boolean => {
    const block = plan.cipher.blockSize;
    if (sample.head.length < block || (iv && iv.length !== block)) return false;
    if (unpadded || (block > 0 && !sample.end)) return block > 0 && weight >= UNPADDED_WEIGHT;
    return block === 0 || (sample.end?.size ?? 0) % block === 0;
  };
  const tryKey = (context: Context, hash: number, form: PasswordForm, pairing: Pairing): void => {
    const { cipher, flags, effectiveBits } = pairing.variants[0].plan;
    const { blockSize } = cipher;
    const handle = context.open((result) => emulator.CryptDeriveKey(context.handle, cipher.id, hash, flags, result));
    if (effectiveBits) context.setKeyParam(handle, KP_EFFECTIVE_KEYLEN, pack(effectiveBits));
    for (const [mode, modeWeight] of blockSize > 0 ? MODES : STREAM_MODES) {
      if (iv && mode === 'ecb') continue;
      const modeId = mode ? MODE_NAMES[mode][0] : 0;
      trials[blockSize + modeId] ??= new Trial(sample, blockSize, mode, known, iv);
      const trial = trials[blockSize + modeId];
      if (mode) context.setKeyParam(handle, KP_MODE, pack(modeId));
      const padding = trial.padding({ context, handle });
      if (blockSize > 0 && sample.end && (padding === 0) !== unpadded) continue;
      for (const reading of trial.readings({ context, handle }, padding)) {
        const score = reading.bits + Math.log2((form.weight * pairing.weight * modeWeight) / totalWeight);
        if (score <= 0) continue;
        const recipes = pairing.variants.map(({ recipe: { provider, ...rest } }) => ({
          provider,
          hash: pairing.hash,
          ...rest,
          ...(mode && { mode }),
          ...form.recipe,
        }));
        findings.push({ reading, score, recipes, blockSize });
      }
    }
    context.check(emulator.CryptDestroyKey(handle));
  };

  const groups = new Map<string, Pairing[]>();
  for (const pairing of all.filter(isWorthTrying)) {
    const name = `${pairing.hash} ${pairing.variants[0].recipe.provider}`;
    groups.get(name)?.push(pairing) ?? groups.set(name, [pairing]);
  }
  for (const group of groups.values()) {
    const [{ hash: name, variants }] = group;
    if (findings.some(({ score }) => score > CERTAIN_BITS)) break;
    new Context({ emulator, provider: variants[0].recipe.provider }, []).use((context) => {
      for (const form of forms) {
        const hash = context.createHash(HASH_NAMES[name][0]);
        context.hashData(hash, form.bytes);
        for (const pairing of group) tryKey(context, hash, form, pairing);
      }
    });
  }
  return findings;
}
