import { builtin, type DType } from '@ndlight/dtype/internal';
import type { Value, VectorExpression } from '@ndlight/kernels';
import { DIVIDE, INVALID, NAT, OVERFLOW, raiseFlags } from '@ndlight/scalars';
import { flooredByConstant, isFloored, quotientLanes } from '../../math/integer-lanes.js';
import type { Loop } from '../../row.js';
import type { LoopMaker } from './loops.js';
import { countingLoop, eitherNat, scalingLoop } from './times.js';

// The loops that divide integers and timedeltas.

/** Raises a flag and gives the value that stands in for the result. */
export function flagged<T>(flags: number, value: T): T {
  raiseFlags(flags);
  return value;
}

/** The least value of an integer dtype. */
export const leastOf = ({ kind, itemsize }: DType): number => (kind === 'u' ? 0 : -(2 ** (8 * itemsize - 1)));

/** Python's `%` for a divisor that is not zero. Like the next, it serves `bigint`s as well. */
export function flooredRest(a: number, b: number): number {
  const rest = a % b;
  return rest && rest < 0 !== b < 0 ? rest + b : rest;
}

/** Python's `//`. Only the least integer over -1 overflows. */
export function flooredQuotient(a: number, b: number, least: number): number {
  const quotient = (a - flooredRest(a, b)) / b;
  if (b < 0 && quotient >= -least) raiseFlags(OVERFLOW);
  return quotient;
}

/** What a division gives, from its quotient and remainder. */
type Division = (quotient: Value, rest: Value) => Value[];

export const quotientOnly: Division = (quotient) => [quotient];
export const restOnly: Division = (_quotient, rest) => [rest];
export const quotientAndRest: Division = (quotient, rest) => [quotient, rest];

/** The divisions that signal are left to the scalar function, and so is NaT. */
export const dividingLanes =
  (dtype: DType, finish: Division, floors = true): VectorExpression =>
  ([a, b], decline) => {
    const isSigned = dtype.kind !== 'u';
    const traps = isSigned ? b.eq(0).or(a.eq(leastOf(dtype)).and(b.eq(-1))) : b.eq(0);
    decline(dtype.kind === 'm' ? traps.or(eitherNat(a, b)) : traps);
    const quotient = quotientLanes(a, b, traps);
    const rest = a.sub(quotient.mul(b));
    if (!floors || !isSigned) return finish(quotient, rest);
    const isAbove = isFloored(rest, b);
    return finish(quotient.add(isAbove), rest.add(b.and(isAbove)));
  };

type ScalarDivision = (a: number, b: number, least: number) => unknown;

/** A zero divisor gives zeros and signals. */
function guarded(divide: ScalarDivision, dtype: DType, nout: number): Loop['scalar'] {
  const least = leastOf(dtype);
  return (a: number, b: number) => (b ? divide(a, b, least) : flagged(DIVIDE, nout === 1 ? b : [b, b]));
}

/** JavaScript's `%` on integers. */
export const truncatedRest: LoopMaker = (dtype) => ({
  scalar: guarded((a, b) => a % b, dtype, 1),
  vector: dividingLanes(dtype, restOnly, false),
});

/** An integer division that rounds down. A constant divisor that cannot signal becomes a product. */
export function flooredDivision(divide: ScalarDivision, finish: Division, nout = 1): LoopMaker {
  return (dtype) => {
    const scalar = guarded(divide, dtype, nout);
    const byConstant: Loop = {
      scalar,
      vector: ([a, b]) => {
        const quotient = flooredByConstant(a, b);
        return finish(quotient, a.sub(quotient.mul(b)));
      },
    };
    const withConstant = (b: number): Loop | undefined => (b > 0 || b < -1 ? byConstant : undefined);
    return { scalar, vector: dividingLanes(dtype, finish), withConstant };
  };
}

export function wholeTimes(a: bigint, b: bigint): bigint {
  if (a === NAT || b === NAT) return flagged(INVALID, 0n);
  return b === 0n ? flagged(DIVIDE, 0n) : (a - timeLeft(a, b)) / b;
}

export function timeLeft(a: bigint, b: bigint): bigint {
  if (a === NAT || b === NAT) return NAT;
  return b === 0n ? flagged(DIVIDE, NAT) : ((a % b) + b) % b;
}

/** A timedelta over a number is truncated, even by `floor_divide`. */
export function shrinkingLoops(): Record<'mq->m' | 'md->m', Loop> {
  const lanes = dividingLanes(builtin.int64, quotientOnly, false);
  // NumPy signals an integer zero only when it is the divisor of every element.
  const byZero: Loop = { scalar: () => flagged(DIVIDE, NAT) };
  return {
    'mq->m': {
      ...countingLoop((ticks, divisor) => (divisor === 0n ? NAT : ticks / divisor), lanes),
      withConstant: (divisor: bigint) => (divisor === 0n ? byZero : undefined),
    },
    'md->m': scalingLoop('div'),
  };
}
