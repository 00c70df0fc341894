// RC4. The state is the permutation and its two indices.
import { STATE, WINDOW } from './layout';

const S: usize = STATE;
const I: usize = STATE + 256;
const J: usize = STATE + 257;
/** The permutation in 32-bit words while a call lasts: processors forward those from a store to a load faster. */
const WORDS: usize = memory.data(1024, 64);

/** Makes the permutation from the key in the window. */
export function rc4Schedule(keyLength: usize): void {
  for (let i: usize = 0; i < 256; i++) store<u8>(i, i, S);
  for (let i: usize = 0, j: usize = 0, k: usize = 0; i < 256; i++) {
    const x = <usize>load<u8>(i, S);
    j = (j + x + load<u8>(k, WINDOW)) & 255;
    store<u8>(i, load<u8>(j, S), S);
    store<u8>(j, x, S);
    if (++k === keyLength) k = 0;
  }
}

/** XORs the key stream into `length` bytes of the window. */
export function rc4Apply(length: usize): void {
  for (let index: usize = 0; index < 256; index++) store<u32>(4 * index, load<u8>(index, S), WORDS);
  // Both indices count bytes of WORDS here, and i is a step ahead.
  let i = (4 * <u32>load<u8>(I) + 4) & 1020;
  let j = 4 * <u32>load<u8>(J);
  let x = load<u32>(i, WORDS);
  for (let at: usize = 0; at < length; at++) {
    j = (j + 4 * x) & 1020;
    const y = load<u32>(j, WORDS);
    // The next x is read before the swap, so that it need not wait for j. One swap in 256 changes it.
    const next = (i + 4) & 1020;
    let nextX = load<u32>(next, WORDS);
    store<u32>(i, y, WORDS);
    store<u32>(j, x, WORDS);
    store<u8>(at, load<u8>(at, WINDOW) ^ load<u32>(4 * ((x + y) & 255), WORDS), WINDOW);
    if (next === j) nextX = load<u32>(next, WORDS);
    x = nextX;
    i = next;
  }
  store<u8>(I, i / 4 - 1);
  store<u8>(J, j / 4);
  for (let index: usize = 0; index < 256; index++) store<u8>(index, load<u32>(4 * index, WORDS), S);
  memory.fill(WORDS, 0, 1024);
}
