import { builtin, type DType } from '@ndlight/dtype/internal';
import { DIVIDE, INVALID, OVERFLOW, UNDERFLOW } from '@ndlight/scalars';
import * as complex from '../math/complex/algebra.js';
import * as exact from '../math/real/exact.js';
import type { Loop } from '../row.js';
import type { Ufunc } from '../ufunc.js';
import { complexProductTraits } from './arithmetic.js';
import {
  dividingLanes,
  flagged,
  flooredDivision,
  flooredQuotient,
  flooredRest,
  leastOf,
  quotientAndRest,
  quotientOnly,
  restOnly,
  shrinkingLoops,
  timeLeft,
  truncatedRest,
  wholeTimes,
} from './rules/integer-division.js';
import { complexLoop, isExactProduct, realLoop } from './rules/loops.js';
import { ratioLoop } from './rules/times.js';
import { ufunc } from './rules/ufunc.js';

const quotientErrors = (): number => DIVIDE | OVERFLOW | UNDERFLOW | INVALID;

/**
 * The quotient of each pair of elements. Integers give float64, and so do two timedeltas.
 *
 * @example
 * ```ts
 * np.divide(np.arange(3), 2); // => array([0. , 0.5, 1. ])
 * ```
 */
export const divide: Ufunc<'divide', 2> = ufunc({
  name: 'divide',
  nin: 2,
  delegatesObjects: true,
  prefer: (inputs, { fixed }) =>
    inputs.every(({ kind }) => 'biu'.includes(kind)) && !fixed.some(Boolean)
      ? Array(3).fill(builtin.float64)
      : undefined,
  loops: () => ({
    float: {
      scalar: (a: number, b: number) => a / b,
      vector: ([a, b]) => [a.div(b)],
      raises: quotientErrors(),
      isExact: (quotient: number, a: number, b: number) => isExactProduct(a, quotient, b),
      keepsNonFinite: [true, false],
    },
    extended: realLoop((m, a, b) => m.div(a, b)),
    complex: complexLoop(complex.divide, { raises: quotientErrors(), isExact: complexProductTraits().isExact }),
    ...shrinkingLoops(),
    'mm->d': ratioLoop,
  }),
});

/**
 * Each quotient rounded down, like Python's `//`. An integer over zero gives 0 and signals `divide`.
 *
 * @example
 * ```ts
 * np.floor_divide([7n, -7n], 2); // => array([ 3, -4])
 * ```
 */
export const floor_divide: Ufunc<'floor', 2> = ufunc({
  name: 'floor_divide',
  nin: 2,
  delegatesObjects: true,
  loops: () => ({
    integer: flooredDivision(flooredQuotient, quotientOnly),
    real: realLoop(exact.floorDivide, { raises: DIVIDE | OVERFLOW | INVALID }),
    ...shrinkingLoops(),
    'mm->q': (dtype) => ({ scalar: wholeTimes, vector: dividingLanes(dtype, quotientOnly) }),
  }),
});

/**
 * The remainder that goes with {@link floor_divide}. It has the sign of the divisor, unlike JavaScript's `%`.
 *
 * @example
 * ```ts
 * np.remainder([7, -7], 3); // => array([1., 2.])
 * ```
 */
export const remainder: Ufunc<'number', 2> = ufunc({
  name: 'remainder',
  nin: 2,
  delegatesObjects: true,
  loops: () => ({
    integer: flooredDivision(flooredRest, restOnly),
    real: realLoop(exact.remainder, { raises: INVALID }),
    timedelta: (dtype) => ({ scalar: timeLeft, vector: dividingLanes(dtype, restOnly) }),
  }),
});

/** The remainder with the sign of the dividend, like JavaScript's `%`. */
export const fmod: Ufunc<'number', 2> = ufunc({
  name: 'fmod',
  nin: 2,
  delegatesObjects: true,
  loops: () => ({
    integer: truncatedRest,
    real: realLoop((m, a, b) => m.fmod(a, b), { raises: INVALID }),
  }),
});

/** {@link floor_divide} and {@link remainder} at once, as a pair of arrays. */
export const divmod: Ufunc<'floor', 2, 2> = ufunc({
  name: 'divmod',
  nin: 2,
  nout: 2,
  loops: () => ({
    integer: flooredDivision((a, b, least) => [flooredQuotient(a, b, least), flooredRest(a, b)], quotientAndRest, 2),
    real: realLoop(exact.divmod, { raises: DIVIDE | OVERFLOW | INVALID }),
    'mm->qm': (dtype) => ({
      scalar: (a: bigint, b: bigint) => [wholeTimes(a, b), timeLeft(a, b)],
      vector: dividingLanes(dtype, quotientAndRest),
    }),
  }),
});

/** NumPy takes `1.0 / x` back to an integer, so zero gives what x86-64 makes of an infinity. */
function integerReciprocal(dtype: DType): Loop {
  const cell = dtype.itemsize === 8 ? BigInt : Number;
  const ofZero = cell(dtype.itemsize < 4 ? 0 : leastOf(dtype));
  return {
    scalar: (x: number) => (x ? cell(Math.trunc(1 / Number(x))) : flagged(DIVIDE | INVALID, ofZero)),
  };
}

/** One over each element. Integers stay integers, so all but 1 and -1 give 0. */
export const reciprocal: Ufunc<'number', 1> = ufunc({
  name: 'reciprocal',
  nin: 1,
  delegatesObjects: true,
  unbounded: (x) => 1 / Number(x),
  loops: () => ({
    integer: integerReciprocal,
    real: realLoop((m, x) => m.div(1, x), {
      raises: quotientErrors(),
      isExact: (result: number, x: number) => isExactProduct(1, result, x),
    }),
    complex: complexLoop(complex.reciprocal, { raises: quotientErrors(), isExact: complexProductTraits().isExact }),
  }),
});
