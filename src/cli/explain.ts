import type { Command } from 'commander';
import * as codes from '../win32/constants/errors.js';
import { describeErrorCode, type ErrorCodeInfo } from '../win32/error-codes.js';
import { hex32 } from '../win32/failure.js';
import { quote } from '../win32/text.js';
import { UsageError } from './shared/exit.js';
import { jsonText } from './shared/json.js';

/** The upper half of an HRESULT that wraps a Win32 code, which is how .NET and COM report one. */
const FROM_WIN32 = 0x8007;
/** The bit that HRESULT_FROM_NT adds to an NTSTATUS. */
const FROM_NT = 0x10000000;

interface Explanation extends ErrorCodeInfo {
  /** The macro that made the given number from `code`, if one did. */
  readonly wrappedBy?: string;
}

/** The numbers that a text may stand for, likeliest first: `80090005` is hex that looks like decimal. */
function readings(text: string): number[] {
  const marked = /^(?:0x|&h|#)([0-9a-f]+)u?l?$/i.exec(text) ?? /^([0-9a-f]+)h$/i.exec(text);
  // A 64-bit program may print the code sign-extended.
  const hex = (digits: string): number => Number.parseInt(digits.replace(/^f{8}(?=[89a-f].{7}$)/i, ''), 16);
  if (marked) return [hex(marked[1])];
  const decimal = /^[-+]?\d+$/.test(text) ? [Number(text)] : [];
  const bareHex = /^[0-9a-f]+$/i.test(text) && (text.length === 8 || decimal.length === 0) ? [hex(text)] : [];
  return [...bareHex, ...decimal];
}

function lookUp(number: number): Explanation | undefined {
  const wrapped = (code: number, wrappedBy: string): Explanation | undefined => {
    const info = describeErrorCode(code);
    return info && { ...info, wrappedBy };
  };
  if (number >>> 16 === FROM_WIN32 && number & 0xffff) {
    return describeErrorCode(number) ?? wrapped(number & 0xffff, 'HRESULT_FROM_WIN32');
  }
  return number >>> 28 === 0xd ? wrapped(number & ~FROM_NT, 'HRESULT_FROM_NT') : describeErrorCode(number);
}

function explain(argument: string): Explanation {
  // Web pages and word processors turn a hyphen into a minus sign or a dash.
  const text = argument.trim().replace(/^[−–]/, '-');
  const numbers = readings(text);
  if (numbers.length > 0) {
    const codes32 = numbers.filter((number) => number >= -(2 ** 31) && number < 2 ** 32);
    if (codes32.length === 0) throw new UsageError(`${quote(text)} does not fit the 32 bits of an error code`);
    const found = codes32.map(lookUp).find((info) => info !== undefined);
    if (!found) throw new Error(`${text} (${hex32(codes32[0])}) is not an error code that wincrypt knows`);
    return found;
  }
  if (!/^\w+$/.test(text)) throw new UsageError(`${quote(text)} is not a name, a hex number or a decimal number`);
  const name = text.toUpperCase();
  const found = describeErrorCode(name);
  if (found) return found;
  const similar = Object.keys(codes).filter((known) => known.includes(name));
  const hint = similar.length > 0 ? `; did you mean ${similar.slice(0, 6).join(', ')}?` : '';
  throw new Error(`${text} is not an error code that wincrypt knows${hint}`);
}

function format({ code, name, meaning, remedy, wrappedBy }: Explanation): string {
  const decimal = code >= 2 ** 31 ? `${code | 0}, ${code}` : `${code}`;
  const lines = [`${name} (${hex32(code)}, ${decimal})${wrappedBy ? `, wrapped by ${wrappedBy}` : ''}`, `${meaning}.`];
  return `${[...lines, ...(remedy ? [`${remedy}.`] : [])].join('\n')}\n`;
}

/** Adds `wincrypt explain`. */
export function addExplainCommand(program: Command): void {
  program
    .command('explain')
    .description('Say what a Windows error code means, and what usually mends it')
    .argument('<code>', 'a name, a hex number, or a decimal number with or without its sign')
    .option('--json', 'print the answer as JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  wincrypt explain NTE_BAD_KEYSET\n  wincrypt explain 0x80090005\n  wincrypt explain -2146893802',
    )
    .action((code: string, options: { json?: boolean }) => {
      const explanation = explain(code);
      process.stdout.write(options.json ? jsonText(explanation) : format(explanation));
    });
}
