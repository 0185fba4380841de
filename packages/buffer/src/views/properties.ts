import { normalizeAxes } from '../arguments.js';
import { sizeOf } from '../array/dims.js';
import { NDArray } from '../array/ndarray.js';
import { define } from '../define.js';
import { toResult } from '../results.js';
import type { Elementwise } from '../typing/signature.js';
import type { ArrayInput, Ints } from '../typing/values.js';
import { toArray, weakKind } from '../values/to-array.js';
import { complexPart } from './fields.js';
import { naturalOrder } from './geometry.js';

/** The number of dimensions that a value has as an array. */
export const ndim = define('ndim', ['a'], (a: ArrayInput): number => toArray(a).ndim);

/** The shape that a value has as an array. */
export const shape = define('shape', ['a'], (a: ArrayInput): number[] => toArray(a).shape);

/** The number of elements, in all or along the given axes. */
export const size = define('size', ['a', '=', 'axis'], (a: ArrayInput, axis: Ints | null = null): number => {
  const dims = toArray(a).$shape;
  return sizeOf(normalizeAxes(axis, dims.length).map((index) => dims[index]));
});

/** Whether a value is a plain number, `bigint`, boolean, string or `Complex`. A 0-d array is not, as in NumPy. */
export function isscalar(element: unknown): boolean {
  return typeof element === 'string' || weakKind(element) !== null;
}

const definePart = (part: 'real' | 'imag') =>
  define(part, ['val'], (value: ArrayInput): Elementwise<'real'> => {
    const parts = complexPart(toArray(value), part);
    return value instanceof NDArray ? parts : toResult(parts);
  });

/** The real parts: a view of a complex array, and any other array itself. */
export const real = definePart('real');

/** The imaginary parts: a view of a complex array, and read-only zeros for any other. */
export const imag = definePart('imag');

/** Whether an array is contiguous in Fortran order and not also in C order. */
export const isfortran = define('isfortran', ['a'], (a: ArrayInput): boolean => naturalOrder(toArray(a)) === 'F');

/** Whether `for … of` can run over a value. It cannot over a 0-d array. */
export function iterable(y: unknown): boolean {
  return y instanceof NDArray ? y.ndim > 0 : typeof Object(y)[Symbol.iterator] === 'function';
}
