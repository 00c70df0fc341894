import type { Signatures, Structs } from './model.js';

/** The structs for certificate chains. */
export const CHAINS_STRUCTS: Structs = {};

/** The calls for certificate chains. */
export const CHAINS: Signatures = {};
