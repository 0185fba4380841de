import {
  type ArrayInput,
  broadcastTo,
  define,
  type Either,
  full,
  type Ints,
  type NDArray,
  normalizeAxes,
  type Reduced,
  toArray,
  toResult,
} from '@ndlight/buffer/internal';
import { builtin, promoteTypes, ZeroDivisionError } from '@ndlight/dtype/internal';
import { alignWeights } from '@ndlight/quantiles/internal';
import { add, divide, equal, multiply } from '@ndlight/ufunc';
import { meanArray } from '@ndlight/ufunc/internal';
import { anyOf } from '../arrays.js';

/** Weights may widen the result. */
type Average = Reduced<'mean' | 'float64'>;

/** The weighted mean of `a`, and the sum of the weights, which broadcasts against it. */
export function weightedMean(
  a: NDArray,
  weights: NDArray,
  axis: readonly number[] | null,
  keepdims: boolean,
): [NDArray, NDArray] {
  const common = promoteTypes(a.dtype, weights.dtype);
  const dtype = 'biu'.includes(a.dtype.kind) ? promoteTypes(common, builtin.float64) : common;
  const total = add.reduceArray(weights, { axis, dtype, keepdims });
  if (anyOf(equal.array(total, 0))) throw new ZeroDivisionError('weights sum to zero');
  return [divide.array(add.reduceArray(multiply.array(a, weights, { dtype }), { axis, keepdims }), total), total];
}

/**
 * The mean over `axis`, weighted by `weights`, which have the shape of `a` or of the reduced axes and must not sum to
 * zero. With `returned`, a list of the mean and the sum of the weights.
 *
 * @example
 * ```ts
 * np.average([1, 2, 4], { weights: [2, 1, 1] }); // => 2
 * ```
 */
export const average = define(
  'average',
  ['a', '=', 'axis', 'weights', 'returned', '*', 'keepdims'],
  (
    a: ArrayInput,
    axis: Ints | null = null,
    weights: ArrayInput | null = null,
    returned: boolean = false,
    keepdims: boolean = false,
  ): Either<'returned', [mean: Average, weight: Average], Average> => {
    const data = toArray(a);
    const axes = axis === null ? null : normalizeAxes(axis, data.ndim);
    const [mean, total] =
      weights === null
        ? [meanArray(data, { axis: axes, keepdims })]
        : weightedMean(data, alignWeights(weights, data, axes), axes, keepdims);
    if (!returned) return toResult(mean);
    const totals = total ? broadcastTo(total, mean.shape).copy() : full(mean.shape, data.size / mean.size, mean.dtype);
    return [toResult(mean), toResult(totals)];
  },
);
