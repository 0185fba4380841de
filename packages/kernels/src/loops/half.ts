import type { Value } from '../wasm/value.js';

// Shifted left by 13 bits, a float16 reads as a float32 that is too small by the difference of the exponent biases.
const BIAS_RATIO = 2 ** 112;
const EXPONENT_BITS = 0x7f800000;

/** The float32 values of float16 bit patterns in `u32x4` lanes. */
export function fromHalfBits(bits: Value): Value {
  const magnitude = bits.and(0x7fff).shl(13).as('i32x4');
  const topExponent = magnitude.ge(0x7c00 << 13).and(EXPONENT_BITS);
  return magnitude.as('f32x4').mul(BIAS_RATIO).or(topExponent).or(bits.and(0x8000).shl(16));
}

/** Rounds float32 lanes to the nearest float16, by adding a power of two whose last place is that of the float16. */
export function roundToHalf(value: Value): Value {
  const magnitude = value.abs();
  const binade = magnitude.as('u32x4').and(EXPONENT_BITS).as('f32x4');
  const shifter = binade
    .op('pmax', 2 ** -14)
    .op('pmin', 2 ** 16)
    .mul(2 ** 13);
  const rounded = magnitude.add(shifter).sub(shifter);
  return rounded.gt(65504).select(Infinity, rounded).copysign(value);
}

/** The bit patterns, in `u32x4` lanes, of float32 values that are exactly float16. */
export function toHalfBits(value: Value): Value {
  const magnitude = value
    .abs()
    .mul(1 / BIAS_RATIO)
    .as('u32x4')
    .shr(13)
    .and(0x7fff);
  return magnitude.or(value.as('u32x4').shr(16).and(0x8000));
}
