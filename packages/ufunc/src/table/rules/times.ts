import type { Value, VectorExpression } from '@ndlight/kernels';
import { DIVIDE, floatToInt64, INVALID, NAT, OVERFLOW, raiseFlags } from '@ndlight/scalars';
import { convertLanes } from '../../math/integer-lanes.js';
import type { Loop } from '../../row.js';

type BothPaths = Required<Pick<Loop, 'scalar' | 'vector'>>;

/** The lanes in which either time is NaT. */
export const eitherNat = (a: Value, b: Value): Value => a.eq(NAT).or(b.eq(NAT));

/** A loop on two times that gives NaT if either is. */
export const timeLoop = (scalar: (a: bigint, b: bigint) => bigint, vector: (a: Value, b: Value) => Value): Loop => ({
  scalar: (a: bigint, b: bigint) => (a === NAT || b === NAT ? NAT : scalar(a, b)),
  vector: ([a, b]) => [eitherNat(a, b).select(NAT, vector(a, b))],
});

/** The operation on floats, raising what the processor would. */
function flagging(operation: 'mul' | 'div', a: number, b: number): number {
  const result = operation === 'mul' ? a * b : a / b;
  if (Number.isNaN(result) && !Number.isNaN(b)) raiseFlags(INVALID);
  if (Math.abs(result) === Infinity && Number.isFinite(b)) raiseFlags(b === 0 ? DIVIDE : OVERFLOW);
  return result;
}

/** A timedelta times or over a float: truncated, or NaT if it is not finite or does not fit. */
export const scalingLoop = (operation: 'mul' | 'div'): BothPaths => ({
  scalar: (ticks: bigint, factor: number) => {
    const result = ticks === NAT ? NaN : flagging(operation, Number(ticks), factor);
    return Number.isFinite(result) ? floatToInt64(result) : NAT;
  },
  vector: ([ticks, factor], decline) => {
    const result = convertLanes(ticks, 'f64')[operation](factor);
    const isNat = ticks.eq(NAT);
    decline(
      result
        .abs()
        .lt(2 ** 63)
        .or(isNat)
        .not(),
    );
    return [isNat.select(NAT, convertLanes(result, 'i64'))];
  },
});

/** The ratio of two timedeltas; NaN if either is NaT. */
export const ratioLoop: Loop = {
  scalar: (a: bigint, b: bigint) => (a === NAT || b === NAT ? NaN : flagging('div', Number(a), Number(b))),
  vector: ([a, b], decline) => {
    decline(b.eq(0));
    return [eitherNat(a, b).select(NaN, convertLanes(a, 'f64').div(convertLanes(b, 'f64')))];
  },
};

/** A timedelta times or over an integer. The least integer is a number like any other here, and not NaT. */
export const countingLoop = (
  scalar: (ticks: bigint, count: bigint) => bigint,
  vector: VectorExpression,
): BothPaths => ({
  scalar: (ticks: bigint, count: bigint) => (ticks === NAT ? NAT : scalar(ticks, count)),
  vector: (parts, decline) => [parts[0].eq(NAT).select(NAT, vector(parts, decline)[0])],
});

/** The loop with its two inputs in the other order. */
export const swapped = ({ scalar, vector }: BothPaths): Loop => ({
  scalar: (a: never, b: never) => scalar(b, a),
  vector: ([a, b], decline) => vector([b, a], decline),
});
