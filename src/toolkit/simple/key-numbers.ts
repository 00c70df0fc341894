// A key that a recipe names, as the core's numbers.
import type { KeyObject } from 'node:crypto';
import type { AsymmetricKey } from '../../cng/blobs/index.js';
import { writeKey } from '../../formats/keyfiles/index.js';
import { algorithmOf, hasNumbers } from '../../formats/keyfiles/model.js';
import { withKey } from '../../formats/keyfiles/read.js';
import { isBytes } from '../../win32/arguments.js';
import { badArgument, badRecipe } from './errors.js';

/** One of Node's keys, or the content of any key file that `readKey` reads. */
export type KeyInput = KeyObject | Uint8Array | string;

/** Hands a key's numbers to `use`, and then wipes them. */
export function withNumbers<T>(key: KeyInput, password: unknown, use: (key: AsymmetricKey) => T): T {
  const isFile = typeof key === 'string' || isBytes(key);
  if (!isFile && typeof key?.export !== 'function') badArgument('the key', "a KeyObject or a key file's content", key);
  if (typeof (password ?? '') !== 'string') badRecipe("a key file's password must be a string");
  const file = isFile ? key : writeKey(key, 'der');
  try {
    return withKey(file, { password: (password as string) ?? undefined }, ({ material }) =>
      hasNumbers(material)
        ? use(material)
        : badRecipe(`this ${algorithmOf(material)} key is of a kind or a curve that is not supported`),
    );
  } finally {
    if (file !== key) (file as Uint8Array).fill(0);
  }
}
