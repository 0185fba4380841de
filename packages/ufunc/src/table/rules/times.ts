import type { Value } from '@ndlight/kernels';
import { floatToInt64, NAT } from '@ndlight/scalars';
import type { Loop } from '../../row.js';

/** The lanes in which either time is NaT. */
export const eitherNat = (a: Value, b: Value): Value => a.eq(NAT).or(b.eq(NAT));

/** A loop on two times that gives NaT if either is. */
export const timeLoop = (scalar: (a: bigint, b: bigint) => bigint, vector?: (a: Value, b: Value) => Value): Loop => ({
  scalar: (a: bigint, b: bigint) => (a === NAT || b === NAT ? NAT : scalar(a, b)),
  vector: vector && (([a, b]) => [eitherNat(a, b).select(NAT, vector(a, b))]),
});

/** A float as a number of ticks: truncated, or NaT if it is not finite or does not fit. */
export const toTicks = (x: number): bigint => (Number.isFinite(x) ? floatToInt64(x) : NAT);
