export * from './index.js';
export { MEDIAN_PARAMETERS, medianWith } from './quantiles/median.js';
export { QUANTILE_PARAMETERS, quantileWith } from './quantiles/quantile.js';
