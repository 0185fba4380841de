import {
  type ArrayInput,
  concatenate,
  copyto,
  define,
  fromElements,
  type Ints,
  type NDArray,
  type Reduced,
  toArray,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { meanArray } from '@ndlight/ufunc/internal';
import { type NanPolicy, Samples } from './samples.js';

export const MEDIAN_PARAMETERS = ['a', '=', 'axis', 'out', 'overwrite_input', 'keepdims'] as const;

function rowMedians(samples: Samples): NDArray {
  const { rows, length, matrix } = samples;
  if (matrix.size === 0) return meanArray(matrix, { axis: 1 });
  const counts = samples.countUsable();
  const [lower, upper] = [new Float64Array(rows), new Float64Array(rows)];
  const single = new Uint8Array(rows);
  for (let row = 0; row < rows; row++) {
    lower[row] = counts[row] ? (counts[row] - 1) >>> 1 : length - 1;
    upper[row] = counts[row] ? counts[row] >>> 1 : length - 1;
    single[row] = Number(lower[row] === upper[row]);
  }
  const [below, above] = samples.select(lower, upper);
  if (!single.includes(0)) return below.dtype.kind === 'c' ? below : meanArray(below, { axis: 0 });
  const medians = meanArray(concatenate([below, above]), { axis: 0 });
  // The mean of a huge value with itself would overflow.
  if (single.includes(1)) copyto(medians, below.ravel(), { where: fromElements(single, [rows], builtin.bool) });
  return medians;
}

/** The body of `median` and `nanmedian`. */
export const medianWith =
  (policy: NanPolicy) =>
  (
    a: ArrayInput,
    axis: Ints | null = null,
    out: NDArray | null = null,
    _overwriteInput: boolean = false,
    keepdims: boolean = false,
  ): Reduced<'mean'> => {
    const samples = new Samples(toArray(a), axis, policy);
    return samples.finish(rowMedians(samples), [], keepdims, out, 'unsafe');
  };

/**
 * The middle value over `axis`, or the mean of the middle two, in linear time. A slice that is empty or holds NaN gives
 * NaN. The input is never changed, even where `overwrite_input` allows it.
 *
 * @example
 * ```ts
 * np.median([7, 1, 3, 100]); // => 5
 * np.median([[1, 9], [3, 5], [2, 7]], { axis: 0 }); // => array([2., 7.])
 * ```
 */
export const median = define('median', MEDIAN_PARAMETERS, medianWith('propagate'));
