// A program has one last error, though its calls may reach two emulators and the real DLLs.
import { defaultEmulator, type Emulator, emulatorOfProfile } from '../../emulator.js';
import { explainFailure } from '../../win32/failure.js';
import type { EntryPoint } from '../../win32/signatures/index.js';
import { refusals } from './serve.js';

let device: Emulator | undefined;
let latest: Emulator | undefined;

/** The emulator that was called last. */
export const lastEmulator = (): Emulator => latest ?? defaultEmulator();

/** The emulator for a call into a DLL. The last error follows the program from one to the other. */
export function emulatorFor(dll: string, entry: EntryPoint): Emulator {
  const desktop = defaultEmulator();
  latest ??= desktop;
  if (entry.dlls.includes('kernel32')) return latest;
  let next = desktop;
  if (dll === 'coredll' && !desktop.profile.startsWith('ce')) {
    device ??= emulatorOfProfile('ce6');
    next = device;
  }
  if (next !== latest && next.GetLastError() !== latest.GetLastError()) next.SetLastError(latest.GetLastError());
  latest = next;
  return next;
}

/** The latest failure of a call through a stand-in, in words. */
export function explainLastError(): string {
  const refusal = refusals.report();
  return refusal ? explainFailure(refusal) : lastEmulator().explainLastError();
}

/** A real function whose last error is the one that the emulated `GetLastError` and `SetLastError` know. */
export function sharingLastError<T extends (...args: unknown[]) => unknown>(
  call: T,
  get: () => unknown,
  set: (code: number) => unknown,
): T {
  const shared = (...args: unknown[]): unknown => {
    set(lastEmulator().GetLastError());
    const result = call(...args);
    const code = get() as number;
    if (code !== lastEmulator().GetLastError()) lastEmulator().SetLastError(code);
    return result;
  };
  return Object.assign(shared, call);
}
