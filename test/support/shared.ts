import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Reads a file of published vectors from the folder `shared` beside the checkout. Without it there are none. */
export function sharedVectors(name: 'public-cases' | 'windows-calls' | 'porter-cases') {
  const file = fileURLToPath(new URL(`../../../shared/vectors/${name}.json`, import.meta.url));
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : [];
}
