// The recipes that Windows programs used, each with a weight for how common it was. The weights are judgement, not
// counts: they break ties and set how much evidence a rare recipe needs, and no recipe is left out by them.

import { expandsForAes } from '../../cng/kdf/capi.js';
import { findProfile } from '../../csp/profiles.js';
import type { Provider } from '../../csp/providers.js';
import { createEmulator } from '../../emulator.js';
import { CALG_MD5, CRYPT_EXPORTABLE, KP_EFFECTIVE_KEYLEN } from '../../win32/constants/capi.js';
import { Context } from '../simple/context.js';
import type { Kdf } from '../simple/key-source.js';
import { CIPHER_NAMES, PROVIDER_NAMES, plainHash } from '../simple/names.js';
import { type KeyPlan, planKey } from '../simple/plan.js';
import type { Recipe } from '../simple/recipe.js';

/** A choice and its weight. */
export type Weighted<T> = readonly [choice: T, weight: number];

/** The hashes. */
export const HASHES = [
  ['md5', 1],
  ['sha1', 1],
  ['sha256', 1],
  ['sha512', 0.2],
  ['sha384', 0.1],
  ['md4', 0.1],
  ['md2', 0.1],
] as const satisfies readonly Weighted<string>[];

/** The modes of a block cipher. */
export const MODES = [
  ['cbc', 0.8],
  ['ecb', 0.13],
  ['cfb', 0.07],
] as const satisfies readonly Weighted<string>[];

/** The other providers derive the same keys as one of these. */
const PROVIDERS = ['strong', 'enhanced', 'base', 'aes'] as const;
const CIPHERS = ['rc4', 'rc2', 'des', '3des', '3des-112', 'aes-128', 'aes-192', 'aes-256'] as const;
const USUAL_LENGTHS = [40, 56, 64, 128];
const RARE_EFFECTIVE_LENGTHS = [80, 96, 112, 1024];
const SALTS: readonly Weighted<string | undefined>[] = [
  [undefined, 1],
  ['create', 0.2],
  ['none', 0.2],
];

/** One way to ask a provider for a key. */
export interface Variant {
  readonly recipe: Recipe & { readonly provider: (typeof PROVIDERS)[number] };
  readonly provider: Provider;
  readonly plan: KeyPlan;
  readonly weight: number;
}

let rawKeys: readonly Variant[] | undefined;
let families: readonly (readonly Variant[])[] | undefined;

/**
 * The variants, gathered into families that make the same key from the same hash; each family has a provider once, and
 * the likeliest first. Which ones agree is asked of the emulator, so that the providers' rules are not repeated here.
 */
function keyFamilies(): readonly (readonly Variant[])[] {
  if (families) return families;
  const emulator = createEmulator({ trace: false });
  const found = new Map<string, Variant[]>();
  for (const provider of PROVIDERS) {
    new Context({ emulator, provider }, []).use((context) => {
      for (const variant of variantsOf(provider)) {
        const { material, effectiveBits } = probeKey(context, variant.plan);
        for (const one of [variant, ...withEffectiveLengths(variant)]) {
          const name = `${material} ${one.plan.effectiveBits ?? effectiveBits}`;
          found.set(name, [...(found.get(name) ?? []), one]);
        }
      }
    });
  }
  families = [...found.values()].map((family) =>
    family
      .sort((a, b) => b.weight - a.weight)
      .filter(({ provider }, index) => family.findIndex((other) => other.provider === provider) === index),
  );
  return families;
}

/** What tells keys from one password apart: the cipher, the key and salt together, and RC2's effective length. */
function probeKey(context: Context, plan: KeyPlan): { material: string; effectiveBits?: number } {
  const { calls } = context;
  const key = context.createKey(plan, { bytes: new Uint8Array(0), isKey: false }, CRYPT_EXPORTABLE);
  const material = `${plan.cipher.id} ${context.keyBytes(key, true).toString('hex')}`;
  if (plan.cipher.core !== 'RC2') return { material };
  const bits = context.read((buffer, size) => calls.CryptGetKeyParam(key, KP_EFFECTIVE_KEYLEN, buffer, size, 0));
  return { material, effectiveBits: bits.readUInt32LE() };
}

