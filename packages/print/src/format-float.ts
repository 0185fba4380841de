import {
  type ArrayInput,
  castTo,
  cellsOf,
  define,
  formatShape,
  type Int,
  toArray,
  toChoice,
  toNatural,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype';
import { builtin } from '@ndlight/dtype/internal';
import {
  boundedDigits,
  type Counting,
  countDigits,
  type Digits,
  exponentText,
  type Float,
  type FloatFormat,
  floatFormat,
  isNegative,
  nonFiniteText,
  positionalParts,
  significantDigits,
} from '@ndlight/scalars';

const TRIMS = ['k', '.', '0', '-'] as const;

/** What follows a whole number: its zeros kept (`'k'`), a bare point, `.0`, or nothing (`'-'`). */
export type Trim = (typeof TRIMS)[number];

/** NumPy's limit on the length of one formatted float. */
const MAX_LENGTH = 16384;
const MAX_EXPONENT_DIGITS = 5;

function toLength(value: Int | null, name: string, otherwise: number): number {
  if (value === null) return otherwise;
  const length = toNatural(value, name);
  if (length >= MAX_LENGTH) throw new ValueError(`${name} must be below ${MAX_LENGTH}, not ${length}`);
  return length;
}

function toFloat(x: ArrayInput): [Float, FloatFormat] {
  const given = toArray(x);
  if (given.ndim || !'biuf'.includes(given.dtype.kind)) {
    throw new TypeError(`x must be one real number, not ${given.dtype} of shape ${formatShape(given.shape)}`);
  }
  const float = given.dtype.kind === 'f' ? given : castTo(given, builtin.float64);
  return [cellsOf(float)[0] as Float, floatFormat(float.dtype)];
}

/** The least and most digits to write. */
function digitBounds(precision: Int | null, unique: boolean, minDigits: Int | null): [number, number] {
  const most = toLength(precision, 'precision', Infinity);
  const least = toLength(minDigits, 'min_digits', -Infinity);
  if (most > 0 && least > most) throw new ValueError(`min_digits (${least}) must not exceed precision (${most})`);
  if (!unique && precision === null) throw new TypeError('precision must be given when unique is false');
  return [unique ? Math.min(least, most) : most, most];
}

/** Like {@link boundedDigits}, but keeps the zeros before a cut, which are digits of `x` rather than padding. */
function digitsWithZeros(x: Float, format: FloatFormat, counting: Counting, [least, most]: [number, number]): Digits {
  const [decimal, count] = boundedDigits(x, format, counting, least, most);
  const missing = count - countDigits(decimal, counting);
  if (missing <= 0) return decimal;
  const digits = decimal.digits + '0'.repeat(missing);
  const exact = significantDigits(x, Infinity);
  const cut =
    decimal.digits === '0'
      ? exact.digits !== '0'
      : exact.exponent === decimal.exponent && exact.digits.startsWith(digits);
  return cut ? { digits, exponent: decimal.exponent } : decimal;
}

/** The point and the digits after it. */
function fractionText(fraction: string, trim: Trim, width: number): string {
  if (trim === 'k') return `.${fraction.padEnd(width, '0')}`;
  const trimmed = fraction.slice(0, fraction.search(/[1-9]0*$/) + 1);
  return trimmed ? `.${trimmed}` : trim === '-' ? '' : trim === '0' ? '.0' : '.';
}

function signText(x: Float, plus: boolean): string {
  return isNegative(x) ? '-' : plus && nonFiniteText(x) !== 'nan' ? '+' : '';
}

/**
 * A float in decimal without an exponent: by default the fewest digits that identify it in its own dtype, at most
 * `precision` of them; or exactly `precision` when `unique` is false. These count decimals, or all digits when
 * `fractional` is false.
 *
 * @example
 * ```ts
 * np.format_float_positional(np.float32(Math.PI)); // => '3.1415927'
 * np.format_float_positional(0.5, { precision: 3, unique: false }); // => '0.500'
 * ```
 */
export const format_float_positional = define(
  'format_float_positional',
  ['x', '=', 'precision', 'unique', 'fractional', 'trim', 'sign', 'pad_left', 'pad_right', 'min_digits'],
  (
    x: ArrayInput,
    precision: Int | null = null,
    unique: boolean = true,
    fractional: boolean = true,
    trim: Trim = 'k',
    sign: boolean = false,
    pad_left: Int | null = null,
    pad_right: Int | null = null,
    min_digits: Int | null = null,
  ): string => {
    const [value, format] = toFloat(x);
    const bounds = digitBounds(precision, unique, min_digits);
    const [left, right] = [toLength(pad_left, 'pad_left', 0), toLength(pad_right, 'pad_right', -1)];
    toChoice(trim, TRIMS, 'trim');
    if (!fractional && bounds[1] === 0)
      throw new ValueError('precision must be greater than 0 when fractional is false');
    const special = nonFiniteText(value);
    if (special) return signText(value, sign) + special;
    const [whole, fraction] = positionalParts(
      digitsWithZeros(value, format, fractional ? 'decimals' : 'significant', bounds),
    );
    const width = fractional ? bounds[0] : bounds[0] - whole.length;
    return (signText(value, sign) + whole).padStart(left) + fractionText(fraction, trim, width).padEnd(right + 1);
  },
);

/**
 * A float in scientific notation: by default the fewest digits that identify it in its own dtype, at most `precision`
 * of them after the point; or exactly `precision` when `unique` is false.
 *
 * @example
 * ```ts
 * np.format_float_scientific(1234.5, { exp_digits: 3 }); // => '1.2345e+003'
 * ```
 */
export const format_float_scientific = define(
  'format_float_scientific',
  ['x', '=', 'precision', 'unique', 'trim', 'sign', 'pad_left', 'exp_digits', 'min_digits'],
  (
    x: ArrayInput,
    precision: Int | null = null,
    unique: boolean = true,
    trim: Trim = 'k',
    sign: boolean = false,
    pad_left: Int | null = null,
    exp_digits: Int | null = null,
    min_digits: Int | null = null,
  ): string => {
    const [value, format] = toFloat(x);
    const bounds = digitBounds(precision, unique, min_digits);
    const left = toLength(pad_left, 'pad_left', 0);
    const exponentWidth = Math.min(toLength(exp_digits, 'exp_digits', 2), MAX_EXPONENT_DIGITS);
    toChoice(trim, TRIMS, 'trim');
    const special = nonFiniteText(value);
    if (special) return signText(value, sign) + special;
    const { digits, exponent } = digitsWithZeros(value, format, 'mantissa', bounds);
    const mantissa =
      (signText(value, sign) + digits[0]).padStart(left) + fractionText(digits.slice(1), trim, bounds[0]);
    return mantissa + exponentText(exponent, exponentWidth);
  },
);
