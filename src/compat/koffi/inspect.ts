// Asks koffi 2 about a type without harming it. Its `introspect` leaves a reference in the type. A named or disposable
// pointer that the program later makes from that type copies the reference, and the process crashes at its exit, when
// both are deleted (seen in 2.16.4). So a pointer type is asked about through a copy of our own.
import type { Koffi, TypeInfo, TypeSpec } from '../marshal/koffi.js';

/** A copy, if the type is a pointer to data or text. koffi refuses any other. */
function copyOf(koffi: Koffi, type: TypeSpec): object | undefined {
  try {
    return koffi.sizeof(type) === 8 ? koffi.disposable(type) : undefined;
  } catch {
    return undefined;
  }
}

/** A function that tells what koffi knows about a type. It must be made anew after `koffi.reset`. */
export function inspector(koffi: Koffi): (type: TypeSpec) => TypeInfo {
  if (koffi.type) return koffi.type;
  const [byName, byObject] = [new Map<TypeSpec, TypeInfo>(), new WeakMap<object, TypeInfo>()];

  function ask(type: TypeSpec): TypeInfo {
    const copy = copyOf(koffi, type);
    if (!copy) return koffi.introspect(type);
    const info = koffi.introspect(copy);
    const isUtf32 = typeof type === 'string' ? /(str|string|char)32/.test(type) : type === koffi.types.str32;
    const name = info.ref ? `${inspect(info.ref).name} *` : isUtf32 ? 'char32_t *' : info.primitive;
    return { ...info, name };
  }

  function inspect(type: TypeSpec): TypeInfo {
    const known = (typeof type === 'object' ? byObject : byName) as Map<TypeSpec, TypeInfo>;
    const info = known.get(type) ?? ask(type);
    known.set(type, info);
    return info;
  }

  return inspect;
}
