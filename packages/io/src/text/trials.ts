import { joinBytes } from '../bytes/bytes.js';
import { DELIMITERS, type Dialect } from './dialect.js';
import type { Finding } from './findings.js';
import { looksNumeric, numericShare, unquoted } from './notations.js';
import { isHeading, isValue, tableStarts } from './preamble.js';
import { Splitter } from './splitter.js';
import { currentRow, type Row } from './table.js';

// Finds the options that would read a line, by reading it and the first rows again with them.

/** Options to put in place of the caller's. `skip` counts lines from the start of the file. */
export interface Change {
  readonly delimiter?: string | null;
  readonly decimal?: '.' | ',';
  readonly quotechar?: string | null;
  readonly comments?: string | null;
  readonly names?: readonly string[];
  readonly skip?: number;
  readonly dtype?: null;
  readonly usecols?: number[];
}

/** A call to one of the readers. */
export interface Reading {
  readonly text: Uint8Array;
  readonly dialect: Dialect;
  /** The lines that it skips. */
  readonly skip: number;
  /** Whether its first row holds the names. */
  readonly hasNames: boolean;
  /** Reads all of an excerpt with changed options, but without calling the user's converters. */
  retry(excerpt: Uint8Array, change: Omit<Change, 'skip'>, findings: Finding[]): void;
  /** The change that copes with text beside these columns of numbers, if the options leave room for one. */
  aroundText(numeric: number[]): Change | undefined;
  /** The option that leaves out the last rows. */
  withoutFooter(footer: readonly Row[], rowsBefore: number): string;
}

/** A row, and where its lines end. */
interface PlacedRow extends Row {
  readonly end: number;
}

/** A format to try, and the text as it splits it. */
interface Format {
  readonly change: Change;
  readonly rows: PlacedRow[];
  readonly culprit: PlacedRow | undefined;
}

const HEAD_LINES = 200;
const HEAD_BYTES = 2 ** 16;
/** A change is tried on this many rows; and as a last resort, on so few that another fault does not hide its merit. */
const [DEPTH, LEAST_DEPTH] = [8, 2];
/** A record may take several lines. */
const RECORD_LINES = 8;
/** How many bytes all the trials for one line may read. */
const BUDGET = 2 ** 21;
const OTHER_COMMENTS = ['#', '%', '//', ';', '!'];

/** The lines of a text after the first `skip`: `most` of them, or fewer if they are long. */
export function linesOf(text: Uint8Array, dialect: Dialect, skip: number, most: number): Uint8Array {
  const splitter = new Splitter(text, { ...dialect, quote: null });
  splitter.skipLines(skip);
  const start = splitter.position;
  for (let i = 0; i < most && (i < 4 || splitter.position - start < HEAD_BYTES); i++) splitter.skipLines(1);
  return text.subarray(start, splitter.position);
}

/** The rows of a piece of text, which may end inside a quoted field. */
export function rowsOf(text: Uint8Array, dialect: Dialect, most = Infinity): PlacedRow[] {
  const splitter = new Splitter(text, { ...dialect, guessesQuote: true });
  const rows: PlacedRow[] = [];
  while (rows.length < most && splitter.next()) rows.push({ ...currentRow(splitter), end: splitter.position });
  return rows;
}

function changed(dialect: Dialect, change: Change): Dialect {
  const { delimiter = dialect.delimiter, quotechar: quote = dialect.quote, comments } = change;
  return {
    ...dialect,
    delimiter,
    quote,
    comments: comments === undefined ? dialect.comments : comments ? [comments] : [],
  };
}

