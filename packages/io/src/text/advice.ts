import { warn } from '@ndlight/buffer/internal';
import { pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { describe, type Finding, Misread } from './findings.js';
import { isValue } from './preamble.js';
import { type Change, changesThatRead, linesOf, type Reading, rowsOf } from './trials.js';

// Turns a reader's findings into errors and warnings. An option is advised only once it was seen to read the line.

const MAX_WARNINGS = 5;
const FOOTER_LINES = 20;
const MAX_LIST_LENGTH = 200;

const literal = (value: unknown): string => (value === null ? 'null' : pythonRepr(value));

const linesAre = (first: number, last: number): string =>
  last > first ? `lines ${first} to ${last} are` : `line ${last} is`;

function listed(items: readonly unknown[]): string {
  const text = `[${items.map(literal).join(', ')}]`;
  return text.length > MAX_LIST_LENGTH ? `${text.slice(0, MAX_LIST_LENGTH)}...]` : text;
}

function changeAdvice(change: Change, { dialect, hasNames }: Reading): string {
  const { delimiter, decimal, quotechar, comments, names, skip, dtype, usecols } = change;
  const clauses: [condition: string, option: string][] = [];
  if (delimiter !== undefined) {
    const mark = delimiter === null ? 'white space' : literal(delimiter);
    clauses.push([`${mark} separates the fields`, `delimiter: ${literal(delimiter)}`]);
  }
  if (decimal) clauses.push([`'${decimal}' is the decimal mark`, `decimal: '${decimal}'`]);
  if (quotechar !== undefined) {
    clauses.push([
      quotechar ? 'fields are quoted' : 'the quotes are ordinary text',
      `quotechar: ${literal(quotechar)}`,
    ]);
  }
  if (comments !== undefined) {
    const condition = comments
      ? `${literal(comments)} starts a comment`
      : `${literal(dialect.comments[0])} starts no comment`;
    clauses.push([condition, `comments: ${literal(comments)}`]);
  }
  if (skip !== undefined) {
    const option = `${dialect.reader === 'loadtxt' ? 'skiprows' : 'skip_header'}: ${skip}`;
    if (names)
      clauses.push([`the names are followed by units, up to line ${skip}`, `names: ${listed(names)} and ${option}`]);
    else clauses.push([`${linesAre(1, skip)} a title${hasNames ? '' : ' or a header'}`, option]);
  }
  if (dtype === null) clauses.push(['some columns are text', 'dtype: null']);
  if (usecols) clauses.push(['only the numbers are wanted', `usecols: ${listed(usecols)}`]);
  const [conditions, options] = [0, 1].map((part) => clauses.map((clause) => clause[part]).join(' and '));
  return `if ${conditions}, pass ${options}`;
}

/** How to leave out the last few lines, if the finding is on the first of them and all start with a word. */
function footerAdvice({ line, rowsBefore }: Finding, reading: Reading): string | undefined {
  if (!line || !rowsBefore) return undefined;
  const { text, dialect } = reading;
  const tail = linesOf(text, dialect, line - 1, FOOTER_LINES);
  if (tail.byteOffset + tail.length < text.byteOffset + text.length) return undefined;
  const rows = rowsOf(tail, dialect);
  if (rows.length === 0 || rows.some(({ fields }) => isValue(fields[0]))) return undefined;
  const lines = linesAre(line, line - 1 + rows[rows.length - 1].line);
  return `if ${lines} a footer, pass ${reading.withoutFooter(rows, rowsBefore)}`;
}

function explain(finding: Finding, changes: readonly Change[], reading: Reading): string {
  const advice = changes.map((change) => changeAdvice(change, reading));
  if (advice.length === 0) return describe(finding, [footerAdvice(finding, reading), finding.advice]);
  // Words under the names may be data as well as a heading, and spaces may be within a field.
  const isUnsure = ({ skip, delimiter, decimal }: Change): boolean =>
    (reading.hasNames && skip !== undefined) || (delimiter === null && decimal !== undefined);
  return describe(finding, [...advice, finding.isAmbiguous || changes.every(isUnsure) ? finding.advice : undefined]);
}

/** Whether a change shows that the fields of a line were lost for how they are separated or spelled, and are no text. */
function provesMisread(
  { delimiter, decimal, quotechar, skip, dtype }: Change,
  line: number,
  reading: Reading,
): boolean {
  if (skip !== undefined) return false;
  if (delimiter === undefined) return Boolean(decimal || quotechar);
  const [row] = rowsOf(linesOf(reading.text, reading.dialect, line - 1, 1), reading.dialect);
  const cutsDecimalCommas = delimiter !== null && decimal === ',' && dtype === undefined;
  return row?.fields.length === 1 || cutsDecimalCommas;
}

function report(findings: readonly Finding[], reading: Reading): void {
  const warnings: [message: string, category: string][] = [];
  const tried = new Map<number | undefined, Change[]>();
  const sorted = [...findings].sort((a, b) => (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE));
  for (const [i, finding] of sorted.entries()) {
    const { kind, line, category = 'ConversionWarning' } = finding;
    if (warnings.length === MAX_WARNINGS) {
      warnings.push([`${sorted.length - i} more such warnings were left out`, category]);
      break;
    }
    const isTold = kind !== 'note' && Boolean(tried.get(line)?.length);
    const changes = kind === 'note' ? [] : (tried.get(line) ?? changesThatRead(reading, finding));
    if (kind !== 'note') tried.set(line, changes);
    if (kind === 'unread' && changes.some((change) => provesMisread(change, line as number, reading))) {
      throw new ValueError(explain(finding, changes, reading));
    }
    if (isTold || (kind === 'hunch' && !changes.some(({ delimiter }) => delimiter !== undefined))) continue;
    const problem = kind === 'unread' ? `${finding.problem}, so it was read as missing` : finding.problem;
    warnings.push([explain({ ...finding, problem }, changes, reading), category]);
  }
  for (const [message, category] of warnings) warn(`${reading.dialect.reader}: ${message}`, category);
}

/** Runs a reader, and tells of its failure or its findings with the options that would help. */
export function withAdvice<Result>(reading: Reading, read: (findings: Finding[]) => Result): Result {
  const findings: Finding[] = [];
  let result: Result;
  try {
    result = read(findings);
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    throw new ValueError(explain(error.finding, changesThatRead(reading, error.finding), reading));
  }
  report(findings, reading);
  return result;
}
