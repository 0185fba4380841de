import { matchesAt } from '../bytes/bytes.js';
import type { Dialect } from './dialect.js';
import { Misread } from './findings.js';
import { SPREADSHEET_ERROR } from './notations.js';

export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
const SPACE = 0x20;

/** What a byte may start. Zero, for most bytes, lets the scan pass on at once. */
const BREAK = 1;
const SEPARATOR = 2;
const COMMENT = 4;

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Whether a byte is white space other than a line break. */
export const isBlank = (byte: number): boolean => byte === SPACE || byte === 0x09 || byte === 0x0b || byte === 0x0c;

const LONGEST_ERROR = 7;

/** The length of the spreadsheet's error, such as `#N/A`, that starts at `at`, or 0. */
export function spreadsheetErrorAt(bytes: Uint8Array, at: number): number {
  let text = '';
  while (text.length < LONGEST_ERROR && bytes[at + text.length] > SPACE) {
    text += String.fromCharCode(bytes[at + text.length]);
    if (text.length > 2 && SPREADSHEET_ERROR.test(text)) return text.length;
  }
  return 0;
}

/** A longer array with the same start. */
export function grown(array: Uint32Array): Uint32Array {
  const longer = new Uint32Array(2 * array.length);
  longer.set(array);
  return longer;
}

/** Walks through UTF-8 text row by row, finding where each field starts and ends. Blank and comment lines are passed. */
export class Splitter {
  /** The text. Quoted fields are unquoted in place, so it is a copy if it has any. */
  readonly bytes: Uint8Array;
  /** Where the next line starts. */
  position = 0;
  /** The line on which the current row starts, from 1. */
  line = 0;
  /** The number of fields in the current row, and the start and end of each. */
  count = 0;
  spans: Uint32Array = new Uint32Array(64);

  /** The first line on which a quote joins lines that would each be a row without it, and whether it stands alone. */
  merged?: { line: number; isLone: boolean };
  /** The first line with a quote that is never closed, and was taken for text. */
  unclosed?: number;
  /** The first line on which a comment starts where it is more likely part of a field, as in `C#` or `Flat #4`. */
  cut?: number;

  private linesPassed = 0;
  private readonly roles = new Uint8Array(256);
  private readonly delimiter: Uint8Array | null;
  private readonly comments: Uint8Array[];
  private readonly quote: number;

  constructor(
    private readonly text: Uint8Array,
    readonly dialect: Dialect,
  ) {
    this.delimiter = dialect.delimiter === null ? null : encode(dialect.delimiter);
    this.comments = dialect.comments.map(encode);
    this.quote = dialect.quote?.charCodeAt(0) ?? -1;
    this.bytes = this.quote >= 0 && text.includes(this.quote) ? text.slice() : text;
    this.roles[LINE_FEED] = this.roles[RETURN] = BREAK;
    for (const [first] of this.comments) this.roles[first] |= COMMENT;
    if (this.delimiter) this.roles[this.delimiter[0]] |= SEPARATOR;
    else if (dialect.widths === null) for (const blank of encode(' \t\v\f')) this.roles[blank] |= SEPARATOR;
  }

  /** Passes whole lines, whatever they hold. */
  skipLines(count: number): void {
    for (let i = 0; i < count && this.position < this.bytes.length; i++) this.finishLine(this.position);
  }

  /** Moves to the next row, if there is one. With `uncomment`, a commented line counts, as a header's may. */
  next(uncomment = false): boolean {
    this.count = 0;
    while (this.count === 0 && this.position < this.bytes.length) {
      this.line = this.linesPassed + 1;
      const start = uncomment ? this.pastCommentMarker(this.position) : this.position;
      const text = this.pastBlanks(start);
      if (this.endsRow(text)) this.finishLine(text);
      else this.split(start);
    }
    return this.count > 0;
  }

  /** The fields of the current row, for names and messages. Bytes that are not UTF-8 become U+FFFD. */
  fields(): string[] {
    const decoder = new TextDecoder();
    const { bytes, spans } = this;
    return Array.from({ length: this.count }, (_, i) => decoder.decode(bytes.slice(spans[2 * i], spans[2 * i + 1])));
  }

