import {
  type ArrayInput,
  castTo,
  define,
  type Int,
  type NDArray,
  normalizeAxis,
  resultType,
  type Scalar,
  toArray,
  toInteger,
  toResult,
} from '@ndlight/buffer/internal';
import { promoteWeak } from '@ndlight/dtype/internal';
import { add, divide, multiply } from '@ndlight/ufunc';
import { alongAxis, toOperand, trim } from '../arrays.js';
import { differences } from './diff.js';

/**
 * The integral of `y` along `axis` by the trapezoidal rule, over the points `x`, or over points `dx` apart.
 *
 * @example
 * ```ts
 * np.trapezoid([1, 2, 3], [0, 1, 3]); // => 6.5
 * ```
 */
export const trapezoid = define(
  'trapezoid',
  ['y', '=', 'x', 'dx', 'axis'],
  (y: ArrayInput, x: ArrayInput | null = null, dx: ArrayInput = 1, axis: Int = -1): NDArray | Scalar => {
    const [given, index] = [toArray(y), toInteger(axis, 'axis')];
    const along = normalizeAxis(index, given.ndim);
    let widths = toOperand(dx);
    if (x !== null) {
      const points = toArray(x);
      widths =
        points.ndim === 1
          ? alongAxis(differences(points, 0), along, given.ndim)
          : differences(points, normalizeAxis(index, points.ndim));
    }
    // Small integers would overflow when neighbours are added.
    const keepsDType = !'iu'.includes(given.dtype.kind) || toArray(widths).dtype.kind === 'm';
    const heights = keepsDType ? given : castTo(given, promoteWeak(resultType([given, widths]), 'f'));
    const areas = multiply.array(widths, add.array(trim(heights, along, 1, 0), trim(heights, along, 0, 1)));
    const halves = divide.array(areas, 2, { out: 'fc'.includes(areas.dtype.kind) ? areas : null });
    return toResult(add.reduceArray(halves, { axis: index }));
  },
);
