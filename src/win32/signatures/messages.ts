import type { Signatures, Structs } from './model.js';

/** The structs for PKCS #7 messages. */
export const MESSAGES_STRUCTS: Structs = {};

/** The calls for PKCS #7 messages. */
export const MESSAGES: Signatures = {};