  private split(start: number): void {
    const end = this.dialect.widths === null ? this.splitDelimited(start) : this.splitFixed(start);
    if (this.linesPassed >= this.line && !this.merged) this.noteMerged(start, end);
    if (this.roles[this.bytes[end]] & COMMENT && !this.cut) this.noteCut(end);
    this.finishLine(end);
  }

  private noteMerged(start: number, end: number): void {
    const plain = new Splitter(this.text.subarray(start, end), { ...this.dialect, quote: null });
    plain.next();
    const isLone = plain.fields().some((field) => field.trim() === this.dialect.quote);
    do if (plain.count !== this.count) return;
    while (plain.next());
    // In a single column, any line would be a row.
    if (isLone || this.count > 1) this.merged = { line: this.line, isLone: isLone && this.count > 1 };
  }

  private noteCut(at: number): void {
    const next = this.text[at + (this.commentAt(at)?.length ?? 0)];
    const isDigit = next >= 0x30 && next <= 0x39;
    if (!isBlank(this.text[at - 1]) || (this.delimiter && isDigit)) this.cut = this.line;
  }

  private commentAt(at: number): Uint8Array | undefined {
    const found = this.comments.find((marker) => matchesAt(this.bytes, marker, at));
    return found && !this.isErrorField(at) ? found : undefined;
  }

  /** Whether a whole field at `at` is a spreadsheet's error. Taking it for a comment would lose the rest of the row. */
  private isErrorField(at: number): boolean {
    const { text, delimiter, roles } = this;
    const length = spreadsheetErrorAt(text, at);
    if (length === 0 || this.dialect.widths !== null) return length > 0;
    const end = this.pastBlanks(at + length);
    const isEdge = (position: number): boolean =>
      position < 0 || position >= text.length || roles[text[position]] === BREAK;
    if (!delimiter) return end > at + length || isEdge(end);
    let start = at;
    while (isBlank(text[start - 1]) && text[start - 1] !== delimiter.at(-1)) start--;
    const opens = isEdge(start - 1) || matchesAt(text, delimiter, start - delimiter.length);
    return opens && (isEdge(end) || matchesAt(text, delimiter, end) || (roles[text[end]] & COMMENT) !== 0);
  }

  private endsRow(at: number): boolean {
    if (at >= this.bytes.length) return true;
    const role = this.roles[this.bytes[at]];
    return (role & BREAK) !== 0 || ((role & COMMENT) !== 0 && this.commentAt(at) !== undefined);
  }

  /** Passes white space that is not the delimiter. */
  private pastBlanks(start: number): number {
    const { bytes, delimiter } = this;
    let at = start;
    while (isBlank(bytes[at]) && bytes[at] !== delimiter?.[0]) at++;
    return at;
  }

  private pastCommentMarker(start: number): number {
    let at = this.pastBlanks(start);
    if (!this.commentAt(at)) return start;
    for (let marker = this.commentAt(at); marker; marker = this.commentAt(at)) at += marker.length;
    return at;
  }

  private finishLine(from: number): void {
    const { bytes, roles } = this;
    let at = from;
    while (at < bytes.length && roles[bytes[at]] !== BREAK) at++;
    this.position = at + (bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? 2 : 1);
    this.linesPassed++;
  }

  private push(start: number, end: number): void {
    if (2 * this.count === this.spans.length) this.spans = grown(this.spans);
    this.spans[2 * this.count] = start;
    this.spans[2 * this.count++ + 1] = end;
  }

  private pushTrimmed(start: number, end: number): void {
    let at = end;
    while (at > start && isBlank(this.bytes[at - 1])) at--;
    this.push(start, at);
  }

  /** The position of the next delimiter, comment or line break. */
  private fieldEnd(start: number): number {
    const { bytes, roles, delimiter } = this;
    for (let at = start; at < bytes.length; at++) {
      const role = roles[bytes[at]];
      if (role === 0) continue;
      if (role & SEPARATOR && (!delimiter || matchesAt(bytes, delimiter, at))) return at;
      if (this.endsRow(at)) return at;
    }
    return bytes.length;
  }

