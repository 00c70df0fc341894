// Names that mean one thing to a Windows program and another to the system's libraries.
import type { Code } from './code.js';

const PREFIX = 'wincrypt_dialect_';

/** What the C library here declares and Microsoft's does not, so that a Windows program is free to define it. */
const NOT_ON_WINDOWS = new RegExp(
  `\\b(?:${(
    'random srandom initstate setstate index rindex bzero bcopy bcmp basename getline getdelim strsep strndup strlcpy ' +
      'strlcat strcasestr memmem memrchr mempcpy memfrob strfry asprintf vasprintf dprintf timegm strptime ffs encrypt ' +
      'crypt setkey link pause sync nice truncate uint ulong ushort'
  ).replaceAll(' ', '|')})\\b(?!")`,
  'g',
);

/** The names that keep their meaning after `std::` or as members. */
const ONLY_WHEN_BARE = new Set(['min', 'max', 'byte']);
/** The C++ library builds these for 32-bit characters, and the run-time has no others to offer. */
const BUILT_TOO_WIDE = /^w(?:regex|[cs]match|streambuf|filebuf|stringbuf|ios)$/;

/** The names that our headers have their own form of. They declare `wincrypt_dialect_scanf` to stand for `scanf`. */
export class DialectNames {
  readonly #names = new Set<string>();

  /** Takes note of a system header's text, and gives it back with the names that are the program's to use freed. */
  readonly ofSystem = (text: string, file: string): string => {
    if (!/\/wincrypt\/\w+\.h$/.test(file))
      return file.includes('/c++/') ? text : text.replace(NOT_ON_WINDOWS, '$&_of_host');
    for (const [, name] of text.matchAll(new RegExp(`\\b${PREFIX}(\\w+)`, 'g'))) this.#names.add(name);
    return text;
  };

  /** Makes the user's code use our forms, all of which are in the global namespace. */
  apply(code: Code): void {
    for (const [index, { text }] of code.tokens.entries()) {
      const isOfStd = code.text(index - 1) === '::' && code.text(index - 2) === 'std';
      if (code.isCpp && BUILT_TOO_WIDE.test(text)) {
        code.report('error', index, `std::${text} is not supported on 16-bit characters`);
      }
      if (!this.#names.has(text)) continue;
      if (ONLY_WHEN_BARE.has(text) && !this.#isBare(code, index)) continue;
      code.replace(index, PREFIX + text);
      if (isOfStd) code.replace(code.text(index - 3) === '::' ? index - 3 : index - 2, '', index - 2);
    }
  }

  /** `min` and `max` stand for macros of two arguments, and `byte` for a type. */
  #isBare(code: Code, index: number): boolean {
    if (code.text(index) === 'byte') return code.text(index - 1) !== '::';
    const end = code.close(index + 1);
    const hasTwoArguments = code.text(index + 1) === '(' && code.find(index + 2, [','], end) < end;
    return hasTwoArguments && !/^(?:::|\.|->)$/.test(code.text(index - 1));
  }
}
