import { callOut, type NDArray, toArray, warn } from '@ndlight/buffer/internal';
import { builtin, type DType, flexibleDType, ValueError } from '@ndlight/dtype/internal';
import { type Cell, cellFromValue, parseNumber } from '@ndlight/scalars';
import { badField, isUsualGap, looksNumeric, numberAdvice, shown, skipAdvice } from './advice.js';
import { arrayOfCells, readColumn } from './column.js';
import { attempt, type FieldParser, fieldParser, isOpen, isText, standardNumber } from './field.js';
import type { Converter } from './options.js';
import type { Table } from './table.js';

// The columns of `genfromtxt`, in which fields may be missing.

/** What to do about the gaps in one column. */
export interface GapRules {
  /** The texts, trimmed, that mark a missing value. */
  readonly missing: ReadonlySet<string>;
  readonly fill: unknown;
  /** Whether other unreadable fields are filled too. If unset they are, unless they show the file is being misread. */
  readonly loose: boolean | undefined;
}

const DEFAULT_FILLS: Readonly<Record<string, unknown>> = { b: false, i: -1, u: -1, f: NaN, c: NaN, M: 'NaT', m: 'NaT' };

function parseBoolean(text: string): boolean {
  const word = text.trim().toLowerCase();
  if (word !== 'true' && word !== 'false') throw new ValueError(`${shown(text)} is not a boolean`);
  return word === 'true';
}

function lenientParser(dtype: DType, decimal: string): FieldParser {
  if (dtype.kind === 'b') return parseBoolean;
  if (!'iu'.includes(dtype.kind) || dtype.itemsize === 8) return fieldParser(dtype, decimal);
  // NumPy reads the narrower integers through a float.
  const convert = cellFromValue(dtype);
  return (text) => convert(parseNumber(standardNumber(text, decimal)));
}

/** The cell for a gap, worked out only if there is one, since the default of -1 does not fit every dtype. */
function filler(dtype: DType, fill: unknown): () => Cell {
  let cell: Cell | undefined;
  const value = fill ?? DEFAULT_FILLS[dtype.kind] ?? '';
  return () => {
    cell ??= isOpen(dtype) ? (value as Cell) : cellFromValue(dtype)(value);
    return cell;
  };
}

/** Whether a field is alone in the first row, as a title that a spreadsheet padded with delimiters is. */
function isTitle({ samples: [{ fields }], width }: Table, row: number): boolean {
  return row === 0 && width > 1 && fields.slice(1).every((field) => !field.trim());
}

/** Reads a column of a known dtype. */
export function typedColumn(table: Table, column: number, dtype: DType, { missing, fill, loose }: GapRules): NDArray {
  const parse = lenientParser(dtype, table.dialect.decimal);
  const gap = filler(dtype, fill);
  let warned = false;
  return readColumn(table, column, dtype, (text, row) => {
    if (!isText(dtype) && missing.has(text.trim())) return gap();
    const isUsual = loose !== false && !isText(dtype) && isUsualGap(text);
    const cell = isUsual ? undefined : attempt(parse, text);
    if (cell !== undefined) return cell;
    if (loose || isUsual) return gap();
    const isMisread =
      looksNumeric(text) || numberAdvice(text, table) || isTitle(table, row) || !'biufc'.includes(dtype.kind);
    if (loose === false || isMisread) throw badField(table, row, column, dtype);
    if (!warned) {
      const advice = row === 0 ? skipAdvice(table.lines[0], table.dialect) : 'list it in missing_values';
      warn(
        `genfromtxt: ${table.locate(row, column)}: ${shown(text)} was read as missing; ${advice}`,
        'ConversionWarning',
      );
      warned = true;
    }
    return gap();
  }) as NDArray;
}

/** Refuses a column of numbers in another notation, which would otherwise be inferred to be text. */
function requireText(table: Table, column: number, missing: ReadonlySet<string>): void {
  const parse = fieldParser(builtin.float64, table.dialect.decimal);
  let misread: number | undefined;
  for (let row = 0; row < table.rows; row++) {
    const text = table.text(row, column);
    if (missing.has(text.trim())) continue;
    if (numberAdvice(text, table) && attempt(parse, text) === undefined) misread ??= row;
    else if (!looksNumeric(text)) return;
  }
  if (misread !== undefined) throw badField(table, misread, column, builtin.float64);
}

/** Whether a column has nothing but gaps. */
export function isAllMissing(table: Table, column: number, { missing }: GapRules): boolean {
  for (let row = 0; row < table.rows; row++) if (!missing.has(table.text(row, column).trim())) return false;
  return true;
}

/** Reads a column as the first of bool, int64, float64, complex128 and text that holds all of it. */
export function inferredColumn(table: Table, column: number, rules: GapRules): NDArray {
  for (const dtype of [builtin.bool, builtin.int64, builtin.float64, builtin.complex128]) {
    const parse = lenientParser(dtype, table.dialect.decimal);
    const fill = attempt(filler(dtype, rules.fill), '');
    const array = readColumn(table, column, dtype, (text) => {
      if (rules.missing.has(text.trim())) return fill;
      // Python would read `(1.5)` as complex, where an accountant means a negative number.
      return dtype.kind === 'c' && /^\s*\([^j]*$/i.test(text) ? undefined : attempt(parse, text);
    });
    if (array) return array;
  }
  if (rules.loose === undefined) requireText(table, column, rules.missing);
  return typedColumn(table, column, flexibleDType('U', 0), rules);
}

/** Reads a column through a user's converter, as `dtype` or as its values suggest. A `ValueError` from it is a gap. */
export function convertedColumn(
  table: Table,
  column: number,
  converter: Converter,
  rules: GapRules,
  dtype?: DType,
): NDArray {
  const convert = (row: number): unknown => {
    const text = table.text(row, column);
    const value = attempt(converter, text);
    if (value !== undefined) return value;
    if (rules.loose !== false || rules.missing.has(text.trim())) return rules.fill ?? DEFAULT_FILLS[dtype?.kind ?? 'f'];
    throw new ValueError(`${table.locate(row, column)}: the converter failed on ${shown(text)}`);
  };
  const values = callOut(() => Array.from({ length: table.rows }, (_, row) => convert(row)));
  return dtype?.kind === 'O' ? arrayOfCells(values as Cell[], dtype) : toArray(values as number[], dtype);
}
