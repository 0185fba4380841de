export { inspectArray } from './array-text.js';
export * from './index.js';