/** Every combination of the markers that `sample` has and `dialect` does not, the fewest changes first. */
function formatChanges(sample: string, { delimiter, widths, decimal, quote, comments }: Dialect): Change[] {
  const delimiters = DELIMITERS.filter((mark) => widths === null && sample.includes(mark));
  const quotes = ['"', "'"].filter((mark) => new RegExp(`(?:^|[\\s,;|])${mark}`).test(sample));
  const markers = OTHER_COMMENTS.filter((mark) => !comments.includes(mark) && `\n${sample}`.includes(`\n${mark}`));
  const cutting = comments.filter((mark) => sample.split(/[\r\n]/).some((line) => line.trim().indexOf(mark) > 0));
  const otherDecimal = decimal === '.' ? ',' : '.';
  const choices: Change[][] = [
    [...new Set(delimiters.flatMap((mark) => (mark === ' ' ? [null] : mark === '\t' ? [mark, null] : [mark])))]
      .filter((mark) => mark !== delimiter)
      .map((mark) => ({ delimiter: mark })),
    new RegExp(`[${otherDecimal}]\\d`).test(sample) ? [{ decimal: otherDecimal }] : [],
    quotes.map((mark) => ({ quotechar: mark === quote ? null : mark })),
    [...(cutting.length ? [null, `${cutting[0]} `] : []), ...markers].map((mark) => ({ comments: mark })),
  ];
  return choices
    .reduce((all, choice) => all.flatMap((one) => [one, ...choice.map((more) => ({ ...one, ...more }))]), [{}])
    .sort((a, b) => sizeOf(a) - sizeOf(b));
}

const sizeOf = (change: Change): number => Object.keys(change).filter((key) => key !== 'names').length;

/** The search for the fewest changes with which one line, and the first rows, read without a finding. */
class Search {
  private readonly head: Uint8Array;
  private readonly record: Uint8Array;
  private readonly changes: Change[];
  private readonly formats = new Map<Change, Format>();
  private budget = BUDGET;

  constructor(
    private readonly reading: Reading,
    /** The line, counted from the first that is not skipped. */
    private readonly line: number,
  ) {
    const { text, dialect, skip } = reading;
    this.head = linesOf(text, dialect, skip, HEAD_LINES);
    this.record = linesOf(text, dialect, skip + line - 1, RECORD_LINES);
    const decoder = new TextDecoder();
    this.changes = formatChanges(
      `${decoder.decode(this.head.slice())}\n${decoder.decode(this.record.slice())}`,
      dialect,
    );
  }

  run(depths: readonly number[]): Change[] {
    const largest = sizeOf(this.changes[this.changes.length - 1]) + 2;
    for (const depth of depths) {
      for (let size = 0; size <= largest; size++) {
        const found = this.changes.flatMap((change) => this.tryFormat(change, size - sizeOf(change), depth));
        if (found.length) return found;
      }
    }
    return [];
  }

  private format(change: Change): Format {
    let format = this.formats.get(change);
    if (format) return format;
    const dialect = changed(this.reading.dialect, change);
    const rows = rowsOf(this.head, dialect).filter(({ fields }) => fields.some((field) => field.trim()));
    format = { change, rows, culprit: rowsOf(this.record, dialect, 1)[0] };
    this.formats.set(change, format);
    this.budget -= this.head.length;
    return format;
  }

  /** The ways to read the text in a format with just `extras` more changes: lines to skip, and columns of text. */
  private tryFormat(change: Change, extras: number, depth: number): Change[] {
    if (extras < 0 || extras > 2 || this.budget < 0) return [];
    const format = this.format(change);
    const tryFrom = (start: number, more: Change[]): Change[] => {
      const rows = format.rows.slice(start, start + depth);
      const data = rows.at(-1);
      if (!data || !this.splitsBetter(change, data, extras)) return [];
      const aroundText = this.aroundText(rows, data.fields.length);
      return [...more, ...(aroundText ? more.map((one) => ({ ...one, ...aroundText })) : [])]
        .filter((one) => sizeOf(one) === extras)
        .map((one) => ({ ...change, ...one }))
        .filter((one) => this.reads(one, format, data));
    };
    const found = tryFrom(0, [{}]);
    if (extras === 0) return found;
    const starts = tableStarts(format.rows);
    for (const start of starts.filter((_, i) => i < 3 || i >= starts.length - 3)) {
      found.push(...tryFrom(start, this.skipsTo(format.rows, start, depth)));
    }
    return found;
  }

