// The vocabulary of the signature table. The entry points' argument checks and types, the FFI faces, the C headers,
// the real-DLL back end, tracing and the API reference are all derived from values of these types.
import type { HandleType } from '../handles.js';
import type { Charset } from '../types.js';

/** Which way data flows through a pointer. */
export type Direction = 'in' | 'out' | 'inout';

/** How long a buffer is. */
export type Size =
  /** Another parameter or field says so, directly or through a `DWORD *`. */
  | { readonly from: string; readonly unit?: 'char' /** 0xFFFFFFFF means "large enough". */; readonly unbounded?: true }
  | { readonly fixed: number }
  /** As long as the value that this getter reports for the same handle and parameter number. */
  | { readonly query: 'CryptGetKeyParam' | 'CryptGetHashParam' }
  /** An RSA key blob, whose header gives its length. */
  | { readonly rsaBlob: true }
  /** A NUL-terminated string in the bytes; a stated length does not bound it. */
  | { readonly terminated: Charset };

/**
 * A test on another value, which decides what a `variant` points to. `param` is a field of the same struct, or else of
 * one around it, or else an argument of the call. Dots lead into structs.
 */
export type Condition =
  | { readonly param: string; readonly oneOf: readonly (number | string)[]; readonly anyCase?: true }
  | { readonly param: string; readonly hasBits: number };

/** Windows' names for what a handle may be: one kind, one of several, or a file (`HANDLE`). */
export type HandleName =
  HandleType | 'BCRYPT_HANDLE' | 'NCRYPT_HANDLE' | 'HCRYPTPROV_LEGACY' | 'HCRYPTPROV_OR_NCRYPT_KEY_HANDLE' | 'HANDLE';

/** What may be said of any parameter or field. */
export interface Remarks {
  /** Its type in C, where that is not the one that follows from its shape. */
  readonly cType?: string;
  /** Other names of the same field: a union whose members are all alike. */
  readonly aliases?: readonly string[];
  /** C has this field only where that macro is defined. */
  readonly macro?: string;
  /** The call drops one reference to this handle or context. */
  readonly freed?: true;
  /**
   * A blob of text, after which a NUL is laid out. Where the condition holds, a `cbData` of 0 beside a pointer means a
   * NUL-terminated wide string.
   */
  readonly isText?: Condition;
  /** A pointer that is never NULL in what the emulator gives out. */
  readonly present?: true;
}

/** What a parameter or field holds. */
export type Shape = Remarks &
  (
    | { readonly kind: 'handle'; readonly type: HandleName }
    /**
     * An integer of up to 32 bits, whose `type` gives its width and sign. `names` are constants, or prefixes of
     * constants ending in `*`; with `flags` they are bits.
     */
    | { readonly kind: 'dword'; readonly type: string; readonly names?: readonly string[]; readonly flags?: true }
    | { readonly kind: 'qword' }
    | { readonly kind: 'bool' }
    /** `form` follows the function's A or W suffix. `count` names a length in characters, where 0 means NUL-terminated. */
    | { readonly kind: 'string'; readonly charset: Charset | 'form'; readonly count?: string; readonly secret?: true }
    /** A pointer into the string that is another argument: in JavaScript, the rest of that string from there on. */
    | { readonly kind: 'rest'; readonly of: string }
    /** An `LPCSTR` that holds a small integer or an object identifier. */
    | { readonly kind: 'id'; readonly names: readonly string[] }
    /** A pointer that must be NULL. */
    | { readonly kind: 'reserved'; readonly type: string }
    /** A `void *` that means something to one side only, and comes back to it unchanged. */
    | { readonly kind: 'opaque' }
    /** A pointer to one value: `{ value }`. What an out cell points to, if it is a pointer itself, the callee allocates. */
    | { readonly kind: 'cell'; readonly of: Shape; readonly direction: Exclude<Direction, 'in'> }
    /**
     * `written` names the cell that reports how much was filled, or is `result` for the return value. `text` marks a string, for its C type.
     * With `inline` the bytes are part of their struct.
     */
    | {
        readonly kind: 'bytes';
        readonly direction: Direction;
        readonly size: Size;
        readonly written?: string;
        readonly text?: 'form';
        readonly inline?: true;
      }
    /** A pointer to a struct, or with `inline` the struct itself as a field or an element. */
    | { readonly kind: 'struct'; readonly struct: string; readonly direction: Direction; readonly inline?: true }
    /**
     * A pointer to a read-only struct that the callee owns. One pointer is one object, until that is retired.
     * A result may be of the struct `or.struct` instead, which another result of the call then tells.
     */
    | {
        readonly kind: 'context';
        readonly struct: string;
        readonly or?: { readonly struct: string; readonly when: Condition };
      }
    /** A pointer to `count` elements. Elements that are bytes take their sizes from another array, place for place. */
    | { readonly kind: 'array'; readonly of: Shape; readonly count: string }
    /** Fields that share their place, of which the field `by` chooses one. The union's own name appears nowhere. */
    | { readonly kind: 'union'; readonly by: string; readonly members: Readonly<Record<string, UnionMember>> }
    /**
     * A pointer whose target is the first case whose conditions all hold, or else `otherwise`. Where `otherwise` is a
     * sized output buffer, an `out` struct case lies in that buffer with all it points to, and the sizes count all that.
     */
    | { readonly kind: 'variant'; readonly cases: readonly VariantCase[]; readonly otherwise: Shape }
    /** A pointer to a function. `type` is Windows' name for it. */
    | { readonly kind: 'callback'; readonly type: string; readonly returns: Shape | 'void'; readonly params: Members }
    /** A pointer that an earlier call allocated. */
    | { readonly kind: 'memory' }
  );

