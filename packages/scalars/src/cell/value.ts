import { type DType, OverflowError, ValueError } from '@ndlight/dtype';
import { Complex } from '../complex.js';
import { Extended, ExtendedComplex } from '../float/extended.js';
import { EXTENDED, floatFormat } from '../float/format.js';
import { OVERFLOW, raiseFlags, takeFlags } from '../status.js';
import { bytesToText, requireEncodable, textToBytes } from '../text/latin1.js';
import { parseComplex, parseExtended, parseInteger, parseNumber, quoted } from '../text/parse.js';
import { isNaTText, parseDatetime } from '../time/iso.js';
import { dateToTime, NAT } from '../time/units.js';
import { type Cell, type Real, unitOf } from './cell.js';
import { complexRounder, floatRounder, isTruthy } from './numeric.js';
import { valueText } from './text.js';

type Converter = (value: unknown) => Cell;

function refusal(value: unknown, dtype: DType): string {
  const opaque = typeof value === 'object' && value !== null && !(value instanceof Complex || value instanceof Date);
  const shown = opaque ? `an object (${value.constructor?.name})` : quoted(valueText(value));
  return `Could not convert ${shown} to ${dtype}`;
}

/** Bytes stand for their text wherever a number or a time is parsed. */
const decoded = (value: unknown): unknown => (value instanceof Uint8Array ? bytesToText(value) : value);

function toReal(given: unknown, dtype: DType, parse: (text: string) => Real): Real {
  if (typeof given === 'number') return given;
  const value = decoded(given);
  if (typeof value === 'bigint' || value instanceof Extended) return value;
  if (typeof value === 'boolean') return Number(value);
  if (typeof value === 'string') return parse(value);
  if (Array.isArray(value)) throw new ValueError('setting an array element with a sequence.');
  throw new TypeError(refusal(value, dtype));
}

function integerConverter(dtype: DType): Converter {
  const bits = 8 * dtype.itemsize;
  const least = dtype.kind === 'u' ? 0 : -(2 ** (bits - 1));
  const limit = least + 2 ** bits;
  return (value) => {
    let real = toReal(value, dtype, parseInteger);
    if (typeof real === 'object') real = real.isFinite() ? real.toBigInt() : real.toNumber();
    // Adding zero turns the -0 of a truncated fraction into 0.
    const whole = typeof real === 'number' ? Math.trunc(real) + 0 : real;
    if (whole >= least && whole < limit) return bits === 64 ? BigInt(whole) : Number(whole);
    if (Number.isNaN(whole)) throw new ValueError(`cannot convert float NaN to ${dtype.name}`);
    throw new OverflowError(`integer ${whole} out of bounds for ${dtype.name}`);
  };
}

function inexactConverter(dtype: DType): Converter {
  const format = floatFormat(dtype);
  const parse = format === EXTENDED ? parseExtended : parseNumber;
  const real = (value: unknown): Real => {
    const x = value === null ? NaN : toReal(value, dtype, parse);
    if (typeof x !== 'bigint' || format === EXTENDED) return x;
    if (Number.isFinite(Number(x))) return Number(x);
    throw new OverflowError(`integer of ${String(x).length} digits is too large for ${dtype.name}`);
  };
  const round = floatRounder(format);
  const pair = complexRounder(format);
  const toComplex: Converter = (given) => {
    const value = decoded(given);
    const z = typeof value === 'string' ? parseComplex(value) : value;
    return z instanceof Complex || z instanceof ExtendedComplex
      ? pair(z.re, z.im)
      : pair(real(z), z === null ? NaN : 0);
  };
  return (value) => {
    // Unlike a cast, an assignment does not report underflow.
    const before = takeFlags();
    try {
      return dtype.kind === 'c' ? toComplex(value) : round(real(value));
    } finally {
      raiseFlags(before | (takeFlags() & OVERFLOW));
    }
  };
}

function timeConverter(dtype: DType): Converter {
  const unit = unitOf(dtype);
  const dated = dtype.kind === 'M';
  const toInteger = integerConverter(dtype);
  return (given) => {
    const value = decoded(given);
    if (value === null) return NAT;
    if (typeof value === 'string') {
      if (dated || isNaTText(value)) return parseDatetime(value, unit);
      if (/^\s*[+-]?\d+$/.test(value)) return toInteger(value);
    } else if (typeof value === 'bigint' || typeof value === 'boolean' || Number.isInteger(value)) {
      if (!dated || unit.unit !== 'generic') return toInteger(value);
      throw new ValueError(`Converting the integer ${value} to a datetime requires a unit`);
    } else if (dated && value instanceof Date) {
      return dateToTime(value, unit);
    }
    throw new ValueError(refusal(value, dtype));
  };
}

function buildConverter(dtype: DType): Converter {
  switch (dtype.kind) {
    case 'b':
      return isTruthy;
    case 'i':
    case 'u':
      return integerConverter(dtype);
    case 'f':
    case 'c':
      return inexactConverter(dtype);
    case 'M':
    case 'm':
      return timeConverter(dtype);
    case 'S':
      return (value) => requireEncodable(valueText(value), 'latin-1');
    case 'U':
      return (value) =>
        value instanceof Uint8Array ? requireEncodable(bytesToText(value), 'ascii') : valueText(value);
    case 'V':
      return (value) => {
        if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
        if (typeof value === 'string') return textToBytes(value);
        throw new TypeError(`${refusal(value, dtype)}: bytes are required`);
      };
    default:
      return (value) => value as Cell;
  }
}

const cache = new WeakMap<DType, Converter>();

/**
 * Converts JS values to cells of `dtype` as assigning a Python value does: text is parsed, an integer out of range is an
 * `OverflowError`, and `null` is NaN or NaT.
 */
export function cellFromValue(dtype: DType): (value: unknown) => Cell {
  let found = cache.get(dtype);
  if (!found) {
    found = buildConverter(dtype);
    cache.set(dtype, found);
  }
  return found;
}
