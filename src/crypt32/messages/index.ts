export { CryptMsgControl } from './control.js';
export * from './countersign.js';
export { CryptMsgGetAndVerifySigner } from './find-signer.js';
export * from './low-level.js';
export * from './one-call-decode.js';
export {
  CryptEncryptMessage,
  CryptSignAndEncryptMessage,
  CryptSignMessage,
  CryptSignMessageWithKey,
} from './one-call-encode.js';
export * from './one-call-hash.js';
export { CryptMsgGetParam } from './params.js';
