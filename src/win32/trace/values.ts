// Arguments as a trace shows them. Bytes appear by size alone, and a value of the wrong type by its type alone: a
// password passed in the wrong place must not reach a log.
import { isBytes } from '../arguments.js';
import { asBuffer } from '../bytes.js';
import { KP_ALGID, KP_MODE, KP_PADDING } from '../constants/capi.js';
import { hex32 } from '../failure.js';
import { structLayout } from '../fields.js';
import { fromFileTime, isDate } from '../filetime.js';
import type { Shape } from '../signatures/model.js';
import { resolveVariant } from '../signatures/variants.js';
import { constantName, formatDword } from '../symbols.js';
import { decodeText, quote, untilNul } from '../text.js';

/** The other arguments of the call, or the other fields of the struct. */
export type Siblings = Readonly<Record<string, unknown>>;

const MAX_TEXT = 300;
const MAX_ITEMS = 8;
/** The names of the `DWORD`s that CryptSetKeyParam takes through a `BYTE *`. */
const KEY_PARAM_VALUES: Readonly<Record<number, readonly string[]>> = {
  [KP_MODE]: ['CRYPT_MODE_*'],
  [KP_PADDING]: ['PKCS5_PADDING', 'RANDOM_PADDING', 'ZERO_PADDING'],
  [KP_ALGID]: ['CALG_*'],
};

/** One argument or field. */
export function formatValue(declared: Shape, value: unknown, siblings: Siblings): string {
  if (value === null) return declared.kind === 'handle' ? '0' : 'NULL';
  const shape = resolveVariant(declared, (name) => siblings[name]);
  return formatKnown(shape, value, siblings) ?? (isBytes(value) ? formatSize(value) : `<${typeof value}>`);
}

function formatKnown(shape: Shape, value: unknown, siblings: Siblings): string | undefined {
  switch (shape.kind) {
    case 'handle':
      if (typeof value !== 'number') return undefined;
      if (value === 0) return '0';
      return (shape.type.startsWith('BCRYPT') && constantName(value, ['BCRYPT_*_ALG_HANDLE'])) || hex32(value);
    case 'dword':
      if (typeof value !== 'number') return undefined;
      return shape.type === 'LONG'
        ? String(value | 0)
        : formatDword((value | 0) === value ? value >>> 0 : value, shape);
    case 'qword':
      return typeof value === 'number' || typeof value === 'bigint' ? String(value) : undefined;
    case 'bool':
      return typeof value === 'number' || typeof value === 'boolean' ? (value ? 'TRUE' : 'FALSE') : undefined;
    case 'id':
      return typeof value === 'number' ? formatDword(value, shape) : formatText(value);
    case 'string':
      return shape.secret && typeof value === 'string' ? `<${value.length} characters>` : formatText(value);
    case 'rest':
      return formatText(value);
    case 'context':
      return value === 0 ? 'NULL' : isRecord(value) ? `<${shape.struct} ${numberOf(value)}>` : undefined;
    case 'opaque':
    case 'reserved':
    case 'memory':
      return value === 0 ? 'NULL' : '<pointer>';
    case 'bytes':
      return isBytes(value) ? formatSetting(shape, value, siblings) : undefined;
    case 'cell':
      if (!isRecord(value) || !('value' in value)) return undefined;
      return shape.direction === 'out' ? '&' : `&${formatValue(shape.of, value.value, siblings)}`;
    case 'struct':
      return isRecord(value) ? formatStruct(shape.struct, value, siblings) : undefined;
    case 'array':
      return Array.isArray(value) ? formatArray(shape.of, value, siblings) : undefined;
    default:
      return undefined;
  }
}

const contextNumbers = new WeakMap<object, number>();
let contextsSeen = 0;

/** A number by which a reader can follow one context from line to line. */
function numberOf(context: object): number {
  if (!contextNumbers.has(context)) contextNumbers.set(context, ++contextsSeen);
  return contextNumbers.get(context) as number;
}

/** Whether a value is an object with fields, as cells and structs are. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !ArrayBuffer.isView(value) && !Array.isArray(value);
}

function formatText(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  return value.length > MAX_TEXT ? `${quote(value.slice(0, MAX_TEXT))}...` : quote(value);
}

function formatSize(bytes: Uint8Array): string {
  return `<${bytes.length} byte${bytes.length === 1 ? '' : 's'}>`;
}

/** The two kinds of bytes that are settings and not data: a `DWORD` such as a cipher mode, and a chaining mode's name. */
function formatSetting({ size }: Shape & { kind: 'bytes' }, bytes: Uint8Array, siblings: Siblings): string | undefined {
  if ('fixed' in size && size.fixed === 4 && bytes.length === 4) {
    const names = 'hKey' in siblings ? KEY_PARAM_VALUES[Number(siblings.dwParam)] : undefined;
    return `&${formatDword(asBuffer(bytes).readUInt32LE(), { names })}`;
  }
  if (!('terminated' in size)) return undefined;
  const text = untilNul(decodeText(bytes.subarray(0, MAX_TEXT), size.terminated));
  return text.startsWith('ChainingMode') ? quote(text) : undefined;
}

function formatStruct(struct: string, fields: Siblings, outer: Siblings): string {
  if (struct === 'FILETIME') {
    const time = isDate(fields) ? fields : new Date(fromFileTime({ dwLowDateTime: 0, dwHighDateTime: 0, ...fields }));
    if (!Number.isNaN(time.getTime())) return time.toISOString();
  }
  const given = structLayout(struct).fields.flatMap(({ name, shape }) => {
    const used = [name, ...(shape.aliases ?? [])].find((each) => fields[each] !== undefined);
    return used ? [`${used}=${formatValue(shape, fields[used], { ...outer, ...fields })}`] : [];
  });
  return `{${given.join(', ')}}`;
}

function formatArray(shape: Shape, items: readonly unknown[], siblings: Siblings): string {
  const shown = items.slice(0, MAX_ITEMS).map((item) => formatValue(shape, item, siblings));
  return `[${shown.join(', ')}${items.length > MAX_ITEMS ? `, ${items.length - MAX_ITEMS} more` : ''}]`;
}