/** One member of a union: the value that chooses it, and its shape. */
export type UnionMember = readonly [choice: number, shape: Shape];

/** The shapes of one kind. */
export type ShapeOf<Kind extends Shape['kind']> = Extract<Shape, { readonly kind: Kind }>;

/** One target of a `variant`. */
export interface VariantCase {
  readonly when: readonly Condition[];
  readonly shape: Shape;
}

/** Parameters or fields by name, in order. */
export type Members = Readonly<Record<string, Shape>>;

/** The libraries that export the functions. `coredll` is Windows CE's. */
export type Dll = 'advapi32' | 'bcrypt' | 'crypt32' | 'ncrypt' | 'kernel32' | 'coredll';

/** One function, or one pair of A and W forms. */
export interface Signature {
  readonly summary: string;
  readonly dlls: readonly Dll[];
  /**
   * With `'BOOL'` and the two statuses the implementation returns nothing, and fails by throwing. With a shape it returns
   * the value, and a failure gives `onFailure` and a last error. A returned struct is one of those among the arguments.
   */
  readonly returns: 'BOOL' | 'NTSTATUS' | 'SECURITY_STATUS' | 'DWORD' | 'HLOCAL' | 'void' | Shape;
  /** What a failed call returns, if that is not 0, NULL or FALSE. */
  readonly onFailure?: number;
  /** Set when the function has A and W forms: to `'also-ce'` if Windows CE has the A form too. */
  readonly forms?: true | 'also-ce';
  /** The parameter whose `pfnAlloc`, where foreign code gives one, allocates the result. */
  readonly allocator?: string;
  readonly params: Members;
}

/** Functions by their name without the A or W. */
export type Signatures = Readonly<Record<string, Signature>>;

/** Structs by name. One that starts with `cbSize` ends where that says. The build writes a TypeScript interface for each. */
export type Structs = Readonly<Record<string, Members>>;

