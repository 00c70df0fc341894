// The report of handles left open.
import { defaultEmulator, type Emulator } from '../../emulator.js';
import { hex32 } from '../../win32/failure.js';
import type { OpenHandle } from '../../win32/handles.js';
import type { EntryPoint } from '../../win32/signatures/index.js';
import type { Members } from '../../win32/signatures/model.js';
import { CLOSERS, freerOf, referenceChange, structOfContext, typeOfHandle } from '../../win32/signatures/results.js';
import type { Out } from '../../win32/types.js';
import type { Arguments } from './arguments.js';

/** A handle that a script opened and did not close. */
export interface LeftOpen extends OpenHandle {
  /** The function that opened it. */
  readonly openedBy: string;
  /** The number of that call in its case, from 1. */
  readonly step: number;
}

/** Follows handles and contexts from the calls alone, since the real DLLs cannot be asked what is open. */
export class HandleLedger {
  readonly #open = new Map<number, LeftOpen & { context: number; references: number }>();

  /** For each reference to a context, the function that frees it. */
  readonly #contexts: [free: string, context: unknown][] = [];

  /** Notes what a call opened or closed. `shapes` and `args` hold its result too. */
  note(entry: EntryPoint, shapes: Members, args: Arguments, failed: boolean, step: number): void {
    const params = Object.entries(shapes);
    const first = params.find(([, shape]) => shape.kind === 'handle');
    const subject = first && this.#open.get(Number(args[first[0]]));
    for (const [name, shape] of params) this.#count(args[name], referenceChange(entry, shape, failed));
    for (const [name, shape] of failed ? [] : params) {
      const value = shape.kind === 'cell' && (args[name] as Out<unknown> | null)?.value;
      if (!value || shape.kind !== 'cell') continue;
      const free = shape.of.kind === 'context' && freerOf(structOfContext(shape.of, args));
      if (free) this.#contexts.push([free, value]);
      const type = shape.of.kind === 'handle' && typeOfHandle(shape.of.type, args);
      if (!type) continue;
      const handle = value as number;
      const open = this.#open.get(handle) ?? {
        handle,
        type,
        openedBy: entry.name,
        step,
        context: subject?.context ?? handle,
        references: 0,
      };
      open.references++;
      this.#open.set(handle, open);
    }
  }

  /** The contexts that have not been freed, each with the function that frees it. */
  contexts(): readonly (readonly [free: string, context: unknown])[] {
    return this.#contexts;
  }

  /** What is still open, oldest first, with a context once for each reference to it. */
  list(): LeftOpen[] {
    return [...this.#open.values()].flatMap(({ handle, type, openedBy, step, references }) =>
      Array.from({ length: references }, () => ({ handle, type, openedBy, step })),
    );
  }

  #count(value: unknown, change: number): void {
    const index = change < 0 ? this.#contexts.findIndex(([, context]) => context === value) : -1;
    if (index >= 0) this.#contexts.splice(index, 1);
    const open = this.#open.get(value as number);
    if (!open) return;
    open.references += change;
    if (open.references === 0) this.#close(open);
  }

  /** A context takes its hashes and keys with it. A CNG algorithm does not. */
  #close({ handle, type }: OpenHandle): void {
    this.#open.delete(handle);
    if (type !== 'HCRYPTPROV') return;
    for (const other of this.#open.values()) if (other.context === handle) this.#open.delete(other.handle);
  }
}

/** Lists open handles with the call that closes each, or gives an empty string if there are none. */
export function formatOpenHandles(handles: readonly (OpenHandle | LeftOpen)[]): string {
  if (handles.length === 0) return '';
  const lines = handles.map((open) => {
    const which = 'step' in open ? `from call ${open.step}, ${open.openedBy}` : hex32(open.handle);
    return `  ${open.type} ${which}: close it with ${CLOSERS[open.type]}`;
  });
  return [`${handles.length} handle${handles.length === 1 ? ' was' : 's were'} left open:`, ...lines].join('\n');
}

/** The report of an emulator's open handles, or an empty string if it has none. */
export function reportOpenHandles(emulator: Emulator = defaultEmulator()): string {
  return formatOpenHandles(emulator.openHandles());
}

/** Throws that report, unless every handle has been closed. */
export function assertNoOpenHandles(emulator: Emulator = defaultEmulator()): void {
  const report = reportOpenHandles(emulator);
  if (report) throw new Error(report);
}
