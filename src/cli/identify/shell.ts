// Words as a shell must see them.
import { hostPlatform } from '../../win32/node.js';
import { printable } from '../../win32/text.js';

const PLAIN = /^[\w./-][\w./=:,+@-]*$/;

/** A word for a POSIX shell. What could drive a terminal goes through `printf`, which every such shell has. */
export function posixWord(word: string): string {
  if (PLAIN.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  // A command substitution drops the line feeds that end its output, so those are written as they are.
  let end = word.length;
  while (word[end - 1] === '\n') end--;
  const octal = (character: string): string =>
    [...new TextEncoder().encode(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  const format = word.slice(0, end).replace(/[^\w ./]/gu, octal);
  return `"$(printf '${format}')${word.slice(end)}"`;
}

/** A word for PowerShell, which also takes typographic quotes for quotes. */
function powerShellWord(word: string): string {
  if (/^(?:--)?[a-z][\w-]*$|^\d+$/i.test(word)) return word;
  const escaped = word.replace(/[`$"\u201c-\u201e]/g, '`$&');
  const code = (character: string): string => `$([char]${character.charCodeAt(0)})`;
  return `"${escaped.replace(/[^ -~]/gu, (character) => (printable(character) === character ? character : code(character)))}"`;
}

/** A command line for this system's shell. */
export function commandLine(words: readonly string[]): string {
  return words.map(hostPlatform() === 'win32' ? powerShellWord : posixWord).join(' ');
}
