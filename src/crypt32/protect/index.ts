export { CryptProtectData, CryptUnprotectData } from './protect.js';
