import type { Signatures, Structs } from './model.js';

/** The structs for certificates and stores. */
export const CERTIFICATES_STRUCTS: Structs = {};

/** The calls for certificates and stores. */
export const CERTIFICATES: Signatures = {};
