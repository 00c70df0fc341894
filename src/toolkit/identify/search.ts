// Runs the candidate recipes over a file, the likeliest first, through an emulator of its own.
import { createEmulator } from '../../emulator.js';
import { dword } from '../../win32/buffers.js';
import { asBuffer } from '../../win32/bytes.js';
import { CRYPT_EXPORTABLE, KP_MODE } from '../../win32/constants/capi.js';
import { Failure } from '../../win32/failure.js';
import { Context } from '../simple/context.js';
import { IV_SOURCES, type IvSource } from '../simple/key-source.js';
import { MODE_NAMES } from '../simple/names.js';
import { planPassword } from '../simple/plan.js';
import { bytesField, type Recipe } from '../simple/recipe.js';
import { keysOf, MODES, type Variant, type Weighted } from './candidates.js';
import { Probe } from './probe.js';
import type { Secret } from './secrets.js';
import { BlockTrial, type Reading, StreamTrial, type TrialIv } from './trial.js';
import type { View } from './views.js';

/** What is known besides the password. */
export interface Clues {
  readonly known: readonly Uint8Array[];
  readonly iv?: Uint8Array;
}

/** A reading, and the recipes that give it. */
export interface Finding {
  readonly reading: Reading;
  /** The evidence, less the bits that it takes to pick this recipe out of all that were tried. */
  readonly score: number;
  /** The likeliest first. They lack what the reading and the view have. */
  readonly recipes: readonly Recipe[];
  readonly blockSize: number;
  readonly view: View;
  /** Set for a file that says itself what it is. */
  readonly wrapperName?: string;
}

/** One key: a secret, and the ways to ask a provider for it. `share` is its part of all the weight. */
export interface Candidate {
  readonly secret: Secret;
  readonly variants: readonly Variant[];
  readonly share: number;
}

const STREAM_MODES = [[undefined, 1]] as const;
/** A key that scores this much is the key, and rarer ones need not be tried. */
const CERTAIN_BITS = 48;
/** How many keys there are that get every trial, and how many besides those of the whole password get any. */
const LIKELY_KEYS = 1500;
const MORE_KEYS = 10_000;
/**
 * The IVs that come from the password, and those of much-copied examples. One that is nearly zeros turns text into other
 * text, so its weight is low: it must improve the first block clearly.
 */
const IVS: readonly Weighted<string>[] = [
  ['derived', 0.04],
  ['digest', 0.04],
  ['key', 0.02],
  ['password', 0.002],
  ['digest-end', 0.02],
  ['md5', 0.02],
  ['after-key', 0.01],
  ['000102030405060708090a0b0c0d0e0f', 0.0001],
  ['0102030405060708090a0b0c0d0e0f10', 0.0002],
  ['1234567890abcdef1234567890abcdef', 0.004],
  ['text:1234567890123456', 0.004],
  ['text:0123456789abcdef', 0.002],
  ['text:0000000000000000', 0.002],
  ['text:@1B2c3D4e5F6g7H8', 0.004],
];
const ZERO_IV_BITS = Math.log2(0.8);

/** The keys to try, the likeliest first. */
export function candidatesOf(secrets: readonly Secret[]): Candidate[] {
  const familiesOf = new Map<string, Weighted<readonly Variant[]>[]>();
  const all = secrets.flatMap((secret) => {
    const name = `${secret.source.derivation.kdf} ${secret.hash}`;
    const families = familiesOf.get(name) ?? keysOf(secret.source.derivation.kdf, secret.hash);
    familiesOf.set(name, families);
    return families.map(([variants, weight]) => ({ secret, variants, share: secret.weight * weight }));
  });
  const total = all.reduce((sum, { share }) => sum + share, 0);
  let others = 0;
  for (const candidate of all) candidate.share /= total;
  return all.sort((a, b) => b.share - a.share).filter(({ secret }) => secret.isPlain || ++others <= MORE_KEYS);
}

/** How many different recipes those keys make, before headers, pieces and the rarer IVs. */
export function countRecipes(candidates: readonly Candidate[]): number {
  // A block cipher has three modes, two of them also with a leading IV.
  return candidates.reduce((sum, { variants }) => sum + (variants[0].plan.cipher.blockSize > 0 ? 5 : 1), 0);
}

