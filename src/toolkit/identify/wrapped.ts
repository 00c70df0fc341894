// Files that say themselves what they are.
import { asBuffer, fromHex } from '../../win32/bytes.js';
import { MAX_HELD } from '../simple/converter.js';
import { decrypt } from '../simple/crypt.js';
import { CryptError } from '../simple/errors.js';
import type { Recipe } from '../simple/recipe.js';
import { capicomChoices, isCapicom, parseCapicom } from '../simple/wrappers/capicom.js';
import { findSimpleBlob } from '../simple/wrappers/rsa.js';
import { isSqlServer, SQL_SERVER_LIMITS } from '../simple/wrappers/sql-server.js';
import { weigh } from './evidence.js';
import { HEAD_SIZE, type Sample } from './sample.js';
import type { Finding } from './search.js';

/** Files that no password and recipe open, each with bytes from near its start. */
const FOREIGN: readonly (readonly [mark: string, note: string])[] = [
  [
    'd08c9ddf0115d1118c7a00c04fc297eb',
    'This is the output of CryptProtectData: only the Windows account that protected it can open it.',
  ],
  ['06092a864886f70d0107', 'This is a PKCS #7 message, which no password opens: see `wincrypt message inspect FILE`.'],
  ['53616c7465645f5f', 'This is the output of `openssl enc`, or of CryptoJS: `openssl enc -d` opens it.'],
];
/** An SQL Server value's magic number and its two lengths. */
const SQL_HEADER_BITS = 56;

/** What to do with a file that is not under a password. */
export function foreignNote(sample: Sample): string | undefined {
  const head = asBuffer(sample.read(0, 32));
  const blob = findSimpleBlob(head);
  if (!blob) return FOREIGN.find(([mark]) => head.includes(asBuffer(fromHex(mark))))?.[1];
  const key = `${blob.size ? `the ${8 * blob.size}-bit` : 'the'} RSA exchange key that it was made for`;
  return (
    `This file starts with a SIMPLEBLOB, which holds a session key (${blob.cipher.names[0]}). It needs no password, but the private half of ${key}, ` +
    'as a PRIVATEKEYBLOB, PFX, PVK, XML or PEM file: wincrypt decrypt FILE --key-file PRIVATE-KEY'
  );
}

/** The wrapper that a file starts as, in words. */
export function wrapperName(sample: Sample): string | undefined {
  const head = sample.read(0, 32);
  if (isCapicom(head)) return 'a CAPICOM EncryptedData';
  return isSqlServer(head) && (sample.size ?? 0) % 8 === 4 ? "a value of SQL Server's EncryptByPassPhrase" : undefined;
}

/** What a password makes of a file of CAPICOM or SQL Server. Damage to CAPICOM's is thrown. */
export function openWrapped(sample: Sample, password: string | Uint8Array, known: readonly Uint8Array[]): Finding[] {
  const name = wrapperName(sample);
  if (!name) return [];
  const isSql = isSqlServer(sample.read(0, 4));
  const bytes = sample.read(0, isSql ? SQL_SERVER_LIMITS.value : MAX_HELD);
  const recipes: Recipe[] = isSql
    ? [{ wrapper: 'sql-server' }]
    : capicomChoices(bytes).map((choice) => ({ wrapper: 'capicom', ...choice }));
  return recipes.flatMap((recipe): Finding[] => {
    let whole: Buffer;
    try {
      whole = decrypt(bytes, password, recipe);
    } catch (error) {
      if (error instanceof CryptError) return [];
      throw error;
    }
    const plaintext = whole.subarray(0, HEAD_SIZE);
    const evidence = weigh(plaintext, {
      known,
      isCut: whole.length > HEAD_SIZE,
      skipped: new Uint8Array(HEAD_SIZE),
      limit: HEAD_SIZE,
    });
    const padding = isSql ? 0 : parseCapicom(bytes).ciphertext.length - whole.length;
    const score = evidence.bits + (isSql ? SQL_HEADER_BITS : 8 * padding) - recipes.length;
    return [
      {
        reading: { ...evidence, plaintext, padding, skip: 0 },
        score,
        recipes: [recipe],
        blockSize: 0,
        view: { sample, recipe: {} },
        wrapperName: name,
      },
    ];
  });
}
