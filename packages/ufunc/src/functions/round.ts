import {
  type ArrayInput,
  allocateLike,
  castTo,
  copyInto,
  copyOf,
  define,
  deliver,
  type Elementwise,
  type Int,
  type NDArray,
  toArray,
  toInteger,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { multiply } from '../table/arithmetic.js';
import { divide } from '../table/division.js';
import { rint, trunc } from '../table/rounding.js';

/** Built by multiplication, whose roundings beyond 10²² show in NumPy's results. */
function powerOfTen(exponent: number): number {
  let power = 1;
  for (let count = 0; count < exponent && power < Infinity; count++) power *= 10;
  return power;
}

function roundFloats(array: NDArray, decimals: number): NDArray {
  if (decimals === 0) return rint.array(array);
  const [scale, unscale] = decimals > 0 ? [multiply, divide] : [divide, multiply];
  const factor = powerOfTen(Math.abs(decimals));
  const out = scale.array(array, factor);
  return unscale.array(rint.array(out, { out }), factor, { out });
}

function roundArray(array: NDArray, decimals: number): NDArray {
  const { kind } = array.dtype;
  if (kind === 'b' && decimals !== 0) throw new TypeError(`Cannot round booleans to ${decimals} decimals`);
  if (kind === 'i' || kind === 'u') {
    return decimals >= 0 ? copyOf(array) : castTo(roundFloats(castTo(array, builtin.float64), decimals), array.dtype);
  }
  if (kind !== 'c') return roundFloats(array, decimals);
  const result = allocateLike(array);
  for (const part of ['real', 'imag'] as const) {
    copyInto(result[part], roundFloats(array[part], decimals));
  }
  return result;
}

/**
 * Rounds each element to `decimals` places, or to tens, hundreds and so on if that is negative. Ties go to the even
 * neighbour. The value is scaled, rounded and scaled back, so a decimal tie that floats cannot hold may go either way.
 *
 * @example
 * ```ts
 * np.round([0.5, 1.5, 2.5]); // => array([0., 2., 2.])
 * np.round(np.pi, 2); // => 3.14
 * ```
 */
export const round = define(
  'round',
  ['a', '=', 'decimals', 'out'],
  (a: ArrayInput, decimals: Int = 0, out: NDArray | null = null): Elementwise<'same'> =>
    deliver(roundArray(toArray(a), toInteger(decimals, 'decimals')), out),
);

/** Rounds each element towards zero, as {@link trunc} does. */
export const fix = define(
  'fix',
  ['x', '=', 'out'],
  (x: ArrayInput, out: NDArray | null = null): Elementwise<'same'> => deliver(trunc.array(x), out),
);
