import type { DType } from '@ndlight/dtype/internal';
import { type Extended, type ExtendedComplex, OVERFLOW } from '@ndlight/scalars';
import type { Arithmetic, Parts, Real } from '../math/arithmetic/types.js';
import * as extended from '../math/extended.js';
import * as exact from '../math/real/exact.js';
import { hypot } from '../math/real/power.js';
import type { Loop } from '../row.js';
import type { Ufunc } from '../ufunc.js';
import { floatUfunc } from './rules/elementary.js';
import { complexLoop, identityLoop, integerLoop, realLoop } from './rules/loops.js';
import { ufunc } from './rules/ufunc.js';

const modulusLoop = (dtype: DType): Loop =>
  dtype.itemsize > 16
    ? { scalar: (z: ExtendedComplex) => extended.hypot(z.re, z.im) }
    : complexLoop((m, z) => hypot(m, z.re, z.im), { raises: OVERFLOW })(dtype);

/**
 * The magnitude of each element; a real number for a complex one. The least integer of a dtype stays as it is.
 *
 * @example
 * ```ts
 * np.abs([-2, np.complex(3, 4)]); // => array([2., 5.])
 * ```
 */
export const absolute: Ufunc<'real', 1> = ufunc({
  name: 'absolute',
  nin: 1,
  signatures: ['x->r'],
  delegatesObjects: true,
  loops: () => {
    const integer = integerLoop(
      Math.abs,
      (x) => (x < 0n ? -x : x),
      ([x]) => [x.abs()],
    );
    return {
      bool: identityLoop,
      integer,
      real: realLoop((m, x) => m.abs(x)),
      timedelta: integer,
      complex: modulusLoop,
    };
  },
});

/** The magnitude of each real element, as a float. */
export const fabs: Ufunc<'float', 1> = floatUfunc('fabs', () => ({ real: realLoop((m, x) => m.abs(x)) }));

/** `z / |z|`. With one infinite part, the direction is that of its axis. */
function direction(m: Arithmetic, z: Parts, size: Real): Parts {
  if (m.eq(size, 0)) return { re: 0, im: 0 };
  if (m.ne(size, Infinity)) return { re: m.div(z.re, size), im: m.div(z.im, size) };
  const [isReal, isImaginary] = [exact.isInfinite(m, z.re), exact.isInfinite(m, z.im)];
  if (isReal && isImaginary) return { re: NaN, im: NaN };
  if (isReal || isImaginary)
    return { re: m.keep(isReal, exact.sign(m, z.re)), im: m.keep(isImaginary, exact.sign(m, z.im)) };
  return { re: m.div(z.re, size), im: m.div(z.im, size) };
}

function complexSign(dtype: DType): Loop {
  const modulus = modulusLoop(dtype).scalar as (z: Parts) => number | Extended;
  return { scalar: complexLoop((m, z) => direction(m, z, modulus(z)))(dtype).scalar };
}

/** -1, 0 or 1 by the sign of each element, NaN for NaN, and `z / abs(z)` for a complex number. */
export const sign: Ufunc<'promote', 1> = ufunc({
  name: 'sign',
  nin: 1,
  delegatesObjects: true,
  refusesBooleans: 'cast them to integers first',
  loops: () => {
    // A true mask reads as -1.
    const integer = integerLoop(
      Math.sign,
      (x) => (x < 0n ? -1n : x && 1n),
      ([x]) => [x.lt(0).sub(x.gt(0)).as(x.type)],
    );
    return { integer, real: realLoop(exact.sign), complex: complexSign, timedelta: integer };
  },
});

/** Each element of `x1` with the sign bit of its partner in `x2`. */
export const copysign: Ufunc<'float', 2> = ufunc({
  name: 'copysign',
  nin: 2,
  loops: () => ({ real: realLoop(exact.copySign) }),
});

/** The step function: 0 where `x1` is negative, 1 where it is positive, and `x2` where it is zero. */
export const heaviside: Ufunc<'float', 2> = ufunc({
  name: 'heaviside',
  nin: 2,
  loops: () => ({ real: realLoop(exact.step) }),
});
