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

/** A test on another argument, which decides what a `variant` points to. */
export type Condition =
  | { readonly param: string; readonly oneOf: readonly (number | string)[] }
  | { readonly param: string; readonly hasBits: number };

/** What a parameter or field holds. */
export type Shape =
  | { readonly kind: 'handle'; readonly type: HandleType | 'BCRYPT_HANDLE' }
  /** `names` are constants, or prefixes of constants ending in `*`; with `flags` they are bits. */
  | { readonly kind: 'dword'; readonly type: string; readonly names?: readonly string[]; readonly flags?: true }
  | { readonly kind: 'qword' }
  | { readonly kind: 'bool' }
  /** `form` follows the function's A or W suffix. `count` names a length in characters, where 0 means NUL-terminated. */
  | { readonly kind: 'string'; readonly charset: Charset | 'form'; readonly count?: string; readonly secret?: true }
  /** An `LPCSTR` that holds a small integer or an object identifier. */
  | { readonly kind: 'id'; readonly names: readonly string[] }
  /** A pointer that must be NULL. */
  | { readonly kind: 'reserved'; readonly type: string }
  /** A pointer to one value: `{ value }`. What an out cell points to, if it is a pointer itself, the callee allocates. */
  | { readonly kind: 'cell'; readonly of: Shape; readonly direction: Exclude<Direction, 'in'> }
  /** `written` names the cell that reports how much was filled. `text` marks a string, for its C type. */
  | {
      readonly kind: 'bytes';
      readonly direction: Direction;
      readonly size: Size;
      readonly written?: string;
      readonly text?: 'form';
    }
  /** A pointer to a struct that holds pointers, or with `inline` the struct itself as a field. */
  | { readonly kind: 'struct'; readonly struct: string; readonly direction: Direction; readonly inline?: true }
  /** A pointer to `count` structs. */
  | { readonly kind: 'array'; readonly struct: string; readonly count: string }
  /**
   * A pointer whose target is the first case whose conditions all hold, or else `otherwise`. Where `otherwise` is a
   * sized output buffer, an `out` struct case lies in that buffer with all it points to, and the sizes count all that.
   */
  | { readonly kind: 'variant'; readonly cases: readonly VariantCase[]; readonly otherwise: Shape }
  /** A pointer that an earlier call allocated. */
  | { readonly kind: 'memory' };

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
  readonly returns: 'BOOL' | 'NTSTATUS' | 'DWORD' | 'HLOCAL' | 'void';
  /** Set when the function has A and W forms. */
  readonly forms?: true;
  readonly params: Members;
}

/** Functions by their name without the A or W. */
export type Signatures = Readonly<Record<string, Signature>>;

/** Structs that hold pointers, by name. The build writes a TypeScript interface for each. */
export type Structs = Readonly<Record<string, Members>>;

/** A handle of one type. */
export const handle = (type: HandleType | 'BCRYPT_HANDLE'): Shape => ({ kind: 'handle', type });
/** A plain `DWORD`. */
export const DWORD: Shape = { kind: 'dword', type: 'DWORD' };
/** A `DWORD` that holds one of the named constants. */
export const oneOf = (...names: string[]): Shape => ({ kind: 'dword', type: 'DWORD', names });
/** A `DWORD` of the named bits. */
export const flags = (...names: string[]): Shape => ({ kind: 'dword', type: 'DWORD', names, flags: true });
/** An algorithm identifier. */
export const ALG_ID: Shape = { kind: 'dword', type: 'ALG_ID', names: ['CALG_*', 'AT_*'] };
/** A `BOOL`. */
export const BOOL: Shape = { kind: 'bool' };
/** A NUL-terminated input string. */
export const text = (charset: Charset | 'form'): Shape => ({ kind: 'string', charset });
/** A pointer that must be NULL. */
export const reserved = (type: string): Shape => ({ kind: 'reserved', type });
/** A pointer through which the callee returns one value. */
export const result = (of: Shape): Shape => ({ kind: 'cell', of, direction: 'out' });
/** The `DWORD *` that states a buffer's size and receives the size written or needed. */
export const LENGTH: Shape = { kind: 'cell', of: DWORD, direction: 'inout' };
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
