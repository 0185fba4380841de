import '@ndlight/buffer';

export { convolve, correlate, type OverlapMode } from '@ndlight/products';
export type { QuantileMethod } from '@ndlight/quantiles';
export { median, percentile, quantile } from '@ndlight/quantiles';
export { diff, ediff1d } from './calculus/diff.js';
export { gradient } from './calculus/gradient.js';
export { interp } from './calculus/interp.js';
export { trapezoid } from './calculus/trapezoid.js';
export { bincount } from './histograms/bincount.js';
export { digitize } from './histograms/digitize.js';
export type { BinEstimator } from './histograms/estimators.js';
export { type Bins, histogram, histogram_bin_edges } from './histograms/histogram.js';
export { histogram2d, histogramdd } from './histograms/histogramdd.js';
export { average } from './moments/average.js';
export { corrcoef, cov } from './moments/covariance.js';
export { i0, sinc } from './signal/special.js';
export { unwrap } from './signal/unwrap.js';
export { bartlett, blackman, hamming, hanning, kaiser } from './signal/windows.js';
