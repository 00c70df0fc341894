import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A file or folder that ships in the package. This module lies one level down, in `src` and in `dist` alike. */
export function packagePath(name: string): string {
  const path = join(dirname(__dirname), name);
  if (!existsSync(path)) throw new Error(`wincrypt's own ${path} is missing. In a checkout, run: npm run build`);
  return path;
}
