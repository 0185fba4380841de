import { callOut, fromCells, type NDArray, toArray } from '@ndlight/buffer/internal';
import { type DType, OverflowError, ValueError } from '@ndlight/dtype/internal';
import type { Cell } from '@ndlight/scalars';
import { describe, shown } from './findings.js';
import { DEFAULT_FILLS, type GapRules } from './gaps.js';
import type { Converter } from './options.js';
import type { Table } from './table.js';

// Columns that are read through users' functions. Python's `float` refuses an empty field, which makes it a gap;
// JavaScript's arithmetic takes it for 0, and its parsers give NaN.

/** What stands for a user's converter when options are only being tried. */
export const inertConverter: Converter = () => 0;

export const inertConverters = (converters: object | null | undefined): Record<string, Converter> | null =>
  converters ? Object.fromEntries(Object.keys(converters).map((key) => [key, inertConverter])) : null;

const isBuiltIn = (converter: Converter): boolean => converter === Number || converter === BigInt;

/** Whether a converter made `value` of an empty field by taking it for 0, as it would not take a word. */
function takesGapForZero(converter: Converter, value: unknown): boolean {
  if (typeof value !== 'bigint' && !Number.isFinite(value)) return false;
  const outcome = (text: string): unknown => {
    try {
      return converter(text);
    } catch {
      return NaN;
    }
  };
  return Object.is(outcome('0'), value) && Number.isNaN(outcome('x'));
}

function failure(table: Table, row: number, column: number, cause?: unknown): ValueError {
  const problem = `the converter failed on ${shown(table.text(row, column))}${cause ? `: ${cause}` : ''}`;
  const error = new ValueError(describe({ kind: 'failure', ...table.place(row, column), problem }, []));
  return cause ? Object.assign(error, { cause }) : error;
}

function noteZero(table: Table, row: number, column: number, value: unknown, outcome: string): void {
  const problem = `the converter takes an empty field for 0 and gives ${value}, ${outcome}`;
  const advice = 'if the field is a gap, have the converter use parseFloat, which gives NaN';
  table.findings.push({ kind: 'note', ...table.place(row, column), problem, advice });
}

const arrayOfValues = (values: unknown[], dtype?: DType): NDArray =>
  dtype?.kind === 'O' ? fromCells(values as Cell[], [values.length], dtype) : toArray(values as number[], dtype);

/** Reads a column of `loadtxt`, which has no gaps, through a converter. */
export function convertedColumn(table: Table, column: number, converter: Converter, dtype: DType): NDArray {
  let blank: number | undefined;
  const convert = (row: number): unknown => {
    const text = table.text(row, column);
    if (!text.trim()) {
      if (isBuiltIn(converter)) throw failure(table, row, column);
      blank ??= row;
    }
    try {
      return converter(text);
    } catch (cause) {
      throw failure(table, row, column, cause);
    }
  };
  const values = callOut(() => Array.from({ length: table.rows }, (_, row) => convert(row)));
  if (blank !== undefined && callOut(() => takesGapForZero(converter, values[blank as number]))) {
    noteZero(table, blank, column, values[blank], 'which was kept');
  }
  return arrayOfValues(values, dtype);
}

/** What fills a gap among a converter's values, unless the user has said. */
function defaultFill(values: readonly unknown[], dtype?: DType): unknown {
  if (dtype) return DEFAULT_FILLS[dtype.kind] ?? (dtype.kind === 'O' ? null : '');
  const type = typeof values.find((value) => value !== undefined);
  return type === 'string' ? '' : type === 'bigint' ? -1n : NaN;
}

/** Reads a column of `genfromtxt` through a converter, as `dtype` or as its values suggest. What it refuses is a gap. */
export function convertedColumnWithGaps(
  table: Table,
  column: number,
  converter: Converter,
  { missing, fill, loose }: GapRules,
  dtype?: DType,
): NDArray {
  const blanks: number[] = [];
  const convert = (row: number): unknown => {
    const text = table.text(row, column);
    const isMarked = missing.has(text.trim());
    if (!text.trim()) {
      if (isBuiltIn(converter)) return undefined;
      blanks.push(row);
    }
    let value: unknown;
    try {
      value = converter(text);
    } catch (error) {
      const isRefusal = error instanceof ValueError || error instanceof OverflowError;
      if (!isRefusal && !(isMarked && (error instanceof SyntaxError || error instanceof RangeError))) throw error;
    }
    if (value === undefined && loose === false && !isMarked) throw failure(table, row, column);
    return isMarked && Number.isNaN(value) && (fill !== undefined || dtype?.kind !== 'O') ? undefined : value;
  };
  const values = callOut(() => Array.from({ length: table.rows }, (_, row) => convert(row)));
  const zero = values[blanks[0]];
  if (blanks.length && zero !== fill && callOut(() => takesGapForZero(converter, zero))) {
    // The converter may mean its 0, so only filling_values overrules it.
    const isFilled = fill !== undefined && fill !== null;
    if (isFilled) for (const row of blanks) values[row] = undefined;
    if (!loose) noteZero(table, blanks[0], column, zero, isFilled ? 'which filling_values replaced' : 'which was kept');
  }
  const gap = fill ?? defaultFill(values, dtype);
  return arrayOfValues(
    values.map((value) => (value === undefined ? gap : value)),
    dtype,
  );
}
