// What the stand-in uses of ref-napi.

/** One of ref's types. A struct type has `fields`, and an array type has `type` and perhaps `fixedLength`. */
export interface RefType {
  readonly size: number;
  readonly indirection: number;
  readonly alignment?: number;
  readonly name?: string;
  readonly fields?: Readonly<Record<string, { readonly type: RefType; readonly offset?: number }>>;
  readonly isPacked?: boolean;
  readonly type?: RefType;
  readonly fixedLength?: number;
  readonly set: unknown;
}

/** A Buffer, on which ref notes the type of its content. */
export type TypedBuffer = Buffer & { type?: RefType };

/** The ref-napi module. */
export interface Ref {
  /** Only version 3 has this. */
  readonly instance?: unknown;
  readonly NULL: Buffer;
  readonly types: Readonly<Record<string, RefType>>;
  coerceType(type: string | RefType): RefType;
  address(buffer: Buffer): number;
  get(buffer: Buffer, offset: number, type: RefType): unknown;
  set(buffer: Buffer, offset: number, value: unknown, type: RefType): void;
  readPointer(buffer: Buffer, offset?: number, length?: number): Buffer;
  reinterpret(buffer: Buffer, size: number, offset?: number): Buffer;
  reinterpretUntilZeros(buffer: Buffer, size: number): Buffer;
  writePointer(buffer: Buffer, offset: number, target: Buffer | null): void;
}

/** Text with its NUL, outside Node's shared pool: it may be a password. */
export function terminated(text: string, encoding: 'utf8' | 'utf16le'): Buffer {
  const bytes = Buffer.alloc(Buffer.byteLength(text, encoding) + 2);
  bytes.write(text, encoding);
  return bytes;
}
