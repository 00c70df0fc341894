// What a call gave back, as a flat list: `pbData`, `pdwDataLen`, `pPaddingInfo.pbTag`, `ppAlgList[0].pszName`.
import { isBytes } from '../../win32/arguments.js';
import { copy } from '../../win32/bytes.js';
import { counterOf, type StructValue, structLayout } from '../../win32/fields.js';
import type { EntryPoint } from '../../win32/signatures/index.js';
import type { Members, Shape } from '../../win32/signatures/model.js';
import { charSize } from '../../win32/text.js';
import { isRecord } from '../../win32/trace/values.js';
import type { Arguments } from './arguments.js';

/** One output. */
export type Output = number | boolean | string | Uint8Array | null;

/** The kinds that mean nothing from one run to the next. */
const PASSING: readonly Shape['kind'][] = ['handle', 'opaque', 'callback', 'variant', 'reserved'];

/** How a call ended. */
export interface Outcome {
  /** 0 for success; else the last error, or the NTSTATUS. For GetLastError, what it returned. */
  readonly code: number;
  readonly failed: boolean;
  readonly outputs: ReadonlyMap<string, Output>;
  /** The emulator's account of a failure. */
  readonly explanation?: string;
  /** Set when the call could not be made, as when the DLL lacks the function. */
  readonly thrown?: string;
}

/** Whether a parameter carries something back, other than a handle. */
export function isOutput(shape: Shape): boolean {
  if (shape.kind === 'cell') return !PASSING.includes(shape.of.kind);
  return (shape.kind === 'bytes' || shape.kind === 'struct') && shape.direction !== 'in';
}

const stepsOf = (path: string): string[] => path.split(/\.|(?=\[)/);

/** The shape of what a call gives back at a path, if it has such a thing. */
export function shapeAtPath(shapes: Members, path: string): Shape | undefined {
  const [param, ...steps] = stepsOf(path);
  const declared = Object.hasOwn(shapes, param) ? shapes[param] : undefined;
  let shape = declared?.kind === 'cell' ? declared.of : declared && isOutput(declared) ? declared : undefined;
  for (const step of steps) {
    if (shape?.kind === 'array') shape = /^\[\d+\]$/.test(step) ? shape.of : undefined;
    else if (shape && 'struct' in shape)
      shape = structLayout(shape.struct).fields.find(({ name }) => name === step)?.shape;
    else return undefined;
  }
  return shape;
}

/** Like `shapeAtPath`, for the things that can be compared. */
export function outputAtPath(shapes: Members, path: string): Shape | undefined {
  const shape = shapeAtPath(shapes, path);
  return shape && !PASSING.includes(shape.kind) ? shape : undefined;
}

/** The very value that a call gave back at a path. */
export function valueAtPath(shapes: Members, args: Arguments, path: string): unknown {
  const [param, ...steps] = stepsOf(path);
  const keys = [
    param,
    ...(shapes[param].kind === 'cell' ? ['value'] : []),
    ...steps.map((step) => step.replace(/[[\]]/g, '')),
  ];
  return keys.reduce<unknown>((outer, key) => (outer as StructValue | null | undefined)?.[key], args);
}

/** Copies the outputs of a call that has returned. After a success a buffer is cut to the length that was reported. */
export function readOutputs(entry: EntryPoint, shapes: Members, args: Arguments, failed: boolean): Map<string, Output> {
  const outputs = new Map<string, Output>();
  const add = (path: string, shape: Shape, value: unknown): void => {
    if (PASSING.includes(shape.kind)) return;
    if (isBytes(value)) {
      outputs.set(path, copy(value));
    } else if (shape.kind === 'array' && Array.isArray(value)) {
      for (const [index, item] of value.entries()) add(`${path}[${index}]`, shape.of, item);
    } else if ('struct' in shape && isRecord(value)) {
      const { fields } = structLayout(shape.struct);
      // What a chain of GCM calls keeps in its struct is each implementation's own business.
      const isWorkspace = shape.struct === 'BCRYPT_AUTHENTICATED_CIPHER_MODE_INFO';
      for (const { name, shape: field, chosen } of fields) {
        // Counts and sizes may be left out of a struct; the buffers and lists that they describe say the same.
        const isCount = fields.some((other) => counterOf(other.shape) === name);
        const isShown = isWorkspace
          ? isOutput(field)
          : !isCount || (shape.kind === 'struct' && shape.direction === 'inout');
        if (isShown && name !== 'cbSize' && (!chosen || value[chosen[0]] === chosen[1]))
          add(`${path}.${name}`, field, value[name]);
      }
    } else if (shape.kind === 'bool') {
      outputs.set(path, Boolean(value));
    } else if (typeof value === 'string' || typeof value === 'number') {
      outputs.set(path, value);
    } else {
      outputs.set(path, shape.kind === 'bytes' ? new Uint8Array(0) : shape.kind === 'dword' ? 0 : null);
    }
  };
  for (const [name, shape] of Object.entries(shapes)) {
    const value = args[name];
    if (!isOutput(shape) || value === null) continue;
    if (shape.kind === 'cell') add(name, shape.of, (value as { value: unknown }).value);
    else add(name, shape, shape.kind === 'bytes' && !failed ? written(entry, shape, value as Uint8Array, args) : value);
  }
  return outputs;
}

function written(entry: EntryPoint, shape: Shape & { kind: 'bytes' }, bytes: Uint8Array, args: Arguments): Uint8Array {
  const name = shape.written ?? counterOf(shape);
  const stated = name === undefined ? undefined : args[name];
  const length = isRecord(stated) ? stated.value : stated;
  const unit = 'unit' in shape.size ? charSize(entry.charset) : 1;
  return typeof length === 'number' ? bytes.subarray(0, length * unit) : bytes;
}
