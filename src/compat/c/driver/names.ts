// Names that mean one thing to a Windows program and another to the system's libraries.
import type { Code } from './code.js';

const PREFIX = 'wincrypt_dialect_';

/** What the C library here declares and Microsoft's does not, so that a Windows program is free to define it. */
const UNIX_FUNCTIONS =
  'random srandom initstate setstate index rindex bzero bcopy bcmp basename getline getdelim strsep strndup strlcpy ' +
  'strlcat strcasestr memmem memrchr mempcpy memfrob strfry asprintf vasprintf dprintf timegm strptime ffs encrypt ' +
  'crypt setkey link pause sync nice truncate select gamma';
const NOT_ON_WINDOWS = new RegExp(
  `\\b(?:(?:${UNIX_FUNCTIONS.replaceAll(' ', '|')})(?= \\()|(?:uint|ulong|ushort)\\b)`,
  'g',
);

/** This system's libraries have these for 32-bit characters, and the run-time has no others to offer. */
const BUILT_TOO_WIDE =
  /^(?:w(?:regex|[cs]match|streambuf|filebuf|stringbuf)|codecvt_utf16|ungetwc|mbrtowc|mbsrtowcs|wcsrtombs|wcsxfrm|wcstold)$/;

/** `min` and `max` stand for macros of two arguments, and `byte` for a type. The C++ library has its own of all three. */
function appliesAt(code: Code, index: number): boolean {
  if (code.text(index) === 'byte') return code.text(index - 1) !== '::';
  if (code.text(index) !== 'min' && code.text(index) !== 'max') return true;
  const end = code.close(index + 1);
  const hasTwoArguments = code.text(index + 1) === '(' && code.find(index + 2, [','], end) < end;
  return hasTwoArguments && !/^(?:::|\.|->)$/.test(code.text(index - 1));
}

/** The names that our headers have their own form of. They declare `wincrypt_dialect_scanf` to stand for `scanf`. */
export class DialectNames {
  readonly #names = new Set<string>();
  /** What stands for `basic_` in the short name of a stream of each type. */
  readonly #prefixes = new Map(Object.entries({ char: '', CHAR: '', TCHAR: '', _TCHAR: '', wchar_t: 'w', WCHAR: 'w' }));

  /** Takes note of a system header's text, and gives it back with the names that are the program's to use freed. */
  readonly ofSystem = (text: string, file: string): string => {
    if (!/\/wincrypt\/\w+\.h$/.test(file))
      return file.includes('/c++/') ? text : text.replace(NOT_ON_WINDOWS, '$&_of_host');
    for (const [, name] of text.matchAll(new RegExp(`\\b${PREFIX}(\\w+)`, 'g'))) this.#names.add(name);
    if (/typedef (?:wchar_t _|WCHAR )TCHAR\b/.test(text)) this.#prefixes.set('TCHAR', 'w').set('_TCHAR', 'w');
    return text;
  };

  /** Makes the user's code use our forms, all of which are in the global namespace. */
  apply(code: Code): void {
    for (const [index, { text }] of code.tokens.entries()) {
      const isOfStd = code.text(index - 1) === '::' && code.text(index - 2) === 'std';
      if (BUILT_TOO_WIDE.test(text)) code.report('error', index, `${text} is not supported on 16-bit characters`);
      // This system's library builds such a stream, and then fails every read and write.
      if (/^basic_[io]?fstream$/.test(text) && /^(?:BYTE|UCHAR|byte|uint8_t|unsigned)$/.test(code.text(index + 2))) {
        code.report('error', index, `${text} is supported only for characters, not for bytes`);
      }
      // `basic_ostream<TCHAR>` is `wostream` by another name.
      const isTemplate = text.startsWith('basic_') && code.text(index + 3) === '>';
      const prefix = isTemplate ? this.#prefixes.get(code.text(index + 2)) : undefined;
      const name = prefix === undefined ? text : text.replace('basic_', prefix);
      if (!this.#names.has(name) || !appliesAt(code, index)) continue;
      code.replace(index, PREFIX + name, name === text ? index : index + 3);
      if (isOfStd) code.replace(code.text(index - 3) === '::' ? index - 3 : index - 2, '', index - 2);
    }
  }
}
