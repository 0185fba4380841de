import { allocateZeros, define, type NDArray } from '@ndlight/buffer/internal';
import { builtin, type DType, isPlainObject, ValueError } from '@ndlight/dtype/internal';
import { toNonNegative } from '../counts.js';
import { withAdvice } from './advice.js';
import { assemble, columnDTypes, shapeResult, toNdmin } from './assemble.js';
import { type ByColumn, byColumn, missingMarks } from './by-column.js';
import { convertedColumnWithGaps, inertConverters } from './converters.js';
import { readText, type TextSource } from './decode.js';
import { type Dialect, toDialect } from './dialect.js';
import { isText } from './field.js';
import { type Finding, Misread } from './findings.js';
import { type GapRules, inferredColumn, isAllMissing, typedColumn } from './gaps.js';
import { fieldNames } from './names.js';
import type { Converter, TableOptions, TableReader } from './options.js';
import { appendRows, type RowOptions } from './rows.js';
import { recordOf, type Schema, type SchemaOptions, toSchema } from './schema.js';
import { Splitter } from './splitter.js';
import { suspectComment, suspectDelimiter, suspectQuotes, suspectTitle } from './suspicions.js';
import { currentRow, isBlankRow, notUtf8, type Row, Table } from './table.js';
import type { Reading } from './trials.js';

/** The keywords of {@link genfromtxt}, besides `dtype`. */
export interface GenfromtxtOptions extends TableOptions, RowOptions, Omit<SchemaOptions, 'dtype'> {
  /** What separates fields (any white space by default), or their widths in characters. */
  delimiter?: string | number | readonly number[] | null;
  /** The lines to skip first, comments included. */
  skip_header?: number;
  /** Functions that read fields, by the column's position or name. An integer key that could be either is a position. */
  converters?: Readonly<Record<string | number, Converter>> | null;
  /** What marks a gap, besides an empty field. As in NumPy, a mark that reads as a number is not replaced. */
  missing_values?: ByColumn<string | number | readonly (string | number)[]>;
  /** What fills gaps: by default `false`, -1, NaN or NaT. */
  filling_values?: ByColumn<unknown>;
  /** The field names, or `true` to read them from the first row, which may be commented. */
  names?: boolean | string | readonly string[] | null;
  /** Whether to drop white space around text fields. */
  autostrip?: boolean;
  /** There are no masked arrays: gaps are filled. */
  usemask?: false;
  /** `true` fills every unreadable field silently, and `false` none. By default words are filled, with a warning. */
  loose?: boolean;
}

const QUOTE = 0x22;

type Options = GenfromtxtOptions & SchemaOptions;

const KEYWORDS = [
  ...['dtype', 'comments', 'delimiter', 'skip_header', 'skip_footer', 'converters', 'missing_values', 'filling_values'],
  ...['usecols', 'names', 'excludelist', 'deletechars', 'replace_space', 'autostrip', 'case_sensitive', 'defaultfmt'],
  ...['unpack', 'usemask', 'loose', 'invalid_raise', 'max_rows', 'encoding', '*', 'ndmin', 'quotechar', 'decimal'],
  'blank_rows',
];

