import { type Digits, fixedDigits, shortestDigits, significantDigits } from './digits.js';
import type { FloatFormat } from './format.js';
import type { Float } from './text.js';

/** What a precision counts: digits after the point, after the first digit, or in all. */
export type Counting = 'decimals' | 'mantissa' | 'significant';

/** How many of `decimal`'s digits `counting` counts. Negative for the decimals of a number that ends in zeros. */
export function countDigits({ digits, exponent }: Digits, counting: Counting): number {
  return digits.length - (counting === 'decimals' ? exponent + 1 : counting === 'mantissa' ? 1 : 0);
}

/** `x` rounded to `count` digits, ties to even. */
export function roundDigits(x: Float, count: number, counting: Counting): Digits {
  return counting === 'decimals'
    ? fixedDigits(x, count)
    : significantDigits(x, counting === 'mantissa' ? count + 1 : count);
}

/**
 * The shortest digits that identify `x` in `format`, if there are from `least` to `most` of them; otherwise `x` rounded
 * at the nearer of those bounds. Also returns the count that was asked of it.
 */
export function boundedDigits(
  x: Float,
  format: FloatFormat,
  counting: Counting,
  least: number,
  most: number,
): [Digits, number] {
  const shortest = shortestDigits(x, format);
  const natural = countDigits(shortest, counting);
  const count = Math.min(Math.max(natural, least), most);
  return [count === natural ? shortest : roundDigits(x, count, counting), count];
}
