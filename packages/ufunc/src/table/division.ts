import { builtin, type DType } from '@ndlight/dtype/internal';
import { byLane, type Value, type VectorExpression } from '@ndlight/kernels';
import { DIVIDE, INVALID, NAT, OVERFLOW, raiseFlags, UNDERFLOW } from '@ndlight/scalars';
import * as complex from '../math/complex/algebra.js';
import * as exact from '../math/real/exact.js';
import type { Loop } from '../row.js';
import type { Ufunc } from '../ufunc.js';
import { complexProductTraits } from './arithmetic.js';
import { complexLoop, isExactProduct, type LoopMaker, realLoop } from './rules/loops.js';
import { timeLoop, toTicks } from './rules/times.js';
import { ufunc } from './rules/ufunc.js';

const quotientErrors = (): number => DIVIDE | OVERFLOW | UNDERFLOW | INVALID;

/** Raises a flag and gives the value that stands in for the result. */
function flagged<T>(flags: number, value: T): T {
  raiseFlags(flags);
  return value;
}

function divideTicks(ticks: number, divisor: number): number {
  if (divisor === 0) raiseFlags(ticks === 0 ? INVALID : DIVIDE);
  return ticks / divisor;
}

/** A timedelta over a number is truncated, even by `floor_divide`. */
const shrinkingLoops = (): Record<'mq->m' | 'md->m', Loop> => ({
  'mq->m': timeLoop((ticks, divisor) => (divisor === 0n ? flagged(DIVIDE, NAT) : ticks / divisor)),
  'md->m': {
    scalar: (ticks: bigint, divisor: number) => (ticks === NAT ? NAT : toTicks(divideTicks(Number(ticks), divisor))),
  },
});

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
    'mm->d': { scalar: (a: bigint, b: bigint) => (a === NAT || b === NAT ? NaN : divideTicks(Number(a), Number(b))) },
  }),
});

/** The least value of an integer dtype. */
const leastOf = ({ kind, itemsize }: DType): number => (kind === 'u' ? 0 : -(2 ** (8 * itemsize - 1)));

/** Python's `%` for a divisor that is not zero. Like the next, it serves `bigint`s as well. */
function flooredRest(a: number, b: number): number {
  const rest = a % b;
  return rest && rest < 0 !== b < 0 ? rest + b : rest;
}

/** Python's `//`. Only the least integer over -1 overflows. */
function flooredQuotient(a: number, b: number, least: number): number {
  const quotient = (a - flooredRest(a, b)) / b;
  if (b < 0 && quotient >= -least) raiseFlags(OVERFLOW);
  return quotient;
}

/** What a division gives, from the truncated quotient and remainder and the lanes where flooring changes them. */
type Division = (quotient: Value, rest: Value, divisor: Value, isFloored: Value) => Value[];

/** Wasm divides integers one lane at a time, and traps on the divisions that NumPy flags. */
const dividingLanes =
  (dtype: DType, finish: Division): VectorExpression =>
  ([a, b], decline) => {
    const isSigned = dtype.kind === 'i';
    const traps = isSigned ? b.eq(0).or(a.eq(leastOf(dtype)).and(b.eq(-1))) : b.eq(0);
    decline(traps);
    const quotient = byLane([a, traps.select(1, b)], (x, y) => x.div(y));
    const rest = a.sub(quotient.mul(b));
    return finish(quotient, rest, b, isSigned ? rest.ne(0).and(rest.xor(b).lt(0)) : a.like(0));
  };

/** An integer division of any kind. A zero divisor gives zeros and signals. */
function integerDivision(
  scalar: (a: number, b: number, least: number) => unknown,
  finish: Division,
  nout = 1,
): LoopMaker {
  return (dtype) => {
    const least = leastOf(dtype);
    return {
      scalar: (a: number, b: number) => (b ? scalar(a, b, least) : flagged(DIVIDE, nout === 1 ? b : [b, b])),
      vector: dividingLanes(dtype, finish),
    };
  };
}

function wholeTimes(a: bigint, b: bigint): bigint {
  if (a === NAT || b === NAT) return flagged(INVALID, 0n);
  return b === 0n ? flagged(DIVIDE, 0n) : (a - timeLeft(a, b)) / b;
}

function timeLeft(a: bigint, b: bigint): bigint {
  if (a === NAT || b === NAT) return NAT;
  return b === 0n ? flagged(DIVIDE, NAT) : ((a % b) + b) % b;
}

/**
 * Each quotient rounded down, like Python's `//`. An integer over zero gives 0 and signals `divide`.
 *
 * @example
 * ```ts
 * np.floor_divide([7n, -7n], 2); // => array([ 3, -4])
 * ```
 */
export const floor_divide: Ufunc<'number', 2> = ufunc({
  name: 'floor_divide',
  nin: 2,
  delegatesObjects: true,
  loops: () => ({
    integer: integerDivision(flooredQuotient, (quotient, _rest, _divisor, isFloored) => [quotient.add(isFloored)]),
    real: realLoop(exact.floorDivide, { raises: DIVIDE | OVERFLOW | INVALID }),
    ...shrinkingLoops(),
    'mm->q': { scalar: wholeTimes },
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
    integer: integerDivision(flooredRest, (_quotient, rest, divisor, isFloored) => [rest.add(divisor.and(isFloored))]),
    real: realLoop(exact.remainder, { raises: INVALID }),
    timedelta: { scalar: timeLeft },
  }),
});

/** The remainder with the sign of the dividend, like JavaScript's `%`. */
export const fmod: Ufunc<'number', 2> = ufunc({
  name: 'fmod',
  nin: 2,
  delegatesObjects: true,
  loops: () => ({
    integer: integerDivision(
      (a, b) => a % b,
      (_quotient, rest) => [rest],
    ),
    real: realLoop((m, a, b) => m.fmod(a, b), { raises: INVALID }),
  }),
});

/** {@link floor_divide} and {@link remainder} at once, as a pair of arrays. */
export const divmod: Ufunc<'number', 2, 2> = ufunc({
  name: 'divmod',
  nin: 2,
  nout: 2,
  loops: () => ({
    integer: integerDivision(
      (a, b, least) => [flooredQuotient(a, b, least), flooredRest(a, b)],
      (quotient, rest, divisor, isFloored) => [quotient.add(isFloored), rest.add(divisor.and(isFloored))],
      2,
    ),
    real: realLoop(exact.divmod, { raises: DIVIDE | OVERFLOW | INVALID }),
    'mm->qm': { scalar: (a: bigint, b: bigint) => [wholeTimes(a, b), timeLeft(a, b)] },
  }),
});

/** NumPy takes `1.0 / x` back to an integer, so zero gives what x86-64 makes of an infinity. */
function integerReciprocal(dtype: DType): Loop {
  const cell = dtype.itemsize === 8 ? BigInt : Number;
  const ofZero = cell(dtype.itemsize < 4 ? 0 : leastOf(dtype));
  return {
    scalar: (x: number) => (x ? cell(Math.trunc(1 / Number(x))) : flagged(DIVIDE | INVALID, ofZero)),
    vector: ([x], decline) => {
      decline(x.eq(0));
      return [x.and(x.abs().eq(1))];
    },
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
