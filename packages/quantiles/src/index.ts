export { median } from './median.js';
export type { QuantileMethod } from './methods.js';
export { percentile, quantile } from './quantile.js';
