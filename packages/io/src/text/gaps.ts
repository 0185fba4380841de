import type { NDArray } from '@ndlight/buffer/internal';
import { builtin, type DType, flexibleDType, ValueError } from '@ndlight/dtype/internal';
import { type Cell, cellFromValue, parseNumber } from '@ndlight/scalars';
import { readColumn } from './column.js';
import { attempt, type FieldParser, fieldParser, isOpen, isText, standardNumber } from './field.js';
import { badField } from './field-advice.js';
import { shown } from './findings.js';
import { isUsualGap, looksNumeric, notationsOf, SPREADSHEET_ERROR } from './notations.js';
import { suspectText } from './suspicions.js';
import type { Table } from './table.js';

// The columns of `genfromtxt`, in which fields may be missing.

/** What to do about the gaps in one column. */
export interface GapRules {
  /** The texts, trimmed, that mark a missing value. */
  readonly missing: ReadonlySet<string>;
  readonly fill: unknown;
  /** Whether other unreadable fields are filled too. If unset they are, unless they are numbers that would be lost. */
  readonly loose: boolean | undefined;
}

export const DEFAULT_FILLS: Readonly<Record<string, unknown>> = {
  b: false,
  i: -1,
  u: -1,
  f: NaN,
  c: NaN,
  M: 'NaT',
  m: 'NaT',
};

/** A letter that no real number has. Finding it is much faster than the parser's refusal. */
const FOREIGN_LETTER = /(?![einfaty])[a-z]/i;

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

const isAnyNumber = (text: string): boolean => looksNumeric(text) || notationsOf(text).some(({ isWeak }) => !isWeak);

/** Whether numbers, in whatever notation, are at least half of what a column holds. */
function holdsNumbers(table: Table, column: number, missing: ReadonlySet<string>): boolean {
  let lead = 0;
  for (let row = 0; row < table.rows; row++) {
    const text = table.text(row, column);
    if (!missing.has(text.trim()) && !isUsualGap(text)) lead += isAnyNumber(text) ? 1 : -1;
  }
  return lead >= 0;
}

/** Reads a column of a known dtype. */
export function typedColumn(table: Table, column: number, dtype: DType, { missing, fill, loose }: GapRules): NDArray {
  const parse = lenientParser(dtype, table.dialect.decimal);
  const gap = filler(dtype, fill);
  // The first word is told of, and so is the first number.
  const told = new Set<boolean>();
  return readColumn(table, column, dtype, (text, row) => {
    if (!isText(dtype) && missing.has(text.trim())) return gap();
    const isUsual = loose !== false && !isText(dtype) && isUsualGap(text);
    const isWord = 'iuf'.includes(dtype.kind) && FOREIGN_LETTER.test(text);
    const cell = isUsual || isWord ? undefined : attempt(parse, text);
    if (cell !== undefined) return cell;
    if (loose || isUsual) return gap();
    if (loose === false || !'biufc'.includes(dtype.kind)) throw badField(table, row, column, dtype);
    const isNumber = isAnyNumber(text);
    if (told.has(isNumber)) return gap();
    if (isNumber && holdsNumbers(table, column, missing)) throw badField(table, row, column, dtype);
    told.add(isNumber);
    table.findings.push({ ...badField(table, row, column, dtype).finding, kind: 'unread' });
    return gap();
  }) as NDArray;
}

/** Whether a column has nothing but gaps. */
export function isAllMissing(table: Table, column: number, { missing }: GapRules): boolean {
  for (let row = 0; row < table.rows; row++) if (!missing.has(table.text(row, column).trim())) return false;
  return true;
}

/** Reads a column as `dtype` if that holds all of it. A spreadsheet's errors are gaps. */
function tryColumn(table: Table, column: number, dtype: DType, rules: GapRules): NDArray | undefined {
  const parse = lenientParser(dtype, table.dialect.decimal);
  const fill = attempt(filler(dtype, rules.fill), '');
  let gaps = 0;
  let error: number | undefined;
  const array = readColumn(table, column, dtype, (text, row) => {
    const isMarked = rules.missing.has(text.trim());
    if (isMarked || (rules.loose !== false && SPREADSHEET_ERROR.test(text.trim()))) {
      if (!isMarked) error ??= row;
      gaps++;
      return fill;
    }
    // Python would read `(1.5)` as complex, where an accountant means a negative number.
    return dtype.kind === 'c' && /^\s*\([^j]*$/i.test(text) ? undefined : attempt(parse, text);
  });
  if (!array || error === undefined || 'fc'.includes(dtype.kind)) return array;
  if (gaps === table.rows) return undefined;
  if (rules.fill === undefined && !rules.loose) {
    const problem = `${shown(table.text(error, column))} is a gap, which in a column of ${dtype} became ${fill}`;
    table.findings.push({
      kind: 'note',
      ...table.place(error, column),
      problem,
      advice: 'choose another with filling_values',
    });
  }
  return array;
}

/** Reads a column as the first of bool, int64, float64, complex128 and text that holds all of it. */
export function inferredColumn(table: Table, column: number, rules: GapRules): NDArray {
  for (const dtype of [builtin.bool, builtin.int64, builtin.float64, builtin.complex128]) {
    const array = tryColumn(table, column, dtype, rules);
    if (array) return array;
  }
  const doubt = !rules.loose && suspectText(table, column, rules.missing);
  if (doubt) table.findings.push(doubt);
  return typedColumn(table, column, flexibleDType('U', 0), rules);
}