/** A handle of one type. */
export const handle = (type: HandleName): Shape => ({ kind: 'handle', type });
/** A Win32 file handle: in JavaScript, a file descriptor. */
export const FILE: Shape = handle('HANDLE');
/** A plain `DWORD`. */
export const DWORD: Shape = { kind: 'dword', type: 'DWORD' };
/** A signed 32-bit integer. */
export const LONG: Shape = { kind: 'dword', type: 'LONG' };
/** An unsigned 16-bit integer. */
export const WORD: Shape = { kind: 'dword', type: 'WORD' };
/** A `DWORD` that holds one of the named constants. */
export const oneOf = (...names: string[]): Shape => ({ kind: 'dword', type: 'DWORD', names });
/** A `DWORD` of the named bits. */
export const flags = (...names: string[]): Shape => ({ kind: 'dword', type: 'DWORD', names, flags: true });
/** An algorithm identifier. */
export const ALG_ID: Shape = { kind: 'dword', type: 'ALG_ID', names: ['CALG_*', 'AT_*'] };
/** A `BOOL`. */
export const BOOL: Shape = { kind: 'bool' };
/** As a return value: a `BOOL` that answers a question, so that FALSE need not be a failure. */
export const PREDICATE: Shape = BOOL;
/** A `void *` that is handed back unchanged. */
export const OPAQUE: Shape = { kind: 'opaque' };
/** A pointer that an earlier call allocated, and that this one frees. */
export const MEMORY: Shape = { kind: 'memory' };
/** An `LPCSTR` that holds one of the named small integers, or a string. */
export const id = (...names: string[]): Shape => ({ kind: 'id', names });
/** An input string that no trace shows. */
export const secret = (charset: Charset | 'form'): Shape => ({ kind: 'string', charset, secret: true });
/** A pointer into another argument's string. */
export const restOf = (of: string): Shape => ({ kind: 'rest', of });
/** A NUL-terminated input string. */
export const text = (charset: Charset | 'form'): Shape => ({ kind: 'string', charset });
/** A pointer that must be NULL. */
export const reserved = (type: string): Shape => ({ kind: 'reserved', type });
/** A pointer through which the callee returns one value. */
export const result = (of: Shape): Shape => ({ kind: 'cell', of, direction: 'out' });
/** A pointer to one value that the callee reads and then sets. */
export const inOut = (of: Shape): Shape => ({ kind: 'cell', of, direction: 'inout' });
/** The `DWORD *` that states a buffer's size and receives the size written or needed. */
export const LENGTH: Shape = inOut(DWORD);
/** An input buffer. */
export const bytesIn = (size: string | Size): Shape => ({
  kind: 'bytes',
  direction: 'in',
  size: typeof size === 'string' ? { from: size } : size,
});
/** An output buffer; without `written` it is filled whole. */
export const bytesOut = (from: string, written?: string): Shape => ({
  kind: 'bytes',
  direction: 'out',
  size: { from },
  written,
});
/** A buffer that is read and then overwritten. */
export const bytesInOut = (from: string, written?: string): Shape => ({
  kind: 'bytes',
  direction: 'inout',
  size: { from },
  written,
});
/** As `written`: the call's return value tells how much was filled. */
const RETURNED = 'result';
/** An output string in the function's form, whose lengths count characters. */
export const textOut = (from: string, written = RETURNED): Shape => ({
  kind: 'bytes',
  direction: 'out',
  size: { from, unit: 'char' },
  written,
  text: 'form',
});
/** An array of bytes inside a struct. */
export const inlineBytes = (fixed: number): Shape => ({
  kind: 'bytes',
  direction: 'in',
  size: { fixed },
  inline: true,
});
/** A pointer to a struct. */
export const struct = (name: string, direction: Direction = 'in'): Shape => ({
  kind: 'struct',
  struct: name,
  direction,
});
/** A struct inside another. */
export const inline = (name: string): Shape => ({ kind: 'struct', struct: name, direction: 'in', inline: true });
/** A case of a variant, chosen by the value of one argument. */
export const when = (param: string, values: readonly (number | string)[], shape: Shape): VariantCase => ({
  when: [{ param, oneOf: values }],
  shape,
});
/** A case of a variant, chosen by a flag. */
export const whenFlag = (param: string, hasBits: number, shape: Shape): VariantCase => ({
  when: [{ param, hasBits }],
  shape,
});
/** A pointer whose target depends on other arguments. */
export const variant = (cases: readonly VariantCase[], otherwise: Shape): Shape => ({
  kind: 'variant',
  cases,
  otherwise,
});
/** An output struct that lies, with all it points to, in a buffer whose size a `DWORD *` states and receives. */
export const packed = (name: string, size: string): Shape =>
  variant([{ when: [], shape: struct(name, 'out') }], bytesOut(size, size));
/** A pointer to a counted or a static struct. */
export const context = (name: string): Shape => ({ kind: 'context', struct: name });
/** A `const void **` that receives a certificate, or a CRL if the cell `type` receives one of `crlTypes`. */
export const anyContext = (type: string, crlTypes: readonly number[]): Shape => ({
  ...result({
    kind: 'context',
    struct: 'CERT_CONTEXT',
    or: { struct: 'CRL_CONTEXT', when: { param: `${type}.value`, oneOf: crlTypes } },
  }),
  cType: 'const void **',
});
/** A pointer to `count` elements. */
export const array = (of: Shape, count: string): Shape => ({ kind: 'array', of, count });
/** Fields that share their place. */
export const union = (by: string, members: Readonly<Record<string, UnionMember>>): Shape => ({
  kind: 'union',
  by,
  members,
});
/** A pointer to a function. */
export const callback = (type: string, returns: Shape | 'void', params: Members): Shape => ({
  kind: 'callback',
  type,
  returns,
  params,
});
/** A handle or a context of which the call drops one reference. */
export const freed = (shape: Shape): Shape => ({ ...shape, freed: true });
/** A pointer field that the emulator never leaves NULL. */
export const present = (shape: Shape): Shape => ({ ...shape, present: true });
/** A field that has other names too. */
export const aliased = (shape: Shape, ...aliases: string[]): Shape => ({ ...shape, aliases });
/** A member with another type in C than its shape implies. */
export const typed = (cType: string, shape: Shape): Shape => ({ ...shape, cType });
/** The last fields of a struct, which C has only where a macro is defined. */
export const onlyIf = (macro: string, members: Members): Members =>
  Object.fromEntries(Object.entries(members).map(([name, shape]) => [name, { ...shape, macro }]));
