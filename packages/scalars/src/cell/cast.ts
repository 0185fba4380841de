import { type DType, ValueError } from '@ndlight/dtype';
import type { Complex } from '../complex.js';
import { floatFormat } from '../float/format.js';
import { type Float, nonFiniteText } from '../float/text.js';
import { bytesToText, requireEncodable } from '../text/latin1.js';
import { convertTime, NAT } from '../time/units.js';
import { type Cell, type Real, unitOf } from './cell.js';
import { codecFor } from './codec.js';
import { complexRounder, floatRounder, floatTruncator, integerWrapper, isTruthy } from './numeric.js';
import { cellText } from './text.js';
import { cellFromValue } from './value.js';

type Cast = (cell: Cell) => Cell;

const isText = ({ kind }: DType): boolean => kind === 'S' || kind === 'U';

function castToBytes(from: DType): Cast {
  const codec = codecFor(from.native);
  return (cell) => {
    const bytes = new Uint8Array(from.itemsize);
    codec.write(new DataView(bytes.buffer), 0, cell);
    return bytes;
  };
}

function castToText(from: DType, to: DType): Cast {
  const text = cellText(from);
  if (from.kind === to.kind || (from.kind === 'V' && to.kind === 'S')) return text;
  if (isText(from) || from.kind === 'V') return (cell) => requireEncodable(text(cell), 'ascii');
  if (from.kind !== 'M') return text;
  const room = to.kind === 'U' ? to.itemsize / 4 : to.itemsize;
  return (cell) => {
    const iso = text(cell);
    if (room && iso.length > room) throw new ValueError(`The datetime ${iso} is too long for ${to}`);
    return iso;
  };
}

/** From the real cells of `from`, or the real parts of its complex ones, to a real number or a time. */
function castReal(from: DType, to: DType): (x: Real) => Cell {
  if (to.kind === 'f') return floatRounder(floatFormat(to));
  const wrap = integerWrapper(to);
  if (from.kind !== 'f' && from.kind !== 'c') return wrap as (x: Real) => Cell;
  const truncate = floatTruncator(to, floatFormat(from));
  if (to.timeUnit) return (x) => (nonFiniteText(x as Float) === 'nan' ? NAT : truncate(x));
  return (x) => wrap(truncate(x));
}

function castNumber(from: DType, to: DType): Cast {
  if (to.kind === 'c') {
    const pair = complexRounder(floatFormat(to));
    if (from.kind === 'c') return (cell) => pair((cell as Complex).re, (cell as Complex).im);
    return (cell) => pair(typeof cell === 'boolean' ? Number(cell) : (cell as Real), 0);
  }
  const cast = castReal(from, to);
  if (from.kind === 'c') return (cell) => cast((cell as Complex).re);
  return from.kind === 'b' ? (cell) => cast(Number(cell)) : (cast as Cast);
}

/**
 * Converts cells between unstructured dtypes as `astype` does on x86-64: integers wrap, floats truncate, imaginary parts
 * are dropped, text is parsed, and flags are raised. Text is not cut to length until a codec writes it.
 */
export function cellCast(from: DType, to: DType): (cell: Cell) => Cell {
  if (from.kind === 'O' || to.kind === 'O') return cellFromValue(to);
  if (to.kind === 'V') return castToBytes(from);
  if (isText(to)) return castToText(from, to);
  if (from.kind === 'V') {
    if (to.kind === 'b') return (cell) => (cell as Uint8Array).some(Boolean);
    const parse = cellFromValue(to);
    return (cell) => parse(bytesToText(cell as Uint8Array));
  }
  if (isText(from)) return cellFromValue(to);
  if (to.kind === 'b') return isTruthy;
  if (from.timeUnit && from.kind === to.kind)
    return convertTime(from.kind as 'M' | 'm', unitOf(from), unitOf(to)) as Cast;
  return castNumber(from, to);
}
