import { realpathSync, statSync } from 'node:fs';
import type { ProfileName } from '../../csp/profiles.js';
import { defaultEmulator, type Emulator, emulatorOfProfile } from '../../emulator.js';
import { TYPEDEFS } from '../../win32/signatures/c-types.js';
import { quote } from '../../win32/text.js';
import type { KoffiLibrary } from '../marshal/koffi.js';
import { checkBinary } from './binary.js';
import { type Bridge, sharedBridge } from './bridge.js';
import { Host } from './host/index.js';
import { callMain, optionalFunction } from './main.js';
import { BRIDGE_VERSION } from './version.js';

/** Which emulator a library calls. By default it is the one behind the functions of `wincrypt`. */
export interface LoadOptions {
  readonly emulator?: Emulator;
  /** A new emulator of this profile, with the default key store. */
  readonly profile?: ProfileName;
}

/** A function of a C library. */
export type CFunction = (...args: unknown[]) => unknown;

/** A C library that was compiled against wincrypt's headers. */
export interface CLibrary {
  /** The emulator that its calls reach. Handles pass freely between the two. */
  readonly emulator: Emulator;
  /** Declares a function in either of koffi's forms. Windows' names for types need no declaring. */
  func(
    ...declaration: [prototype: string] | [name: string, result: string | object, params: (string | object)[]]
  ): CFunction;
  /** Runs `main`, `wmain` or `WinMain` with these arguments, and gives what it returns. */
  main(args?: readonly string[]): number;
  /** Ends the use of the library. After the last user, its exit handlers and destructors run. */
  unload(): void;
}

/** A file that the process has loaded. Loading it again gives the same globals. */
interface Image {
  readonly library: KoffiLibrary;
  readonly host: Host;
  readonly isUnicode: boolean;
  readonly flush: () => void;
  readonly close: () => void;
  users: number;
}

const BUILD = 'Build it with: wincrypt cc old.c -o old.so';
const images = new Map<string, Image>();
const hosts = new Map<string, Host>();

/** A declaration in koffi's types. Handles become numbers, as they are in `wincrypt`. */
function inKoffiTypes(declaration: unknown, isUnicode: boolean): unknown {
  if (Array.isArray(declaration)) return declaration.map((part) => inKoffiTypes(part, isUnicode));
  if (typeof declaration !== 'string') return declaration;
  return declaration
    .replace(/\b(WINAPI|APIENTRY|CALLBACK|IN)\b/g, '')
    .replace(/\b(L?PC?)TSTR\b/g, isUnicode ? '$1WSTR' : '$1STR')
    .replace(/\bTCHAR\b/g, isUnicode ? 'WCHAR' : 'CHAR')
    .replace(/\b(?:BCRYPT_\w*HANDLE|HCERTSTORE|HCRYPTMSG|HCERTCHAINENGINE)\b/g, 'uintptr_t')
    .replace(
      /\b[A-Z]\w+/g,
      (name) => Object.keys(TYPEDEFS).find((type) => TYPEDEFS[type].split(' ').includes(name)) ?? name,
    )
    .replace(/\bwchar_t\b/g, 'char16_t');
}

function dlopen({ koffi, address }: Bridge, host: Host, file: string): KoffiLibrary {
  process.env.WINCRYPT_HOST = String(host.address);
  process.env.WINCRYPT_BRIDGE = String(address);
  try {
    return koffi.load(file);
  } catch (cause) {
    const { message } = cause as Error;
    const [, symbol] = /(?:undefined symbol|symbol not found[^:']*):? '?([\w.$@]+)/i.exec(message) ?? [];
    const reason = symbol ? `it uses ${symbol}, which neither it nor wincrypt has` : `${message}. ${BUILD}`;
    throw new Error(`Cannot load ${quote(file)}: ${reason}`, { cause });
  } finally {
    delete process.env.WINCRYPT_BRIDGE;
    delete process.env.WINCRYPT_HOST;
  }
}

function open(bridge: Bridge, file: string, emulator: Emulator): Image {
  // Node leaves a pipe in non-blocking mode, in which C's stdio drops what does not fit at once.
  for (const stream of [process.stdout, process.stderr]) {
    (stream as { _handle?: { setBlocking?(blocking: boolean): void } })._handle?.setBlocking?.(true);
  }
  // A library may stay in memory after it is unloaded, with this address in it, so a file keeps its host.
  const host = hosts.get(file) ?? new Host(bridge.koffi, bridge.memory, emulator.profile, file);
  hosts.set(file, host);
  const library = bridge.using(emulator, () => dlopen(bridge, host, file));
  optionalFunction(library, 'wincrypt_attach_host', ['uintptr_t'])?.(host.address);
  host.program.isAnsi = optionalFunction(library, 'wincrypt_has_ansi_arguments') !== undefined;
  const attach = optionalFunction(library, 'wincrypt_attach', ['uintptr_t']);
  // A library that includes none of the headers has no bridge, and needs none.
  const answer = (attach?.(bridge.address) as number | undefined) ?? 2 * BRIDGE_VERSION;
  if (answer >> 1 !== BRIDGE_VERSION) throw new Error(`${quote(file)} is for another version of wincrypt. ${BUILD}`);
  const [flush, finish] = ['flush', 'finish'].map((name) => optionalFunction(library, `wincrypt_${name}`));
  const close = (): void => {
    process.off('exit', close);
    images.delete(file);
    bridge.using(emulator, () => finish?.());
    library.unload();
  };
  process.on('exit', close);
  const image = { library, host, isUnicode: (answer & 1) === 1, flush: () => flush?.(), close, users: 0 };
  images.set(file, image);
  return image;
}

/** Loads a shared library that was built by `wincrypt cc`, or with the flags of `wincrypt cflags`. */
export function load(path: string, options: LoadOptions = {}): CLibrary {
  const bridge = sharedBridge();
  const emulator = options.emulator ?? (options.profile ? emulatorOfProfile(options.profile) : defaultEmulator());
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new Error(`${quote(path)} is not a file. ${BUILD}`);
  const file = realpathSync(path);
  checkBinary(file, BUILD);
  const image = images.get(file) ?? open(bridge, file, emulator);
  image.users++;
  let isLoaded = true;

  function loaded(): KoffiLibrary {
    if (!isLoaded) throw new Error(`${quote(path)} has been unloaded`);
    return image.library;
  }

  /** Runs C code. What it printed comes out before anything that JavaScript prints next. */
  function enter<T>(run: () => T): T {
    loaded();
    try {
      image.host.program.profile = emulator.profile;
      const result = bridge.using(emulator, run);
      image.host.throwFault();
      return result;
    } finally {
      image.flush();
    }
  }

  return {
    emulator,
    func(...declaration) {
      const [first, ...types] = declaration;
      const translated =
        types.length === 0
          ? [inKoffiTypes(first, image.isUnicode)]
          : [first, ...(inKoffiTypes(types, image.isUnicode) as unknown[])];
      const native = loaded().func(...translated);
      return (...args) => enter(() => native(...args));
    },
    main(args = []) {
      const isWideCe = image.isUnicode && emulator.profile.startsWith('ce');
      const program = Object.assign(image.host.program, { argv: [path, ...args] });
      const result = enter(() => callMain(image.library, bridge.memory, program, isWideCe));
      if (result === undefined) throw new Error(`${quote(path)} has no main, wmain or WinMain`);
      return optionalFunction(image.library, 'wincrypt_main_returns_nothing')?.() ? 0 : result;
    },
    unload() {
      if (isLoaded && --image.users === 0) image.close();
      isLoaded = false;
    },
  };
}
