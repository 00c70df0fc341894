// The functions that make and use keys. A program that only hashes never loads them.
export * from './ciphers.js';
export * from './keys.js';
export * from './signatures.js';
