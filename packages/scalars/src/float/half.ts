const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);

const SMALLEST_SUBNORMAL = 2 ** -24;
const SMALLEST_NORMAL = 2 ** -14;
/** Halfway between the largest float16 and the next power of two. */
const OVERFLOW_THRESHOLD = 65520;
/** Doubles of this size are one float16 subnormal apart, so adding it rounds to one. */
const SUBNORMAL_ROUNDER = 2 ** 28;
/** Veltkamp's splitter, which keeps 11 of a double's 53 bits. */
const SPLITTER = 2 ** 42 + 1;

/** The nearest float16 to `x`, ties to even. Raises no flags. */
export function roundToHalf(x: number): number {
  const size = Math.abs(x);
  if (size < SMALLEST_NORMAL) return Math.sign(x) * (size + SUBNORMAL_ROUNDER - SUBNORMAL_ROUNDER);
  if (!(size < OVERFLOW_THRESHOLD)) return x * Infinity;
  const scaled = x * SPLITTER;
  return scaled + (x - scaled);
}

/** The value of a float16's 16 bits. */
export function halfToNumber(bits: number): number {
  const magnitude = bits & 0x7fff;
  if (magnitude < 0x400) return magnitude * (bits & 0x8000 ? -SMALLEST_SUBNORMAL : SMALLEST_SUBNORMAL);
  const rebias = magnitude < 0x7c00 ? 0x38000000 : 0x70000000;
  singleBits[0] = ((bits & 0x8000) << 16) | ((magnitude << 13) + rebias);
  return single[0];
}

/** The 16 bits of the nearest float16 to `x`. Raises no flags. */
export function numberToHalf(x: number): number {
  const rounded = Number.isNaN(x) ? x : roundToHalf(x);
  const size = Math.abs(rounded);
  single[0] = rounded;
  const bits = singleBits[0];
  const sign = (bits >>> 16) & 0x8000;
  if (size < SMALLEST_NORMAL) return sign | (size / SMALLEST_SUBNORMAL);
  if (size < Infinity) return sign | (((bits & 0x7fffffff) - 0x38000000) >> 13);
  return sign | (size === Infinity ? 0x7c00 : 0x7e00);
}
