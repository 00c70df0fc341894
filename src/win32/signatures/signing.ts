import type { Signatures, Structs } from './model.js';

/** The structs for signing with a certificate's key. */
export const SIGNING_STRUCTS: Structs = {};

/** The calls for signing with a certificate's key. */
export const SIGNING: Signatures = {};
