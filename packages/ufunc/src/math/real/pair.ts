import type { NativeArithmetic, Pair, Real } from '../arithmetic/types.js';

// Wasm has no fused multiply-add, so a product is made exact by cutting its factors to their leading halves, and the
// `low` of a pair can be half a precision below its `high`.

/** Adding this to a float of less than a third of its size rounds that to a whole number, which its last bits then hold. */
export const carrier = ({ precision }: NativeArithmetic): number =>
  precision === 'double' ? 6755399441055744 : 12582912;

export const total = (m: NativeArithmetic, x: Pair): Real => m.add(x.high, x.low);

/** The leading half of the bits of `x`. The product of two such halves is exact. */
export const leadingHalf = (m: NativeArithmetic, x: Real): Real => m.leading(x, m.format.precision >> 1);

/** `a + b` exactly, provided that `a` is zero or at least as large as `b` (Dekker). */
export function orderedSum(m: NativeArithmetic, a: Real, b: Real): Pair {
  const high = m.add(a, b);
  return { high, low: m.add(m.sub(a, high), b) };
}

/** `a + b` exactly (Knuth). */
export function exactSum(m: NativeArithmetic, a: Real, b: Real): Pair {
  const high = m.add(a, b);
  const fromB = m.sub(high, a);
  return { high, low: m.add(m.sub(a, m.sub(high, fromB)), m.sub(b, fromB)) };
}

/** The same value, with `low` below the last bit of `high`. */
export const normalized = (m: NativeArithmetic, x: Pair): Pair => orderedSum(m, x.high, x.low);

/** `x + small`, added to the low part. */
export const plusLow = (m: NativeArithmetic, x: Pair, small: Real): Pair => ({
  high: x.high,
  low: m.add(x.low, small),
});

/** The same value, with only a leading half in `high`. */
function halved(m: NativeArithmetic, x: Pair): Pair {
  const high = leadingHalf(m, x.high);
  return { high, low: m.add(m.sub(x.high, high), x.low) };
}

/** `x` as its leading half and the rest. */
export function halves(m: NativeArithmetic, x: Real): Pair {
  const high = leadingHalf(m, x);
  return { high, low: m.sub(x, high) };
}

/** `x²` as a pair. */
export function square(m: NativeArithmetic, x: Real): Pair {
  const { high, low } = halves(m, x);
  return { high: m.mul(high, high), low: m.mul(low, m.add(x, high)) };
}

/** `a / b`, with a leading half as its high part. */
export function quotient(m: NativeArithmetic, a: Pair, b: Pair): Pair {
  const inverse = m.div(1, total(m, b));
  const high = leadingHalf(m, m.mul(total(m, a), inverse));
  const divisor = halved(m, b);
  const rest = m.add(m.sub(a.high, m.mul(high, divisor.high)), m.sub(a.low, m.mul(high, divisor.low)));
  return { high, low: m.mul(rest, inverse) };
}

/** The square root, for zero or a value far from the ends of the range. */
export function squareRoot(m: NativeArithmetic, x: Pair): Pair {
  const rough = m.sqrt(total(m, x));
  const high = leadingHalf(m, rough);
  const rest = m.add(m.sub(x.high, m.mul(high, high)), x.low);
  return { high, low: m.div(rest, m.atLeast(m.add(high, rough), 2 ** -100)) };
}
