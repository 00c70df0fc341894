export { CryptBinaryToString } from './binary-to-string.js';
export { CertNameToStr, CertRDNValueToStr, CertStrToName } from './names.js';
export { CryptDecodeObject, CryptDecodeObjectEx, CryptEncodeObject, CryptEncodeObjectEx } from './objects.js';
export { CertAlgIdToOID, CertOIDToAlgId, CryptEnumOIDInfo, CryptFindOIDInfo } from './oid-info.js';
export * from './parts.js';
export * from './public-key-info.js';
export * from './signatures.js';
export { CryptStringToBinary } from './string-to-binary.js';
