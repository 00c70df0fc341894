import type { Signatures, Structs } from './model.js';

/** The structs for PFX files. */
export const PFX_STRUCTS: Structs = {};

/** The calls for PFX files. */
export const PFX: Signatures = {};
