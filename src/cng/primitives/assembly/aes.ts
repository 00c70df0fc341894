// AES (FIPS 197) in SIMD, for the first few blocks under a key. No branch and no address depends on a secret.
// The state is the key, which each call expands in place.
import { doubled, substitute, unsubstitute } from './aes-box';
import { STATE, WIDE_REGISTER, WINDOW } from './layout';

const KEYS: usize = STATE;

@inline
function allDoubled(bytes: v128): v128 {
  return v128.xor(i8x16.add(bytes, bytes), v128.and(i8x16.lt_s(bytes, i8x16.splat(0)), i8x16.splat(0x1b)));
}

/** Each column with its bytes one place up. */
@inline
function rotated(state: v128): v128 {
  return i8x16.shuffle(state, state, 1, 2, 3, 0, 5, 6, 7, 4, 9, 10, 11, 8, 13, 14, 15, 12);
}

@inline
function rotatedTwice(state: v128): v128 {
  return i8x16.shuffle(state, state, 2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13);
}

@inline
function mixColumns(state: v128): v128 {
  const next = rotated(state);
  const pairs = v128.xor(state, next);
  return v128.xor(v128.xor(next, rotatedTwice(pairs)), allDoubled(pairs));
}

// The inverse matrix is the forward one times that of 4x² + 5.
@inline
function unmixColumns(state: v128): v128 {
  return mixColumns(v128.xor(state, allDoubled(allDoubled(v128.xor(state, rotatedTwice(state))))));
}

function encryptBlock(block: v128, last: usize): v128 {
  let state = v128.xor(block, v128.load(KEYS));
  for (let key: usize = 16; key <= last; key += 16) {
    state = substitute(i8x16.shuffle(state, state, 0, 5, 10, 15, 4, 9, 14, 3, 8, 13, 2, 7, 12, 1, 6, 11));
    state = v128.xor(key < last ? mixColumns(state) : state, v128.load(key, KEYS));
  }
  return state;
}

function decryptBlock(block: v128, last: usize): v128 {
  let key = last;
  let state = v128.xor(block, v128.load(key, KEYS));
  while (key > 0) {
    key -= 16;
    state = unsubstitute(i8x16.shuffle(state, state, 0, 13, 10, 7, 4, 1, 14, 11, 8, 5, 2, 15, 12, 9, 6, 3));
    state = v128.xor(state, v128.load(key, KEYS));
    if (key > 0) state = unmixColumns(state);
  }
  return state;
}

/** Expands a key of 16, 24 or 32 bytes (5.2), and gives the offset of the last round key. */
function expandKey(keyLength: usize): usize {
  const last: usize = keyLength * 4 + 96;
  let word = load<u32>(keyLength - 4, KEYS);
  let constant: u8 = 1;
  for (let at = keyLength, place: usize = 0; at < last + 16; at += 4, place = place + 4 < keyLength ? place + 4 : 0) {
    if (place === 0 || (place === 16 && keyLength === 32)) word = i32x4.extract_lane(substitute(i32x4.splat(word)), 0);
    if (place === 0) {
      word = rotr(word, 8) ^ constant;
      constant = doubled(constant);
    }
    word ^= load<u32>(at - keyLength, KEYS);
    store<u32>(at, word, KEYS);
  }
  return last;
}

/** Runs ECB or CBC over `length` bytes of the window, and leaves the next IV in the register, which is zeros in ECB. */
export function aesRun(keyLength: usize, chained: bool, encrypting: bool, length: usize): void {
  if (ASC_FEATURE_SIMD) {
    const last = expandKey(keyLength);
    let register = v128.load(WIDE_REGISTER);
    for (let at = WINDOW; at < WINDOW + length; at += 16) {
      const input = v128.load(at);
      const output = encrypting ? encryptBlock(v128.xor(input, register), last) : v128.xor(decryptBlock(input, last), register);
      v128.store(at, output);
      if (chained) register = encrypting ? output : input;
    }
    v128.store(WIDE_REGISTER, register);
  } else {
    unreachable();
  }
}
