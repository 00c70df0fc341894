// What programs made of a password before they had a key, each with a weight for how common it was.
import { CODE_PAGE_NAMES, DOUBLE_BYTE_PAGES } from '../../formats/text/code-pages.js';
import { asBuffer } from '../../win32/bytes.js';
import { KeySource } from '../simple/key-source.js';
import { hashId } from '../simple/names.js';
import { encodeExactly, type PasswordFields, passwordAsUsed } from '../simple/password.js';
import { derivationOf } from '../simple/plan.js';
import type { Recipe } from '../simple/recipe.js';
import { HASHES, type Weighted } from './candidates.js';

/** One form of the password under one derivation. */
export interface Secret {
  readonly recipe: Recipe;
  readonly source: KeySource;
  /** The ALG_ID of its hash. */
  readonly hash: number;
  readonly weight: number;
  /** Whether it is the whole password, hashed for `CryptDeriveKey`. Those are tried with every key, and at length. */
  readonly isPlain: boolean;
}

/** What the user knows of a key derivation. */
export type KdfHints = Pick<Recipe, 'kdfSalt' | 'iterations'>;

/** The salt of a much-copied C# example. */
const EXAMPLE_SALT = 'text:Ivan Medvedev';
const SALT_SIZES = [8, 16, 32];

/** Of items whose bytes are the same, the first. */
function distinct<T>(items: readonly T[], bytesOf: (item: T) => Uint8Array): T[] {
  const all = items.map((item) => asBuffer(bytesOf(item)));
  const kept = items.filter((_, index) => all.findIndex((other) => other.equals(all[index])) === index);
  for (const bytes of all) bytes.fill(0);
  return kept;
}

/** The encodings in which a text gives different bytes. Other code pages count only where Windows-1252 will not do. */
export function encodingsOf(text: string): string[] {
  const fits = (encoding: string): boolean => encodeExactly(text, encoding) !== undefined;
  const singleByte = fits('ansi')
    ? ['ansi']
    : CODE_PAGE_NAMES.filter((name) => !DOUBLE_BYTE_PAGES.includes(name) && fits(name));
  const all = [...(singleByte.length > 0 ? singleByte : DOUBLE_BYTE_PAGES), 'utf8', 'utf16le'].filter(fits);
  return distinct(all, (encoding) => encodeExactly(text, encoding) as Uint8Array);
}

/** The slips and detours of one encoding. A wide program's hex text was mostly wide too. */
function habitsOf(isWide: boolean): Weighted<PasswordFields>[] {
  const digests = Object.entries({ md5: 0.08, sha1: 0.03, sha256: 0.03 }).flatMap(([hash, weight]) =>
    (isWide ? ['', '-upper', '-wide', '-upper-wide'] : ['', '-upper']).map(
      (form): Weighted<PasswordFields> => [{ hexDigest: hash + form }, isWide ? weight / 3 : weight],
    ),
  );
  const halves: Weighted<PasswordFields>[] = [
    [{ passwordBytes: 'wcslen' }, 0.2],
    [{ passwordNul: true, passwordBytes: 'wcslen' }, 0.04],
  ];
  return [...(isWide ? halves : []), [{ passwordBytes: 4 }, 0.06], [{ passwordBytes: 8 }, 0.04], ...digests];
}

function formsOf(password: string | Uint8Array): Weighted<PasswordFields>[] {
  const encodings = typeof password === 'string' ? encodingsOf(password) : [undefined];
  const each = (forms: (isWide: boolean) => Weighted<PasswordFields>[]): Weighted<PasswordFields>[] =>
    encodings.flatMap((passwordEncoding) =>
      forms(passwordEncoding === 'utf16le').map(
        ([fields, weight]) => [{ ...(passwordEncoding && { passwordEncoding }), ...fields }, weight] as const,
      ),
    );
  const plain = each(() => [
    [{}, 1],
    [{ passwordNul: true }, 0.3],
  ]);
  return distinct([...plain, ...each(habitsOf)], ([fields]) => passwordAsUsed(password, fields));
}

/** The PBKDFs. Without a given salt, they are tried with none, with a famous one, and with the file's first bytes. */
function slowDerivations({ kdfSalt, iterations }: KdfHints, head: Uint8Array): Weighted<Recipe>[] {
  const guesses = [
    '',
    EXAMPLE_SALT,
    ...SALT_SIZES.filter((size) => head.length > size).map((size) => asBuffer(head).toString('hex', 0, size)),
  ];
  const counts = { pbkdf2: [1000, 100, 10_000, 1], pbkdf1: [100, 2, 1000] };
  const hashes = {
    pbkdf2: ['sha1', 'sha256', 'sha512', 'sha384'],
    pbkdf1: ['sha1', 'md5', 'sha256', 'sha512', 'sha384'],
  };
  const likeliest = <T>(items: T[]): Weighted<T>[] =>
    items.slice(0, kdfSalt === undefined ? 2 : undefined).map((item, index) => [item, 0.3 ** index]);
  return (['pbkdf2', 'pbkdf1'] as const).flatMap((kdf) =>
    (kdfSalt === undefined ? guesses : [kdfSalt]).flatMap((salt) =>
      likeliest(hashes[kdf]).flatMap(([hash, hashWeight]) =>
        likeliest(iterations === undefined ? counts[kdf] : [iterations]).map(
          ([count, countWeight]): Weighted<Recipe> => [
            { kdf, hash, kdfSalt: salt || (kdf === 'pbkdf2' ? 'hex:' : undefined), iterations: count },
            hashWeight * countWeight * (kdfSalt !== undefined ? 8 : iterations !== undefined ? 1 : 0.1),
          ],
        ),
      ),
    ),
  );
}

/** Every secret to try for a ciphertext that starts with `head`. The caller wipes their sources. */
export function secretsOf(password: string | Uint8Array, hints: KdfHints, head: Uint8Array): Secret[] {
  const salted = hints.kdfSalt === undefined ? [] : [{ kdfSalt: hints.kdfSalt }];
  const hashed = (more: Recipe, share: number): Weighted<Recipe>[] =>
    HASHES.map(([hash, weight]) => [{ hash, ...more }, share * weight]);
  const quick: Weighted<Recipe>[] = [
    ...hashed({}, 1),
    [{ kdf: 'none' }, 1],
    [{ kdf: 'digest-twice', hash: 'md5' }, 0.3],
    ...hashed({ kdf: 'digest' }, 0.4),
  ];
  const ofWhole = [
    ...salted.flatMap((salt) => [...hashed({ kdf: 'capi', ...salt }, 0.5), ...hashed({ kdf: 'digest', ...salt }, 0.5)]),
    ...slowDerivations(hints, head),
  ];
  return formsOf(password).flatMap(([fields, formWeight]) => {
    const isWhole = fields.passwordBytes === undefined && fields.hexDigest === undefined;
    return [...quick, ...(isWhole && !fields.passwordNul ? ofWhole : [])].map(([recipe, weight]) => ({
      recipe: { ...recipe, ...fields },
      source: new KeySource(passwordAsUsed(password, fields), derivationOf(recipe)),
      hash: hashId(recipe.hash ?? 'md5'),
      weight: formWeight * weight,
      isPlain: isWhole && recipe.kdf === undefined,
    }));
  });
}
