// On Windows `long` has 32 bits, and `long long` is the type of `size_t` and `int64_t`. Here that type is `long`.
import type { Code } from './code.js';

/** The words that may stand between the two halves of `long long`, `long int` or `long double`. */
const SPECIFIERS = new Set('long int double signed unsigned const volatile static extern register typedef'.split(' '));
const INTEGER = /^(0x[\da-f']+|0b[01']+|[\d']+)(u?)(ll?|i8|i16|i32|i64)(u?)$/i;

/** Takes one `long` off each type, and one `L` off each literal. A literal too large for 32 bits widens by itself. */
export function narrowLongs(code: Code): void {
  for (let index = 0; index < code.tokens.length; index++) {
    const [, digits, before, size, after] = INTEGER.exec(code.text(index)) ?? [];
    if (digits) code.replace(index, `${digits}${before}${after}${/ll|64/i.test(size) ? 'L' : ''}`);
    if (!SPECIFIERS.has(code.text(index))) continue;
    const words: string[] = [];
    const start = index;
    while (SPECIFIERS.has(code.text(index))) words.push(code.text(index++));
    index--;
    const long = words.indexOf('long');
    if (long >= 0 && !words.includes('double')) code.replace(start + long, words.includes('int') ? '' : 'int');
  }
}
