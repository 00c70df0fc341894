// Key files to and from `KeyObject`.
export { KeyFileError, type KeyFileErrorCode } from './errors.js';
export { type EntryInfo, inspectKey, type KeyInfo } from './inspect.js';
export type { KeySpec } from './model.js';
export { type ReadKeyOptions, readKey } from './read.js';
export {
  type ConvertKeyOptions,
  convertKey,
  KEY_FORMATS,
  type KeyFormat,
  type WriteKeyOptions,
  writeKey,
} from './write.js';
