// Files of programs that passed Final with every piece, so that each is padded alone and starts the key again.
import { paddedLength } from '../../cng/padding.js';
import { asBuffer, copy, pack } from '../../win32/bytes.js';
import type { Cipher } from './cipher.js';
import { badFormat, type Converter, converterOf, joinChunks, MAX_HELD } from './converter.js';

const PREFIX_SIZE = 4;

/** How many bytes of ciphertext a full piece takes. */
export function encryptedSize(pieceSize: number, blockSize: number): number {
  return blockSize > 0 ? paddedLength(pieceSize, blockSize) : pieceSize;
}

/** Cuts the input where `lengthOf` says, given what is left of it. The last piece is whatever remains. */
function cutting(
  cipher: Cipher,
  lengthOf: (rest: Buffer) => number,
  convert: (piece: Buffer, isLast: boolean) => Uint8Array,
): Converter {
  let parts: Uint8Array[] = [];
  let [size, needed] = [0, 0];
  const { update, final } = converterOf((data, isLast) => {
    parts.push(copy(data));
    size += data.length;
    if (size <= needed && !isLast) return new Uint8Array(0);
    const input = joinChunks(parts);
    const outputs: Uint8Array[] = [];
    let rest = input;
    for (needed = lengthOf(rest); rest.length > needed; needed = lengthOf(rest)) {
      outputs.push(convert(rest.subarray(0, needed), false));
      rest = rest.subarray(needed);
    }
    if (isLast) {
      outputs.push(convert(rest, true));
      cipher.close();
    }
    const [output, used] = [joinChunks(outputs), [input, ...parts, ...outputs]];
    [parts, size] = [[copy(rest)], rest.length];
    for (const bytes of used) bytes.fill(0);
    return output;
  });
  return { update, final, close: () => cipher.close() };
}

/** Encrypts each piece on its own, and with `prefixed` puts its length before it as a DWORD. */
export function encryptPieces(cipher: Cipher, pieceSize: number | undefined, prefixed: boolean): Converter {
  return cutting(
    cipher,
    () => pieceSize ?? MAX_HELD,
    (piece, isLast) => {
      if (!isLast && pieceSize === undefined)
        badFormat(`one length covers at most ${MAX_HELD} bytes; give a piece size`);
      const encrypted = cipher.finishMessage(piece);
      return prefixed ? pack(encrypted.length, encrypted) : encrypted;
    },
  );
}

/** Decrypts pieces that each hold so many bytes of plaintext. */
export function decryptPieces(cipher: Cipher, pieceSize: number): Converter {
  return cutting(
    cipher,
    () => encryptedSize(pieceSize, cipher.blockSize) + (cipher.awaitsIv ? cipher.blockSize : 0),
    (piece, isLast) => {
      const plaintext = cipher.finishMessage(piece);
      if (plaintext.length === pieceSize || (isLast && plaintext.length < pieceSize)) return plaintext;
      return badFormat(`a piece has ${plaintext.length} bytes of plaintext, and the piece size says ${pieceSize}`);
    },
  );
}

/** The length of the record at the start of some bytes: a DWORD, and as many bytes as that says. */
export function recordLength(bytes: Uint8Array): number {
  return PREFIX_SIZE + (bytes.length < PREFIX_SIZE ? 0 : asBuffer(bytes).readUInt32LE());
}

/** Decrypts pieces that each follow their length. */
export function decryptRecords(cipher: Cipher): Converter {
  const lengthOf = (rest: Uint8Array): number => {
    const length = recordLength(rest);
    return length <= MAX_HELD + 64
      ? length
      : badFormat(`a length says ${length - PREFIX_SIZE} bytes, and the limit is ${MAX_HELD}`);
  };
  return cutting(cipher, lengthOf, (record) => {
    if (record.length < recordLength(record)) badFormat('the data ends before its last length says that it does');
    return cipher.finishMessage(record.subarray(PREFIX_SIZE));
  });
}
