import { allocateZeros, define, type NDArray, toChoice, warn } from '@ndlight/buffer/internal';
import { builtin, type DType, isPlainObject, ValueError } from '@ndlight/dtype/internal';
import { toLimit, toNonNegative } from '../counts.js';
import { raggedRow, shown, skipAdvice, wrongDelimiter, wrongHeader } from './advice.js';
import { assemble, columnDTypes, shapeResult, toNdmin } from './assemble.js';
import { readText, type TextSource } from './decode.js';
import { toDialect } from './dialect.js';
import { isText } from './field.js';
import { convertedColumn, type GapRules, inferredColumn, isAllMissing, typedColumn } from './gaps.js';
import { fieldNames } from './names.js';
import type { Converter, TableOptions, TableReader } from './options.js';
import {
  type ByColumn,
  missingMarks,
  recordOf,
  type Schema,
  type SchemaOptions,
  toSchema,
  valuesFor,
} from './schema.js';
import { Splitter } from './splitter.js';
import { currentRow, isBlankRow, notUtf8, type Row, Table } from './table.js';

/** The keywords of {@link genfromtxt}, besides `dtype`. */
export interface GenfromtxtOptions extends TableOptions, Omit<SchemaOptions, 'dtype'> {
  /** What separates fields (any white space by default), or their widths in characters. */
  delimiter?: string | number | readonly number[] | null;
  /** The lines to skip first, comments included. */
  skip_header?: number;
  /** The rows to leave out at the end. */
  skip_footer?: number;
  /** Functions that read fields, by the column's position or name. */
  converters?: Readonly<Record<string | number, Converter>> | null;
  /** What marks a gap, besides an empty field. As in NumPy, a mark that reads as a number is not replaced. */
  missing_values?: ByColumn<string | number | readonly (string | number)[]>;
  /** What fills gaps: by default `false`, -1, NaN or NaT. */
  filling_values?: ByColumn<unknown>;
  /** The field names, or `true` to read them from the first row, which may be commented. */
  names?: boolean | string | readonly string[] | null;
  /** Whether to drop white space around text fields. */
  autostrip?: boolean;
  /**
   * What to do with a row of nothing but delimiters. By default it is a row of gaps, unless only such rows follow it, as
   * at the end of a spreadsheet; either way with a warning.
   */
  blank_rows?: 'skip' | 'fill';
  /** There are no masked arrays: gaps are filled. */
  usemask?: false;
  /** `true` fills every unreadable field and `false` none. By default, signs of a misread file are refused. */
  loose?: boolean;
  /** Whether a row with the wrong number of fields is an error, as by default, or is left out with a warning. */
  invalid_raise?: boolean;
}

type Options = GenfromtxtOptions & SchemaOptions;

const KEYWORDS = [
  ...['dtype', 'comments', 'delimiter', 'skip_header', 'skip_footer', 'converters', 'missing_values', 'filling_values'],
  ...['usecols', 'names', 'excludelist', 'deletechars', 'replace_space', 'autostrip', 'case_sensitive', 'defaultfmt'],
  ...['unpack', 'usemask', 'loose', 'invalid_raise', 'max_rows', 'encoding', '*', 'ndmin', 'quotechar', 'decimal'],
  'blank_rows',
];

/** The words that name the fields, from the header row or from the option. */
function nameWords({ names, loose }: Options, header: Row, { dialect }: Splitter): readonly string[] | null {
  if (!names) return null;
  if (names !== true) return typeof names === 'string' ? names.split(',') : names.length ? names : null;
  const { line, fields } = header;
  const undecoded = fields.findIndex((field) => field.includes('\ufffd'));
  if (undecoded >= 0) throw notUtf8(`line ${line}, column ${undecoded + 1}`);
  if (loose === undefined && fields.length > 1 && fields.slice(1).every((field) => !field.trim())) {
    throw new ValueError(`line ${line}, column 2: no name follows ${shown(fields[0])}; ${skipAdvice(line, dialect)}`);
  }
  return fields;
}

