// `wincrypt/simple`: throwing calls that return Buffers, streams and key files, all through the emulator.

export * from '../../formats/keyfiles/index.js';
export { decodeTextFile, type InputFormat, InputFormatError, readPastedBytes } from '../../formats/text/index.js';
export { type Identification, type IdentifyOptions, identify, type Match } from '../identify/index.js';
export { decrypt, deriveKey, encrypt } from './crypt.js';
export { CryptError } from './errors.js';
export { type HashRecipe, type HmacRecipe, hash, hmac } from './hashing.js';
export { askPassword } from './prompt.js';
export type { Data, KeyedRecipe, ProviderRecipe, Recipe, Secret } from './recipe.js';
export { type SignatureRecipe, sign, verify } from './signing.js';
export {
  createDecodeStream,
  createDecryptStream,
  createEncryptStream,
  createHashStream,
  createHmacStream,
} from './streams.js';
