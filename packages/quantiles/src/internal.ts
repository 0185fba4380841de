export { MEDIAN_PARAMETERS, medianWith } from './median.js';
export { QUANTILE_PARAMETERS, quantileWith } from './quantile.js';
export { alignWeights } from './weights.js';