/** Drops the rows of nothing but delimiters that end the table, and says what became of those on `lines`. */
function settleBlankRows(table: Table, lines: readonly number[]): void {
  const blank = lines.filter((line) => line <= table.lines[table.rows - 1]);
  let kept = blank.length;
  for (; kept > 0 && blank[kept - 1] === table.lines[table.rows - 1]; kept--) table.rows--;
  const report = (line: number, outcome: string): void =>
    warn(`genfromtxt: line ${line} holds only delimiters, and ${outcome}`, 'ConversionWarning');
  if (kept > 0) report(blank[0], "was read as a row of gaps; to leave such rows out, pass blank_rows: 'skip'");
  if (kept < blank.length) report(blank[kept], "was taken for the end; to read it as gaps, pass blank_rows: 'fill'");
}

/** Fills the table with the splitter's rows, from its current one, and reports those that do not fit. */
function appendRows(table: Table, splitter: Splitter, first: Row, options: Options): void {
  const footer = toNonNegative(options.skip_footer ?? 0, 'skip_footer');
  const maxRows = toLimit(options.max_rows ?? null, 'max_rows');
  if (maxRows < 1) throw new ValueError('max_rows must be at least 1');
  if (footer && maxRows < Infinity) throw new ValueError('skip_footer and max_rows cannot be given together');
  const blankRows = options.blank_rows && toChoice(options.blank_rows, ['skip', 'fill'], 'blank_rows');
  const blankLines: number[] = [];
  const raggedLines: number[] = [];
  let firstError: ValueError | undefined;
  for (let more = splitter.count > 0; more; more = table.rows < maxRows && splitter.next()) {
    const isBlank = blankRows !== 'fill' && splitter.count > 1 && isBlankRow(splitter);
    if (isBlank && blankRows === 'skip') continue;
    if (table.append()) {
      if (isBlank) blankLines.push(splitter.line);
      continue;
    }
    firstError ??= raggedRow(table, currentRow(splitter), first);
    raggedLines.push(splitter.line);
  }
  for (let left = footer; left > 0 && table.rows + raggedLines.length > 0; left--) {
    if ((raggedLines.at(-1) ?? 0) > (table.lines[table.rows - 1] ?? 0)) raggedLines.pop();
    else table.rows--;
  }
  settleBlankRows(table, blankLines);
  table.samples.length = Math.min(table.samples.length, table.rows + raggedLines.length);
  if (raggedLines.length === 0) return;
  if (options.invalid_raise ?? true) throw firstError;
  warn(`genfromtxt left out ${raggedLines.length} rows; ${firstError?.message}`, 'ConversionWarning');
}

const sameKind = (a: DType, b: DType): boolean => a === b || (isText(a) && a.kind === b.kind);

/** The rows of columns whose dtypes the data settled: a 2-d array if they agree and have no names, else records. */
function assembleInferred(columns: NDArray[], rows: number, names: string[] | null, options: Options): NDArray {
  const dtypes = columns.map((column) => column.dtype);
  if (names || !dtypes.every((dtype) => sameKind(dtype, dtypes[0]))) {
    return assemble(columns, rows, recordOf(fieldNames(names ?? [], options, columns.length), dtypes));
  }
  return assemble(
    columns,
    rows,
    dtypes.reduce((widest, dtype) => (dtype.itemsize > widest.itemsize ? dtype : widest)),
  );
}

function readColumns(table: Table, schema: Schema, options: Options): NDArray {
  const { dtype, names } = schema;
  const types = dtype && columnDTypes(dtype, table.columns);
  if (types && types.length !== table.columns) {
    const problem = `${table.locate(0, 0)}: there are ${table.columns} columns, but the dtype has ${types.length} fields`;
    throw new ValueError(`${problem}; choose columns with usecols`);
  }
  const rules = Array.from(
    { length: table.columns },
    (_, column): GapRules => ({
      missing: missingMarks(options.missing_values, schema, column),
      fill: valuesFor(options.filling_values, schema, column)[0],
      loose: options.loose,
    }),
  );
  const last = table.columns - 1;
  if (!table.usecols && last > 0 && table.rows > 1 && isAllMissing(table, last, rules[last])) {
    warn(
      `genfromtxt: column ${last + 1} is empty, as after a last delimiter; leave it out with usecols`,
      'ConversionWarning',
    );
  }
  const columns = rules.map((gaps, column) => {
    const [converter] = valuesFor(options.converters, schema, column);
    const type = types?.[column];
    // The default dtype yields to whatever a converter returns.
    if (converter) return convertedColumn(table, column, converter, gaps, options.dtype ? type : undefined);
    return type ? typedColumn(table, column, type, gaps) : inferredColumn(table, column, gaps);
  });
  const isNumeric = (column: NDArray) => 'biuf'.includes(column.dtype.kind);
  if (dtype && (options.dtype || columns.every(isNumeric))) return assemble(columns, table.rows, dtype);
  // A column of nothing but gaps has no dtype of its own, and joins the others if they agree.
  const isEmpty = rules.map(
    (gaps, column) => !names && columns[column].dtype.kind === 'b' && isAllMissing(table, column, gaps),
  );
  const [common, ...others] = columns.filter((_, column) => !isEmpty[column]).map((column) => column.dtype);
  const agree = common && others.every((other) => sameKind(other, common));
  const settled = columns.map((array, i) => (agree && isEmpty[i] ? typedColumn(table, i, common, rules[i]) : array));
  return assembleInferred(settled, table.rows, names, options);
}

