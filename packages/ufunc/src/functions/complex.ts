import {
  type ArrayInput,
  allocateZeros,
  define,
  type Elementwise,
  type NDArray,
  toArray,
  toResult,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { floatFormat } from '@ndlight/scalars';
import { multiply } from '../table/arithmetic.js';
import { equal, less, not_equal } from '../table/comparison.js';
import { absolute } from '../table/signs.js';
import { arctan2 } from '../table/trigonometric.js';
import { allTrue } from './closeness.js';

const isComplex = ({ dtype }: NDArray): boolean => dtype.kind === 'c';
const allFalse = ({ $shape }: NDArray): NDArray => allocateZeros($shape, builtin.bool);

/**
 * The argument of each complex number, from -π to π, or in degrees with `deg`.
 *
 * @example
 * ```ts
 * np.angle(np.complex(1, 1), { deg: true }); // => 45
 * ```
 */
export const angle = define('angle', ['z', '=', 'deg'], (z: ArrayInput, deg: boolean = false): Elementwise<'real'> => {
  const array = toArray(z);
  const out = arctan2.array(isComplex(array) ? array.imag : 0, array.real);
  return toResult(deg ? multiply.array(out, 180 / Math.PI, { out }) : out);
});

/** Whether each element is a number without an imaginary part. */
export const isreal = define('isreal', ['x'], (x: ArrayInput): Elementwise<'bool'> => {
  const array = toArray(x);
  return toResult('SUVM'.includes(array.dtype.kind) ? allFalse(array) : equal.array(array.imag, 0));
});

/** Whether each element has an imaginary part other than zero. */
export const iscomplex = define('iscomplex', ['x'], (x: ArrayInput): Elementwise<'bool'> => {
  const array = toArray(x);
  return toResult(isComplex(array) ? not_equal.array(array.imag, 0) : allFalse(array));
});

/** Whether the dtype is complex, whatever the values. */
export const iscomplexobj = define('iscomplexobj', ['x'], (x: ArrayInput): boolean => isComplex(toArray(x)));

/** Whether the dtype is not complex, whatever the values. */
export const isrealobj = define('isrealobj', ['x'], (x: ArrayInput): boolean => !isComplex(toArray(x)));

/**
 * A view of the real parts if every imaginary part is below `tol`, and otherwise the array itself. A `tol` above 1
 * counts machine epsilons.
 */
export const real_if_close = define('real_if_close', ['a', '=', 'tol'], (a: ArrayInput, tol: number = 100): NDArray => {
  const array = toArray(a);
  if (!isComplex(array)) return array;
  const limit = tol > 1 ? tol * 2 ** (1 - floatFormat(array.dtype).precision) : tol;
  return allTrue(less.array(absolute.array(array.imag), limit)) ? array.real : array;
});
