// What must happen before the preprocessor: it gets UTF-8 copies of the user's files, whose includes lead to each other.
import { readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { hostPath } from '../../../win32/paths.js';
import { decodeSource, markForCodePage } from './literals.js';
import { print, sourceLines, type Token } from './tokens.js';

/**
 * The macros that tell a program its platform. The user's files see Windows, and the system's headers the truth. Nor do
 * those see a program's own `__in` and `__out`, which are names in the C++ library.
 */
const OF_WINDOWS = ['_WIN32', '_WIN64', '_MSC_VER', '__in', '__out'];
const OF_HOST = ['__linux__', '__linux', 'linux', '__unix__', '__unix', 'unix', '__APPLE__', '__LP64__', '_LP64'];

const hide = (names: readonly string[]): string =>
  names.map((name) => `#pragma push_macro("${name}")\n#undef ${name}\n`).join('');
const restore = (names: readonly string[]): string => names.map((name) => `#pragma pop_macro("${name}")\n`).join('');
const lineOf = (line: number, file: string): string => `#line ${line} ${JSON.stringify(file)}\n`;

/** Microsoft's preprocessor lets `##` join two tokens that do not make one, as in `a##.b`. */
function dropIdlePastes(line: readonly Token[]): void {
  for (const [index, token] of line.entries()) {
    const [left, right] = [line[index - 1], line[index + 1]];
    if (token.text !== '##' || !right || left.text === ',' || right.text === '#' || right.text === '=') continue;
    const isIdle = left.kind === 'literal' || (left.kind === 'punctuator') !== (right.kind === 'punctuator');
    if (isIdle && left.kind !== 'number' && right.kind !== 'number') token.out = ' ';
  }
}

const isPlainConstant = ([, , name, value]: readonly Token[]): boolean =>
  /^(?!true$|false$)[a-z]+$/.test(name?.text) && /^(?:number|literal)$/.test(value?.kind);

/** The copies for one source file and all that it includes. */
export class Sources {
  /** Every name in them. */
  readonly names = new Set<string>();
  readonly #copies = new Map<string, string>();
  /** The macros so far that are like `#define size 5`. Microsoft's headers have no such names for them to spoil. */
  readonly #plainMacros = new Set<string>();
  #count = 0;

  constructor(
    private readonly scratch: string,
    private readonly includeFolders: readonly string[],
    private readonly inputPage: number | undefined,
  ) {}

  /** A file to include before the user's: our own headers, and then Windows' macros in place of this system's. */
  prelude(headers: readonly string[]): string {
    const includes = headers.map((name) => `#include <${name}>\n`).join('');
    return this.#write(hide(OF_WINDOWS) + includes + restore(OF_WINDOWS) + hide(OF_HOST));
  }

  #newPath(): string {
    return join(this.scratch, `${this.#count++}.h`);
  }

  #write(text: string, path = this.#newPath()): string {
    writeFileSync(path, text);
    return path;
  }

  /** Gives the path of a file's copy. Microsoft's compiler looks for an include beside each file that led to it. */
  copy(file: string, outerFolders: readonly string[] = []): string {
    const real = realpathSync(file);
    const known = this.#copies.get(real);
    if (known) return known;
    const path = this.#newPath();
    this.#copies.set(real, path);
    const { text, keepsBytes } = decodeSource(readFileSync(file), this.inputPage);
    const lines = sourceLines(text.replace(/\r\n?/g, '\n').replace(/\cZ\s*$/, ''), file);
    for (const line of lines) {
      const directive = line[0]?.text === '#' ? line[1]?.text : undefined;
      if (directive === 'include') this.#redirect(line.slice(2), [dirname(file), ...outerFolders]);
      if (directive === 'define') dropIdlePastes(line);
      if (directive === 'define' && isPlainConstant(line)) this.#plainMacros.add(line[2].text);
      for (const token of line) {
        if (token.kind === 'name') this.names.add(token.text);
        if (token.kind === 'literal' && !keepsBytes && directive !== 'include') token.out = markForCodePage(token.text);
      }
    }
    return this.#write(`${lineOf(1, file)}${print(lines.flat())}\n`, path);
  }

  #redirect(operand: readonly Token[], folders: readonly string[]): void {
    const [, opener, written] = /^\s*([<"])(.+?)[>"]/.exec(print(operand)) ?? [];
    if (!written) return;
    const name = written.replace(/\\+/g, '/');
    const places = isAbsolute(name) ? [''] : [...(opener === '"' ? folders : []), ...this.includeFolders];
    const found = places
      .map((folder) => hostPath(join(folder, name)))
      .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
    const target = found ? this.copy(found, folders) : this.#systemInclude(name, operand[0]);
    for (const token of operand) token.out = '';
    operand[0].out = `"${target}"`;
  }

  /** A file that includes a header of ours or the system's, which has its name as written or in lower case. */
  #systemInclude(name: string, { line, file }: Token): string {
    const tries = [name, name.toLowerCase()].map(
      (spelling) => `#elif __has_include(<${spelling}>)\n${lineOf(line, file)}#include <${spelling}>\n`,
    );
    // GCC may let a missing header pass in silence once __has_include has asked for it.
    const missing = `${lineOf(line, file)}#error ${JSON.stringify(`${name}: neither wincrypt nor this system has it`)}\n`;
    const either = `#if 0\n${tries.join('')}#else\n${missing}#endif\n`;
    const hidden = [...OF_WINDOWS, ...this.#plainMacros];
    return this.#write(hide(hidden) + restore(OF_HOST) + either + restore(hidden) + hide(OF_HOST));
  }
}
