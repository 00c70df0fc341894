// The algorithms that OpenSSL 3 hides behind a flag or lacks, and AES for short messages, in AssemblyScript.
// scripts/compile-kernels.ts builds them, and ../kernels.ts describes these exports to TypeScript.
export { aesRun } from './aes';
export { runMode } from './block-modes';
export { desSchedule } from './des';
export { REGISTER, STATE, WIDE_REGISTER, WINDOW, WINDOW_SIZE, wipe } from './layout';
export { md2Finish, md2Start, md2Update } from './md2';
export { md4Finish, md4Start, md4Update } from './md4';
export { rc2Schedule } from './rc2';
export { rc4Apply, rc4Schedule } from './rc4';
