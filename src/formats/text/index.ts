// Text files as people save them, and bytes as people paste them.
export { createInputDecoder, type InputDecoder } from './decoder.js';
export {
  DETECTION_BYTES,
  type DetectOptions,
  detectInput,
  type PastedBytes,
  type Reading,
  readPastedBytes,
} from './detect.js';
export { decodeTextFile, detectTextEncoding, type TextEncoding } from './encoding.js';
export { unescapeText } from './escapes.js';
export { INPUT_FORMATS, type InputFormat, InputFormatError, parseInputFormat } from './formats.js';
export { type PemBlock, pemBlocks } from './pem.js';
