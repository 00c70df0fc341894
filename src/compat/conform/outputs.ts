// What a call gave back, as a flat list: `pbData`, `pdwDataLen`, `pPaddingInfo.pbTag`, `ppAlgList[0].pszName`.
import { isBytes } from '../../win32/arguments.js';
import { copy } from '../../win32/bytes.js';
import { counterOf } from '../../win32/layout.js';
import { type EntryPoint, STRUCTS } from '../../win32/signatures/index.js';
import type { Members, Shape } from '../../win32/signatures/model.js';
import { charSize } from '../../win32/text.js';
import { isRecord } from '../../win32/trace/values.js';
import type { Arguments } from './arguments.js';

/** One output. */
export type Output = number | string | Uint8Array | null;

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
  if (shape.kind === 'cell') return shape.of.kind !== 'handle';
  return (shape.kind === 'bytes' || shape.kind === 'struct') && shape.direction !== 'in';
}

/** The shape of the output at a path, if the call has such an output. */
export function shapeAtPath(shapes: Members, path: string): Shape | undefined {
  const [param, ...steps] = path.split(/\.|(?=\[)/);
  if (!Object.hasOwn(shapes, param) || !isOutput(shapes[param])) return undefined;
  const declared = shapes[param];
  let shape = declared.kind === 'cell' ? declared.of : declared;
  for (const step of steps) {
    if (shape.kind === 'array' && /^\[\d+\]$/.test(step)) shape = itemOf(shape);
    else if (shape.kind === 'struct' && Object.hasOwn(STRUCTS[shape.struct], step)) shape = STRUCTS[shape.struct][step];
    else return undefined;
  }
  return shape;
}

function itemOf(array: Shape & { kind: 'array' }): Shape {
  return array.of;
}

/** Copies the outputs of a call that has returned. After a success a buffer is cut to the length that was reported. */
export function readOutputs(entry: EntryPoint, shapes: Members, args: Arguments, failed: boolean): Map<string, Output> {
  const outputs = new Map<string, Output>();
  const add = (path: string, shape: Shape, value: unknown): void => {
    if (isBytes(value)) {
      outputs.set(path, copy(value));
    } else if (shape.kind === 'array' && Array.isArray(value)) {
      for (const [index, item] of value.entries()) add(`${path}[${index}]`, itemOf(shape), item);
    } else if (shape.kind === 'struct' && isRecord(value)) {
      for (const [name, field] of Object.entries(STRUCTS[shape.struct])) {
        // Counts and sizes may be left out of a struct; the buffers and lists that they describe say the same.
        const isCount = Object.values(STRUCTS[shape.struct]).some((other) => counterOf(other) === name);
        const isChanged = shape.direction !== 'inout' || isOutput(field);
        if (!isCount && isChanged) add(`${path}.${name}`, field, value[name]);
      }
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