  /** The change that copes with columns of text, if the rows have both those and numbers. */
  private aroundText(rows: readonly Row[], width: number): Change | undefined {
    const columns = Array.from({ length: width }, (_, i) => i);
    const numeric = columns.filter((i) => rows.some(({ fields }) => looksNumeric(unquoted(fields[i] ?? ''))));
    return numeric.length > 0 && numeric.length < width ? this.reading.aroundText(numeric) : undefined;
  }

  /** Whether another delimiter finds more than one field in a row, and no fewer numbers. Spaces are in any prose. */
  private splitsBetter({ delimiter }: Change, data: PlacedRow, extras: number): boolean {
    if (delimiter === undefined) return true;
    const given = this.reading.dialect.delimiter ?? ' ';
    const { rows } = this.format(this.changes[0]);
    const before = rows.find(({ line }) => line === data.line)?.fields ?? [];
    // What the given delimiter cuts evenly is not to be passed off as text or a title.
    const isEven = before.length > 1 && rows.every(({ fields }) => fields.length === before.length);
    const isUncut = (field: string): boolean => field.includes(given) && !looksNumeric(field);
    if (extras > 0 && isEven && data.fields.some(isUncut)) return false;
    const gain = numericShare(data.fields) - numericShare(before);
    const isCutComma = given === ',' && numericShare(data.fields) > 0;
    return (
      data.fields.length > 1 &&
      (delimiter === null ? gain > 0 || numericShare(data.fields) === 1 : gain >= 0 || isCutComma)
    );
  }

  /** The changes with which the table, or its row of names, starts at one of the rows. */
  private skipsTo(rows: readonly PlacedRow[], start: number, depth: number): Change[] {
    const { hasNames, skip } = this.reading;
    const row = rows[start];
    const before = skip + row.line - 1;
    if (!hasNames) return start > 0 ? [{ skip: before }] : [];
    const data = rows.slice(start, start + depth).at(-1) as Row;
    if (isHeading(row, data) || !data.fields.some(isValue)) return before > skip ? [{ skip: before }] : [];
    const [names] = rows;
    const followsComment = before - 1 > skip && rows[start - 1]?.line !== row.line - 1;
    const hasUnits =
      start > 1 &&
      rows.slice(0, start).every(({ fields }) => fields.length === row.fields.length) &&
      names.fields.slice(1).every(Boolean);
    return [
      ...(followsComment ? [{ skip: before - 1 }] : []),
      ...(hasUnits ? [{ names: names.fields.map((name) => name.trim()), skip: before }] : []),
    ];
  }

  /** Whether the rows up to `last`, and the line in question, read with a change. */
  private reads({ skip: total, ...change }: Change, { culprit }: Format, last: PlacedRow): boolean {
    const { dialect } = this.reading;
    const skip = total === undefined ? 0 : total - this.reading.skip;
    const parts = [linesOf(this.head.subarray(0, last.end), dialect, skip, HEAD_LINES)];
    if (culprit && this.line > last.line) parts.push(this.record.subarray(0, culprit.end));
    const excerpt = joinBytes(parts);
    this.budget -= excerpt.length;
    const findings: Finding[] = [];
    try {
      this.reading.retry(excerpt, change, findings);
    } catch {
      return false;
    }
    return findings.every(({ kind }) => kind === 'note');
  }
}

/** The smallest changes of format, or of where the table starts, that were seen to read the line of a finding. */
export function changesThatRead(reading: Reading, { kind, line = 1 }: Finding): Change[] {
  const found = new Search(reading, line - reading.skip).run(kind === 'failure' ? [DEPTH, LEAST_DEPTH] : [DEPTH]);
  const isFormat = ({ skip, dtype, usecols, names, ...format }: Change): boolean => sizeOf(format) > 0;
  // Skipping a line also gets round whatever else is wrong with it.
  const keepsLines = found.filter((change) => change.skip === undefined && isFormat(change));
  const useful = keepsLines.length ? keepsLines : found.filter((change) => change.skip !== undefined);
  const keys = useful.map((change) => String(Object.keys(change)));
  return useful.filter((_, i) => keys.indexOf(keys[i]) === i);
}
