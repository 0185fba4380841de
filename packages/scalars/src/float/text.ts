import { exponentText, positionalParts, shortestDigits } from './digits.js';
import type { Extended } from './extended.js';
import { DOUBLE, type FloatFormat, HALF, SINGLE } from './format.js';

/** A float of any width. */
export type Float = number | Extended;

/** Whether the sign bit is set; never for NaN, which prints without a sign. */
export function isNegative(x: Float): boolean {
  return typeof x === 'number' ? x < 0 || Object.is(x, -0) : x.negative && !x.isNaN();
}

/** `'nan'` or `'inf'`, without a sign, or `undefined` for a finite value. */
export function nonFiniteText(x: Float): string | undefined {
  const size = typeof x === 'number' ? Math.abs(x) : x.exponent;
  return size < Infinity ? undefined : size > 0 ? 'inf' : 'nan';
}

/** NumPy's `str` of a float: the shortest digits, with `wholeSuffix` after a whole number. */
export function floatText(x: Float, format: FloatFormat = DOUBLE, wholeSuffix = '.0'): string {
  const sign = isNegative(x) ? '-' : '';
  const special = nonFiniteText(x);
  if (special) return sign + special;
  const decimal = shortestDigits(x, format);
  const { digits, exponent } = decimal;
  const tiny = exponent < -4 || (exponent === -4 && typeof x === 'number' && Math.abs(x) < 1e-4);
  if (tiny || exponent >= (format === HALF ? 3 : format === SINGLE ? 6 : 16)) {
    return sign + digits[0] + (digits[1] ? `.${digits.slice(1)}` : '') + exponentText(exponent);
  }
  const [whole, fraction] = positionalParts(decimal);
  return sign + whole + (fraction ? `.${fraction}` : wholeSuffix);
}

/** NumPy's `str` of a complex number: `2j` or `(1+2j)`. */
export function complexText({ re, im }: { re: Float; im: Float }, format: FloatFormat = DOUBLE): string {
  const real = floatText(re, format, '');
  const imaginary = `${floatText(im, format, '')}j`;
  return real === '0' ? imaginary : `(${real}${isNegative(im) ? '' : '+'}${imaginary})`;
}
