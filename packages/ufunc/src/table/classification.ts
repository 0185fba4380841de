import { NAT } from '@ndlight/scalars';
import type { Arithmetic, Mask, Real } from '../math/arithmetic/types.js';
import { isBounded, isInfinite, isNan, signBit } from '../math/real/exact.js';
import type { Loop } from '../row.js';
import type { Ufunc } from '../ufunc.js';
import { complexLoop, constantLoop, realLoop } from './rules/loops.js';
import { ufunc } from './rules/ufunc.js';

const natTest: Loop = { scalar: (x: bigint) => x === NAT, vector: ([x]) => [x.eq(NAT)] };

/** A test that integers all pass or all fail, and that complex numbers take by both parts or by either. */
function classifier(
  name: string,
  test: (m: Arithmetic, x: Real) => Mask,
  ofIntegers: boolean,
  time: Loop,
): Ufunc<'bool', 1> {
  return ufunc({
    name,
    nin: 1,
    signatures: ['x->?'],
    loops: () => ({
      bool: constantLoop(ofIntegers),
      integer: constantLoop(ofIntegers),
      real: realLoop(test),
      complex: complexLoop((m, z) => m[ofIntegers ? 'and' : 'or'](test(m, z.re), test(m, z.im))),
      time,
    }),
  });
}

/**
 * Whether each element is NaN or NaT, or has a NaN part.
 *
 * @example
 * ```ts
 * np.isnan([1, NaN]); // => array([False, True])
 * ```
 */
export const isnan: Ufunc<'bool', 1> = classifier('isnan', isNan, false, natTest);

/** Whether each element is an infinity, or has an infinite part. */
export const isinf: Ufunc<'bool', 1> = classifier('isinf', isInfinite, false, constantLoop(false));

/** Whether each element is free of infinities, NaN and NaT. */
export const isfinite: Ufunc<'bool', 1> = classifier('isfinite', isBounded, true, {
  scalar: (x: bigint) => x !== NAT,
  vector: ([x]) => [x.ne(NAT)],
});

/** Whether each datetime or timedelta is NaT. Other dtypes are refused. */
export const isnat: Ufunc<'bool', 1> = ufunc({
  name: 'isnat',
  nin: 1,
  signatures: ['x->?'],
  loops: () => ({ time: natTest }),
});

/** Whether each float has its sign bit set, as -0 does. */
export const signbit: Ufunc<'bool', 1> = ufunc({
  name: 'signbit',
  nin: 1,
  signatures: ['x->?'],
  loops: () => ({ real: realLoop(signBit) }),
});
