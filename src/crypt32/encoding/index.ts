export { CryptBinaryToString } from './binary-to-string.js';
export { CryptDecodeObjectEx, CryptEncodeObjectEx } from './objects.js';
export { CryptExportPublicKeyInfo, CryptImportPublicKeyInfo } from './public-key-info.js';
export { CryptStringToBinary } from './string-to-binary.js';
