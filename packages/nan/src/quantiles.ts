import { define } from '@ndlight/buffer/internal';
import { MEDIAN_PARAMETERS, medianWith, QUANTILE_PARAMETERS, quantileWith } from '@ndlight/quantiles/internal';

/**
 * The median of the values that are not NaN or NaT. A slice without any gives NaN, and a `RuntimeWarning`.
 *
 * @example
 * ```ts
 * np.nanmedian([1, NaN, 3, 8]); // => 3
 * ```
 */
export const nanmedian = define('nanmedian', MEDIAN_PARAMETERS, medianWith('omit'));

/** The quantiles `q`, from 0 to 1, of the values that are not NaN or NaT. A slice without any gives NaN, and a `RuntimeWarning`. */
export const nanquantile = define('nanquantile', QUANTILE_PARAMETERS, quantileWith(1, 'omit'));

/**
 * {@link nanquantile} with `q` from 0 to 100.
 *
 * @example
 * ```ts
 * np.nanpercentile([10, NaN, 20, 30], [0, 75]); // => array([10., 25.])
 * ```
 */
export const nanpercentile = define('nanpercentile', QUANTILE_PARAMETERS, quantileWith(100, 'omit'));
