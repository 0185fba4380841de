import {
  type ArrayInput,
  define,
  diagonalView,
  type Int,
  type NDArray,
  type Reduced,
  toArray,
} from '@ndlight/buffer/internal';
import type { DTypeLike } from '@ndlight/dtype/internal';
import { finish, reduceRow } from '../reduce/reduce.js';
import { add } from '../table/index.js';

/**
 * The sum along a diagonal of the plane of `axis1` and `axis2`: a plain value for a matrix, and an array for a stack.
 *
 * @example
 * ```ts
 * np.trace([[1, 2], [3, 4]]); // => 5
 * ```
 */
export const trace = define(
  'trace',
  ['a', '=', 'offset', 'axis1', 'axis2', 'dtype', 'out'],
  (
    a: ArrayInput,
    offset: Int = 0,
    axis1: Int = 0,
    axis2: Int = 1,
    dtype?: DTypeLike | null,
    out?: NDArray | null,
  ): Reduced<'sum'> =>
    finish(reduceRow(add.row, diagonalView(toArray(a), offset, axis1, axis2), { axis: -1, dtype, out }), out),
);
