import { builtin, type DType, toDType } from '@ndlight/dtype/internal';
import { attempt, fieldParser } from './field.js';
import { Misread, shown } from './findings.js';
import { converterSource, isUsualGap, looksNumeric, type Notation, notationsOf, rewrite } from './notations.js';
import type { Table } from './table.js';

// What would read one field, found by trying it on that field and its column.

/** How many rows of a column are looked at. */
const SURVEYED_ROWS = 1000;
const LISTED_COLUMNS = 16;

function surveyed(table: Table, column: number): string[] {
  const rows = Math.min(table.rows, SURVEYED_ROWS);
  return Array.from({ length: rows }, (_, row) => table.text(row, column)).filter((text) => text.trim());
}

const parses = (dtype: DType, text: string, decimal = '.'): boolean =>
  attempt(fieldParser(dtype, decimal), text) !== undefined;

/** Whether a notation's converter gives the field a value of `dtype`, and leaves the column's plain numbers as they are. */
function converts(notation: Notation, table: Table, row: number, column: number, dtype: DType): boolean {
  const convert = (text: string): number => Number.parseFloat(rewrite(notation, text));
  const parse = fieldParser(builtin.float64, table.dialect.decimal);
  const isKept = (text: string): boolean => Object.is(attempt(parse, text) ?? convert(text), convert(text));
  const value = convert(table.text(row, column));
  return !Number.isNaN(value) && parses(dtype, String(value)) && surveyed(table, column).every(isKept);
}

/** How to read a field that is a number in another notation, if it is one. */
export function notationAdvice(table: Table, row: number, column: number, dtype: DType): string | undefined {
  const advice = notationsOf(table.text(row, column))
    .filter((notation) => converts(notation, table, row, column, dtype))
    .map((notation) => {
      const keys: string[] = [];
      for (let other = column; other < table.columns && keys.length <= LISTED_COLUMNS; other++) {
        if (notation.pattern.test(table.text(row, other).trim())) keys.push(`${table.fileColumn(other)}: f`);
      }
      const listed = keys.fill('...', LISTED_COLUMNS).join(', ');
      return `if ${notation.condition}, pass converters: { ${listed} } with f = ${converterSource(notation)}`;
    });
  return advice.join('; ') || undefined;
}

/** How to have `genfromtxt` take a field for a gap. */
export const gapAdvice = (table: Table, row: number, column: number): string =>
  `if it marks a gap, pass missing_values: { ${table.fileColumn(column)}: ${shown(table.text(row, column).trim())} }`;

/** How to read a column in which no field is a number. */
function textAdvice(table: Table, fields: readonly string[]): string {
  const isDate = (text: string): boolean => /^\s*\d{4}-\d\d/.test(text) && parses(toDType('M8'), text);
  const kept = fields.every(isDate) ? 'dates: give it a datetime64 dtype' : 'text: give it a text dtype';
  const inferred = table.dialect.reader === 'genfromtxt' ? ', pass dtype: null' : '';
  return `the column holds ${kept}${inferred}, or leave it out with usecols`;
}

function fieldAdvice(table: Table, row: number, column: number, dtype: DType): string | undefined {
  const text = table.text(row, column);
  const { reader, decimal } = table.dialect;
  const fields = surveyed(table, column);
  if (fields.length === 0) return 'the column is empty: leave it out with usecols';
  if (!text.trim() || isUsualGap(text)) {
    return reader === 'loadtxt' ? 'read a file with missing values by genfromtxt' : gapAdvice(table, row, column);
  }
  if (dtype.timeUnit)
    return fields.some((field) => parses(dtype, field)) ? undefined : 'only ISO 8601 is read without converters';
  if (!'biufc'.includes(dtype.kind)) return undefined;
  if (notationsOf(text).length) return notationAdvice(table, row, column, dtype);
  const holder = [builtin.int64, builtin.float64, builtin.complex128].find((type) => parses(type, text, decimal));
  if (holder) return `give the column a dtype that holds it, such as '${holder}'`;
  if (looksNumeric(text)) return undefined;
  // Whether to keep such a field as text or to split it cannot be told from the field.
  if (text.split(/[,;|\t]/).filter(looksNumeric).length > 1) return 'it seems to be several fields';
  if (!fields.some(looksNumeric)) return textAdvice(table, fields);
  return reader === 'genfromtxt' ? gapAdvice(table, row, column) : undefined;
}

/** The error for a field that is no value of `dtype`. */
export function badField(table: Table, row: number, column: number, dtype: DType): Misread {
  const text = table.text(row, column);
  return new Misread({
    ...table.place(row, column),
    problem: `could not convert string ${shown(text)} to ${dtype}`,
    advice: fieldAdvice(table, row, column, dtype),
    isAmbiguous: notationsOf(text).length > 1,
    rowsBefore: column === 0 ? row : undefined,
  });
}
