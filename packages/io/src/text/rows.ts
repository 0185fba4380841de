import { toChoice } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { toLimit, toNonNegative } from '../counts.js';
import { type Finding, Misread } from './findings.js';
import type { Splitter } from './splitter.js';
import { currentRow, isBlankRow, type Table } from './table.js';

/** The keywords of `genfromtxt` that choose its rows. */
export interface RowOptions {
  /** The rows to leave out at the end. */
  skip_footer?: number;
  /** The most rows to read, not counting blank and comment lines. */
  max_rows?: number | null;
  /**
   * What to do with a row of nothing but delimiters. By default it is a row of gaps, unless only such rows follow it, as
   * at the end of a spreadsheet; either way with a warning.
   */
  blank_rows?: 'skip' | 'fill';
  /** Whether a row with the wrong number of fields is an error, as by default, or is left out with a warning. */
  invalid_raise?: boolean;
}

/** What is wrong with the splitter's row, which does not fit the table. */
export function raggedRow({ usecols, width, rows }: Table, splitter: Splitter): Omit<Finding, 'kind'> {
  const { line, fields } = currentRow(splitter);
  const wanted = usecols ? `usecols asks for [${usecols}]` : `${width} were expected`;
  const isPadded = fields.length > width && fields.slice(width).every((field) => !field.trim());
  return {
    line,
    column: Math.min(fields.length, width) + 1,
    problem: `the row has ${fields.length} columns, but ${wanted}`,
    advice: isPadded && !usecols ? `the others are empty: choose the first ${width} with usecols` : undefined,
    rowsBefore: rows,
  };
}

/** Drops the rows of nothing but delimiters that end the table, and says what became of those on `lines`. */
function settleBlankRows(table: Table, lines: readonly number[]): void {
  const blank = lines.filter((line) => line <= table.lines[table.rows - 1]);
  let kept = blank.length;
  for (; kept > 0 && blank[kept - 1] === table.lines[table.rows - 1]; kept--) table.rows--;
  const note = (line: number, outcome: string, advice: string): void => {
    table.findings.push({ kind: 'note', problem: `line ${line} holds only delimiters, and ${outcome}`, advice });
  };
  if (kept > 0) note(blank[0], 'was read as a row of gaps', "to leave such rows out, pass blank_rows: 'skip'");
  if (kept < blank.length) note(blank[kept], 'was taken for the end', "to read it as gaps, pass blank_rows: 'fill'");
}

/** Fills the table of `genfromtxt` with the splitter's rows, from its current one. Returns whether all of them fit. */
export function appendRows(table: Table, splitter: Splitter, options: RowOptions): boolean {
  const footer = toNonNegative(options.skip_footer ?? 0, 'skip_footer');
  const maxRows = toLimit(options.max_rows ?? null, 'max_rows');
  if (maxRows < 1) throw new ValueError('max_rows must be at least 1');
  if (footer && maxRows < Infinity) throw new ValueError('skip_footer and max_rows cannot be given together');
  const blankRows = options.blank_rows && toChoice(options.blank_rows, ['skip', 'fill'], 'blank_rows');
  const blankLines: number[] = [];
  const raggedLines: number[] = [];
  let ragged: Omit<Finding, 'kind'> | undefined;
  for (let more = splitter.count > 0; more; more = table.rows < maxRows && splitter.next()) {
    const isBlank = blankRows !== 'fill' && splitter.count > 1 && isBlankRow(splitter);
    if (isBlank && blankRows === 'skip') continue;
    if (table.append()) {
      if (isBlank) blankLines.push(splitter.line);
      continue;
    }
    ragged ??= raggedRow(table, splitter);
    raggedLines.push(splitter.line);
  }
  for (let left = footer; left > 0 && table.rows + raggedLines.length > 0; left--) {
    if ((raggedLines.at(-1) ?? 0) > (table.lines[table.rows - 1] ?? 0)) raggedLines.pop();
    else table.rows--;
  }
  settleBlankRows(table, blankLines);
  table.samples.length = Math.min(table.samples.length, table.rows + raggedLines.length);
  if (!ragged || raggedLines.length === 0) return true;
  if (options.invalid_raise ?? true) throw new Misread(ragged);
  table.findings.push({
    ...ragged,
    kind: 'doubt',
    problem: `${ragged.problem}, so ${raggedLines.length} rows were left out`,
  });
  return false;
}
