// Encrypting and decrypting in ECB, CBC, CFB and XTS, and with RC4. The order of the checks is the one seen on Windows.
import { hasRoom, NT } from '../../win32/buffers.js';
import { copy } from '../../win32/bytes.js';
import { BCRYPT_BLOCK_PADDING, BCRYPT_MESSAGE_BLOCK_LENGTH } from '../../win32/constants/cng.js';
import { STATUS_DATA_ERROR, STATUS_INVALID_BUFFER_SIZE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { addPadding, paddedLength, paddingLength } from '../padding.js';
import type { BlockCipher, BlockCipherAlgorithm } from '../primitives/types.js';
import { invalid } from '../status.js';
import { MODE_NAMES } from './algorithms.js';
import { type CipherCall, inputOf } from './cipher-call.js';
import type { CipherKey } from './symmetric-key.js';

const XTS_IV_SIZE = 8;

/** Where the chain starts. Seen on Windows: without an IV it goes on from the key's last call, even one that had an IV. */
function startOfChain(key: CipherKey, { iv }: CipherCall): Uint8Array {
  if (!iv) return key.register;
  if (key.settings.mode === 'ecb') invalid('ECB takes no IV: pbIV must be null');
  return iv.length === key.register.length
    ? iv
    : invalid(`the IV takes ${key.register.length} bytes, not ${iv.length}`);
}

function encryptPadded(cipher: BlockCipher, key: CipherKey, data: Uint8Array, output: Uint8Array): void {
  const { blockSize } = cipher;
  const whole = data.length - (data.length % blockSize);
  const last = new Uint8Array(blockSize);
  last.set(data.subarray(whole));
  addPadding(last, data.length - whole, blockSize);
  cipher.encrypt(key.blockMode, key.register, data.subarray(0, whole), output);
  cipher.encrypt(key.blockMode, key.register, last, last);
  output.set(last, whole);
}

// The last block goes first, so that bad padding or a short buffer leaves the output, the IV and the key as they were.
function decryptPadded(cipher: BlockCipher, key: CipherKey, call: CipherCall, output: Uint8Array): void {
  const { blockSize } = cipher;
  const [start, data] = [startOfChain(key, call), inputOf(call)];
  if (data.length === 0) fail(STATUS_DATA_ERROR, 'the input is empty, and so has no padding');
  const body = data.length - blockSize;
  const register = copy(body > 0 ? data.subarray(body - blockSize, body) : start);
  const last = new Uint8Array(blockSize);
  try {
    cipher.decrypt(key.blockMode, register, data.subarray(body), last);
    const padding = paddingLength(last, blockSize);
    if (padding === 0) fail(STATUS_DATA_ERROR, 'the padding is wrong: so is the key, the IV, the mode or the data');
    hasRoom(NT, output, call.result, data.length - padding);
    key.register.set(start);
    cipher.decrypt(key.blockMode, key.register, data.subarray(0, body), output);
    output.set(last.subarray(0, blockSize - padding), body);
    key.register.set(register);
  } finally {
    last.fill(0);
  }
}

function runBlocks(key: CipherKey, algorithm: BlockCipherAlgorithm, call: CipherCall): void {
  const { encrypt, length, output, result } = call;
  const { blockSize } = algorithm;
  const padded = (call.flags & BCRYPT_BLOCK_PADDING) !== 0;
  const takesAnyLength = padded ? encrypt : key.blockMode === 'cfb8';
  if (!takesAnyLength && length % blockSize > 0) {
    result.value = length;
    fail(STATUS_INVALID_BUFFER_SIZE, `${length} bytes are not a whole number of ${blockSize}-byte blocks`);
  }
  // Padded plaintext needs only the room that it really takes, provided that all blocks but the last fit.
  if (padded && !encrypt && output && output.length >= length - blockSize) {
    result.value = length;
    decryptPadded(key.blockCipher(algorithm), key, call, output);
  } else {
    if (!hasRoom(NT, output, result, padded && encrypt ? paddedLength(length, blockSize) : length)) return;
    const [start, data] = [startOfChain(key, call), inputOf(call)];
    const cipher = key.blockCipher(algorithm);
    key.register.set(start);
    if (padded) encryptPadded(cipher, key, data, output);
    else cipher[encrypt ? 'encrypt' : 'decrypt'](key.blockMode, key.register, data, output);
  }
  call.iv?.set(key.register);
}

/** As SymCrypt's tests call Windows: the IV is the number of the first data unit, and the input is whole units. */
function runXts(key: CipherKey, call: CipherCall): void {
  const { length, iv, output } = call;
  const unit =
    key.settings.dataUnit || invalid(`XTS needs the size of its data unit in ${BCRYPT_MESSAGE_BLOCK_LENGTH}`);
  if (call.flags & BCRYPT_BLOCK_PADDING) invalid('BCRYPT_BLOCK_PADDING cannot be used with XTS');
  if (length % unit > 0)
    fail(STATUS_INVALID_BUFFER_SIZE, `${length} bytes are not a whole number of ${unit}-byte units`);
  if (!hasRoom(NT, output, call.result, length)) return;
  if (iv?.length !== XTS_IV_SIZE) invalid(`pbIV takes the number of the first data unit, in ${XTS_IV_SIZE} bytes`);
  output.set(inputOf(call));
  key.xts.run(call.encrypt ? 'encrypt' : 'decrypt', iv, unit, output.subarray(0, length));
}

/** Runs one call with a key that is in neither GCM nor CCM. */
export function runUnauthenticated(key: CipherKey, call: CipherCall): void {
  if (call.info) invalid(`pPaddingInfo is for GCM, CCM and RSA, and the key is in ${MODE_NAMES[key.settings.mode]}`);
  const { block } = key.provider.algorithm;
  if (key.settings.mode === 'xts') runXts(key, call);
  else if (block) runBlocks(key, block, call);
  else if (hasRoom(NT, call.output, call.result, call.length)) key.stream.apply(inputOf(call), call.output);
}
