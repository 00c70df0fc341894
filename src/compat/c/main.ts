// Finds and calls a library's entry point.

import { writePointer } from '../../win32/memory.js';
import { encodeString } from '../../win32/text.js';
import type { KoffiLibrary, KoffiMemory } from '../marshal/koffi.js';
import { commandLine } from './command-line.js';
import { narrowString, type Program } from './host/call.js';

/** What `wincrypt cc` puts before the name of an entry point that returns nothing. */
export const VOID = 'wincrypt_void_';

/** The entry points by symbol, C++'s included, and whether their text is wide. */
const ENTRIES: readonly (readonly [symbol: string, isWide: boolean])[] = [
  ['main', false],
  [`${VOID}main`, false],
  [`${VOID}wmain`, true],
  ...['wmain', '_Z5wmainv', '_Z5wmainiPPw', '_Z5wmainiPPwS0_', '_Z5wmainiPPKw'].map((name) => [name, true] as const),
  ['WinMain', false],
  ['_Z7WinMainPvS_Pci', false],
  ...['wWinMain', '_Z7WinMainPvS_Pwi', '_Z8wWinMainPvS_Pwi'].map((name) => [name, true] as const),
];
const WORDS = ['uintptr_t', 'uintptr_t', 'uintptr_t', 'uintptr_t'];
const SW_SHOWNORMAL = 1;

/** A library's function, if it has one of that name. */
export function optionalFunction(
  library: KoffiLibrary,
  name: string,
  params: readonly string[] = [],
): ((...args: unknown[]) => unknown) | undefined {
  try {
    return library.func(name, 'int', params);
  } catch {
    return undefined;
  }
}

/**
 * Calls the entry point with the program's arguments, and gives its result, or `undefined` if the library has none. The arguments are
 * never freed: a program may keep them until its last exit handler. On Windows CE `WinMain` takes wide text.
 */
export function callMain(
  library: KoffiLibrary,
  memory: KoffiMemory,
  { argv, isAnsi }: Program,
  isWideCe: boolean,
): number | undefined {
  for (const [symbol, isWide] of ENTRIES) {
    const main = optionalFunction(library, symbol, WORDS);
    if (!main) continue;
    const string = (text: string): number => {
      const bytes =
        isWide || (isWideCe && symbol === 'WinMain') ? encodeString(text, 'wide') : narrowString(text, isAnsi);
      const address = memory.allocate(bytes.length);
      memory.view(address, bytes.length).set(bytes);
      return address;
    };
    const list = (texts: readonly string[]): number => {
      const address = memory.allocate(8 * (texts.length + 1));
      for (const [index, text] of texts.entries()) writePointer(memory.view(address + 8 * index, 8), 0, string(text));
      return address;
    };
    if (symbol.includes('WinMain')) return main(0, 0, string(commandLine(argv.slice(1))), SW_SHOWNORMAL) as number;
    const environment = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
    const result = main(argv.length, list(argv), list(environment), 0) as number;
    return symbol.startsWith(VOID) ? 0 : result;
  }
  return undefined;
}
