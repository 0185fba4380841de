import { type DType, pythonRepr, ValueError } from '@ndlight/dtype/internal';
import type { Dialect } from './dialect.js';
import { SPREADSHEET_ERROR } from './splitter.js';
import type { Row, Table } from './table.js';

// When a file does not read as its options say, these find the option that would read it.

const DELIMITERS = [';', '\t', ',', '|', ' '];
const NUMBER = /^[+\-−]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const GROUPED_NUMBER = /^[+\-−]?\d{1,3}(?:[,.'’\s]\d{3})+(?:[.,]\d+)?$/;
const USUAL_GAP = /^(?:n\/?a|null|none|-+|\?+|\.)$/i;
/** A negative number as accountants write it. */
const BOOKKEEPING = /^(?:\(\d[\d.,]*\)|\d[\d.,]*-)$/;
/** Longer text is never a number, and would be slow to test. */
const MAX_NUMBER_LENGTH = 400;

/** Whether `text` is a number, with either decimal mark. */
export const looksNumeric = (text: string): boolean => text.length < MAX_NUMBER_LENGTH && NUMBER.test(text.trim());

/** Whether `text` is one of the usual ways to write that a value is missing. */
export const isUsualGap = (text: string): boolean => USUAL_GAP.test(text.trim()) || SPREADSHEET_ERROR.test(text.trim());

const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, '$2');

function numericShare(fields: readonly string[]): number {
  const filled = fields.filter((field) => field.trim());
  return filled.filter((field) => looksNumeric(unquoted(field))).length / Math.max(1, filled.length);
}

function betterDelimiter({ fields }: Row, { delimiter }: Dialect): string | undefined {
  const line = fields.join(delimiter ?? ' ').trim();
  return DELIMITERS.find((candidate) => {
    if (candidate === (delimiter ?? ' ')) return false;
    const pieces = line.split(candidate === ' ' ? /\s+/ : candidate);
    const share = numericShare(pieces);
    const leavesDelimiter = delimiter && pieces.some((piece) => piece.includes(delimiter) && !looksNumeric(piece));
    // Cutting a decimal comma leaves a number behind too, so there a tie is telling.
    const isBetter = share > numericShare(fields) || (delimiter === ',' && share > 0 && share === numericShare(fields));
    return pieces.length > 1 && !leavesDelimiter && isBetter && (candidate !== ' ' || share === 1);
  });
}

/** The error for a file whose first rows hold more numbers when they are split at another delimiter. */
export function wrongDelimiter({ samples, dialect }: Table): ValueError | undefined {
  if (dialect.widths !== null) return undefined;
  for (const row of samples) {
    const better = betterDelimiter(row, dialect);
    if (!better) continue;
    const column = Math.max(
      0,
      row.fields.findIndex((field) => field.includes(better)),
    );
    const hasCommas =
      better !== ',' && dialect.decimal === '.' && /\d,\d/.test(row.fields.join(dialect.delimiter ?? ' '));
    const options = `delimiter: ${better === ' ' ? null : pythonRepr(better)}${hasCommas ? " and decimal: ','" : ''}`;
    const found = `${shown(row.fields[column])} seems to be several fields`;
    return new ValueError(`line ${row.line}, column ${column + 1}: ${found}; pass ${options}`);
  }
}

/** The error for a row of names that is likely a title, or one that another delimiter splits as it does the rows. */
export function wrongHeader({ line, fields }: Row, { samples, dialect }: Table): ValueError | undefined {
  const [first, second] = samples;
  const other = [';', '\t'].find((mark) => [fields, first.fields].every(([field]) => field.includes(mark)));
  if (other && fields.length === 1) {
    const found = `${shown(fields[0])} seems to be several names`;
    return new ValueError(`line ${line}, column 1: ${found}; pass delimiter: ${pythonRepr(other)}`);
  }
  const isName = (field: string): boolean =>
    /^\s*\p{L}/u.test(field) && !isUsualGap(field) && !/^\s*(nan|inf)/i.test(field);
  if (fields.length > 1 && first.fields.every(isName) && second && numericShare(second.fields) > 0.5) {
    return new ValueError(`line ${first.line}, column 1: the row holds names; ${skipAdvice(first.line - 1, dialect)}`);
  }
}

export const shown = (text: string): string => pythonRepr(text.length > 60 ? `${text.slice(0, 60)}...` : text);

/** How to read `field`, which did not parse, if it is a number written in another way. */
export function numberAdvice(field: string, { dialect, width }: Table): string | undefined {
  const text = field.trim();
  if (text.length > MAX_NUMBER_LENGTH) return undefined;
  const bare = unquoted(text);
  if (bare !== text && looksNumeric(bare)) return `pass quotechar: ${pythonRepr(text[0])}`;
  if (BOOKKEEPING.test(text)) return 'if it is a negative number, pass converters that read it so';
  if (!looksNumeric(text) && looksNumeric(text.normalize('NFKC'))) return "pass converters that call normalize('NFKC')";
  const otherMark = dialect.decimal === '.' ? ',' : '.';
  const grouped = GROUPED_NUMBER.test(text)
    ? 'if its digits are grouped, pass converters that remove the separators'
    : '';
  if (!looksNumeric(text) || !text.includes(otherMark)) return grouped || undefined;
  const splits =
    width === 1 && dialect.delimiter === null && otherMark === ',' && "if it is two fields, delimiter: ','";
  return [`if ${pythonRepr(otherMark)} is the decimal mark, pass decimal: '${otherMark}'`, splits, grouped]
    .filter(Boolean)
    .join('; ');
}

export function skipAdvice(line: number, { skipOption }: Dialect): string {
  const lines = line > 1 ? `lines 1 to ${line} are` : 'line 1 is';
  return `if ${lines} a title or a header, pass ${skipOption}: ${line}`;
}

function fieldAdvice(table: Table, row: number, column: number, dtype: DType): string {
  const text = table.text(row, column);
  if (!text.trim() || isUsualGap(text)) {
    return 'read a file with missing values by genfromtxt, or leave the column out with usecols';
  }
  const advice = numberAdvice(text, table);
  if (advice) return advice;
  if (looksNumeric(text)) return 'pass a dtype that holds it';
  if (row === 0) return skipAdvice(table.lines[row], table.dialect);
  return dtype.kind === 'M'
    ? 'pass converters for dates that are not ISO 8601'
    : 'pass another dtype, converters or usecols';
}

/** The error for a field that is no value of `dtype`. */
export function badField(table: Table, row: number, column: number, dtype: DType): ValueError {
  const problem = `could not convert string ${shown(table.text(row, column))} to ${dtype}`;
  const advice = fieldAdvice(table, row, column, dtype);
  return wrongDelimiter(table) ?? new ValueError(`${table.locate(row, column)}: ${problem}; ${advice}`);
}

/** The error for a row with the wrong number of fields. `first` is the row that set that number. */
export function raggedRow(table: Table, { line, fields }: Row, first: Row): ValueError {
  const { dialect, usecols, width } = table;
  const wanted = usecols ? `usecols asks for [${usecols}]` : `${width} were expected`;
  const problem = `line ${line}, column ${Math.min(fields.length, width) + 1}: the row has ${fields.length} columns, but ${wanted}`;
  const hasQuotes = dialect.quote === null && [...fields, ...first.fields].some((field) => field.startsWith('"'));
  const isTitled = numericShare(first.fields) < 1 && (table.rows <= 1 || first.fields.length === 1);
  const title = first.fields.length === 1 ? line - 1 : first.line;
  const otherwise = isTitled ? skipAdvice(title, dialect) : 'choose columns with usecols, or rows with max_rows';
  return wrongDelimiter(table) ?? new ValueError(`${problem}; ${hasQuotes ? `pass quotechar: '"'` : otherwise}`);
}
