import {
  boundedDigits,
  DOUBLE,
  exponentText,
  type Float,
  type FloatFormat,
  HALF,
  isNegative,
  isTruthy,
  nonFiniteText,
  positionalParts,
  roundDigits,
  roundToHalf,
  SINGLE,
  takeFlags,
} from '@ndlight/scalars';
import type { PrintOptions } from './options.js';

/** The length of the longest word. */
export const widest = (words: readonly string[]): number =>
  words.reduce((most, word) => Math.max(most, word.length), 0);

/** Whether some value is too large, too small or too far from the others to read without an exponent. */
function needsExponent(finite: Float[], format: FloatFormat, { suppress, legacy }: PrintOptions): boolean {
  const sizes = finite.filter(isTruthy).map((x) => Math.abs(typeof x === 'number' ? x : x.toNumber(DOUBLE)));
  // A long double beyond the range of a double is no error here.
  takeFlags();
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  const smallest = sizes.reduce((a, b) => Math.min(a, b), Infinity);
  const [round, limit] = format === HALF ? [roundToHalf, 1e3] : format === SINGLE ? [Math.fround, 1e6] : [Number, 1e8];
  if (largest >= (legacy ? 1e8 : limit)) return true;
  return !suppress && (smallest < round(1e-4) || round(largest / smallest) > 1000);
}

/** Finite values, each as what precedes its point and what follows it. The second parts are equally long. */
function splitAtPoints(finite: Float[], format: FloatFormat, options: PrintOptions): [whole: string, rest: string][] {
  const { floatmode, precision } = options;
  const scientific = needsExponent(finite, format, options);
  const counting = scientific ? 'mantissa' : 'decimals';
  const most = floatmode === 'unique' ? Infinity : precision;
  const natural = finite.map((x) =>
    floatmode === 'fixed' ? roundDigits(x, precision, counting) : boundedDigits(x, format, counting, 0, most)[0],
  );
  const fractions = natural.map((decimal) => (scientific ? decimal.digits.slice(1) : positionalParts(decimal)[1]));
  const width = floatmode === 'fixed' ? precision : widest(fractions);
  // Where all must be equally long, a short value shows more of its true digits.
  const lengthen = floatmode === 'maxprec_equal' || (scientific && floatmode !== 'fixed');
  const decimals = lengthen ? finite.map((x) => boundedDigits(x, format, counting, width, width)[0]) : natural;
  if (scientific) {
    const exponentWidth = widest(natural.map(({ exponent }) => exponentText(exponent))) - 'e+'.length;
    return decimals.map(({ digits, exponent }) => [
      digits[0],
      digits.slice(1).padEnd(width, '0') + exponentText(exponent, exponentWidth),
    ]);
  }
  const filler = lengthen || floatmode === 'fixed' ? '0' : ' ';
  return decimals.map(positionalParts).map(([whole, fraction]) => [whole, fraction.padEnd(width, filler)]);
}

/** Floats written in one notation, equally wide, with their points aligned. */
export function floatWords(values: readonly Float[], format: FloatFormat, options: PrintOptions): string[] {
  const { sign, nanstr, infstr } = options;
  const signOf = (x: Float): string => (isNegative(x) ? '-' : sign === '+' ? '+' : '');
  const finite = values.filter((x) => !nonFiniteText(x));
  const numerals = splitAtPoints(finite, format, options).map(
    ([whole, rest], i) => `${signOf(finite[i])}${whole}.${rest}`,
  );
  let width = Math.max(widest(numerals), 1) + (sign === ' ' && !finite.some(isNegative) ? 1 : 0);
  if (finite.length < values.length) {
    const signedInfinity = sign !== '-' || values.some((x) => isNegative(x) && nonFiniteText(x));
    width = Math.max(width, nanstr.length, infstr.length + Number(signedInfinity));
  }
  let next = 0;
  return values.map((x) => {
    const special = nonFiniteText(x);
    return (special ? signOf(x) + (special === 'nan' ? nanstr : infstr) : numerals[next++]).padStart(width);
  });
}

/** Complex numbers, with the real and the imaginary parts each aligned as {@link floatWords} aligns them. */
export function complexWords(
  values: readonly { re: Float; im: Float }[],
  format: FloatFormat,
  options: PrintOptions,
): string[] {
  const real = floatWords(
    values.map(({ re }) => re),
    format,
    options,
  );
  const imaginary = floatWords(
    values.map(({ im }) => im),
    format,
    { ...options, sign: '+' },
  );
  return imaginary.map((part, i) => real[i] + `${part.trimEnd()}j`.padEnd(part.length + 1));
}
