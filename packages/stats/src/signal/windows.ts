import { type ArrayInput, allocate, define, elementsOf, type NDArray, type Typed } from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { numberOf } from '../arrays.js';
import { besselI0 } from './special.js';

/** Samples a symmetric `shape` at `length` points from -1 to 1. A fractional length is rounded up, after losing `roundsDownBy`. */
function sampleWindow(length: ArrayInput, shape: (x: number) => number, roundsDownBy = 0.5): NDArray {
  const points = numberOf(length);
  if (!Number.isFinite(points)) throw new ValueError(`a window's length must be finite, not ${points}`);
  const window = allocate([points < 1 ? 0 : Math.ceil(points - roundsDownBy)], builtin.float64);
  const values = elementsOf(window) as Float64Array;
  for (let i = 0; i < values.length; i++) {
    const mirror = points - 1 - i;
    if (mirror < i && Number.isInteger(mirror)) values[i] = values[mirror];
    else values[i] = points === 1 ? 1 : shape((i - mirror) / (points - 1));
  }
  return window;
}

const cosine = (x: number): number => Math.cos(Math.PI * x);

/** The triangular window of `M` points, which is 0 at both ends. */
export const bartlett = define(
  'bartlett',
  ['M'],
  (M: ArrayInput): Typed<'float64'> => sampleWindow(M, (x) => 1 - Math.abs(x)),
);

/** The Blackman window of `M` points, a sum of three cosines with low side lobes. */
export const blackman = define(
  'blackman',
  ['M'],
  (M: ArrayInput): Typed<'float64'> => sampleWindow(M, (x) => 0.42 + 0.5 * cosine(x) + 0.08 * cosine(2 * x)),
);

/** The Hamming window of `M` points, a raised cosine that is 0.08 at both ends. */
export const hamming = define(
  'hamming',
  ['M'],
  (M: ArrayInput): Typed<'float64'> => sampleWindow(M, (x) => 0.54 + 0.46 * cosine(x)),
);

/**
 * The Hann window of `M` points, a raised cosine that is 0 at both ends.
 *
 * @example
 * ```ts
 * np.hanning(5); // => array([0. , 0.5, 1. , 0.5, 0. ])
 * ```
 */
export const hanning = define(
  'hanning',
  ['M'],
  (M: ArrayInput): Typed<'float64'> => sampleWindow(M, (x) => 0.5 + 0.5 * cosine(x)),
);

/** The Kaiser window of `M` points. It is flat for a `beta` of 0, and narrows as that grows. */
export const kaiser = define('kaiser', ['M', 'beta'], (M: ArrayInput, beta: ArrayInput): Typed<'float64'> => {
  const sharpness = numberOf(beta);
  // Both terms of the ratio are scaled down where they would overflow.
  const shift = Math.max(Math.abs(sharpness) - 700, 0);
  const peak = besselI0(sharpness, shift);
  return sampleWindow(M, (x) => besselI0(sharpness * Math.sqrt(1 - x * x), shift) / peak, 0);
});
