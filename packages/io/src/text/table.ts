import { ValueError } from '@ndlight/dtype/internal';
import type { Dialect } from './dialect.js';
import type { Finding } from './findings.js';
import { grown, isBlank, type Splitter } from './splitter.js';

/** A whole row as text, kept to explain what is wrong with a file. */
export interface Row {
  readonly line: number;
  readonly fields: readonly string[];
}

export const SAMPLE_ROWS = 3;
/** Up to this length, building a string by hand beats the call to a decoder. */
const SHORT_FIELD = 24;

export const currentRow = (splitter: Splitter): Row => ({ line: splitter.line, fields: splitter.fields() });

/** Whether the splitter's row holds nothing but delimiters and white space, as a spreadsheet's blank rows do. */
export function isBlankRow({ bytes, spans, count }: Splitter): boolean {
  for (let field = 0; field < count; field++) {
    for (let at = spans[2 * field]; at < spans[2 * field + 1]; at++) if (!isBlank(bytes[at])) return false;
  }
  return true;
}

/** Where the chosen fields of each row lie in the text. */
export class Table {
  readonly bytes: Uint8Array;
  readonly dialect: Dialect;
  readonly columns: number;
  /** The first rows that were offered, with all their fields. */
  readonly samples: Row[] = [];
  rows = 0;
  /** The start and end of each field, row by row. */
  spans: Uint32Array = new Uint32Array(256);
  lines: Uint32Array = new Uint32Array(16);

  private readonly decoder = new TextDecoder('utf-8', { fatal: true });

  /** Takes the fields `usecols` of each row, or else rows of exactly `width` fields. */
  constructor(
    private readonly splitter: Splitter,
    readonly width: number,
    readonly usecols: readonly number[] | null,
    /** Where those who read the table note what its user should know. */
    readonly findings: Finding[] = [],
  ) {
    this.bytes = splitter.bytes;
    this.dialect = splitter.dialect;
    this.columns = usecols?.length ?? width;
  }

  /** Appends the splitter's current row, unless it has the wrong number of fields. */
  append(): boolean {
    const { splitter, usecols, columns } = this;
    const { count, spans } = splitter;
    if (this.samples.length < SAMPLE_ROWS) this.samples.push(currentRow(splitter));
    if (!usecols && count !== columns) return false;
    let at = 2 * columns * this.rows;
    while (at + 2 * columns > this.spans.length) this.spans = grown(this.spans);
    for (let column = 0; column < columns; column++) {
      const chosen = usecols ? usecols[column] : column;
      const field = chosen < 0 ? chosen + count : chosen;
      if (field < 0 || field >= count) return false;
      this.spans[at++] = spans[2 * field];
      this.spans[at++] = spans[2 * field + 1];
    }
    if (this.rows === this.lines.length) this.lines = grown(this.lines);
    this.lines[this.rows++] = splitter.line;
    return true;
  }

  /** The position in the file's rows, from 0, of one of the table's columns. */
  fileColumn(column: number): number {
    const chosen = this.usecols?.[column] ?? column;
    return chosen < 0 ? chosen + this.width : chosen;
  }

  /** Where a field is, as an editor counts. */
  place(row: number, column: number): { line: number; column: number } {
    return { line: this.lines[row], column: this.fileColumn(column) + 1 };
  }

  text(row: number, column: number): string {
    const { bytes, spans } = this;
    const start = spans[2 * (row * this.columns + column)];
    const end = spans[2 * (row * this.columns + column) + 1];
    if (end - start <= SHORT_FIELD) {
      let text = '';
      let at = start;
      while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
      if (at === end) return text;
    }
    try {
      return this.decoder.decode(bytes.slice(start, end));
    } catch {
      throw notUtf8(this.place(row, column));
    }
  }
}

export function notUtf8({ line, column }: { line: number; column: number }): ValueError {
  const advice = "pass the file's encoding, such as encoding: 'windows-1252'";
  return new ValueError(`line ${line}, column ${column}: the text is not UTF-8; ${advice}`);
}
