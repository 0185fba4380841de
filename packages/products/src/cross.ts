import {
  type ArrayInput,
  addressOf,
  allocate,
  broadcastShapes,
  broadcastTo,
  castTo,
  contiguous,
  copyInto,
  define,
  type Int,
  moveaxis,
  type NDArray,
  sameShape,
  sliceAxis,
  type Typed,
  toArray,
  warn,
} from '@ndlight/buffer/internal';
import { builtin, promoteTypes, ValueError } from '@ndlight/dtype/internal';
import { multiply, negative, subtract } from '@ndlight/ufunc';
import { unmet } from './errors.js';

/** `a` with `axis` last. */
function vectorsOf(a: NDArray, axis: Int): NDArray {
  if (a.ndim === 0) throw new ValueError(unmet('cross needs vectors', a));
  const vectors = axis === -1 ? a : moveaxis(a, axis, -1);
  const count = vectors.$shape[a.ndim - 1];
  if (count === 2 || count === 3) return vectors;
  throw new ValueError(unmet('cross needs vectors of length 2 or 3', a));
}

const component = (a: NDArray, i: number): NDArray => sliceAxis(a, a.ndim - 1, i, i + 1);

/** `x[i] * y[j] - x[j] * y[i]`, leaving out the term with a component that a plane vector lacks. */
function minor(x: NDArray, y: NDArray, i: number, j: number): NDArray {
  const term = (p: number, q: number): NDArray | null =>
    p < x.$shape[x.ndim - 1] && q < y.$shape[y.ndim - 1] ? multiply.array(component(x, p), component(y, q)) : null;
  const [plus, minus] = [term(i, j), term(j, i)];
  return plus && minus ? subtract.array(plus, minus, { out: plus }) : (plus ?? negative.array(minus));
}

/** Fills a float64 `result` in one pass. False if it met a non-finite value, whose errors the ufuncs must signal. */
function crossDoubles(result: NDArray, x: NDArray, y: NDArray): boolean {
  const arrays = [result, x, y].map((a) =>
    contiguous(sameShape(a.$shape, result.$shape) ? a : broadcastTo(a, result.$shape)),
  );
  const [out, u, v] = arrays.map((a) => a.$storage.memory.f64);
  let [k, i, j] = arrays.map((a) => addressOf(a) / 8);
  let sum = 0;
  for (const end = k + result.size; k < end; k += 3, i += 3, j += 3) {
    out[k] = u[i + 1] * v[j + 2] - u[i + 2] * v[j + 1];
    out[k + 1] = u[i + 2] * v[j] - u[i] * v[j + 2];
    out[k + 2] = u[i] * v[j + 1] - u[i + 1] * v[j];
    sum += out[k] + out[k + 1] + out[k + 2];
  }
  return Number.isFinite(sum);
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
  ): Typed<'common'> => {
    const [first, second] = [toArray(a), toArray(b)];
    const dtype = promoteTypes(first.dtype, second.dtype);
    const x = vectorsOf(castTo(first, dtype), axis ?? axisa);
    const y = vectorsOf(castTo(second, dtype), axis ?? axisb);
    const shape = broadcastShapes([x.$shape.slice(0, -1), y.$shape.slice(0, -1)]);
    const lacking = 6 - x.$shape[x.ndim - 1] - y.$shape[y.ndim - 1];
    if (lacking) warn('cross of vectors of length 2 is deprecated; give them length 3', 'DeprecationWarning');
    if (lacking === 2) return minor(x, y, 0, 1).reshape(shape);
    const result = allocate([...shape, 3], dtype);
    if (lacking || dtype !== builtin.float64 || !crossDoubles(result, x, y)) {
      for (let i = 0; i < 3; i++) copyInto(component(result, i), minor(x, y, (i + 1) % 3, (i + 2) % 3));
    }
    return (axis ?? axisc) === -1 ? result : moveaxis(result, -1, axis ?? axisc);
  },
);
