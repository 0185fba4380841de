import { KeyError, OverflowError, ValueError } from '@ndlight/dtype';
import { isPlainObject, pythonRepr } from '@ndlight/dtype/internal';
import { valueText } from '../cell/text.js';
import { type Digits, exponentText, fixedDigits, positionalParts, significantDigits } from '../float/digits.js';
import { Extended } from '../float/extended.js';
import { type Float, isNegative, nonFiniteText } from '../float/text.js';
import { asciiRepr, codePointCount } from './repr.js';

const SPECIFIER = /%(?:\(([^()]*)\))?([-+ #0]*)(\d*)(?:\.(\d*))?[hlL]?(.?)/gs;
/** Wider fields than this are mistakes, and would exhaust memory. */
const MAX_FIELD = 1 << 20;

interface Specifier {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly type: string;
}

/** A converted value. Zero padding goes between its sign or base prefix and its body. */
type Field = readonly [prefix: string, body: string];

function signOf(negative: boolean, flags: string): string {
  return negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

function toReal(value: unknown, type: string): Float | bigint {
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof Extended) return value;
  if (typeof value === 'boolean') return Number(value);
  throw new TypeError(`%${type} format: a real number is required, not ${pythonRepr(value)}`);
}

function integerField(value: unknown, { flags, precision = 0, type }: Specifier): Field {
  const real = toReal(value, type);
  const special = typeof real !== 'bigint' && nonFiniteText(real);
  if (special === 'nan') throw new ValueError(`%${type} format: cannot convert float NaN to integer`);
  if (special) throw new OverflowError(`%${type} format: cannot convert float infinity to integer`);
  const radix = type === 'o' ? 8 : type === 'x' || type === 'X' ? 16 : 10;
  if (radix !== 10 && typeof real !== 'bigint' && !Number.isInteger(real)) {
    throw new TypeError(`%${type} format: an integer is required, not ${valueText(real)}`);
  }
  const whole = typeof real === 'number' ? BigInt(Math.trunc(real)) : typeof real === 'bigint' ? real : real.toBigInt();
  const digits = (whole < 0n ? -whole : whole).toString(radix).padStart(precision, '0');
  const base = radix !== 10 && flags.includes('#') ? `0${type}` : '';
  return [signOf(whole < 0n, flags) + base, type === 'X' ? digits.toUpperCase() : digits];
}

function pointed([whole, fraction]: [string, string], decimals: number, keepPoint: boolean): string {
  return fraction || decimals || keepPoint ? `${whole}.${fraction.padEnd(decimals, '0')}` : whole;
}

function scientific({ digits, exponent }: Digits, decimals: number, keepPoint: boolean): string {
  return pointed([digits[0], digits.slice(1)], decimals, keepPoint) + exponentText(exponent);
}

function finiteText(x: Float, style: string, precision: number, alternate: boolean): string {
  if (style === 'f') return pointed(positionalParts(fixedDigits(x, precision)), precision, alternate);
  if (style === 'e') return scientific(significantDigits(x, precision + 1), precision, alternate);
  const count = precision || 1;
  const decimal = significantDigits(x, count);
  if (decimal.exponent < -4 || decimal.exponent >= count)
    return scientific(decimal, alternate ? count - 1 : 0, alternate);
  return pointed(positionalParts(decimal), alternate ? count - 1 - decimal.exponent : 0, alternate);
}

function floatField(value: unknown, { flags, precision = 6, type }: Specifier): Field {
  const real = toReal(value, type);
  const x = typeof real === 'bigint' ? Number(real) : real;
  const style = type.toLowerCase();
  const body = nonFiniteText(x) ?? finiteText(x, style, precision, flags.includes('#'));
  return [signOf(isNegative(x), flags), style === type ? body : body.toUpperCase()];
}

function character(value: unknown): string {
  if (typeof value === 'string' && codePointCount(value) === 1) return value;
  if (typeof value !== 'bigint' && !Number.isInteger(value)) {
    throw new TypeError(`%c requires an integer or one character, not ${pythonRepr(value)}`);
  }
  const code = Number(value);
  if (code < 0 || code > 0x10ffff) throw new OverflowError(`%c argument ${value} is not a code point`);
  return String.fromCodePoint(code);
}

function converter(specifier: Specifier, text: (value: unknown) => string): (value: unknown) => string {
  const { flags, width, precision, type } = specifier;
  const pad = (body: string): string => {
    if (!width) return body;
    const spaces = ' '.repeat(Math.max(0, width - codePointCount(body)));
    return flags.includes('-') ? body + spaces : spaces + body;
  };
  if (type === 'c') return (value) => pad(character(value));
  if (/[sra]/.test(type)) {
    const quote = type === 'r' ? pythonRepr : asciiRepr;
    return (value) => {
      const body = type !== 's' && typeof value === 'string' ? quote(value) : text(value);
      return pad(precision === undefined ? body : [...body].slice(0, precision).join(''));
    };
  }
  if (!/[diuoxXeEfFgG]/.test(type)) {
    throw new ValueError(type ? `unsupported format character ${pythonRepr(type)}` : 'incomplete format');
  }
  const field = /[efg]/i.test(type) ? floatField : integerField;
  const zeros = flags.includes('0') && !flags.includes('-');
  return (value) => {
    const [prefix, body] = field(value, specifier);
    return zeros ? prefix + body.padStart(width - prefix.length, '0') : pad(prefix + body);
  };
}

function lookUp(mapping: unknown, key: string): unknown {
  if (!isPlainObject(mapping)) throw new TypeError(`the format %(${key}) requires an object of values`);
  if (!Object.hasOwn(mapping, key)) throw new KeyError(`no value named ${pythonRepr(key)} to format`);
  return mapping[key];
}

/**
 * Compiles Python's `template % values`. A specifier with a name, `%(name)s`, reads the first value's property.
 * `text` writes what `%s` is given. `*` widths are not supported.
 */
export function percentFormat(
  template: string,
  text: (value: unknown) => string = valueText,
): (values: readonly unknown[]) => string {
  const literals = [''];
  const fields: { key: string | undefined; convert: (value: unknown) => string }[] = [];
  let end = 0;
  for (const { 0: whole, 1: key, 2: flags, 3: width, 4: digits, 5: type, index } of template.matchAll(SPECIFIER)) {
    literals[fields.length] += template.slice(end, index) + (whole === '%%' ? '%' : '');
    end = index + whole.length;
    if (whole === '%%') continue;
    const precision = digits === undefined ? undefined : Number(digits);
    if (Math.max(Number(width), precision ?? 0) > MAX_FIELD)
      throw new ValueError(`the field ${whole} is wider than ${MAX_FIELD} characters`);
    fields.push({ key, convert: converter({ flags, width: Number(width), precision, type }, text) });
    literals.push('');
  }
  literals[fields.length] += template.slice(end);
  const named = fields.some(({ key }) => key !== undefined);
  return (values) => {
    if (!named && values.length !== fields.length) {
      throw new TypeError(
        `the format ${pythonRepr(template)} takes ${fields.length} values, but ${values.length} were given`,
      );
    }
    let result = literals[0];
    for (let i = 0; i < fields.length; i++) {
      const { key, convert } = fields[i];
      result += convert(key === undefined ? values[named ? 0 : i] : lookUp(values[0], key)) + literals[i + 1];
    }
    return result;
  };
}
