// NumPy's four generalised ufuncs. Each is the stacked product, with vectors standing in for some of the matrices.

import {
  type ArrayInput,
  asfortranarray,
  broadcastTo,
  type Contracted,
  define,
  deliver,
  formatShape,
  type Int,
  type Ints,
  moveaxis,
  NDArray,
  type Order,
  sizeOf,
  type Typed,
  toArray,
  toIntegers,
  toOrder,
} from '@ndlight/buffer/internal';
import { AxisError, type Casting, checkCasting, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { misaligned } from './dot.js';
import { unmet } from './errors.js';
import { axisRange } from './lists.js';
import { productDType, signalProduct } from './rules.js';
import { stackedProduct, withUnitAxis } from './stacked.js';

/** The optional parameters of a generalised ufunc, in order. No subclass has a product, so `subok` changes nothing. */
type Keywords = [
  out?: NDArray | readonly [NDArray] | null,
  axes?: readonly Ints[] | null,
  dtype?: DTypeLike | null,
  casting?: Casting,
  order?: Order,
  subok?: boolean,
];

const PARAMETERS = ['x1', 'x2', '=', 'out', '*', 'axes', 'dtype', 'casting', 'order', 'subok'] as const;

interface Form {
  readonly name: string;
  /** How many axes of each operand the product consumes: 1 for a vector, 2 for a matrix. */
  readonly ranks: readonly [number, number];
  readonly conjugateLeft?: boolean;
  readonly keepdims?: boolean;
}

const lastAxes = (count: number): number[] => axisRange(-count, 0);

/** Where the matrix or vector lies in each operand and in the result. */
function coreAxes({ name, keepdims }: Form, axes: readonly Ints[], ranks: readonly number[]): number[][] {
  const optional = ranks[2] === 0 || keepdims;
  if (!Array.isArray(axes)) throw new TypeError(`${name}: axes must be a list, got ${axes}`);
  if (axes.length !== 3 && !(axes.length === 2 && optional)) {
    throw new ValueError(`${name}: axes must have an entry for each operand, got ${axes.length}`);
  }
  return ranks.map((rank, operand) => {
    const listed = operand < axes.length ? toIntegers(axes[operand], 'axes') : lastAxes(rank);
    if (listed.length === rank) return listed;
    const message = `${name}: operand ${operand} needs ${rank} axes, got ${listed.length}`;
    throw Object.assign(new AxisError(listed.length, rank), { message });
  });
}

/** `result` broadcast to the shape of `out`, which may add to the stack but not to the matrices or vectors. */
function stretchedFor(name: string, out: NDArray, result: NDArray, resultAxes: readonly number[]): NDArray {
  const fits = out.ndim >= result.ndim && resultAxes.every((axis) => out.$shape.at(axis) === result.$shape.at(axis));
  if (fits) return broadcastTo(result, out.$shape);
  throw new ValueError(
    `${name}: out has shape ${formatShape(out.$shape)}, but the result has ${formatShape(result.$shape)}`,
  );
}

function generalizedProduct(form: Form, a: NDArray, b: NDArray, keywords: Keywords): NDArray {
  const [outputs, axes, requested, casting = 'same_kind', order = 'K'] = keywords;
  const { name, ranks, keepdims } = form;
  const operands = [a, b];
  if (a.ndim < ranks[0] || b.ndim < ranks[1]) {
    throw new ValueError(unmet(`${name} needs at least ${ranks[0]} and ${ranks[1]} dimensions`, a, b));
  }
  const dtype = productDType(name, operands, requested == null ? null : toDType(requested), checkCasting(casting));
  const resultRank = keepdims ? 1 : ranks[0] + ranks[1] - 2;
  const placed = axes == null ? null : coreAxes(form, axes, [...ranks, resultRank]);
  const [x, y] = placed ? operands.map((operand, i) => moveaxis(operand, placed[i], lastAxes(ranks[i]))) : operands;
  const left = ranks[0] === 1 && x.ndim > 1 ? withUnitAxis(x, 1) : x;
  const right = ranks[1] === 1 && y.ndim > 1 ? withUnitAxis(y, 0) : y;
  const leftDepth = left.$shape[left.ndim - 1];
  const rightDepth = right.$shape[Math.max(right.ndim - 2, 0)];
  if (leftDepth !== rightDepth) throw misaligned(name, a, b, leftDepth, rightDepth);
  let result = stackedProduct(left, right, dtype, form.conjugateLeft);
  signalProduct(name, result, a, b);
  if (left !== x || right !== y || keepdims) {
    const stacked = Math.max(left.ndim, right.ndim, 2) - 2;
    const length = sizeOf(result.$shape.slice(stacked));
    result = result.reshape([...result.$shape.slice(0, stacked), ...(resultRank ? [length] : [])]);
  }
  if (placed) result = moveaxis(result, lastAxes(resultRank), placed[2]);
  if (toOrder<Order>(order, 'K') === 'F' && result.ndim > 1) result = asfortranarray(result);
  const out = Array.isArray(outputs) ? outputs[0] : outputs;
  if (out instanceof NDArray) result = stretchedFor(name, out, result, placed?.[2] ?? lastAxes(resultRank));
  return deliver(result, out, casting) as NDArray;
}

/** Like `define`, with the methods of a ufunc. NumPy refuses them for a product too, so the types leave them out. */
const defineGeneralized: typeof define = (name, parameters, body) => {
  const product = define(name, parameters, body);
  for (const method of ['at', 'outer', 'reduce', 'accumulate', 'reduceat']) {
    const refuse = (): never => {
      throw new TypeError(`${name}.${method} is not defined, because ${name} works on whole vectors and matrices`);
    };
    Object.defineProperty(product, method, { value: refuse });
  }
  return product;
};

/**
 * The matrix product, broadcast over all but the last two axes. A one-dimensional operand is a row on the left and a
 * column on the right; two of them give a plain value. Scalars are a `ValueError`.
 *
 * @example
 * ```ts
 * np.matmul([[1, 2], [3, 4]], [[0, 1], [1, 0]]); // => array([[2., 1.], [4., 3.]])
 * ```
 */
export const matmul = defineGeneralized(
  'matmul',
  PARAMETERS,
  (x1: ArrayInput, x2: ArrayInput, ...keywords: Keywords): Contracted<'common'> => {
    const a = toArray(x1);
    const b = toArray(x2);
    return generalizedProduct({ name: 'matmul', ranks: [a.ndim > 1 ? 2 : 1, b.ndim > 1 ? 2 : 1] }, a, b, keywords);
  },
);

/** Multiplies the matrices in the last two axes of `x1` by the vectors in the last axis of `x2`, broadcasting the rest. */
export const matvec = defineGeneralized(
  'matvec',
  PARAMETERS,
  (x1: ArrayInput, x2: ArrayInput, ...keywords: Keywords): Typed<'common'> =>
    generalizedProduct({ name: 'matvec', ranks: [2, 1] }, toArray(x1), toArray(x2), keywords),
);

/** Multiplies the conjugated vectors in the last axis of `x1` by the matrices in the last two of `x2`, broadcasting the rest. */
export const vecmat = defineGeneralized(
  'vecmat',
  PARAMETERS,
  (x1: ArrayInput, x2: ArrayInput, ...keywords: Keywords): Typed<'common'> =>
    generalizedProduct({ name: 'vecmat', ranks: [1, 2], conjugateLeft: true }, toArray(x1), toArray(x2), keywords),
);

/**
 * Dot products along one axis (the last by default), conjugating `x1` and broadcasting the other axes.
 *
 * @example
 * ```ts
 * np.vecdot([[1, 2], [3, 4]], [10, 1]); // => array([12., 34.])
 * ```
 */
export const vecdot = defineGeneralized(
  'vecdot',
  ['x1', 'x2', '=', 'out', '*', 'axis', 'keepdims', 'axes', 'dtype', 'casting', 'order', 'subok'],
  (
    x1: ArrayInput,
    x2: ArrayInput,
    out?: Keywords[0],
    axis?: Int,
    keepdims: boolean = false,
    axes?: Keywords[1],
    ...rest: [dtype?: DTypeLike | null, casting?: Casting, order?: Order, subok?: boolean]
  ): Contracted<'common'> => {
    if (axis !== undefined && axes != null) throw new TypeError('vecdot takes axis or axes, but not both');
    const placed = axis === undefined ? axes : [axis, axis, keepdims ? axis : []];
    const form: Form = { name: 'vecdot', ranks: [1, 1], conjugateLeft: true, keepdims };
    return generalizedProduct(form, toArray(x1), toArray(x2), [out, placed, ...rest]);
  },
);
