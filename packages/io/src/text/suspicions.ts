import { builtin, pythonRepr } from '@ndlight/dtype/internal';
import { DELIMITERS, type Dialect } from './dialect.js';
import { attempt, fieldParser } from './field.js';
import { gapAdvice, notationAdvice } from './field-advice.js';
import { type Finding, shown } from './findings.js';
import { isUsualGap, looksNumeric, notationsOf, numericShare, unquoted } from './notations.js';
import type { Splitter } from './splitter.js';
import type { Row, Table } from './table.js';

// Signs that a text, although it reads, is not read as its writer meant. They only ever warn.

/** A header seldom has more rows of names and units. */
const HEADER_ROWS = 3;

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

/** The hunch that the first rows hold more numbers when they are split at another delimiter, or are not split at all. */
export function suspectDelimiter({ samples, dialect }: Table): Finding | undefined {
  if (dialect.widths !== null) return undefined;
  const isUnsplitAt = (mark: string): boolean =>
    samples.every(({ fields }) => fields.length === 1 && fields[0].includes(mark));
  for (const row of samples) {
    const mark = betterDelimiter(row, dialect) ?? [';', '\t'].find(isUnsplitAt);
    const column = row.fields.findIndex((field) => mark && field.includes(mark));
    if (column < 0) continue;
    const problem = `${shown(row.fields[column])} seems to be several fields`;
    return { kind: 'hunch', line: row.line, column: column + 1, problem };
  }
}

/** The doubt that a row of names is a title, which a spreadsheet has padded with delimiters. */
export function suspectTitle({ line, fields }: Row): Finding | undefined {
  if (fields.length < 2 || fields.slice(1).some((field) => field.trim())) return undefined;
  return { kind: 'doubt', line, column: 2, problem: `no name follows ${shown(fields[0])}` };
}

/** The doubt about a column that is inferred to be text for a few words among its numbers, or for their notation. */
export function suspectText(table: Table, column: number, missing: ReadonlySet<string>): Finding | undefined {
  const parse = fieldParser(builtin.float64, table.dialect.decimal);
  let first: number | undefined;
  let numbers = 0;
  let words = 0;
  for (let row = 0; row < table.rows && words <= table.rows / 2 + HEADER_ROWS; row++) {
    const text = table.text(row, column);
    if (missing.has(text.trim())) continue;
    const isNumber =
      /\d/.test(text) && (looksNumeric(unquoted(text)) || notationsOf(text).some(({ isWeak }) => !isWeak));
    if (isNumber) numbers++;
    else if (!isUsualGap(text) && !looksNumeric(text) && notationsOf(text).length === 0) words++;
    if (first === undefined && (!looksNumeric(text) || attempt(parse, text) === undefined)) first = row;
  }
  if (first === undefined || numbers === 0 || words > numbers) return undefined;
  const text = table.text(first, column);
  const isOtherNotation = notationsOf(text).length > 0 || looksNumeric(unquoted(text));
  return {
    kind: 'doubt',
    ...table.place(first, column),
    problem: `${shown(text)} makes text of a column that seems to hold numbers`,
    advice: isOtherNotation ? notationAdvice(table, first, column, builtin.float64) : gapAdvice(table, first, column),
    isAmbiguous: notationsOf(text).length > 1,
    rowsBefore: column === 0 ? first : undefined,
  };
}

/** The note that a quote joined lines that would each be a whole row without it, or was never closed. */
export function suspectQuotes({ merged, unclosed }: Splitter): Finding | undefined {
  if (merged) {
    const advice = 'if the quotes are ordinary text, pass quotechar: null';
    return { kind: 'note', line: merged.line, problem: 'a quoted field joins lines that could each be a row', advice };
  }
  if (unclosed) return { kind: 'note', line: unclosed, problem: 'a quote is never closed, so it was kept as text' };
}

/** The doubt that a comment marker cut the last field of a row: one of text, or one that is now empty. */
export function suspectComment({ cut, dialect }: Splitter, table: Table, endsInText: boolean): Finding | undefined {
  const row = cut ? table.lines.subarray(0, table.rows).indexOf(cut) : -1;
  const column = table.columns - 1;
  if (row < 0 || (!endsInText && table.text(row, column).trim())) return undefined;
  const problem = `the field ends at ${pythonRepr(dialect.comments[0])}, which was taken to start a comment`;
  return { kind: 'doubt', ...table.place(row, column), problem };
}
