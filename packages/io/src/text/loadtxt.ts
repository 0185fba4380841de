import { define, type Ints, type NDArray, toIntegers } from '@ndlight/buffer/internal';
import { builtin, type DType, type DTypeLike, isPlainObject, toDType, ValueError } from '@ndlight/dtype/internal';
import { toLimit, toNonNegative } from '../counts.js';
import { withAdvice } from './advice.js';
import { assemble, columnDTypes, isCompound, shapeResult, toNdmin } from './assemble.js';
import { readColumn } from './column.js';
import { convertedColumn, inertConverter, inertConverters } from './converters.js';
import { type TextSource, withText } from './decode.js';
import { type Dialect, toDialect } from './dialect.js';
import { attempt, fieldParser, isText } from './field.js';
import { badField } from './field-advice.js';
import { type Finding, Misread, shown } from './findings.js';
import type { Converter, TableOptions, TableReader } from './options.js';
import { readPlainRows, type Selection } from './plain.js';
import { raggedRow } from './rows.js';
import { Splitter } from './splitter.js';
import { suspectDelimiter, suspectQuotes } from './suspicions.js';
import { isBlankRow, Table } from './table.js';
import type { Reading } from './trials.js';

type Converters = Converter | Readonly<Record<number, Converter>>;

/** The keywords of {@link loadtxt}, besides `dtype`. */
export interface LoadtxtOptions extends TableOptions {
  /** The one character that separates fields: any white space by default. */
  delimiter?: string | null;
  /** One function for every field, or an object of them by the column's position in the file. */
  converters?: Converters | null;
  /** The lines to skip first, comments included. */
  skiprows?: number;
  /** The columns to read, from 0; negative ones count from the end. */
  usecols?: Ints | null;
}

function splitRows(
  splitter: Splitter,
  dtype: DType,
  { skiprows, maxRows, usecols }: Selection,
  findings: Finding[],
): Table {
  splitter.skipLines(skiprows);
  const types = columnDTypes(dtype, 1);
  const keepsBlankRows = types.every(isText);
  const next = (): boolean => {
    while (splitter.next()) if (keepsBlankRows || !isBlankRow(splitter)) return true;
    return false;
  };
  if (usecols && isCompound(dtype) && usecols.length !== types.length) {
    throw new TypeError(`usecols names ${usecols.length} columns, but the dtype has ${types.length} fields`);
  }
  const hasRows = maxRows > 0 && next();
  const width = isCompound(dtype) && !usecols ? types.length : Math.max(1, splitter.count);
  const table = new Table(splitter, width, usecols, findings);
  for (let more = hasRows; more; more = table.rows < maxRows && next()) {
    if (!table.append()) throw new Misread(raggedRow(table, splitter));
  }
  const merged = suspectQuotes(splitter);
  if (merged) findings.push(merged);
  return table;
}

function converterFor(converters: Converters | null, table: Table): (column: number) => Converter | undefined {
  if (converters === null || typeof converters === 'function') return () => converters ?? undefined;
  if (!isPlainObject(converters)) throw new TypeError('converters must be a function, or an object of them by column');
  const byColumn = new Map<number, Converter>();
  for (const [key, converter] of Object.entries(converters)) {
    const position = Number(key);
    if (!Number.isInteger(position)) throw new TypeError(`the keys of converters must be integers, not ${shown(key)}`);
    if (typeof converter !== 'function') throw new TypeError(`the converter for column ${key} is not a function`);
    if (table.rows && !table.usecols && (position >= table.width || position < -table.width)) {
      throw new ValueError(`there is a converter for column ${key}, but the rows have ${table.width} columns`);
    }
    byColumn.set(position < 0 ? position + table.width : position, converter as Converter);
  }
  return (column) => byColumn.get(table.fileColumn(column));
}

function parsedColumn(table: Table, column: number, dtype: DType): NDArray {
  const parse = fieldParser(dtype, table.dialect.decimal);
  return readColumn(table, column, dtype, (text, row) => {
    const cell = attempt(parse, text);
    if (cell === undefined) throw badField(table, row, column, dtype);
    return cell;
  }) as NDArray;
}