  /** Where the quote at `start` is closed, or -1 if it is ordinary text. A doubled quote stands for one. */
  private closingQuote(start: number): number {
    const { bytes, quote, delimiter } = this;
    let at = start + 1;
    while (at < bytes.length && (bytes[at] !== quote || bytes[at + 1] === quote)) at += bytes[at] === quote ? 2 : 1;
    if (at >= bytes.length) {
      const problem = 'the quote is never closed';
      if (!this.dialect.guessesQuote) throw new Misread({ line: this.line, column: this.count + 1, problem });
      this.unclosed ??= this.line;
      return -1;
    }
    if (!this.dialect.guessesQuote || this.pastBlanks(at + 1) >= this.fieldEnd(at + 1)) return at;
    // More text follows, so these are the quotes of prose, unless they shelter a delimiter on one line.
    const quoted = bytes.subarray(start, at);
    const isOneLine = !quoted.includes(LINE_FEED) && !quoted.includes(RETURN);
    return delimiter && isOneLine && this.fieldEnd(start) < at ? at : -1;
  }

  /** Adds the field between the quotes at `start` and `closing`, and returns its end. */
  private pushQuoted(start: number, closing: number): number {
    const { bytes, quote } = this;
    let written = start;
    for (let at = start + 1; at < closing; at++) {
      if (bytes[at] === quote) at++;
      if (bytes[at] === RETURN && bytes[at + 1] === LINE_FEED) continue;
      if (bytes[at] === LINE_FEED || bytes[at] === RETURN) this.linesPassed++;
      bytes[written++] = bytes[at];
    }
    const at = closing + 1;
    const end = this.fieldEnd(at);
    const kept = this.dialect.trim !== 'nothing' && this.pastBlanks(at) >= end ? at : end;
    bytes.copyWithin(written, at, kept);
    this.push(start, written + kept - at);
    return end;
  }

  private splitDelimited(start: number): number {
    const { bytes, delimiter } = this;
    const { trim } = this.dialect;
    let at = start;
    if (trim !== 'nothing') while (bytes[at] === SPACE) at++;
    for (;;) {
      if (!delimiter || trim === 'fields') at = this.pastBlanks(at);
      if (!delimiter && this.endsRow(at)) return at;
      const closing = bytes[at] === this.quote ? this.closingQuote(at) : -1;
      const quoted = closing >= 0;
      const end = quoted ? this.pushQuoted(at, closing) : this.fieldEnd(at);
      const isLast = this.endsRow(end) || (trim !== 'nothing' && bytes[end] === SPACE && this.onlySpacesFrom(end));
      if (!quoted && (trim === 'fields' || (trim === 'lines' && isLast))) this.pushTrimmed(at, end);
      else if (!quoted) this.push(at, end);
      if (isLast) return end;
      at = end + (delimiter?.length ?? 1);
    }
  }

  private onlySpacesFrom(start: number): boolean {
    // Only the first space of a run looks ahead, which keeps a long run linear.
    if (this.bytes[start - 1] === SPACE) return false;
    let at = start;
    while (this.bytes[at] === SPACE) at++;
    return this.endsRow(at);
  }

  private splitFixed(start: number): number {
    const { bytes } = this;
    const { widths, trim } = this.dialect;
    const end = this.fieldEnd(start);
    let at = start;
    while (typeof widths === 'number' ? at < end : this.count < (widths as number[]).length) {
      const first = at;
      for (
        let left = typeof widths === 'number' ? widths : (widths as number[])[this.count];
        left && at < end;
        left--
      ) {
        // A character is a lead byte and its continuation bytes.
        do at++;
        while (at < end && (bytes[at] & 0xc0) === 0x80);
      }
      if (trim === 'fields') this.pushTrimmed(Math.min(this.pastBlanks(first), at), at);
      else this.push(first, at);
    }
    return end;
  }
}
