// Contexts and their parameters.
import { fillRandom } from '../cng/primitives/random.js';
import { acquire } from '../csp/acquire.js';
import { checkFlags } from '../csp/flags.js';
import { getProviderParam } from '../csp/provider-params.js';
import { checkProviderType, defaultProviderName, findProvider } from '../csp/registry.js';
import type { CspState } from '../csp/state.js';
import { input, required, WIN32 } from '../win32/buffers.js';
import { PP_CLIENT_HWND, PP_UI_PROMPT } from '../win32/constants/capi.js';
import { ERROR_CALL_NOT_IMPLEMENTED, NTE_BAD_TYPE } from '../win32/constants/errors.js';
import { fail } from '../win32/failure.js';
import { untilNul } from '../win32/text.js';
import type { Charset, Out } from '../win32/types.js';
import { checkReserved } from './checks.js';
import { CONTEXT, contextOf } from './handles.js';

/** Opens, creates or deletes a container. An empty name counts as none. */
export function CryptAcquireContext(
  state: CspState,
  _form: Charset,
  phProv: Out | null,
  szContainer: string | null,
  szProvider: string | null,
  dwProvType: number,
  dwFlags: number,
): void {
  checkProviderType(dwProvType);
  const result = required(WIN32, phProv, 'phProv');
  const name = untilNul(szProvider ?? '') || defaultProviderName(state, dwProvType, 'user');
  const context = acquire(state, findProvider(state, name, dwProvType), name, untilNul(szContainer ?? ''), dwFlags);
  result.value = context ? state.handles.add(CONTEXT, context) : 0;
  // Seen on Windows: this call overwrites the last error even when it succeeds.
  state.errors.lastError = 0;
}

/** Adds a reference to a context. */
export function CryptContextAddRef(state: CspState, hProv: number, pdwReserved: boolean, dwFlags: number): void {
  const context = contextOf(state, hProv);
  checkReserved(pdwReserved, dwFlags);
  context.references++;
}

/** Drops a reference. Windows does so even when it then refuses the flags. */
export function CryptReleaseContext(state: CspState, hProv: number, dwFlags: number): void {
  const context = contextOf(state, hProv);
  if (--context.references === 0) {
    state.handles.remove(hProv);
    const orphans = context.close();
    // Windows CE keeps the handles, erased, so that they can answer NTE_BAD_UID.
    if (!state.profile.tellsHandleErrorsApart) for (const { handle } of orphans) state.handles.remove(handle);
  }
  checkFlags(dwFlags);
}

/** Reads a parameter of a context. */
export function CryptGetProvParam(
  state: CspState,
  hProv: number,
  dwParam: number,
  pbData: Uint8Array | null,
  pdwDataLen: Out | null,
  dwFlags: number,
): void {
  getProviderParam(state, contextOf(state, hProv), dwParam, pbData, pdwDataLen, dwFlags);
}

/** Takes the two parameters that only shape dialogs, of which there are none. The window is set before any context exists. */
export function CryptSetProvParam(
  state: CspState,
  hProv: number,
  dwParam: number,
  pbData: object | null,
  dwFlags: number,
): void {
  if (hProv !== 0 || dwParam !== PP_CLIENT_HWND) contextOf(state, hProv);
  if (dwParam !== PP_CLIENT_HWND && dwParam !== PP_UI_PROMPT)
    fail(NTE_BAD_TYPE, `provider parameter ${dwParam} cannot be set: only PP_CLIENT_HWND and PP_UI_PROMPT can`);
  checkFlags(dwFlags);
  required(WIN32, pbData, 'pbData');
}

/** Fills a buffer with random bytes. */
export function CryptGenRandom(state: CspState, hProv: number, dwLen: number, pbBuffer: Uint8Array | null): void {
  contextOf(state, hProv);
  fillRandom(input(WIN32, pbBuffer, dwLen, 'pbBuffer'));
}

/** Fills a buffer with random bytes, without a context. */
export function CeGenRandom({ profile }: CspState, dwLen: number, pbBuffer: Uint8Array | null): void {
  if (!profile.hasCeGenRandom)
    fail(ERROR_CALL_NOT_IMPLEMENTED, `CeGenRandom came with Windows CE 4.1, and the profile is ${profile.name}`);
  fillRandom(input(WIN32, pbBuffer, dwLen, 'pbBuffer'));
}