/** The words that name the fields, from the header row or from the option. */
function nameWords({ names }: Options, { line, fields }: Row): readonly string[] | null {
  if (!names) return null;
  if (names !== true) return typeof names === 'string' ? names.split(',') : names.length ? names : null;
  const undecoded = fields.findIndex((field) => field.includes('\ufffd'));
  if (undecoded >= 0) throw notUtf8({ line, column: undecoded + 1 });
  return fields;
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
    const problem = `there are ${table.columns} columns, but the dtype has ${types.length} fields`;
    const advice = table.columns > types.length ? 'choose columns with usecols' : undefined;
    throw new Misread({ ...table.place(0, 0), problem, advice });
  }
  const marks = missingMarks(options.missing_values, table, schema);
  const fills = byColumn('filling_values', options.filling_values, table, schema);
  const converters = byColumn<Converter>('converters', options.converters, table, schema);
  const rules = marks.map((missing, column): GapRules => ({ missing, fill: fills[column][0], loose: options.loose }));
  const last = table.columns - 1;
  if (!table.usecols && last > 0 && table.rows > 1 && isAllMissing(table, last, rules[last])) {
    const problem = `column ${last + 1} is empty, as after a last delimiter`;
    table.findings.push({ kind: 'note', problem, advice: 'leave it out with usecols' });
  }
  const columns = rules.map((gaps, column) => {
    const [converter] = converters[column];
    const type = types?.[column];
    // The default dtype yields to whatever a converter returns.
    if (converter) return convertedColumnWithGaps(table, column, converter, gaps, options.dtype ? type : undefined);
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

function dialectOf(options: Options): Dialect {
  const { delimiter = null, comments = '#', decimal = '.' } = options;
  const { quotechar = delimiter === '"' || comments === '"' ? null : '"' } = options;
  const trim = options.autostrip ? 'fields' : 'lines';
  const guessesQuote = options.quotechar === undefined;
  return toDialect({ delimiter, comments, quotechar, decimal, trim, guessesQuote, reader: 'genfromtxt' });
}

function checkOptions(options: Options): void {
  const { converters = null } = options;
  if (options.usemask) throw new ValueError('there are no masked arrays: leave out usemask, and gaps are filled');
  if (
    converters !== null &&
    !(isPlainObject(converters) && Object.values(converters).every((f) => f instanceof Function))
  ) {
    throw new TypeError('converters must be an object of functions, by column');
  }
}

/** A text cut into fields. */
interface Split {
  readonly splitter: Splitter;
  readonly first: Row;
  readonly schema: Schema;
  readonly table: Table;
  /** Whether every row has the right number of fields. */
  readonly isEven: boolean;
}

function splitRows(text: Uint8Array, options: Options): Split {
  const splitter = new Splitter(text, dialectOf(options));
  splitter.skipLines(toNonNegative(options.skip_header ?? 0, 'skip_header'));
  const hasHeader = options.names === true;
  while (splitter.next(hasHeader) && hasHeader && isBlankRow(splitter));
  const first = currentRow(splitter);
  const words = splitter.count || !hasHeader ? nameWords(options, first) : null;
  const schema = toSchema(options, words, first.fields.length);
  const table = new Table(splitter, first.fields.length, schema.usecols);
  if (splitter.count === 0) table.findings.push({ kind: 'note', problem: 'empty input file', category: 'UserWarning' });
  if (hasHeader) splitter.next();
  return { splitter, first, schema, table, isEven: appendRows(table, splitter, options) };
}

/** NumPy knows no quotes here. Unless asked for, they are text where only that gives even rows, as with ditto marks. */
function splitByLikelyQuotes(text: Uint8Array, options: Options): Split {
  if (options.quotechar !== undefined) return splitRows(text, options);
  const trySplit = (given: Options): Split | ValueError => {
    try {
      return splitRows(text, given);
    } catch (error) {
      if (error instanceof ValueError) return error;
      throw error;
    }
  };
  const quoted = trySplit(options);
  const isDoubtful = quoted instanceof ValueError || !quoted.isEven || quoted.splitter.merged?.isLone;
  const plain = isDoubtful && text.includes(QUOTE) ? trySplit({ ...options, quotechar: null }) : quoted;
  if (!(plain instanceof ValueError) && plain.isEven) return plain;
  if (quoted instanceof ValueError) throw quoted;
  return quoted;
}

function suspicionsOf({ splitter, first, schema, table }: Split, result: NDArray, options: Options): Finding[] {
  const { dtype } = schema;
  const readsText = options.converters || (dtype && columnDTypes(dtype, 1).every(isText));
  const endsInText = !table.usecols && isText(columnDTypes(result.dtype, 1).at(-1) as DType);
  return [
    options.names === true && suspectTitle(first),
    !readsText && suspectDelimiter(table),
    suspectQuotes(splitter),
    options.comments === undefined && !table.usecols && suspectComment(splitter, table, endsInText),
  ].filter((finding) => typeof finding === 'object');
}

function readRows(text: Uint8Array, options: Options, findings: Finding[]): NDArray {
  const split = splitByLikelyQuotes(text, options);
  const { table, schema } = split;
  const { dtype, names } = schema;
  const emptyDType = (): DType =>
    dtype ??
    (names
      ? recordOf(
          names,
          names.map(() => builtin.bool),
        )
      : builtin.float64);
  const result = table.rows ? readColumns(table, schema, options) : allocateZeros([0], emptyDType());
  for (const finding of table.findings) findings.push(finding);
  if (table.rows && !options.loose) findings.push(...suspicionsOf(split, result, options));
  return result;
}

function readingOf(text: Uint8Array, dialect: Dialect, options: Options): Reading {
  const whole = { skip_header: 0, skip_footer: 0, max_rows: null, converters: inertConverters(options.converters) };
  return {
    text,
    dialect,
    skip: toNonNegative(options.skip_header ?? 0, 'skip_header'),
    hasNames: options.names === true,
    retry(excerpt, change, findings) {
      readRows(excerpt, { ...options, ...whole, loose: options.loose && undefined, ...change }, findings);
    },
    aroundText: () => (options.dtype === undefined ? { dtype: null } : undefined),
    withoutFooter(footer, rowsBefore) {
      if (options.max_rows !== undefined && options.max_rows !== null) return `max_rows: ${rowsBefore}`;
      const counted = footer.filter(
        ({ fields }) => options.blank_rows !== 'skip' || fields.some((field) => field.trim()),
      );
      return `skip_footer: ${counted.length}`;
    },
  };
}

/**
 * Reads a table that may have gaps, a header of names, quoted fields and a dtype for each column, which
 * `dtype: null` infers. Numbers that would be lost as gaps, as with another delimiter or decimal mark, are a
 * `ValueError`, and other signs of a misread file a warning, unless `loose` is `true`. Both give the line, the column
 * and any option that was found to read it.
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
    checkOptions(options);
    const dialect = dialectOf(options);
    const text = readText(fname, options.encoding ?? null);
    const rows = withAdvice(readingOf(text, dialect, options), (findings) => readRows(text, options, findings));
    const result = shapeResult(rows, ndmin, Boolean(options.unpack));
    return Array.isArray(result) && result.length === 1 ? result[0] : result;
  },
) as TableReader<GenfromtxtOptions>;
