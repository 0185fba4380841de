export { nanargmax, nanargmin, nanmax, nanmin } from './extremes.js';
export { nanmean, nanstd, nanvar } from './moments.js';
export { nan_to_num } from './nan-to-num.js';
export { nanmedian, nanpercentile, nanquantile } from './quantiles.js';
export { nancumprod, nancumsum, nanprod, nansum } from './totals.js';
