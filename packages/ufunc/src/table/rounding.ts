import { splitWhole } from '../math/real/exact.js';
import type { Ufunc } from '../ufunc.js';
import { complexLoop, identityLoop, realLoop } from './rules/loops.js';
import { ufunc } from './rules/ufunc.js';

const rounding = (name: 'floor' | 'ceil' | 'trunc'): Ufunc<'promote', 1> =>
  ufunc({
    name,
    nin: 1,
    delegatesObjects: true,
    loops: () => ({ bool: identityLoop, integer: identityLoop, real: realLoop((m, x) => m[name](x)) }),
  });

/**
 * Each element rounded down. The dtype stays as it is.
 *
 * @example
 * ```ts
 * np.floor([-1.5, 1.5]); // => array([-2., 1.])
 * ```
 */
export const floor: Ufunc<'promote', 1> = rounding('floor');

/** Each element rounded up. The dtype stays as it is. */
export const ceil: Ufunc<'promote', 1> = rounding('ceil');

/** Each element rounded towards zero. The dtype stays as it is. */
export const trunc: Ufunc<'promote', 1> = rounding('trunc');

/** Each element rounded to the nearest whole float, ties to even. */
export const rint: Ufunc<'float', 1> = ufunc({
  name: 'rint',
  nin: 1,
  delegatesObjects: true,
  loops: () => ({
    real: realLoop((m, x) => m.rint(x)),
    complex: complexLoop((m, z) => ({ re: m.rint(z.re), im: m.rint(z.im) })),
  }),
});

/** The fractional and the whole part of each element, as a pair of arrays. Both keep its sign. */
export const modf: Ufunc<'float', 1, 2> = ufunc({
  name: 'modf',
  nin: 1,
  nout: 2,
  loops: () => ({ real: realLoop(splitWhole) }),
});
