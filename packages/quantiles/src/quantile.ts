import {
  type ArrayInput,
  broadcastTo,
  castTo,
  checkCast,
  contiguous,
  define,
  elementsOf,
  fromElements,
  type Ints,
  NDArray,
  type Scalar,
  type ShapedLike,
  toArray,
  toChoice,
  weakKind,
} from '@ndlight/buffer/internal';
import { builtin, type DType, IndexError, promoteTypes, promoteWeak, ValueError } from '@ndlight/dtype/internal';
import { roundToHalf } from '@ndlight/scalars';
import { add, divide, multiply, subtract } from '@ndlight/ufunc';
import { medianWith } from './median.js';
import { METHODS, type Method, type QuantileMethod } from './methods.js';
import { type NanPolicy, Samples } from './samples.js';
import { weightedQuantiles } from './weighted.js';
import { alignWeights } from './weights.js';

export const QUANTILE_PARAMETERS = [
  'a',
  'q',
  '=',
  'axis',
  'out',
  'overwrite_input',
  'method',
  'keepdims',
  '*',
  'weights',
] as const;

/** The wanted quantiles, as fractions. */
interface Levels {
  readonly values: Float64Array;
  readonly shape: readonly number[];
  readonly dtype: DType;
  /** Whether they are one plain number, which leaves the data's precision as it is. */
  readonly weak: boolean;
  readonly round: (x: number) => number;
}

function toLevels(q: ArrayInput, whole: 1 | 100): Levels {
  const given = toArray(q);
  checkCast(given.dtype, builtin.longdouble, 'safe', 'q');
  const fractions = whole === 1 ? given : divide.array(given, whole);
  const values = elementsOf<Float64Array>(contiguous(fractions, builtin.float64));
  const stray = values.findIndex((value) => !(value >= 0 && value <= 1));
  if (stray >= 0)
    throw new ValueError(`q must be in the range [0, ${whole}], not ${castTo(given, builtin.float64).item(stray)}`);
  if (given.ndim > 2) throw new ValueError(`q must have at most 2 dimensions, not ${given.ndim}`);
  const dtype = fractions.dtype.native;
  const round = dtype === builtin.float32 ? Math.fround : dtype === builtin.float16 ? roundToHalf : Number;
  return { values, shape: given.shape, dtype, weak: weakKind(q) !== null, round };
}

/** The rank of each level in each row, as `[level, row]`; it has a fraction where it falls between two values. */
function locateAll(samples: Samples, { values, round }: Levels, { locate }: Method): Float64Array {
  const { rows, length } = samples;
  const counts = samples.countUsable();
  const positions = new Float64Array(values.length * rows);
  for (const [level, q] of values.entries()) {
    for (let row = 0, i = level * rows; row < rows; row++, i++) {
      const count = counts[row];
      if (count === counts[row - 1]) positions[i] = positions[i - 1];
      else positions[i] = count ? Math.max(0, Math.min(locate(count, q, round), count - 1)) : length - 1;
    }
  }
  return positions;
}

/** Steps from the nearer value towards the farther, so that the result never passes either. */
function interpolate(samples: Samples, positions: Float64Array, levels: Levels, { whole }: Method): NDArray {
  const nearer = positions.map(Math.round);
  const farther = positions.map((position, i) => (position < nearer[i] ? nearer[i] - 1 : Math.ceil(position)));
  const [near, far] = samples.select(nearer, farther);
  const levelType = levels.dtype.kind === 'f' || whole ? levels.dtype : builtin.float64;
  const { dtype } = near;
  const isNumber = 'iuf'.includes(dtype.kind);
  const precision = !isNumber ? levelType : levels.weak ? promoteWeak(dtype, 'f') : promoteTypes(dtype, levelType);
  const fractions = positions.map((position, i) => Math.abs(position - nearer[i]));
  const steps = castTo(fromElements(fractions, near.shape, builtin.float64), precision);
  // The distance between two integers may not fit their dtype.
  const distance = subtract.array('iu'.includes(dtype.kind) ? castTo(far, precision) : far, near);
  return add.array(near, multiply.array(distance, steps));
}

function rowQuantiles(samples: Samples, levels: Levels, name: QuantileMethod): NDArray {
  const method: Method = METHODS[name];
  const positions = locateAll(samples, levels, method);
  const atEnds = levels.dtype.kind !== 'f' && name === 'linear';
  if (method.discrete || atEnds) return castTo(samples.select(positions)[0], samples.matrix.dtype);
  return interpolate(samples, positions, levels, method);
}

/** The body of `quantile` (`whole` is 1), `percentile` (100) and their NaN-skipping twins. */
export const quantileWith =
  (whole: 1 | 100, policy: NanPolicy) =>
  (
    a: ArrayInput,
    q: ArrayInput,
    axis: Ints | null = null,
    out: NDArray | null = null,
    _overwriteInput: boolean = false,
    method: QuantileMethod = 'linear',
    keepdims: boolean = false,
    weights: ArrayInput | null = null,
  ): ShapedLike<'q' | 'weights', 'same' | 'float64'> => {
    const data = toArray(a);
    if (data.dtype.kind === 'c') throw new TypeError(`a must be real, not ${data.dtype}`);
    const levels = toLevels(q, whole);
    const name = toChoice(method, Object.keys(METHODS) as QuantileMethod[], 'method');
    if (weights !== null && name !== 'inverted_cdf')
      throw new ValueError(`weights need method 'inverted_cdf', not '${name}'`);
    // As in NumPy, no data gives one NaN for each slice, whatever `q` is.
    if (data.size === 0 && policy === 'omit')
      return medianWith(policy)(data, axis, out, false, keepdims) as NDArray | Scalar;
    const samples = new Samples(data, axis, policy);
    if (samples.length === 0) throw new IndexError('cannot take a quantile of an empty slice');
    const table =
      weights === null
        ? rowQuantiles(samples, levels, name)
        : weightedQuantiles(
            samples,
            broadcastTo(alignWeights(weights, data, samples.axes), data.shape),
            levels.values,
            levels.round,
          );
    const result = samples.finish(table, levels.shape, keepdims, out, policy === 'omit' ? 'unsafe' : 'same_kind');
    // With weights NumPy gives even one quantile as an array, unless it is NaN.
    return weights === null || result instanceof NDArray || Number.isNaN(result) || data.dtype.hasobject
      ? result
      : table.reshape([]);
  };

/**
 * The quantiles `q`, from 0 to 1, over `axis`; `q`'s axes come first in the result. A slice that holds NaN gives NaN.
 * `weights` need `method: 'inverted_cdf'`. The input is never changed, even where `overwrite_input` allows it.
 *
 * @example
 * ```ts
 * np.quantile([1, 2, 3, 4], 0.5); // => 2.5
 * np.quantile([1, 2, 3, 4], [0.25, 0.5], { method: 'lower' }); // => array([1., 2.])
 * ```
 */
export const quantile = define('quantile', QUANTILE_PARAMETERS, quantileWith(1, 'propagate'));

/**
 * {@link quantile} with `q` from 0 to 100.
 *
 * @example
 * ```ts
 * np.percentile([10, 20, 30, 40, 50], [25, 90]); // => array([20., 46.])
 * ```
 */
export const percentile = define('percentile', QUANTILE_PARAMETERS, quantileWith(100, 'propagate'));
