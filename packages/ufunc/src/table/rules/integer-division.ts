import { builtin, type DType } from '@ndlight/dtype/internal';
import type { Value, VectorExpression } from '@ndlight/kernels';
import { DIVIDE, INVALID, NAT, OVERFLOW, raiseFlags } from '@ndlight/scalars';
import { quotientLanes } from '../../math/integer-lanes.js';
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

/** What a division gives, from the truncated quotient and remainder and the lanes where flooring changes them. */
type Division = (quotient: Value, rest: Value, divisor: Value, isFloored: Value) => Value[];

export const quotientOnly: Division = (quotient, _rest, _divisor, isFloored) => [quotient.add(isFloored)];
export const restOnly: Division = (_quotient, rest, divisor, isFloored) => [rest.add(divisor.and(isFloored))];
export const quotientAndRest: Division = (...parts) => [...quotientOnly(...parts), ...restOnly(...parts)];

/** The divisions that signal are left to the scalar function, and so is NaT. */
export const dividingLanes =
  (dtype: DType, finish: Division): VectorExpression =>
  ([a, b], decline) => {
    const isSigned = dtype.kind !== 'u';
    const traps = isSigned ? b.eq(0).or(a.eq(leastOf(dtype)).and(b.eq(-1))) : b.eq(0);
    decline(dtype.kind === 'm' ? traps.or(eitherNat(a, b)) : traps);
    const quotient = quotientLanes(a, b, traps);
    const rest = a.sub(quotient.mul(b));
    return finish(quotient, rest, b, isSigned ? rest.ne(0).and(rest.xor(b).lt(0)) : a.like(0));
  };

/** An integer division of any kind. A zero divisor gives zeros and signals. */
export function integerDivision(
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
  const lanes = dividingLanes(builtin.int64, (quotient) => [quotient]);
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
