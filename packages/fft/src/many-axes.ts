import {
  type ArrayInput,
  type Defined,
  define,
  deliver,
  type Int,
  type Ints,
  type NDArray,
  toArray,
  toInteger,
  toIntegers,
  warn,
} from '@ndlight/buffer/internal';
import { IndexError, ValueError } from '@ndlight/dtype/internal';
import type { Sign } from './kernels/kernels.js';
import type { Kind } from './plan.js';
import { type Extent, lengthOf, type Norm, type Result, transform } from './transform.js';

/** A length for each axis. -1 is the axis's own. */
type Lengths = Ints | readonly (Int | null)[] | null;

function toExtents(array: NDArray, s: Lengths | undefined, axes: Ints | null): Extent[] {
  const lengths =
    s == null ? null : Array.isArray(s) ? s.map((n) => (n === null ? n : toInteger(n, 's'))) : toIntegers(s, 's');
  if (lengths && (axes === null || lengths.includes(null))) {
    warn('give `axes` with `s`, and a length for each of them', 'DeprecationWarning');
  }
  const last = lengths ?? array.$shape;
  const along = axes === null ? last.map((_, i) => i - last.length) : toIntegers(axes, 'axes');
  if (lengths && lengths.length !== along.length) {
    throw new ValueError(`s has ${lengths.length} lengths, but there are ${along.length} axes`);
  }
  return along.map((axis, i) => [axis, lengths?.[i] === -1 ? lengthOf(array, axis) : lengths?.[i]]);
}

const PARAMETERS = ['a', '=', 's', 'axes', 'norm', 'out'] as const;

type AlongAxes<K extends Kind> = Defined<
  typeof PARAMETERS,
  [a: ArrayInput, s?: Lengths, axes?: Ints | null, norm?: Norm, out?: NDArray | null],
  Result<K>
>;

function alongAxes<K extends Kind>(name: string, kind: K, sign: Sign, usual: Ints | null = null): AlongAxes<K> {
  return define(
    name,
    PARAMETERS,
    (a: ArrayInput, s?: Lengths, axes: Ints | null = usual, norm?: Norm, out?: NDArray | null) => {
      const array = toArray(a);
      const extents = toExtents(array, s, axes);
      if (extents.length > 0) return transform(array, extents, kind, sign, norm, out);
      if (kind !== 'complex') throw new IndexError(`${name} needs at least one axis`);
      return out ? deliver(array, out) : array;
    },
  ) as AlongAxes<K>;
}

const LAST_TWO = [-2, -1];

/** The discrete Fourier transform along several axes, by default all, which are cut or padded to the lengths `s`. */
export const fftn = alongAxes('fftn', 'complex', -1);

/** The inverse of {@link fftn}. */
export const ifftn = alongAxes('ifftn', 'complex', 1);

/** {@link fftn} of a real array, with only the non-negative frequencies on the last of the axes. */
export const rfftn = alongAxes('rfftn', 'spectrum', -1);

/** The inverse of {@link rfftn}. Give `s` if the last length is odd. */
export const irfftn = alongAxes('irfftn', 'signal', 1);

/**
 * {@link fftn}, by default on the last two axes.
 *
 * @example
 * ```ts
 * np.fft.fft2([[1, 2], [3, 4]]).real; // => array([[10., -2.], [-4.,  0.]])
 * ```
 */
export const fft2 = alongAxes('fft2', 'complex', -1, LAST_TWO);

/** The inverse of {@link fft2}. */
export const ifft2 = alongAxes('ifft2', 'complex', 1, LAST_TWO);

/**
 * {@link rfftn}, by default on the last two axes.
 *
 * @example
 * ```ts
 * np.fft.rfft2(np.ones([4, 6])).shape; // => [ 4, 4 ]
 * ```
 */
export const rfft2 = alongAxes('rfft2', 'spectrum', -1, LAST_TWO);

/** The inverse of {@link rfft2}. Give `s` if the last length is odd. */
export const irfft2 = alongAxes('irfft2', 'signal', 1, LAST_TWO);
