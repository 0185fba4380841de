import { Extended } from './extended.js';
import { bitLength, DOUBLE, type FloatFormat } from './format.js';

/** The size of a finite number in decimal: `d.ddd * 10 ** exponent`. */
export interface Digits {
  /** No leading or trailing zeros, except that zero is `'0'`. */
  readonly digits: string;
  readonly exponent: number;
}

const ZERO: Digits = { digits: '0', exponent: 0 };
/** More digits than any format needs to tell neighbours apart. */
const SEARCH_DIGITS = 22;
/** The most that `toExponential` and `toFixed` accept. */
const ENGINE_DIGITS = 100;
/** Every value of every format is exact at this many digits. */
const EXACT_DIGITS = 16500;

/** The digits of the integer `text` times `10 ** place`. */
function digitsAt(text: string, place: number): Digits {
  let start = 0;
  let end = text.length;
  while (text[end - 1] === '0') end--;
  while (text[start] === '0') start++;
  return end ? { digits: text.slice(start, end), exponent: place + text.length - start - 1 } : ZERO;
}

function fromExponential(text: string): Digits {
  const mark = text.indexOf('e');
  const digits = text[0] + text.slice(2, mark);
  return digitsAt(digits, Number(text.slice(mark + 1)) - digits.length + 1);
}

const toExtended = (x: number | Extended): Extended => (typeof x === 'number' ? Extended.from(x) : x);

/** The decimal exponent of a non-zero value, or one less. */
function estimateExponent({ mantissa, exponent }: Extended): number {
  return Math.floor((bitLength(mantissa) + exponent - 1) * Math.log10(2));
}

/** `2 ** exponent / 10 ** place` as a fraction. */
function scaleFactor(exponent: number, place: number): [bigint, bigint] {
  const part = (twos: number, tens: number): bigint => (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  return [part(exponent, -place), part(-exponent, place)];
}

function divideRounding(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  return 2n * (numerator % denominator) + (quotient & 1n) > denominator ? quotient + 1n : quotient;
}

function roundAt({ mantissa, exponent }: Extended, place: number): Digits {
  const [up, down] = scaleFactor(exponent, place);
  return digitsAt(String(divideRounding(mantissa * up, down)), place);
}

/** Whether `size` might lie halfway between multiples of `10 ** place`, where the engine rounds up rather than to even. */
const mayTie = (size: number, place: number): boolean => (size * 2 ** (1 - place)) % 2 === 1;

/** The fewest digits that read back as `x` in `format`; of several, the nearest. */
export function shortestDigits(x: number | Extended, format: FloatFormat): Digits {
  if (format === DOUBLE && typeof x === 'number') return fromExponential(Math.abs(x).toExponential());
  const value = toExtended(x);
  if (value.isZero()) return ZERO;
  const scale = Math.max(value.exponent + 64 - format.precision, format.least);
  const units = value.mantissa >> BigInt(scale - value.exponent);
  // The values that round to x, in quarters of its last bit. The gap below a power of two is half as wide.
  const below = units === 1n << BigInt(format.precision - 1) && scale > format.least ? 1n : 2n;
  const open = units & 1n;
  let place = estimateExponent(value) - SEARCH_DIGITS;
  let [up, down] = scaleFactor(scale - 2, place);
  let low = ((4n * units - below) * up + open - 1n) / down;
  let high = ((4n * units + 2n) * up - open) / down;
  // The candidates are the integers in (low, high]; drop digits while one is left.
  for (; high / 10n > low / 10n && high >= 10n; place++) {
    low /= 10n;
    high /= 10n;
    down *= 10n;
  }
  const nearest = divideRounding(4n * units * up, down);
  return digitsAt(String(nearest > high ? high : nearest > low ? nearest : low + 1n), place);
}

/** `x` rounded to `count` significant digits, ties to even. */
export function significantDigits(x: number | Extended, count: number): Digits {
  if (typeof x === 'number' && count <= ENGINE_DIGITS) {
    const rounded = fromExponential(Math.abs(x).toExponential(count - 1));
    if (!mayTie(Math.abs(x), rounded.exponent - count + 1)) return rounded;
  }
  const value = toExtended(x);
  if (value.isZero()) return ZERO;
  const estimate = estimateExponent(value);
  const [up, down] = scaleFactor(value.exponent, estimate + 1);
  const exponent = value.mantissa * up < down ? estimate : estimate + 1;
  return roundAt(value, exponent - Math.min(count, EXACT_DIGITS) + 1);
}

/** `x` rounded to `decimals` places after the point, ties to even. */
export function fixedDigits(x: number | Extended, decimals: number): Digits {
  if (typeof x === 'number' && decimals <= ENGINE_DIGITS) {
    const size = Math.abs(x);
    if (size < 1e21 && !mayTie(size, -decimals)) return digitsAt(size.toFixed(decimals).replace('.', ''), -decimals);
  }
  return roundAt(toExtended(x), -Math.min(decimals, EXACT_DIGITS));
}

/** The digits before and after the point, written without an exponent. */
export function positionalParts({ digits, exponent }: Digits): [whole: string, fraction: string] {
  if (exponent < 0) return ['0', '0'.repeat(-exponent - 1) + digits];
  return [digits.slice(0, exponent + 1).padEnd(exponent + 1, '0'), digits.slice(exponent + 1)];
}

/** An exponent as C writes it: `e+05`. */
export function exponentText(exponent: number, width = 2): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(width, '0')}`;
}
