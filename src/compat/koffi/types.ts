// koffi's types as Windows has them. There `long` has 32 bits and `wchar_t` 16; on Linux and macOS both are twice that.
import { type Koffi, prototypeOf, type TypeInfo, type TypeSpec } from '../marshal/koffi.js';
import type { Declaration } from './declaration.js';
import { inspector } from './inspect.js';

const ON_WINDOWS: Readonly<Record<string, string>> = {
  long: 'int32_t',
  'unsigned long': 'uint32_t',
  wchar_t: 'char16_t',
};

/** Looks at koffi's types, and makes their Windows twins. */
export class WindowsTypes {
  /** The program's function types by name, since koffi 2 cannot be asked what they hold. */
  readonly prototypes = new Map<string, Declaration>();
  readonly #callbacks = new WeakMap<Declaration, TypeSpec | undefined>();
  readonly #twins = new Map<string, TypeSpec | undefined>();

  /** What koffi knows about a type. */
  inspect: (type: TypeSpec) => TypeInfo;

  constructor(private readonly koffi: Koffi) {
    this.inspect = inspector(koffi);
  }

  /** The same type in Windows' sizes. Most are their own twin. */
  twin(type: TypeSpec): TypeSpec {
    const info = this.inspect(type);
    if (!this.#twins.has(info.name)) {
      // A struct that points to itself meets this entry.
      this.#twins.set(info.name, undefined);
      this.#twins.set(info.name, this.#build(info));
    }
    return this.#twins.get(info.name) ?? type;
  }

  /** Forgets the twins, whose names `koffi.reset` frees. */
  clear(): void {
    this.inspect = inspector(this.koffi);
    this.#twins.clear();
    this.prototypes.clear();
  }

  #build({ name, primitive, ref, members, length, hint, alignment }: TypeInfo): TypeSpec | undefined {
    if (Object.hasOwn(ON_WINDOWS, name)) return ON_WINDOWS[name];
    if (primitive === 'String32' && name !== 'char32_t *') return 'char16_t *';
    if (ref && (primitive === 'Pointer' || primitive === 'Array')) {
      const target = this.twin(ref);
      if (target === ref) return undefined;
      return primitive === 'Array' ? this.koffi.array(target, length ?? 0, hint) : this.koffi.pointer(target);
    }
    if (!members) return undefined;
    const fields = Object.entries(members).map(([field, { type }]) => ({ field, type, twin: this.twin(type) }));
    if (fields.every(({ type, twin }) => twin === type)) return undefined;
    const definition = Object.fromEntries(fields.map(({ field, twin }) => [field, twin]));
    return this.koffi[primitive === 'Union' ? 'union' : alignment === 1 ? 'pack' : 'struct'](definition);
  }

  /**
   * A pointer to a function in Windows' sizes, if those are others. It is no twin, since koffi 2 would then refuse the
   * callbacks that the program has registered with its own type.
   */
  callbackOnWindows(type: TypeSpec): TypeSpec | undefined {
    const { name, primitive, proto } = this.inspect(type);
    const declaration = primitive === 'Callback' && this.prototypes.get(proto?.name ?? name.replace(/ \*$/, ''));
    if (!declaration) return undefined;
    if (!this.#callbacks.has(declaration)) this.#callbacks.set(declaration, this.#buildCallback(declaration));
    return this.#callbacks.get(declaration);
  }

  #buildCallback(declaration: Declaration): TypeSpec | undefined {
    const { result, params } = declaration;
    if ([result, ...params.map(({ type }) => type)].every((type) => this.twin(type) === type)) return undefined;
    const twins = params.map(({ type, direction }) =>
      direction ? this.koffi[direction](this.twin(type)) : this.twin(type),
    );
    return this.koffi.pointer(prototypeOf(this.koffi, this.twin(result), twins));
  }
}
