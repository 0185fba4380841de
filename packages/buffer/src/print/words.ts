import type { DType } from '@ndlight/dtype';
import { pythonRepr } from '@ndlight/dtype/internal';
import {
  asciiRepr,
  type Cell,
  type Complex,
  cellText,
  EXTENDED,
  escapeCodePoint,
  type Float,
  floatFormat,
  NAT,
} from '@ndlight/scalars';
import { sizeOf } from '../array/dims.js';
import type { NDArray } from '../array/ndarray.js';
import { callOut } from '../memory/lifetime.js';
import { toResult } from '../results.js';
import { cellsOf, fromCells } from '../values/cells.js';
import { fieldView } from '../views/fields.js';
import { complexWords, floatWords, widest } from './float-words.js';
import { objectRepr } from './object-repr.js';
import type { FormatterKey, PrintOptions } from './options.js';

/** Print options, and what else decides how an element is written. */
export interface WordStyle extends PrintOptions {
  /** Writes an array that is an element of another. */
  readonly arrayRepr: (a: NDArray) => string;
  /** Whether floats are written each by itself, in full, as in a lone record. */
  readonly loneFloats?: boolean;
}

/** The formatter keys that serve each kind, most specific first. */
const KEYS_BY_KIND: Readonly<Record<string, readonly FormatterKey[]>> = {
  b: ['bool'],
  i: ['int', 'int_kind'],
  u: ['int', 'int_kind'],
  f: ['float', 'float_kind'],
  c: ['complexfloat', 'complex_kind'],
  longf: ['longfloat', 'float_kind'],
  longc: ['longcomplexfloat', 'complex_kind'],
  M: ['datetime'],
  m: ['timedelta'],
  S: ['numpystr', 'str_kind'],
  U: ['numpystr', 'str_kind'],
  V: ['void'],
  O: ['object'],
};

function customFormatter(dtype: DType, { formatter }: PrintOptions): ((cell: Cell) => string) | undefined {
  const long = 'fc'.includes(dtype.kind) && floatFormat(dtype) === EXTENDED;
  const key = [...KEYS_BY_KIND[(long ? 'long' : '') + dtype.kind], 'all' as const].find((name) => formatter?.[name]);
  if (!key) return undefined;
  const format = formatter?.[key] as (value: unknown) => unknown;
  return (cell) => {
    const value = toResult(fromCells([cell], [], dtype));
    const word = callOut(() => format(value));
    if (typeof word !== 'string') throw new TypeError(`formatter.${key} must return a string, not ${pythonRepr(word)}`);
    return word;
  };
}

function alignRight(words: string[]): string[] {
  const width = widest(words);
  return words.map((word) => word.padStart(width));
}

function integerWords(values: readonly (number | bigint)[], { sign }: PrintOptions): string[] {
  const plus = sign === '+' || (sign === ' ' && values.every((x) => x >= 0)) ? sign : '';
  return alignRight(values.map((x) => (x < 0 ? `${x}` : plus + x)));
}

/** Raw bytes as NumPy shows them, every one escaped. */
export function voidRepr(bytes: Uint8Array): string {
  return `b'${Array.from(bytes, (byte) => escapeCodePoint(byte).toUpperCase().replace('X', 'x')).join('')}'`;
}

function plainWords(a: NDArray, style: WordStyle): string[] {
  const { dtype } = a;
  const cells = cellsOf(a) as Cell[];
  const custom = customFormatter(dtype, style);
  if (custom) return cells.map(custom);
  const text = cellText(dtype);
  switch (dtype.kind) {
    case 'b':
      return cells.map((cell) => text(cell).padStart(a.ndim ? 'False'.length : 0));
    case 'i':
    case 'u':
      return integerWords(cells as bigint[], style);
    case 'f':
      return style.loneFloats ? cells.map(text) : floatWords(cells as Float[], floatFormat(dtype), style);
    case 'c':
      return complexWords(cells as Complex[], floatFormat(dtype), style);
    case 'M':
    case 'm':
      return alignRight(cells.map((cell) => (cell === NAT || dtype.kind === 'M' ? `'${text(cell)}'` : `${cell}`)));
    case 'S':
      return cells.map((cell) => `b${asciiRepr(cell as string)}`);
    case 'V':
      return (cells as Uint8Array[]).map(voidRepr);
    default:
      return cells.map((cell) => {
        const word = objectRepr(cell, style.arrayRepr);
        return Array.isArray(cell) ? `list(${word})` : word;
      });
  }
}

/** The sub-array of `shape` whose words begin at `start`, on one line. */
function subarrayText(words: string[], start: number, shape: readonly number[], edge: number): string {
  if (shape.length === 0) return words[start];
  const [length, ...inner] = shape;
  const step = sizeOf(inner);
  const items = (from: number, count: number): string[] =>
    Array.from({ length: count }, (_, i) => subarrayText(words, start + (from + i) * step, inner, edge));
  const shown = length > 2 * edge ? [...items(0, edge), '...', ...items(length - edge, edge)] : items(0, length);
  return `[${shown.join(', ')}]`;
}

/** The text of each element of `a`, in C order. Numbers are padded alike, field by field in records. */
export function wordsOf(a: NDArray, style: WordStyle): string[] {
  const fields = a.dtype.fieldList;
  if (!fields || a.dtype.kind !== 'V') return plainWords(a, style);
  const columns = fields.map(({ name, dtype: { shape } }) => {
    const words = wordsOf(fieldView(a, name), style);
    const size = sizeOf(shape);
    const edge = size > style.threshold ? style.edgeitems : Infinity;
    return (record: number): string => subarrayText(words, record * size, shape, edge);
  });
  const close = fields.length === 1 ? ',)' : ')';
  return Array.from(
    { length: a.size },
    (_, record) => `(${columns.map((column) => column(record)).join(', ')}${close}`,
  );
}
