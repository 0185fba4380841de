import {
  type ArrayInput,
  copyInto,
  define,
  type Int,
  type NDArray,
  ones,
  sliceAxis,
  toArray,
} from '@ndlight/buffer/internal';
import { builtin, promoteTypes, ValueError } from '@ndlight/dtype/internal';
import { fliplr } from '@ndlight/shape';
import { multiply } from '@ndlight/ufunc';

/**
 * The Vandermonde matrix: `N` columns, by default as many as `x` has elements, that are powers of `x`. They fall to
 * the power 0, or rise from it if `increasing`.
 *
 * @example
 * ```ts
 * np.vander([2, 3], 3); // => array([[4., 2., 1.], [9., 3., 1.]])
 * ```
 */
export const vander = define(
  'vander',
  ['x', '=', 'N', 'increasing'],
  (x: ArrayInput, N: Int | null = null, increasing: boolean = false): NDArray => {
    const values = toArray(x);
    if (values.ndim !== 1) throw new ValueError(`x must be one-dimensional, not ${values.ndim}-d`);
    const matrix = ones([values.size, N ?? values.size], promoteTypes(values.dtype, builtin.int64));
    const columns = matrix.$shape[1];
    if (columns > 1) {
      const powers = sliceAxis(increasing ? matrix : fliplr(matrix), 1, 1, columns);
      copyInto(powers, values.reshape([values.size, 1]));
      multiply.accumulate(powers, { axis: 1, out: powers });
    }
    return matrix;
  },
);