/** The other IVs that a program with this key may have used. */
function ivsOf({ source }: Secret, key: Uint8Array, size: number): TrialIv[] {
  const isPbkdf = source.derivation.kdf.startsWith('pbkdf');
  const ivs: TrialIv[] = [];
  for (const [name, weight] of IVS) {
    try {
      const isNamed = Object.hasOwn(IV_SOURCES, name);
      const bytes = isNamed ? IV_SOURCES[name as IvSource](source, key, size) : bytesField('', name).subarray(0, size);
      const isNew = bytes.some((byte) => byte !== 0) && !ivs.some((iv) => asBuffer(iv.bytes).equals(bytes));
      const bits = Math.log2(isPbkdf && name === 'derived' ? 0.6 : weight);
      if (isNew) ivs.push({ name: isNamed ? name : asBuffer(bytes).toString('hex'), bytes, bits });
    } catch (error) {
      // .NET fails for some sizes of key and IV too, so no program used them.
      if (!(error instanceof Failure)) throw error;
    }
  }
  return ivs;
}

/** The findings that score above zero. `blocksOnly` is for views that differ from others only in their last bytes. */
export function search(
  candidates: readonly Candidate[],
  views: readonly View[],
  { known, iv }: Clues,
  blocksOnly = false,
): Finding[] {
  const emulator = createEmulator({ trace: false });
  const contexts = new Map<string, Context>();
  // For each view, by block size plus mode number.
  const trials = views.map(() => [] as (StreamTrial | BlockTrial | undefined)[]);
  const findings: Finding[] = [];

  const tryKey = ({ secret, variants, share }: Candidate, isLikely: boolean): void => {
    const [
      {
        recipe: { provider },
        plan: variantPlan,
      },
    ] = variants;
    const { blockSize, keySize } = variantPlan.cipher;
    if ((iv && iv.length !== blockSize) || (blocksOnly && blockSize === 0)) return;
    const { kdf } = secret.source.derivation;
    const { plan, secret: material } = planPassword({ ...variantPlan, hash: secret.hash }, secret.source);
    const { length } = material.bytes;
    const fits =
      kdf === 'capi' || keySize !== undefined || (length >= 5 && length <= 16 && (plan.salt?.length ?? 0) <= 24);
    if (!fits) return void material.bytes.fill(0);
    const context = contexts.get(provider) ?? new Context({ emulator, provider }, []);
    contexts.set(provider, context);
    const key = context.createKey(plan, material, CRYPT_EXPORTABLE);
    material.bytes.fill(0);
    const attempt = {
      probe: new Probe(context, key),
      isThorough: secret.isPlain,
      isLikely,
      usualIv: iv
        ? { name: asBuffer(iv).toString('hex'), bytes: iv, bits: 0 }
        : { name: kdf.startsWith('pbkdf') ? 'zero' : undefined, bytes: new Uint8Array(blockSize), bits: ZERO_IV_BITS },
      moreIvs: () => ivsOf(secret, context.keyBytes(key, false), blockSize),
    };
    for (const [mode, modeWeight] of blockSize > 0 ? MODES : STREAM_MODES) {
      if (iv && mode === 'ecb') continue;
      if (mode) context.setKeyParam(key, KP_MODE, dword(MODE_NAMES[mode][0]));
      for (const [index, view] of views.entries()) {
        const [slot, mayHaveHeader] = [blockSize + (mode ? MODE_NAMES[mode][0] : 0), !view.records && !blocksOnly];
        const trial =
          trials[index][slot] ??
          (mode
            ? new BlockTrial(view.sample, blockSize, mode, known, mayHaveHeader)
            : new StreamTrial(view.sample, known, mayHaveHeader));
        trials[index][slot] = trial;
        for (const found of trial.readings(attempt)) {
          const score = found.bits + Math.log2((share * modeWeight) / views.length);
          if (score <= 0) continue;
          const reading = mode === 'ecb' ? { ...found, iv: undefined } : found;
          const recipes = variants.map(({ recipe: { provider, ...rest } }) => ({
            ...(kdf === 'capi' && { provider }),
            ...secret.recipe,
            ...rest,
            mode,
          }));
          findings.push({ reading, score, recipes, blockSize, view });
        }
      }
    }
    context.destroyKey(key);
  };

  try {
    // Once a key is certain, only the same secret's are left to try: they may be other names for it.
    let certain: Candidate | undefined;
    for (const [index, candidate] of candidates.entries()) {
      if (blocksOnly && index >= LIKELY_KEYS) break;
      if (
        certain &&
        (candidate.secret !== certain.secret || candidate.variants[0].plan.cipher !== certain.variants[0].plan.cipher)
      )
        continue;
      const count = findings.length;
      tryKey(candidate, index < LIKELY_KEYS);
      if (findings.slice(count).some(({ score }) => score > CERTAIN_BITS)) certain = candidate;
    }
  } finally {
    for (const context of contexts.values()) context.close();
  }
  return findings;
}
