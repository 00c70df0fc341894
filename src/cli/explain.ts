import type { Command } from 'commander';
import * as codes from '../win32/constants/errors.js';
import { describeErrorCode, type ErrorCodeInfo } from '../win32/error-codes.js';
import { CODES_WITH_MESSAGES, systemMessage } from '../win32/error-messages.js';
import { hex32 } from '../win32/failure.js';
import { quote } from '../win32/text.js';
import { UsageError } from './shared/exit.js';
import { jsonText } from './shared/json.js';

/** The upper half of an HRESULT that wraps a Win32 code, which is how .NET and COM report one. */
const FROM_WIN32 = 0x8007;
/** The bit that HRESULT_FROM_NT adds to an NTSTATUS. */
const FROM_NT = 0x10000000;

/** What .NET says in place of Windows' message. */
const DOTNET_MESSAGES = [[codes.NTE_BAD_DATA, 'Padding is invalid and cannot be removed']] as const;

interface Explanation extends ErrorCodeInfo {
  /** The macro that made the given number from `code`, if one did. */
  readonly wrappedBy?: string;
  /** Other codes for which Windows has the same message. */
  readonly sameMessage?: readonly string[];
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

/** Words between single spaces, without case and punctuation. */
const wordsOf = (text: string): string =>
  ` ${text
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .trim()} `;

/** Reads a line of a log by the code in it, or else by the longest of Windows' messages that it holds or is part of. */
function explainMessage(text: string): Explanation {
  for (const [token] of text.matchAll(/\b(?:0x)?[89a-d][\da-f]{7}\b|-2\d{9}\b|\b[a-z]+_\w+/gi)) {
    const found = describeErrorCode(token.toUpperCase()) ?? readings(token).map((number) => lookUp(number >>> 0))[0];
    if (found) return found;
  }
  const words = wordsOf(text);
  const messages = [
    ...CODES_WITH_MESSAGES.map((code) => [code, systemMessage(code) as string] as const),
    ...DOTNET_MESSAGES,
  ]
    .map(([code, message]) => ({ info: describeErrorCode(code), words: wordsOf(message) }))
    .filter((message): message is { info: ErrorCodeInfo; words: string } => message.info !== undefined)
    .sort((a, b) => b.words.length - a.words.length);
  const held = messages.filter((message) => words.includes(message.words));
  const fitting = held.length > 0 ? held : messages.filter((message) => message.words.includes(words));
  const names = fitting.map(({ info }) => info.name);
  if (fitting.length === 0)
    throw new Error(`${quote(text)} is not an error code, or one of Windows' English messages, that wincrypt knows`);
  if (held.length === 0 && fitting.length > 1)
    throw new Error(`${quote(text)} is part of the messages of ${names.slice(0, 6).join(', ')}; give more of it`);
  const sameMessage = names.filter((_, index) => index > 0 && fitting[index].words === fitting[0].words);
  return { ...fitting[0].info, ...(sameMessage.length > 0 && { sameMessage }) };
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
  if (!/[a-z]/i.test(text)) throw new UsageError(`${quote(text)} is not a name, a number or an English message`);
  if (!/^\w+$/.test(text)) return explainMessage(text);
  const name = text.toUpperCase();
  const found = describeErrorCode(name);
  if (found) return found;
  const similar = Object.keys(codes).filter((known) => known.includes(name));
  const hint = similar.length > 0 ? `; did you mean ${similar.slice(0, 6).join(', ')}?` : '';
  throw new Error(`${text} is not an error code that wincrypt knows${hint}`);
}

function format({ code, name, meaning, remedy, wrappedBy, sameMessage }: Explanation): string {
  const decimal = code >= 2 ** 31 ? `${code | 0}, ${code}` : `${code}`;
  const lines = [`${name} (${hex32(code)}, ${decimal})${wrappedBy ? `, wrapped by ${wrappedBy}` : ''}`, `${meaning}.`];
  const message = systemMessage(code);
  if (remedy) lines.push(`${remedy}.`);
  if (message) lines.push(`Windows says: ${message}${sameMessage ? ` (also for ${sameMessage.join(', ')})` : ''}`);
  return `${lines.join('\n')}\n`;
}

/** Adds `wincrypt explain`. */
export function addExplainCommand(program: Command): void {
  program
    .command('explain')
    .description('Say what a Windows error code means, and what usually mends it')
    .argument('<code...>', "a name, a number in hex or decimal, Windows' message, or a line of a log")
    .option('--json', 'print the answer as JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  wincrypt explain NTE_BAD_KEYSET\n  wincrypt explain 0x80090005\n  wincrypt explain -2146893802\n  wincrypt explain "Keyset does not exist"',
    )
    .action((words: string[], options: { json?: boolean }) => {
      const explanation = explain(words.join(' '));
      process.stdout.write(
        options.json ? jsonText({ ...explanation, message: systemMessage(explanation.code) }) : format(explanation),
      );
    });
}
