import { ValueError } from '@ndlight/dtype';
import { Complex } from '../complex.js';
import { Extended } from '../float/extended.js';

const UNSIGNED = '(?:(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:e[+-]?\\d+)?|inf(?:inity)?|nan)';
const FLOAT = new RegExp(`^[+-]?${UNSIGNED}$`, 'i');
const COMPLEX = new RegExp(`^(?:([+-]?${UNSIGNED})(?=[+-]|$))?(?:([+-]?${UNSIGNED}?)j)?$`, 'i');
const DIGIT = /\p{Nd}/u;
/** Python's own limit, which keeps the conversion quick. */
const MAX_INTEGER_DIGITS = 4300;

/** Text as an error message shows it: quoted, and cut if long. */
export function quoted(text: string): string {
  return `'${text.length > 200 ? `${text.slice(0, 200)}...` : text}'`;
}

/** Unicode encodes every set of decimal digits as a run from zero to nine. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) as number;
  let before = 0;
  while (DIGIT.test(String.fromCodePoint(code - before - 1))) before++;
  return String(before % 10);
}

/** Drops what Python allows around and within a number: white space, other scripts' digits, and underscores. */
function normalize(text: string): string {
  const trimmed = text.trim();
  if (!/[_\u0080-\uffff]/.test(trimmed)) return trimmed;
  return trimmed.replace(/\p{Nd}/gu, asciiDigit).replace(/(\d)_(?=\d)/g, '$1');
}

function floatValue(literal: string): number {
  return /inf/i.test(literal) ? (literal[0] === '-' ? -Infinity : Infinity) : Number(literal);
}

/** Python's `int(text)`. */
export function parseInteger(text: string): bigint {
  const literal = normalize(text);
  if (literal.length <= MAX_INTEGER_DIGITS && /^[+-]?\d+$/.test(literal)) return BigInt(literal);
  throw new ValueError(`invalid literal for int() with base 10: ${quoted(text)}`);
}

/** Python's `float(text)`. */
export function parseNumber(text: string): number {
  const literal = normalize(text);
  if (FLOAT.test(literal)) return floatValue(literal);
  throw new ValueError(`could not convert string to float: ${quoted(text)}`);
}

/** Python's `complex(text)`. */
export function parseComplex(text: string): Complex {
  const bare = normalize(text).replace(/^\((.*)\)$/s, '$1');
  const [literal, re = '0', im = '0'] = COMPLEX.exec(bare.trim()) ?? [];
  if (!literal) throw new ValueError(`could not convert string to complex: ${quoted(text)}`);
  return new Complex(floatValue(re), floatValue(/^[+-]?$/.test(im) ? `${im}1` : im));
}

/** C's `strtold`: the nearest 80-bit value to a decimal or hexadecimal literal. */
export function parseExtended(text: string): Extended {
  const literal = text.trimStart();
  const negative = literal[0] === '-';
  const hex = /^[+-]?0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d{1,9}))?$/i.exec(literal);
  if (!hex && !FLOAT.test(literal)) throw new ValueError(`invalid literal for long double: ${quoted(text)}`);
  const parts = hex ?? /(?=[\d.])(\d*)\.?(\d*)(?:e(.*))?/i.exec(literal);
  if (!parts) return Extended.from(floatValue(literal));
  const [, whole, fraction = '', power = '0'] = parts;
  if (hex) return Extended.round(negative, BigInt(`0x${whole}${fraction}`), Number(power) - 4 * fraction.length);
  const digits = whole + fraction;
  // Past these powers every value overflows or underflows alike.
  const tens = Math.max(-5000 - digits.length, Math.min(Number(power) - fraction.length, 5000));
  const scale = 10n ** BigInt(Math.abs(tens));
  const mantissa = BigInt(digits);
  return tens < 0 ? Extended.ratio(negative, mantissa, scale, 0) : Extended.round(negative, mantissa * scale, 0);
}
