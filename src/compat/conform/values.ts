// The values of a script: numbers, bytes and variables. Each is checked once, and built afresh for every run.

import { dword } from '../../win32/buffers.js';
import { fromHex } from '../../win32/bytes.js';
import { constantValue, parseDword } from '../../win32/symbols.js';
import { encodeText } from '../../win32/text.js';
import { countAt, invalid, mention, objectAt, textAt } from './format.js';

/** The largest buffer, in bytes. */
export const MAX_BUFFER = 1 << 20;
/** The most bytes that the buffers of one script may hold together. */
const MAX_TOTAL = 16 << 20;

/** What the calls so far have stored, by `$name`. */
export type Variables = Map<string, unknown>;

/** Makes a value for one run. */
export type Build<T = unknown> = (variables: Variables) => T;

/** What is known before anything runs: each variable's kind and greatest size, and how many bytes are spoken for. */
export interface Scope {
  readonly variables: Map<string, { readonly kind: string; readonly size: number }>;
  readonly budget: { used: number };
  /** Whether a call has been given a callback. */
  callsBack?: boolean;
}

/** Bytes at the start of a buffer that may be longer. */
export interface Filled {
  readonly buffer: Uint8Array;
  readonly length: number;
}

/** A buffer that is yet to be built. */
export interface BytesValue {
  readonly build: Build<Filled>;
  readonly maxSize: number;
}

const SOURCES = ['hex', 'text', 'wide', 'dword', 'ramp', 'from'] as const;

/** Whether a value names a variable. */
export function isVariable(json: unknown): json is string {
  return typeof json === 'string' && /^\$\w+$/.test(json);
}

/** Checks that an earlier call set a variable to this kind of thing, and gives its greatest size. */
export function useVariable(place: string, name: unknown, kind: string | undefined, scope: Scope): number {
  if (!isVariable(name)) return invalid(place, 'must be a variable, such as "$key"');
  const variable = scope.variables.get(name) ?? invalid(place, `no earlier call of the case sets ${mention(name)}`);
  if (kind && variable.kind !== kind) invalid(place, `${mention(name)} holds ${variable.kind}, not ${kind}`);
  return variable.size;
}

/** A `DWORD`: a number, or constants joined by `|`. */
export function dwordAt(place: string, json: unknown): number {
  if (typeof json !== 'number' && typeof json !== 'string') return invalid(place, 'must be a number or a constant');
  return parseDword(String(json)) ?? invalid(place, `${mention(String(json))} is not a constant or a 32-bit number`);
}

/** A string: the value of the constant of that name, such as MS_ENHANCED_PROV, or else the text itself. */
export function stringAt(place: string, json: unknown): string {
  const text = textAt(place, json);
  const constant = constantValue(text);
  return typeof constant === 'string' ? constant : text;
}

/** Counts a buffer against the limits. */
export function spend(place: string, size: number, { budget }: Scope): void {
  budget.used += size;
  if (size > MAX_BUFFER) invalid(place, `a buffer may hold at most ${MAX_BUFFER} bytes`);
  if (budget.used > MAX_TOTAL) invalid(place, `the buffers of a script may hold at most ${MAX_TOTAL} bytes`);
}

/** A buffer: hex, a variable, a number of zeros, or an object that names a source and perhaps more `room`. */
export function bytesAt(place: string, json: unknown, scope: Scope): BytesValue {
  const short = typeof json === 'string' ? { [isVariable(json) ? 'from' : 'hex']: json } : json;
  const fields = objectAt(place, typeof json === 'number' ? { room: json } : short, [...SOURCES, 'room']);
  const [source, second] = SOURCES.filter((name) => name in fields);
  if (second) invalid(place, `has both "${source}" and "${second}"`);
  const room = fields.room === undefined ? 0 : countAt(place, fields.room, MAX_BUFFER);
  const [size, content] = source ? contentAt(place, source, fields[source], scope) : [0, undefined];
  const maxSize = Math.max(size, room);
  spend(place, maxSize, scope);
  const build: Build<Filled> = (variables) => {
    const bytes = content?.(variables) ?? new Uint8Array(room);
    const buffer = new Uint8Array(Math.max(room, bytes.length));
    buffer.set(bytes);
    return { buffer, length: bytes.length };
  };
  return { build, maxSize };
}

function contentAt(
  place: string,
  source: (typeof SOURCES)[number],
  json: unknown,
  scope: Scope,
): [size: number, build: Build<Uint8Array>] {
  const fixed = (bytes: Uint8Array): [number, Build<Uint8Array>] => [bytes.length, () => bytes];
  switch (source) {
    case 'text':
      return fixed(new TextEncoder().encode(textAt(place, json)));
    case 'wide':
      return fixed(encodeText(textAt(place, json), 'wide'));
    case 'dword':
      return fixed(dword(dwordAt(place, json)));
    case 'ramp':
      return fixed(new Uint8Array(countAt(place, json, MAX_BUFFER)).map((_, index) => index));
    case 'from':
      return [
        useVariable(place, json, 'bytes', scope),
        (variables) => (variables.get(String(json)) as Uint8Array | undefined) ?? new Uint8Array(0),
      ];
    case 'hex': {
      const digits = textAt(place, json).replace(/\s/g, '');
      if (digits.length % 2 !== 0 || /[^\da-f]/i.test(digits)) {
        invalid(place, 'must be pairs of hex digits; write text as {"text": "..."}');
      }
      return fixed(fromHex(digits));
    }
  }
}
