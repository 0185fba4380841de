import { INVALID, OVERFLOW, UNDERFLOW } from '@ndlight/scalars';
import { sqrt as complexSqrt } from '../math/complex/ordinary.js';
import * as wideComplex from '../math/extended/complex.js';
import * as extended from '../math/extended/hypot.js';
import * as wide from '../math/extended/real.js';
import { cbrt as realCbrt } from '../math/real/cube-root.js';
import * as real from '../math/real/hypot.js';
import type { Ufunc } from '../ufunc.js';
import { approximated, approximatedComplex, floatUfunc } from './rules/elementary.js';
import { complexLoop, realLoop } from './rules/loops.js';
import { ufunc } from './rules/ufunc.js';

/**
 * The square root of each element, correctly rounded. A negative real number gives NaN; see `emath.sqrt`.
 *
 * @example
 * ```ts
 * np.sqrt([4, 9]); // => array([2., 3.])
 * ```
 */
export const sqrt: Ufunc<'float', 1> = floatUfunc('sqrt', () => ({
  real: realLoop((m, x) => m.sqrt(x), { raises: INVALID, keepsNonFinite: [true] }),
  complex: approximatedComplex(complexLoop(complexSqrt), wideComplex.sqrt),
}));

/** The real cube root of each element, within 1 ulp. */
export const cbrt: Ufunc<'float', 1> = floatUfunc('cbrt', () => approximated(realCbrt, wide.cbrt, {}));

/** `sqrt(x² + y²)` for each pair, within 1 ulp and without overflow on the way. An infinity wins over a NaN. */
export const hypot: Ufunc<'float', 2> = ufunc({
  name: 'hypot',
  nin: 2,
  identity: 0,
  reorderable: true,
  delegatesObjects: true,
  loops: () => ({
    float: realLoop(real.hypot, { raises: OVERFLOW | UNDERFLOW }),
    extended: { scalar: extended.hypot },
  }),
});
