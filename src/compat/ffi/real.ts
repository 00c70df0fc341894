// The real ffi-napi, for all that is not emulated.
import { findPeer } from '../marshal/peers.js';
import type { ForeignCall } from './function.js';

/** The real module. */
export type RealFfi = Record<string, (...args: unknown[]) => unknown>;

/** The real module if it loads, or else why it does not, if it is installed. */
export function findReal(): { real?: RealFfi; cause?: unknown } {
  let cause: unknown;
  for (const name of ['ffi-napi', 'ffi']) {
    try {
      const real = findPeer<RealFfi>(name);
      if (real) return { real };
    } catch (error) {
      cause ??= error;
    }
  }
  return { cause };
}

/** The real module, or an error that says what it was needed for. */
export function loadReal(need: string): RealFfi {
  const { real, cause } = findReal();
  if (real) return real;
  throw new Error(`${need}, and the real ffi-napi ${cause ? 'does not load' : 'is not installed'}`, { cause });
}

/** A function of one of Windows' own DLLs. */
export function realFunction(
  dll: string,
  name: string,
  result: unknown,
  params: unknown,
  options?: object,
): ForeignCall {
  const { Library } = loadReal(`Dynamic Symbol Retrieval Error: wincrypt's ${dll}.dll has no ${name}`);
  return (Library(`${dll}.dll`, { [name]: [result, params, options] }) as Record<string, ForeignCall>)[name];
}
