export { CryptProtectMemory, CryptUnprotectMemory } from './memory.js';
export { CryptProtectData, CryptUnprotectData } from './protect.js';
