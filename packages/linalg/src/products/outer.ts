// Products that sum nothing, and so are ufuncs over rearranged operands.
import {
  type ArrayInput,
  allocate,
  broadcastShapes,
  castTo,
  copyInto,
  define,
  type Int,
  moveaxis,
  type NDArray,
  sliceAxis,
  type Typed,
  toArray,
  toResult,
  warn,
} from '@ndlight/buffer/internal';
import { promoteTypes, ValueError } from '@ndlight/dtype/internal';
import { multiply, negative, subtract } from '@ndlight/ufunc';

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
  (a: ArrayInput, b: ArrayInput, out: NDArray | null = null): Typed<'promote'> => {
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
export const kron = define('kron', ['a', 'b'], (a: ArrayInput, b: ArrayInput): Typed<'promote'> => {
  const operands = [toArray(a), toArray(b)];
  const ndim = Math.max(operands[0].ndim, operands[1].ndim);
  const [blocks, within] = operands.map((x) => [...new Array<number>(ndim - x.ndim).fill(1), ...x.$shape]);
  const product = multiply.array(
    operands[0].reshape(blocks.flatMap((length) => [length, 1])),
    operands[1].reshape(within.flatMap((length) => [1, length])),
  );
  return toResult(product.reshape(blocks.map((length, axis) => length * within[axis]))) as NDArray;
});

/** The components of the vectors along `axis`. Each keeps that axis, last, with a length of one. */
function components(a: NDArray, axis: Int): NDArray[] {
  const vectors = moveaxis(a, axis, -1);
  const count = vectors.$shape[a.ndim - 1];
  if (count !== 2 && count !== 3) {
    throw new ValueError(`incompatible dimensions for cross product (dimension must be 2 or 3, got ${count})`);
  }
  return Array.from({ length: count }, (_, i) => sliceAxis(vectors, a.ndim - 1, i, i + 1));
}

/** `x[i] * y[j] - x[j] * y[i]`, leaving out the term with a component that a plane vector lacks. */
function minor(x: NDArray[], y: NDArray[], i: number, j: number): NDArray {
  const plus = x[i] && y[j] && multiply.array(x[i], y[j]);
  const minus = x[j] && y[i] && multiply.array(x[j], y[i]);
  if (!minus) return plus;
  return plus ? subtract.array(plus, minus, { out: plus }) : negative.array(minus);
}

/**
 * The cross product of vectors along `axisa` and `axisb`, placed along `axisc`; `axis` sets all three. Vectors of two
 * components, which NumPy deprecates, lie in the plane, and two of them give just the third component.
 *
 * @example
 * ```ts
 * np.cross([1, 0, 0], [0, 1, 0]); // => array([0., 0., 1.])
 * ```
 */
export const cross = define(
  'cross',
  ['a', 'b', '=', 'axisa', 'axisb', 'axisc', 'axis'],
  (
    a: ArrayInput,
    b: ArrayInput,
    axisa: Int = -1,
    axisb: Int = -1,
    axisc: Int = -1,
    axis: Int | null = null,
  ): Typed<'promote'> => {
    const [first, second] = [toArray(a), toArray(b)];
    if (first.ndim === 0 || second.ndim === 0) throw new ValueError('cross: at least one array has zero dimensions');
    const dtype = promoteTypes(first.dtype, second.dtype);
    const x = components(castTo(first, dtype), axis ?? axisa);
    const y = components(castTo(second, dtype), axis ?? axisb);
    const shape = broadcastShapes([x[0].$shape.slice(0, -1), y[0].$shape.slice(0, -1)]);
    if (x.length + y.length < 6) {
      warn(
        'Arrays of 2-dimensional vectors are deprecated. Use arrays of 3-dimensional vectors.',
        'DeprecationWarning',
      );
    }
    if (x.length + y.length === 4) return minor(x, y, 0, 1).reshape(shape);
    const result = allocate([...shape, 3], dtype);
    for (let i = 0; i < 3; i++)
      copyInto(sliceAxis(result, shape.length, i, i + 1), minor(x, y, (i + 1) % 3, (i + 2) % 3));
    return moveaxis(result, -1, axis ?? axisc);
  },
);
