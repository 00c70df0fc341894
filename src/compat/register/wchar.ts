// What ref-wchar exports on Windows, for where its addon does not load.
import { type Ref, terminated } from '../ffi/ref.js';

const SIZE = 2;

const decode = (bytes: Buffer): string => bytes.toString('utf16le');

/** ref's type for `wchar_t`, with that for `wchar_t *` as its `string`. */
export function wideTypes(ref: Ref): object {
  const string = {
    ...ref.types.CString,
    name: 'WCString',
    get(buffer: Buffer, offset: number): string | null {
      const pointer = ref.readPointer(buffer, offset);
      return ref.address(pointer) === 0 ? null : decode(ref.reinterpretUntilZeros(pointer, SIZE));
    },
    set(buffer: Buffer, offset: number, value: string | Buffer | null): void {
      ref.writePointer(buffer, offset, typeof value === 'string' ? terminated(value, 'utf16le') : value);
    },
  };
  return {
    name: 'wchar_t',
    size: SIZE,
    alignment: SIZE,
    indirection: 1,
    get: (buffer: Buffer, offset = 0) => decode(buffer.subarray(offset, offset + SIZE)),
    set(buffer: Buffer, offset: number, value: string | number | Buffer): void {
      const unit =
        typeof value === 'object' ? value.readUInt16LE() : typeof value === 'string' ? value.charCodeAt(0) : value;
      buffer.writeUInt16LE(unit, offset);
    },
    toString: decode,
    string,
  };
}
