export * as char from './char/index.js';
export * from './index.js';
