// Products that sum nothing, and so are one multiplication of rearranged operands.
import {
  type ArrayInput,
  broadcastTo,
  contiguous,
  define,
  type NDArray,
  type Typed,
  toArray,
  toResult,
} from '@ndlight/buffer/internal';
import { multiply } from '@ndlight/ufunc';

/**
 * Every element of `a` times every element of `b`, as a matrix. Both are flattened first.
 *
 * @example
 * ```ts
 * np.outer([1, 2], [1, 3]); // => array([[1., 3.], [2., 6.]])
 * ```
 */
export const outer = define(
  'outer',
  ['a', 'b', '=', 'out'],
  (a: ArrayInput, b: ArrayInput, out: NDArray | null = null): Typed<'common'> => {
    const [x, y] = [toArray(a), toArray(b)];
    return multiply.array(x.reshape([x.size, 1]), y.reshape([1, y.size]), { out });
  },
);

/**
 * The Kronecker product: a copy of `b` scaled by each element of `a`. The array with fewer axes gains leading ones.
 *
 * @example
 * ```ts
 * np.kron([1, 10], [1, 2]); // => array([ 1., 2., 10., 20.])
 * ```
 */
export const kron = define('kron', ['a', 'b'], (a: ArrayInput, b: ArrayInput): Typed<'common'> => {
  const operands = [toArray(a), toArray(b)];
  const ndim = Math.max(operands[0].ndim, operands[1].ndim);
  const [blocks, within] = operands.map((x) => [...new Array<number>(ndim - x.ndim).fill(1), ...x.$shape]);
  const spread = [blocks.flatMap((length) => [length, 1]), within.flatMap((length) => [1, length])];
  const [x, y] = operands.map((operand, i) => {
    const factor = operand.reshape(spread[i]);
    if (ndim < 2) return factor;
    // Written out along the last axis, the factors give the ufunc whole rows rather than one short run for each block.
    return contiguous(broadcastTo(factor, [...spread[i].slice(0, -2), blocks[ndim - 1], within[ndim - 1]]));
  });
  const product = multiply.array(x, y, { order: 'C' });
  return toResult(product.reshape(blocks.map((length, axis) => length * within[axis]))) as NDArray;
});