function withEffectiveLengths({ recipe, provider, plan, weight }: Variant): Variant[] {
  if (plan.cipher.core !== 'RC2') return [];
  const isUsual = USUAL_LENGTHS.includes(recipe.keyLength ?? 0);
  return [...USUAL_LENGTHS, ...(isUsual ? RARE_EFFECTIVE_LENGTHS : [])]
    .filter((bits) => bits <= provider.maxEffectiveBits)
    .map((bits) => ({
      recipe: { ...recipe, effectiveKeyLength: bits },
      provider,
      plan: { ...plan, effectiveBits: bits },
      // Before XP SP1 every provider's effective length was 40.
      weight: weight * (bits === 40 ? 0.4 : USUAL_LENGTHS.includes(bits) ? 0.1 : 0.02),
    }));
}

function* variantsOf(name: (typeof PROVIDERS)[number]): Generator<Variant> {
  const provider = findProfile('win10').providers.find((one) => one.name === PROVIDER_NAMES[name][0]) as Provider;
  const variant = (recipe: Recipe, weight: number): Variant => ({
    recipe: { ...recipe, provider: name },
    provider,
    plan: planKey({ ...recipe, hash: CALG_MD5 }),
    weight,
  });
  for (const cipher of CIPHERS) {
    const offer = provider.offers.get(CIPHER_NAMES[cipher][0]);
    if (!offer) continue;
    if (offer.minBits === offer.maxBits) {
      yield variant({ cipher }, cipher.startsWith('aes') ? 3 : 0.7);
      continue;
    }
    for (let keyLength = offer.minBits; keyLength <= offer.maxBits; keyLength += 8) {
      const weight = keyLength === offer.defaultBits ? 1 : USUAL_LENGTHS.includes(keyLength) ? 0.2 : 0.02;
      for (const [salt, saltWeight] of SALTS) yield variant({ cipher, keyLength, salt }, weight * saltWeight);
    }
  }
}

/** The keys that are cut from the password, its digest or a PBKDF. Without a length, RC2 and RC4 take all that there is. */
function rawKeyVariants(): readonly Variant[] {
  if (rawKeys) return rawKeys;
  const provider = findProfile('win10').providers.find(({ name }) => name === PROVIDER_NAMES.aes[0]) as Provider;
  const recipes: Weighted<Recipe>[] = [
    ...CIPHERS.slice(2).map(
      (cipher): Weighted<Recipe> => [{ cipher }, cipher === 'aes-128' || cipher === 'aes-256' ? 5 : 2],
    ),
    ...['rc4', 'rc2'].flatMap((cipher): Weighted<Recipe>[] => [
      [{ cipher }, 1],
      [{ cipher, salt: 'none' }, 0.1],
      ...USUAL_LENGTHS.map((keyLength): Weighted<Recipe> => [{ cipher, keyLength }, keyLength === 128 ? 1 : 0.2]),
      [{ cipher, keyLength: 40, salt: 'none' }, 0.1],
    ]),
    ...[undefined, 64, 128].map(
      (keyLength): Weighted<Recipe> => [{ cipher: 'rc2', keyLength, effectiveKeyLength: 40 }, 0.2],
    ),
  ];
  rawKeys = recipes.map(([recipe, weight]) => ({
    recipe: { ...recipe, provider: 'aes' },
    provider,
    plan: planKey({ ...recipe, kdf: 'none' }),
    weight,
  }));
  return rawKeys;
}

/** The different keys that come of a derivation and a hash, each with the variants that make it. */
export function keysOf(kdf: Kdf, hash: number): Weighted<readonly Variant[]>[] {
  // Where CryptDeriveKey only cuts the digest, a digest as the key is the same key.
  const isNew = ({ recipe, plan: { cipher } }: Variant): boolean =>
    cipher.core === 'RC4'
      ? recipe.keyLength === undefined
      : (cipher.core === 'AES' || cipher.core === '3DES') && expandsForAes(plainHash(hash));
  const isWanted = (variant: Variant): boolean =>
    kdf === 'digest-twice' ? variant.recipe.cipher === 'aes-256' : kdf !== 'digest' || isNew(variant);
  const groups =
    kdf === 'capi'
      ? keyFamilies().map((family) => family.filter(({ provider }) => provider.offers.has(hash)))
      : rawKeyVariants().map((variant) => (isWanted(variant) ? [variant] : []));
  return groups
    .filter(({ length }) => length > 0)
    .map((variants) => [variants, variants.reduce((sum, { weight }) => sum + weight, 0)]);
}
