import type { DType } from '@ndlight/dtype/internal';
import type { Extended } from '@ndlight/scalars';
import type { Arithmetic, NativeArithmetic, Parts, Real } from '../math/arithmetic/types.js';
import * as extended from '../math/extended/hypot.js';
import * as exact from '../math/real/exact.js';
import { quickHypot } from '../math/real/hypot.js';

import type { Ufunc } from '../ufunc.js';
import { floatUfunc } from './rules/elementary.js';
import { complexLoop, identityLoop, integerLoop, type LoopMaker, realLoop } from './rules/loops.js';
import { ufunc } from './rules/ufunc.js';

const modulusIn = (m: NativeArithmetic, { itemsize }: DType, z: Parts): Real =>
  itemsize > 16 ? extended.hypot(z.re as Extended, z.im as Extended) : quickHypot(m, z.re, z.im);

/**
 * The magnitude of each element; for a complex one a real number, within 1.5 ulp. The least integer of a dtype stays
 * as it is.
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
      complex: (dtype) => complexLoop((m, z) => modulusIn(m, dtype, z))(dtype),
    };
  },
});

/** The magnitude of each real element, as a float. */
export const fabs: Ufunc<'float', 1> = floatUfunc('fabs', () => ({ real: realLoop((m, x) => m.abs(x)) }));

/** The direction of a number whose modulus is infinite: that of an axis, if one part is infinite. */
function farDirection(m: Arithmetic, z: Parts, modulus: (z: Parts) => Real): Parts {
  const [isReal, isImaginary] = [exact.isInfinite(m, z.re), exact.isInfinite(m, z.im)];
  if (isReal && isImaginary) return { re: NaN, im: NaN };
  if (!isReal && !isImaginary) return direction(m, { re: m.mul(z.re, 0.5), im: m.mul(z.im, 0.5) }, modulus);
  return { re: m.keep(isReal, exact.sign(m, z.re)), im: m.keep(isImaginary, exact.sign(m, z.im)) };
}

/** `z / |z|`, and 0 for zero. */
function direction(m: Arithmetic, z: Parts, modulus: (z: Parts) => Real): Parts {
  const size = modulus(z);
  if (m.rarely(m.eq(size, Infinity))) return farDirection(m, z, modulus);
  const isNonZero = m.ne(size, 0);
  const divisor = m.select(isNonZero, size, 1);
  return { re: m.keep(isNonZero, m.div(z.re, divisor)), im: m.keep(isNonZero, m.div(z.im, divisor)) };
}

const complexSign: LoopMaker = (dtype) =>
  complexLoop((m, z) => direction(m, z, (each) => modulusIn(m, dtype, each)))(dtype);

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
