// The password, raw key or RSA key of `encrypt` and `decrypt`.
import { existsSync } from 'node:fs';
import { KeyFileError, readKey } from '../../formats/keyfiles/index.js';
import { readPastedBytes } from '../../formats/text/index.js';
import { planKey } from '../../toolkit/simple/plan.js';
import type { KeyedRecipe, Recipe } from '../../toolkit/simple/recipe.js';
import { asBuffer, copy } from '../../win32/bytes.js';
import { PLAINTEXTKEYBLOB } from '../../win32/constants/capi.js';
import { withKeyFile } from '../key/key-file.js';
import { UsageError } from '../shared/exit.js';
import { readPassword } from '../shared/password.js';
import { warn } from '../shared/warn.js';
import type { CryptOptions } from './options.js';
import { recipeOf } from './recipe-options.js';

/** A file no longer than this could be an AES-256 key typed as text, with its line end. */
const LONGEST_KEY_LINE = 34;
/** A PLAINTEXTKEYBLOB's header and length. */
const BLOB_HEADER_SIZE = 12;
const LONGEST_RAW_KEY = 64;

/** A raw key may start like a key file by chance, but no key file is as short. */
const isRaw = ({ code }: KeyFileError, { length }: Uint8Array): boolean =>
  code === 'ERR_KEY_UNRECOGNIZED' || length <= 4 * LONGEST_RAW_KEY;

/** The session key in a file, if that is what it holds. A blob also says its cipher. */
function rawKeyIn(file: Uint8Array, recipe: Recipe): KeyedRecipe | undefined {
  const { bytes, format } = readPastedBytes(file);
  if (bytes.length > LONGEST_RAW_KEY) return undefined;
  const key = asBuffer(copy(bytes));
  if (
    key.length > BLOB_HEADER_SIZE &&
    key.readUInt32LE() === 0x200 + PLAINTEXTKEYBLOB &&
    key.readUInt32LE(8) === key.length - BLOB_HEADER_SIZE
  ) {
    return { cipher: key.readUInt32LE(4), ...recipe, key: key.subarray(BLOB_HEADER_SIZE) };
  }
  if (format !== 'raw' && file.length <= LONGEST_KEY_LINE) {
    warn(`the key file was read as ${format}; if its characters are the key, give them with --key text:`);
  }
  return { ...recipe, key };
}

/** The recipe of a command, with its secret. A password is asked for only once the rest has been checked. */
export async function keyedRecipeOf(options: CryptOptions, confirm: boolean): Promise<KeyedRecipe> {
  const [recipe, { key, keyFile }] = [recipeOf(options), options];
  if (key !== undefined) {
    const isFileName =
      !/^(?:hex|base64|text):|^(?:0x)?[\da-f\s:,x-]*$/i.test(key) && (existsSync(key) || /\.\w{2,4}$/.test(key));
    if (isFileName) throw new UsageError('--key takes the bytes of a key; a file is named with --key-file');
    return { ...recipe, key };
  }
  if (keyFile === undefined) {
    if (recipe.wrapper === undefined) planKey(recipe);
    return { ...recipe, password: await readPassword(options, { confirm }) };
  }
  return withKeyFile(keyFile, options, (file, password): KeyedRecipe => {
    try {
      return { ...recipe, rsaKey: readKey(file, { password, onNote: warn }) };
    } catch (error) {
      const raw = error instanceof KeyFileError && isRaw(error, file) ? rawKeyIn(file, recipe) : undefined;
      if (!raw) throw error;
      if ((options.password ?? options.passwordFile ?? options.passwordEnv) !== undefined) {
        throw new UsageError(
          'the key file holds a raw key, which takes the place of a password; give only one of them',
        );
      }
      return raw;
    }
  });
}
