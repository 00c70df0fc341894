import { findProfile, type ProfileName } from './csp/profiles.js';
import type { CspState } from './csp/state.js';
import { bindCalls, type Calls } from './generated/calls.js';
import { createDiskKeyStore } from './store/disk.js';
import type { KeyStore } from './store/key-store.js';
import { createMemoryKeyStore } from './store/memory.js';
import { wrongType } from './win32/arguments.js';
import { ErrorState, explainFailure, type FailureReport } from './win32/failure.js';
import { HandleTable, type OpenHandle } from './win32/handles.js';

/** How to build an emulator. */
export interface EmulatorOptions {
  /** Which Windows to behave like. The default is `win10`. */
  readonly profile?: ProfileName;
  /** Where key containers live. The default is a new store in memory. */
  readonly keyStore?: KeyStore;
  /**
   * Reports each call: `true` writes a line to standard error, a function receives the line.
   * The default is what `WINCRYPT_TRACE` says.
   */
  readonly trace?: boolean | ((line: string) => void);
}

/** One emulated Windows: its functions, which need no `this`, and a few that Windows never had. */
export interface Emulator extends Calls {
  readonly profile: ProfileName;
  readonly keyStore: KeyStore;
  /** The latest failure in words: the function, the code's name, the cause in that call, and the usual remedy. */
  explainLastError(): string;
  /** The latest failure as data, if there was one. */
  lastFailure(): FailureReport | undefined;
  /** The handles that have not been closed. */
  openHandles(): OpenHandle[];
}

/** The state of a new emulator. */
export function createState(profile: ProfileName, keyStore: KeyStore): CspState {
  return {
    handles: new HandleTable(),
    errors: new ErrorState(),
    parts: new Map(),
    profile: findProfile(profile),
    keyStore,
    defaultProviders: { user: new Map(), machine: new Map() },
  };
}

/** Builds an emulator that shares no handles, last error or containers with any other. */
export function createEmulator(options: EmulatorOptions = {}): Emulator {
  const { profile = 'win10', keyStore = createMemoryKeyStore(), trace = traceIsAskedFor() } = options;
  if (typeof keyStore?.read !== 'function') {
    wrongType('keyStore', 'a key store, such as createDiskKeyStore(folder) or createMemoryKeyStore()', keyStore);
  }
  if (typeof trace !== 'boolean' && typeof trace !== 'function') wrongType('trace', 'a boolean or a function', trace);
  const state = createState(profile, keyStore);
  const calls = bindCalls(state);
  return {
    ...(trace ? tracing().traceCalls(calls, trace === true ? printLine : trace, () => state.errors.report()) : calls),
    profile: state.profile.name,
    keyStore,
    explainLastError: () => {
      const report = state.errors.report();
      return report ? explainFailure(report) : 'ERROR_SUCCESS (0x00000000): no call has failed.';
    },
    lastFailure: () => state.errors.report(),
    openHandles: () => state.handles.list(),
  };
}

const tracing = (): typeof import('./win32/trace/index.js') => require('./win32/trace/index.js');

function traceIsAskedFor(): boolean {
  return !['', '0', 'false', 'off', 'no'].includes(process.env.WINCRYPT_TRACE?.trim().toLowerCase() ?? '');
}

function printLine(line: string): void {
  process.stderr.write(`wincrypt: ${line}\n`);
}

let shared: Emulator | undefined;

/** The emulator behind the package's own functions. It is built on first use, from the `WINCRYPT_*` variables. */
export function defaultEmulator(): Emulator {
  shared ??= createEmulator({
    profile: (process.env.WINCRYPT_PROFILE || undefined) as ProfileName | undefined,
    keyStore: createDiskKeyStore(),
  });
  return shared;
}

/** An emulator of a profile, with the key store of the default one. */
export function emulatorOfProfile(profile: ProfileName): Emulator {
  const usual = defaultEmulator();
  return profile === usual.profile ? usual : createEmulator({ profile, keyStore: usual.keyStore });
}

/** The default emulator's latest failure in words: the function, the code's name, the cause and the usual remedy. */
export function explainLastError(): string {
  return defaultEmulator().explainLastError();
}
