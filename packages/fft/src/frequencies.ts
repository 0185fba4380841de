import {
  type ArrayInput,
  allocate,
  define,
  describe,
  elementsOf,
  type Int,
  type Ints,
  type NDArray,
  type Typed,
  toArray,
  toChoice,
  toInteger,
  toIntegers,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { roll } from '@ndlight/shape';
import { divide, multiply } from '@ndlight/ufunc';
import { lengthOf } from './transform.js';

type Spacing = number | bigint | NDArray;

function frequencies(points: Int, d: Spacing, device: unknown, half: boolean): NDArray {
  if (typeof points === 'number' && !Number.isInteger(points))
    throw new ValueError(`n must be an integer, not ${points}`);
  toChoice(device ?? 'cpu', ['cpu'], 'device');
  const n = toInteger(points, 'n');
  if (n < 1 || d === 0 || d === 0n)
    throw new ValueError(`n must be positive and d non-zero, not ${n} and ${describe(d)}`);
  const cycles = allocate([half ? Math.floor(n / 2) + 1 : n], builtin.float64);
  const values = elementsOf<Float64Array>(cycles);
  for (let k = 0; k < values.length; k++) values[k] = half || 2 * k < n ? k : k - n;
  return multiply(cycles, divide(1, multiply(n, d))) as NDArray;
}

/**
 * The frequency of each point of an {@link fft} of `n` samples that are `d` apart, in cycles per unit of `d`.
 *
 * @example
 * ```ts
 * np.fft.fftfreq(4, 0.1); // => array([ 0. ,  2.5, -5. , -2.5])
 * ```
 */
export const fftfreq = define(
  'fftfreq',
  ['n', '=', 'd', 'device'],
  (n: Int, d: Spacing = 1, device?: 'cpu' | null): Typed<'float64'> => frequencies(n, d, device, false),
);

/**
 * The frequency of each point of an {@link rfft} of `n` samples that are `d` apart.
 *
 * @example
 * ```ts
 * np.fft.rfftfreq(4, 0.1); // => array([0. , 2.5, 5. ])
 * ```
 */
export const rfftfreq = define(
  'rfftfreq',
  ['n', '=', 'd', 'device'],
  (n: Int, d: Spacing = 1, device?: 'cpu' | null): Typed<'float64'> => frequencies(n, d, device, true),
);

function rollByHalf(x: ArrayInput, axes: Ints | null | undefined, direction: 1 | -1): NDArray {
  const array = toArray(x);
  const along = toIntegers(axes ?? [...array.$shape.keys()], 'axes');
  return roll(
    array,
    along.map((axis) => direction * Math.floor(lengthOf(array, axis) / 2)),
    along,
  );
}

/**
 * Moves the zero frequency to the middle of the given axes, by default all.
 *
 * @example
 * ```ts
 * np.fft.fftshift(np.fft.fftfreq(5, 0.2)); // => array([-2., -1.,  0.,  1.,  2.])
 * ```
 */
export const fftshift = define(
  'fftshift',
  ['x', '=', 'axes'],
  (x: ArrayInput, axes?: Ints | null): Typed<'same'> => rollByHalf(x, axes, 1),
);

/** The inverse of {@link fftshift}, from which it differs on axes of odd length. */
export const ifftshift = define(
  'ifftshift',
  ['x', '=', 'axes'],
  (x: ArrayInput, axes?: Ints | null): Typed<'same'> => rollByHalf(x, axes, -1),
);
