// The report of handles left open.
import { defaultEmulator, type Emulator } from '../../emulator.js';
import { hex32 } from '../../win32/failure.js';
import type { HandleType, OpenHandle } from '../../win32/handles.js';
import type { EntryPoint } from '../../win32/signatures/index.js';
import type { Arguments } from './arguments.js';

/** The function that closes each type of handle. */
export const CLOSERS = {
  HCRYPTPROV: 'CryptReleaseContext',
  HCRYPTKEY: 'CryptDestroyKey',
  HCRYPTHASH: 'CryptDestroyHash',
  BCRYPT_ALG_HANDLE: 'BCryptCloseAlgorithmProvider',
  BCRYPT_KEY_HANDLE: 'BCryptDestroyKey',
  BCRYPT_HASH_HANDLE: 'BCryptDestroyHash',
  BCRYPT_SECRET_HANDLE: 'BCryptDestroySecret',
  NCRYPT_PROV_HANDLE: 'NCryptFreeObject',
  NCRYPT_KEY_HANDLE: 'NCryptFreeObject',
  NCRYPT_SECRET_HANDLE: 'NCryptFreeObject',
  HCERTSTORE: 'CertCloseStore',
  HCRYPTMSG: 'CryptMsgClose',
  HCERTCHAINENGINE: 'CertFreeCertificateChainEngine',
} as const satisfies Record<HandleType, string>;

/** A handle that a script opened and did not close. */
export interface LeftOpen extends OpenHandle {
  /** The function that opened it. */
  readonly openedBy: string;
  /** The number of that call in its case, from 1. */
  readonly step: number;
}

/** Follows handles from the calls alone, since the real DLLs cannot be asked what is open. */
export class HandleLedger {
  readonly #open = new Map<number, LeftOpen & { context: number; references: number }>();

  /** Notes what a call opened or closed. */
  note(entry: EntryPoint, args: Arguments, failed: boolean, step: number): void {
    const params = Object.entries(entry.params);
    const first = params.find(([, shape]) => shape.kind === 'handle');
    const subject = first && this.#open.get(Number(args[first[0]]));
    // CryptReleaseContext releases even when it fails for its flags.
    if (subject && entry.name === CLOSERS[subject.type] && (!failed || subject.type === 'HCRYPTPROV')) {
      if (--subject.references === 0) this.#close(subject);
    }
    if (failed) return;
    if (subject && entry.name === 'CryptContextAddRef') subject.references++;
    for (const [name, shape] of params) {
      if (shape.kind !== 'cell' || shape.of.kind !== 'handle' || !(shape.of.type in CLOSERS)) continue;
      const handle = (args[name] as { value: number } | null)?.value;
      if (!handle) continue;
      const context = subject?.context ?? handle;
      this.#open.set(handle, {
        handle,
        type: shape.of.type as HandleType,
        openedBy: entry.name,
        step,
        context,
        references: 1,
      });
    }
  }

  /** What is still open, oldest first, with a context once for each reference to it. */
  list(): LeftOpen[] {
    return [...this.#open.values()].flatMap(({ handle, type, openedBy, step, references }) =>
      Array.from({ length: references }, () => ({ handle, type, openedBy, step })),
    );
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
