import { DOUBLE, Extended, type FloatFormat, HALF, INVALID, OVERFLOW, raiseFlags, UNDERFLOW } from '@ndlight/scalars';
import { double } from '../arithmetic/scalar.js';

// Functions of how a float is represented, for float64 and narrower formats.

/** A fraction of size in [0.5, 1) and the power of two that scales it back; the power is 0 for zero, infinity and NaN. */
export function frexp(x: number): [fraction: number, power: number] {
  if (x === 0 || !Number.isFinite(x)) return [x, 0];
  // A subnormal shows its exponent only once it is lifted.
  const lift = Math.abs(x) < 1 ? 64 : 0;
  const power = double.exponent(double.scale(Math.abs(x), lift)) + 1 - lift;
  return [double.scale(x, -power), power];
}

/** No finite, non-zero float of any format survives a larger power of two. */
export const boundedPower = (power: number | bigint): number => Math.min(Math.max(Number(power), -40000), 40000);

/** `x * 2 ** power`, rounded once. */
export const ldexp = (x: number, power: number): number =>
  Math.abs(power) <= 1022 ? x * double.scale(1, power) : Extended.from(x).ldexp(power).toNumber(DOUBLE);

/** The neighbour of `x` in `format`, in the direction of `target`. */
export function nextAfter(x: number, target: number, format: FloatFormat): number {
  const { precision, least, limit } = format;
  if (!(x < target || x > target)) return x === target ? target : NaN;
  const direction = target > x ? 1 : -1;
  if (!Number.isFinite(x)) return double.scale(direction * (double.scale(1, -precision) - 1), limit);
  const [fraction, power] = frexp(x);
  // Below a power of two, values are twice as dense.
  const denser = fraction * direction === -0.5 ? 1 : 0;
  const step = double.scale(1, x === 0 ? least : Math.max(power - precision - denser, least));
  const size = Math.abs(x + direction * step);
  const overflows = size >= double.scale(1, limit);
  if (overflows) raiseFlags(OVERFLOW);
  else if (format !== HALF && size < double.scale(1, least + precision - 1)) raiseFlags(UNDERFLOW);
  return (overflows ? Infinity : size) * (Math.sign(x) || direction);
}

/** The step from `x` to its neighbour away from zero. In NumPy, float16 alone steps upwards and flags what has no step. */
export function spacing(x: number, format: FloatFormat): number {
  const isHalf = format === HALF;
  if (x === 0) return double.scale(1, format.least);
  if (Number.isFinite(x)) return nextAfter(x, x < 0 && !isHalf ? -Infinity : Infinity, format) - x;
  if (isHalf) raiseFlags(INVALID);
  return NaN;
}
