export * from './certificates/index.js';
export * from './chains/index.js';
export * from './encoding/index.js';
export * from './messages/index.js';
export * from './pfx/index.js';
export * from './protect/index.js';
export * from './signing/index.js';
