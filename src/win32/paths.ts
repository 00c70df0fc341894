// File names as Windows programs write them.
import { existsSync, readdirSync } from 'node:fs';
import { hostPlatform } from './node.js';

/** The entry of a folder that Windows would take for `name`. An exact match wins, and a new name stays as it is. */
function entryNamed(folder: string, name: string): string {
  if (existsSync(folder + name)) return name;
  try {
    const upper = name.toUpperCase();
    const entries = readdirSync(folder || '.');
    return entries.sort().find((entry) => entry.toUpperCase() === upper) ?? name;
  } catch {
    // The call that gets the path reports a folder that is missing or closed.
    return name;
  }
}

/** The path on this system of a name with backslashes, in any letter case. A drive such as `C:` is a folder's name. */
export function hostPath(name: string): string {
  if (hostPlatform() === 'win32' || existsSync(name)) return name;
  if (/^nul:?$/i.test(name)) return '/dev/null';
  const [first, ...rest] = name.replace(/^\\[\\?]\?\\/, '').split(/[\\/]/);
  return rest.reduce((path, part) => `${path}/${entryNamed(`${path}/`, part)}`, entryNamed('', first));
}