function openText(fname: TextSource, options: Options): Splitter {
  const { delimiter = null, comments = '#', decimal = '.', converters = null } = options;
  if (options.usemask) throw new ValueError('there are no masked arrays: leave out usemask, and gaps are filled');
  if (
    converters !== null &&
    !(isPlainObject(converters) && Object.values(converters).every((f) => f instanceof Function))
  ) {
    throw new TypeError('converters must be an object of functions, by column');
  }
  const { quotechar = delimiter === '"' || comments === '"' ? null : '"' } = options;
  const trim = options.autostrip ? 'fields' : 'lines';
  const dialect = toDialect({ delimiter, comments, quotechar, decimal, trim, skipOption: 'skip_header' });
  const splitter = new Splitter(readText(fname, options.encoding ?? null), dialect);
  splitter.skipLines(toNonNegative(options.skip_header ?? 0, 'skip_header'));
  return splitter;
}

function readRows(splitter: Splitter, options: Options): NDArray {
  const hasHeader = options.names === true;
  while (splitter.next(hasHeader) && hasHeader && isBlankRow(splitter));
  const first = currentRow(splitter);
  if (splitter.count === 0) warn('genfromtxt: empty input file', 'UserWarning');
  const words = splitter.count || !hasHeader ? nameWords(options, first, splitter) : null;
  const schema = toSchema(options, words, first.fields.length);
  const table = new Table(splitter, first.fields.length, schema.usecols);
  if (hasHeader) splitter.next();
  appendRows(table, splitter, first, options);
  const { dtype, names } = schema;
  if (table.rows === 0) {
    const empty =
      dtype ??
      (names
        ? recordOf(
            names,
            names.map(() => builtin.bool),
          )
        : builtin.float64);
    return allocateZeros([0], empty);
  }
  const readsText = options.converters || (dtype && columnDTypes(dtype, 1).every(isText));
  const checksHeader = hasHeader && options.missing_values === undefined;
  const misread =
    options.loose === undefined && !readsText && (wrongDelimiter(table) ?? (checksHeader && wrongHeader(first, table)));
  if (misread) throw misread;
  return readColumns(table, schema, options);
}

/**
 * Reads a table that may have gaps, a header of names, quoted fields and a dtype for each column, which
 * `dtype: null` infers. Signs of a misread file, such as another delimiter or decimal mark, are a `ValueError` with the
 * line, the column and the option that would read it, unless `loose` is `true`.
 *
 * @example
 * ```ts
 * const table = np.genfromtxt(['city,rain', '"Oslo, NO",', 'Lima,0.5'], { delimiter: ',', names: true, dtype: null });
 * np.rec.toobjects(table); // => [ { city: 'Oslo, NO', rain: NaN }, { city: 'Lima', rain: 0.5 } ]
 * ```
 */
export const genfromtxt = define(
  'genfromtxt',
  ['fname', '=', ...KEYWORDS],
  (fname: TextSource, ...values: unknown[]): NDArray | NDArray[] => {
    const options: Options = Object.fromEntries(
      KEYWORDS.filter((name) => name !== '*').map((name, i) => [name, values[i]]),
    );
    const ndmin = toNdmin(options.ndmin ?? 0);
    const result = shapeResult(readRows(openText(fname, options), options), ndmin, Boolean(options.unpack));
    return Array.isArray(result) && result.length === 1 ? result[0] : result;
  },
) as TableReader<GenfromtxtOptions>;
