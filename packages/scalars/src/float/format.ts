import { OVERFLOW, raiseFlags, UNDERFLOW } from '../status.js';

/** A binary floating-point format. */
export interface FloatFormat {
  /** Significant bits, the leading one included. */
  readonly precision: number;
  /** The smallest subnormal is two to this power. */
  readonly least: number;
  /** Every finite value is below two to this power. */
  readonly limit: number;
}

/** IEEE 754 binary16. */
export const HALF: FloatFormat = { precision: 11, least: -24, limit: 16 };
/** IEEE 754 binary32. */
export const SINGLE: FloatFormat = { precision: 24, least: -149, limit: 128 };
/** IEEE 754 binary64. */
export const DOUBLE: FloatFormat = { precision: 53, least: -1074, limit: 1024 };
/** The x87 80-bit format. */
export const EXTENDED: FloatFormat = { precision: 64, least: -16445, limit: 16384 };

/** The format of a float, or of a complex number's parts, by its dtype's kind and size. */
export function floatFormat({ kind, itemsize }: { kind: string; itemsize: number }): FloatFormat {
  const size = kind === 'c' ? itemsize / 2 : itemsize;
  return size === 8 ? DOUBLE : size === 4 ? SINGLE : size === 2 ? HALF : EXTENDED;
}

/** The number of binary digits of a non-negative integer. */
export function bitLength(value: bigint): number {
  const hex = value.toString(16);
  const inFirstDigit = 32 - Math.clz32(Number.parseInt(hex[0], 16));
  return inFirstDigit + 4 * (hex.length - 1);
}

/** `value / 2 ** bits` for a non-negative `value`, to the nearest integer, ties to even. */
export function shiftRounding(value: bigint, bits: number): bigint {
  const shift = BigInt(bits);
  if (bits <= 0) return value << -shift;
  return (value + (1n << (shift - 1n)) - 1n + ((value >> shift) & 1n)) >> shift;
}

/**
 * Rounds `mantissa * 2 ** exponent` to `format`, raising OVERFLOW or UNDERFLOW. The mantissa returned has the format's
 * full precision unless the value is subnormal; the exponent is `Infinity` after an overflow.
 */
export function roundBinary(mantissa: bigint, exponent: number, format: FloatFormat): [bigint, number] {
  const { precision, least, limit } = format;
  if (mantissa === 0n) return [0n, least];
  const length = bitLength(mantissa);
  let scale = Math.max(exponent + length - precision, least);
  const dropped = Math.min(scale - exponent, length + 1);
  let rounded = shiftRounding(mantissa, dropped);
  if (rounded >> BigInt(precision)) {
    rounded >>= 1n;
    scale++;
  }
  if (scale + precision > limit) {
    raiseFlags(OVERFLOW);
    return [0n, Infinity];
  }
  const subnormal = rounded >> BigInt(precision - 1) === 0n;
  if (subnormal && rounded << BigInt(dropped) !== mantissa) raiseFlags(UNDERFLOW);
  return [rounded, scale];
}
