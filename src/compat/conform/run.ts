// Runs one case, on the emulator or the real DLLs.
import { isBytes } from '../../win32/arguments.js';
import { out } from '../../win32/buffers.js';
import {
  CRYPT_DELETEKEYSET,
  CRYPT_MACHINE_KEYSET,
  CRYPT_NEWKEYSET,
  CRYPT_VERIFYCONTEXT,
} from '../../win32/constants/capi.js';
import { type EntryPoint, SIGNATURES } from '../../win32/signatures/index.js';
import { CLOSERS, looksFailed } from '../../win32/signatures/results.js';
import { printable } from '../../win32/text.js';
import type { AnyCall } from '../../win32/trace/index.js';
import { type Arguments, CALLED_BACK } from './arguments.js';
import type { Step } from './compile.js';
import { type Mismatch, returnsValue, usesLastError } from './expectations.js';
import { HandleLedger, type LeftOpen } from './handles.js';
import { type Outcome, readOutputs, valueAtPath } from './outputs.js';
import type { Functions } from './targets.js';
import type { Variables } from './values.js';

interface Ending extends Pick<Outcome, 'failed' | 'code'> {
  readonly result: unknown;
}

/** One run of a case. */
export class Run {
  readonly #variables: Variables = new Map();
  readonly #ledger = new HandleLedger();
  /** The calls that delete the containers and named keys that this run created. */
  readonly #deletions = new Map<string, () => unknown>();
  #steps = 0;

  constructor(private readonly functions: Functions) {}

  /** Makes the next call, and compares it with what the script expects. */
  step({ entry, args: compiled, source, expectation }: Step): { outcome: Outcome; mismatch: Mismatch | undefined } {
    const variables = this.#variables;
    const args = compiled.build(variables);
    this.#steps++;
    const calledBack: Uint8Array[] = [];
    variables.set(CALLED_BACK, calledBack);
    let ending: Ending;
    try {
      ending = this.#make(entry, args);
    } catch (error) {
      const thrown = `no result: ${printable(error instanceof Error ? error.message : String(error))}`;
      const outcome: Outcome = { code: 0, failed: true, outputs: new Map(), thrown };
      return { outcome, mismatch: expectation(outcome, variables) };
    }
    const { result, failed, code } = ending;
    Object.assign(args, {
      result: out(result),
      callbacks: out(calledBack.length),
      streamed: out(Buffer.concat(calledBack)),
    });
    const outputs = readOutputs(entry, compiled.shapes, args, failed);
    const explanation = failed ? this.functions.lastFailure?.()?.cause : undefined;
    const outcome: Outcome = { code, failed, outputs, explanation };
    const mismatch = expectation(outcome, variables);

    this.#ledger.note(entry, compiled.shapes, args, failed, this.#steps);
    if (entry.baseName === 'CryptAcquireContext' && !failed) this.#noteContainer(entry.name, args);
    if (entry.name === 'NCryptCreatePersistedKey' && !failed && args.pszKeyName) this.#noteKey(args);
    for (const [path, variable] of [...compiled.handles, ...Object.entries(source.save ?? {})]) {
      const output = outputs.get(path);
      variables.set(variable, isBytes(output) ? output : valueAtPath(compiled.shapes, args, path));
    }
    return { outcome, mismatch };
  }

  /** Closes what the calls left open and deletes the keys that they created, so a real machine stays clean. */
  finish(): LeftOpen[] {
    const leftOpen = this.#ledger.list();
    for (const [free, context] of this.#ledger.contexts().toReversed()) this.#call(free, context);
    for (const { handle, type } of leftOpen.toReversed()) {
      this.#call(
        CLOSERS[type],
        handle,
        ...Object.keys(SIGNATURES[CLOSERS[type]].params)
          .slice(1)
          .map(() => 0),
      );
    }
    for (const remove of this.#deletions.values()) remove();
    return leftOpen;
  }

  #make(entry: EntryPoint, args: Arguments): Ending {
    const { functions } = this;
    // NULL, 0 and FALSE may be answers. Only a last error that was cleared first tells.
    const earlier = typeof entry.returns === 'string' ? undefined : functions.GetLastError();
    if (earlier) functions.SetLastError(0);
    const result = this.#call(entry.name, ...Object.values(args));
    const error = functions.GetLastError();
    if (earlier && error === 0) functions.SetLastError(earlier);
    const failed = looksFailed(entry, result) && !(returnsValue(entry) && error === 0);
    return { result, failed, code: usesLastError(entry) ? (failed ? error : 0) : Number(result ?? 0) };
  }

  #call(name: string, ...args: unknown[]): unknown {
    return (this.functions as unknown as Record<string, AnyCall>)[name](...args);
  }

  #noteKey({ pszKeyName, dwLegacyKeySpec, dwFlags }: Arguments): void {
    const place = Number(dwFlags) & CRYPT_MACHINE_KEYSET;
    this.#deletions.set(JSON.stringify([pszKeyName, place]), () => {
      const [provider, key] = [out(), out()];
      this.#call('NCryptOpenStorageProvider', provider, null, 0);
      const isOpen = this.#call('NCryptOpenKey', provider.value, key, pszKeyName, dwLegacyKeySpec, place) === 0;
      if (isOpen) this.#call('NCryptDeleteKey', key.value, 0);
      this.#call('NCryptFreeObject', provider.value);
    });
  }

  #noteContainer(name: string, { szContainer, szProvider, dwProvType, dwFlags }: Arguments): void {
    const flags = Number(dwFlags);
    if (flags & CRYPT_VERIFYCONTEXT || !(flags & CRYPT_NEWKEYSET)) return;
    const target = [szContainer, szProvider, dwProvType, CRYPT_DELETEKEYSET | (flags & CRYPT_MACHINE_KEYSET)];
    this.#deletions.set(JSON.stringify(target), () => this.#call(name, { value: 0 }, ...target));
  }
}
