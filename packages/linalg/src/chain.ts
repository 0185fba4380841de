// Products of several matrices.

import {
  type ArrayInput,
  allocateZeros,
  define,
  diagonalView,
  type Int,
  type NDArray,
  release,
  type Typed,
  toArray,
  toInteger,
} from '@ndlight/buffer/internal';
import { LinAlgError, ValueError } from '@ndlight/dtype/internal';
import { matmul } from '@ndlight/products';
import { deliverExactly, dotArrays, times, unmet } from '@ndlight/products/internal';
import { inv } from './routines/solve.js';
import { requireSquare } from './routines/stack.js';

function identities({ $shape: shape, dtype }: NDArray): NDArray {
  const result = allocateZeros(shape, dtype);
  diagonalView(result, 0, -2, -1).fill(1);
  return result;
}

/**
 * Raises square matrices to a whole power, by repeated squaring. A negative power inverts first, and so gives floats.
 *
 * @example
 * ```ts
 * np.linalg.matrix_power([[1n, 1n], [1n, 0n]], 10); // => array([[89, 55], [55, 34]])
 * ```
 */
export const matrix_power = define('matrix_power', ['a', 'n'], (a: ArrayInput, n: Int): NDArray => {
  const matrices = toArray(a);
  requireSquare(matrices);
  const power = typeof n === 'bigint' ? n : BigInt(toInteger(n, 'exponent'));
  if (power === 0n) return identities(matrices);
  const base: NDArray = power < 0n ? inv(matrices) : matrices;
  let result = base;
  const multiplyBy = (factor: NDArray): void => {
    const previous = result;
    result = matmul(previous, factor);
    if (previous !== base) release(previous);
  };
  for (const bit of (power < 0n ? -power : power).toString(2).slice(1)) {
    multiplyBy(result);
    if (bit === '1') multiplyBy(base);
  }
  return result;
});

/** For each span of the chain, after which matrix to split it for the fewest multiplications. */
function cheapestSplits(sides: readonly number[]): number[][] {
  const count = sides.length - 1;
  const table = (): number[][] => times(count, () => times(count, () => 0));
  const [costs, splits] = [table(), table()];
  for (let span = 1; span < count; span++) {
    for (let first = 0, last = span; last < count; first++, last++) {
      costs[first][last] = Infinity;
      for (let split = first; split < last; split++) {
        const cost = costs[first][split] + costs[split + 1][last] + sides[first] * sides[split + 1] * sides[last + 1];
        if (cost < costs[first][last]) [costs[first][last], splits[first][last]] = [cost, split];
      }
    }
  }
  return splits;
}

/** The product of two or more matrices, bracketed for the least work. The first and the last may be vectors. */
export const multi_dot = define(
  'multi_dot',
  ['arrays', '*', 'out'],
  (arrays: readonly ArrayInput[], out: NDArray | null = null): Typed<'promote'> => {
    const chain = Array.from(arrays, (a) => toArray(a));
    const end = chain.length - 1;
    if (end < 1) throw new ValueError(`multi_dot needs at least two arrays, got ${chain.length}`);
    if (end === 1) return deliverExactly(dotArrays(chain[0], chain[1]), out) as NDArray;
    const shape = [...chain[0].$shape.slice(0, -1), ...chain[end].$shape.slice(1)];
    if (chain[0].ndim === 1) chain[0] = chain[0].reshape([1, chain[0].size]);
    if (chain[end].ndim === 1) chain[end] = chain[end].reshape([chain[end].size, 1]);
    const odd = chain.find((a) => a.ndim !== 2);
    if (odd) throw new LinAlgError(unmet('multi_dot needs matrices', odd));
    const splits = cheapestSplits([chain[0].$shape[0], ...chain.map((a) => a.$shape[1])]);
    const product = (first: number, last: number): NDArray =>
      first === last
        ? chain[first]
        : dotArrays(product(first, splits[first][last]), product(splits[first][last] + 1, last));
    return deliverExactly(product(0, end).reshape(shape), out) as NDArray;
  },
);
