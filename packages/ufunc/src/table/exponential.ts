import { DIVIDE, INVALID, OVERFLOW, UNDERFLOW } from '@ndlight/scalars';
import * as ordinary from '../math/complex/ordinary.js';
import * as wideComplex from '../math/extended/complex.js';
import * as wide from '../math/extended/real.js';
import * as exponential from '../math/real/exponential.js';
import { logAddExp, logAddExp2 } from '../math/real/log-sum.js';
import * as logarithm from '../math/real/logarithm.js';
import type { Ufunc } from '../ufunc.js';
import { approximated, approximatedComplex, doubleComplex, elementary, floatUfunc } from './rules/elementary.js';
import { complexLoop } from './rules/loops.js';
import { ufunc } from './rules/ufunc.js';

/**
 * e to the power of each element, within 1 ulp.
 *
 * @example
 * ```ts
 * np.exp([0, 1]); // => array([1. , 2.71828183])
 * ```
 */
export const exp: Ufunc<'float', 1> = elementary(
  'exp',
  exponential.exp,
  wide.exp,
  OVERFLOW | UNDERFLOW,
  approximatedComplex(complexLoop(ordinary.exp, { raises: OVERFLOW | INVALID }), wideComplex.exp),
);

/** 2 to the power of each element, within 1 ulp, and exact for whole ones. */
export const exp2: Ufunc<'float', 1> = floatUfunc('exp2', () => ({
  ...approximated(exponential.exp2, wide.exp2, {
    raises: OVERFLOW | UNDERFLOW,
    isExact: (result: number, x: number) => result > 0 && Number.isInteger(x),
  }),
  complex: approximatedComplex(complexLoop(ordinary.exp2, { raises: OVERFLOW | INVALID }), wideComplex.exp2),
}));

/** `exp(x) - 1` for each element, within 1 ulp even near zero. */
export const expm1: Ufunc<'float', 1> = elementary(
  'expm1',
  exponential.expm1,
  wide.expm1,
  OVERFLOW,
  doubleComplex(ordinary.expm1, wideComplex.expm1, OVERFLOW | INVALID),
);

/**
 * The natural logarithm of each element, within 1 ulp. Zero gives `-inf` and a negative real number NaN.
 *
 * @example
 * ```ts
 * np.log([1, np.e]); // => array([0., 1.])
 * ```
 */
export const log: Ufunc<'float', 1> = elementary(
  'log',
  logarithm.log,
  wide.log,
  DIVIDE | INVALID,
  doubleComplex(ordinary.log, wideComplex.log, DIVIDE),
);

/** The base-2 logarithm of each element, within 1 ulp, and exact for powers of two. */
export const log2: Ufunc<'float', 1> = elementary(
  'log2',
  logarithm.log2,
  wide.log2,
  DIVIDE | INVALID,
  doubleComplex(ordinary.log2, wideComplex.log2, DIVIDE),
);

/** The base-10 logarithm of each element, within 1 ulp, and exact for powers of ten. */
export const log10: Ufunc<'float', 1> = elementary(
  'log10',
  logarithm.log10,
  wide.log10,
  DIVIDE | INVALID,
  doubleComplex(ordinary.log10, wideComplex.log10, DIVIDE),
);

/** `log(1 + x)` for each element; for real numbers within 1 ulp even near zero. */
export const log1p: Ufunc<'float', 1> = elementary(
  'log1p',
  logarithm.log1p,
  wide.log1p,
  DIVIDE | INVALID,
  approximatedComplex(complexLoop(ordinary.log1p, { raises: DIVIDE }), wideComplex.log1p),
);

const logSum = (name: string, formula: typeof logAddExp, wideFormula: typeof wide.logaddexp): Ufunc<'float', 2> =>
  ufunc({ name, nin: 2, identity: -Infinity, reorderable: true, loops: () => approximated(formula, wideFormula, {}) });

/** `log(exp(x) + exp(y))` for each pair, without overflow. The error is within 2 ulp of the largest of 1, `x` and `y`. */
export const logaddexp: Ufunc<'float', 2> = logSum('logaddexp', logAddExp, wide.logaddexp);

/** `log2(2 ** x + 2 ** y)` for each pair, with the accuracy of {@link logaddexp}. */
export const logaddexp2: Ufunc<'float', 2> = logSum('logaddexp2', logAddExp2, wide.logaddexp2);
