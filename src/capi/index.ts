export * from './ciphers.js';
export * from './context.js';
export * from './hashes.js';
export * from './kernel32.js';
export * from './keys.js';
export * from './providers.js';
export * from './signatures.js';