function readTable(table: Table, dtype: DType, converters: Converters | null): NDArray {
  if (table.rows === 0)
    table.findings.push({ kind: 'note', problem: 'input contained no data', category: 'UserWarning' });
  const types = columnDTypes(dtype, table.columns);
  const isPlain = converters === null || (typeof converters === 'object' && Object.keys(converters).length === 0);
  // With decimal commas, the columns that usecols picks could all parse although they are cut in the wrong places.
  const mayHideMisread = table.usecols && table.dialect.delimiter === ',' && isPlain && !types.some(isText);
  const hunch = mayHideMisread && suspectDelimiter(table);
  if (hunch) table.findings.push(hunch);
  const converterOf = converterFor(converters, table);
  const columns = types.map((type, column) => {
    const converter = converterOf(column);
    return converter ? convertedColumn(table, column, converter, type) : parsedColumn(table, column, type);
  });
  return assemble(columns, table.rows, dtype);
}

/** Reads any text, and explains what is wrong with it. */
function readRows(
  text: Uint8Array,
  dialect: Dialect,
  dtype: DType,
  selection: Selection,
  converters: Converters | null,
): NDArray {
  const reading: Reading = {
    text,
    dialect,
    skip: selection.skiprows,
    hasNames: false,
    retry(excerpt, { usecols = selection.usecols, ...change }, findings) {
      const splitter = new Splitter(excerpt, toDialect({ ...dialect, quotechar: dialect.quote, ...change }));
      const table = splitRows(splitter, dtype, { skiprows: 0, maxRows: Infinity, usecols }, findings);
      readTable(table, dtype, typeof converters === 'function' ? inertConverter : inertConverters(converters));
    },
    aroundText: (usecols) => (selection.usecols || isCompound(dtype) || isText(dtype) ? undefined : { usecols }),
    withoutFooter: (_, rowsBefore) => `max_rows: ${rowsBefore}`,
  };
  return withAdvice(reading, (findings) =>
    readTable(splitRows(new Splitter(text, dialect), dtype, selection, findings), dtype, converters),
  );
}

/**
 * Reads a table without gaps from a path, bytes or a list of lines. Numbers are correctly rounded. A byte-order mark,
 * any line end and blank rows are understood; whatever else does not parse is a `ValueError` with the line, the column
 * and any option that was found to read it.
 *
 * @example
 * ```ts
 * np.loadtxt(['1,5;2', '3;4,25'], { delimiter: ';', decimal: ',' }).tolist(); // => [ [ 1.5, 2 ], [ 3, 4.25 ] ]
 * ```
 */
export const loadtxt = define(
  'loadtxt',
  [
    'fname',
    '=',
    'dtype',
    'comments',
    'delimiter',
    'converters',
    'skiprows',
    'usecols',
    'unpack',
    'ndmin',
    'encoding',
    'max_rows',
    '*',
    'quotechar',
    'decimal',
  ],
  (
    fname: TextSource,
    spec: DTypeLike | null = null,
    comments: string | string[] | null = '#',
    delimiter: string | null = null,
    converters: Converters | null = null,
    skiprows: number = 0,
    usecols: Ints | null = null,
    unpack: boolean = false,
    ndmin: number = 0,
    encoding: string | null = null,
    maxRows: number | null = null,
    quotechar: string | null = null,
    decimal: string = '.',
  ): NDArray | NDArray[] => {
    if (delimiter !== null && (typeof delimiter !== 'string' || [...delimiter].length !== 1)) {
      throw new TypeError(`delimiter must be one character or null, not ${shown(String(delimiter))}: try genfromtxt`);
    }
    const dtype = spec === null ? builtin.float64 : toDType(spec);
    const dialect = toDialect({
      delimiter,
      comments,
      quotechar,
      decimal,
      trim: 'nothing',
      guessesQuote: false,
      reader: 'loadtxt',
    });
    const selection = {
      skiprows: toNonNegative(skiprows, 'skiprows'),
      maxRows: toLimit(maxRows, 'max_rows'),
      usecols: usecols === null ? null : toIntegers(usecols, 'usecols'),
    };
    const dimensions = toNdmin(ndmin);
    const rows = withText(fname, encoding, (text) => {
      const plain = converters === null && readPlainRows(text, dialect, dtype, selection);
      return plain || readRows(text.bytes(0, text.size), dialect, dtype, selection, converters);
    });
    return shapeResult(rows, dimensions, unpack);
  },
) as TableReader<LoadtxtOptions>;
