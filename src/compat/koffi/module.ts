// The stand-in for the `koffi` module: the real one, with emulated DLLs in `load` and Windows' sizes for its types.
import { printable, quote } from '../../win32/text.js';
import { type Koffi, type KoffiLibrary, loadKoffi, type TypeSpec } from '../marshal/koffi.js';
import { explainLastError } from '../marshal/last-error.js';
import { dllList, dllNamed, posesAsWindows } from '../marshal/libraries.js';
import { type Direction, parseDeclaration } from './declaration.js';
import { EmulatedFunctions } from './functions.js';

/** koffi's older names for `func` with a calling convention. */
const CONVENTIONS = ['cdecl', 'stdcall', 'fastcall', 'thiscall'];

function emulatedLibrary(functions: EmulatedFunctions, dll: string): KoffiLibrary {
  const func = (...args: unknown[]): ReturnType<KoffiLibrary['func']> => functions.declare(dll, args);
  return {
    ...Object.fromEntries(CONVENTIONS.map((name) => [name, func])),
    func,
    symbol(name) {
      throw new Error(
        `Cannot find symbol '${printable(name)}' in shared library: wincrypt's ${dll}.dll has only func()`,
      );
    },
    unload: () => undefined,
  };
}

function createKoffi(): object {
  const koffi = loadKoffi('wincrypt/koffi');
  const functions = new EmulatedFunctions(koffi);
  const { types, markers, casts, twinCallbacks } = functions;

  const marking = (direction: Direction) => (type: TypeSpec) => {
    const marker = koffi[direction](type);
    markers.set(marker, { type, direction });
    return marker;
  };
  /** `decode` and `encode` take a pointer, perhaps an offset, and then the type. */
  const coding = (name: 'decode' | 'encode') => {
    const code = (pointer: unknown, ...rest: unknown[]): unknown => {
      const at = typeof rest[0] === 'number' || typeof rest[0] === 'bigint' ? 1 : 0;
      return koffi[name](pointer, ...(at < rest.length ? rest.with(at, types.twin(rest[at] as TypeSpec)) : rest));
    };
    return Object.assign(code, koffi[name]);
  };

  /** A program that takes itself for a Windows one gets Windows' layout in its own types, and so in their `size`. */
  const defining = (name: 'struct' | 'pack' | 'union') => {
    const member = (type: unknown): unknown => {
      try {
        return Array.isArray(type) ? [type[0], member(type[1])] : types.twin(type as TypeSpec);
      } catch {
        // It may point to the type that is being defined. If it is no type at all, koffi says so.
        return type;
      }
    };
    return (...args: unknown[]): object => {
      const members = args.at(-1);
      if (!posesAsWindows() || typeof members !== 'object' || members === null) return koffi[name](...args);
      return koffi[name](
        ...args.with(-1, Object.fromEntries(Object.entries(members).map(([field, type]) => [field, member(type)]))),
      );
    };
  };

  const replaced: Partial<Koffi> = {
    load(path, ...options) {
      const dll = dllNamed(path);
      if (dll) {
        // koffi 2 sets up its call stack with the first library that it loads, and crashes on a call before that.
        koffi.load(null);
        return emulatedLibrary(functions, dll);
      }
      try {
        return koffi.load(path, ...options);
      } catch (cause) {
        const reason = `${quote(String(path))} is not one of wincrypt's libraries (${dllList()})`;
        throw new Error(`${(cause as Error).message}. ${reason}`, { cause });
      }
    },
    struct: defining('struct'),
    pack: defining('pack'),
    union: defining('union'),
    array: (type, ...rest) => koffi.array(posesAsWindows() ? types.twin(type) : type, ...rest),
    proto(...args) {
      const type = koffi.proto(...args);
      // Of a list of types, only the last two arguments matter, and what precedes them may be left out.
      const declaration = args.length === 1 ? args : ['', ...args.slice(-2)];
      types.prototypes.set(
        types.inspect(type).name,
        parseDeclaration(types, declaration, (each) => markers.get(each as object)),
      );
      return type;
    },
    register(...args) {
      const [callback, twin] = [koffi.register(...args), types.callbackOnWindows(args.at(-1) as TypeSpec)];
      if (twin) twinCallbacks.set(Number(koffi.address(callback)), koffi.register(...args.with(-1, twin)));
      return callback;
    },
    unregister(callback) {
      const address = Number(koffi.address(callback));
      koffi.unregister(callback);
      if (twinCallbacks.has(address)) koffi.unregister(twinCallbacks.get(address));
      twinCallbacks.delete(address);
    },
    out: marking('out'),
    inout: marking('inout'),
    as(value, type) {
      const cast = koffi.as(value, type);
      casts.set(cast, { value, type });
      return cast;
    },
    sizeof: (type) => koffi.sizeof(types.twin(type)),
    alignof: (type) => koffi.alignof(types.twin(type)),
    offsetof: (type, member) => koffi.offsetof(types.twin(type), member),
    decode: coding('decode'),
    encode: coding('encode'),
    alloc(type, length) {
      // Large enough for a real library too.
      const twin = types.twin(type);
      return koffi.alloc(twin, twin === type ? length : Math.ceil((length * koffi.sizeof(type)) / koffi.sizeof(twin)));
    },
    reset() {
      functions.clear();
      koffi.reset();
    },
  };
  const standIn: Record<string, unknown> = { ...koffi, ...replaced, explainLastError };
  if ('default' in standIn) standIn.default = standIn;
  // koffi 3.1 added a decoder for each type.
  const decoders = standIn.decode as Record<string, unknown>;
  if (decoders.long)
    Object.assign(decoders, { long: decoders.int32, ulong: decoders.uint32, wstring: decoders.string16 });
  return standIn;
}

let shared: object | undefined;

/** The stand-in. Without koffi this throws, and says what to install. */
export function koffiStandIn(): object {
  shared ??= createKoffi();
  return shared;
}
