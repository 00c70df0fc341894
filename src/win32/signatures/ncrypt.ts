import type { Signatures, Structs } from './model.js';

/** The structs for ncrypt.dll. */
export const NCRYPT_STRUCTS: Structs = {};

/** The calls for ncrypt.dll. */
export const NCRYPT: Signatures = {};
