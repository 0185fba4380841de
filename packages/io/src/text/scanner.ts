import { builtin, type DType } from '@ndlight/dtype/internal';
import { DecimalScanner } from './decimal.js';
import type { Dialect } from './dialect.js';
import { attempt, type FieldParser, fieldParser, scannedRange } from './field.js';
import { isBlank, LINE_FEED, RETURN, spreadsheetErrorAt } from './splitter.js';

/** A text field is given as `start * TEXT_SPAN + length`. */
export const TEXT_SPAN = 2 ** 20;

/** How each field of a row is read. */
const SKIPPED = 0;
const WORD = 1;
const INTEGER = 2;
const FLOAT = 3;

/** What a byte means to the scan. Those above `DELIMITER` end the row. */
const ORDINARY = 0;
const UNEXPECTED = 1;
const BLANK = 2;
const DELIMITER = 3;
const COMMENT = 4;
const BREAK = 5;

const MAX_SPELLING = 64;

/** Whether a {@link RowScanner} can read the `chosen` fields, as `types`, from a text of this dialect. */
export function canScan(dialect: Dialect, chosen: readonly number[], types: readonly DType[]): boolean {
  const { delimiter, comments, quote, decimal } = dialect;
  // Any other marker could be taken for part of a number.
  const isSimple = (marker: string | null): boolean =>
    marker === null || (/^[\t -~]$/.test(marker) && !/[\w+\-.]/.test(marker) && marker !== decimal);
  return (
    [delimiter, quote, ...comments].every(isSimple) &&
    chosen.length > 0 &&
    new Set(chosen).size === chosen.length &&
    types.every((type) => scannedRange(type) || ('SU'.includes(type.kind) && type.itemsize > 0))
  );
}

/** Splits and parses rows in a single pass over their bytes. It gives up on whatever is out of the ordinary. */
export class RowScanner {
  /** The chosen fields of the rows last scanned, row by row. */
  readonly values: Float64Array;

  private readonly roles = new Uint8Array(256);
  /** For each field of a row: how it is read, its place among the chosen ones, and the bounds of a number. */
  private readonly kinds: Uint8Array;
  private readonly places: Int32Array;
  private readonly bounds: Float64Array;
  private readonly numbers: DecimalScanner;
  private readonly parseFloat: FieldParser;
  private readonly columns: number;
  private readonly splitsAtBlanks: boolean;

  constructor(
    readonly bytes: Uint8Array,
    { delimiter, comments, quote, decimal }: Dialect,
    width: number,
    chosen: readonly number[],
    types: readonly DType[],
  ) {
    this.columns = chosen.length;
    this.splitsAtBlanks = delimiter === null;
    // Every field takes a byte at least, and the row that proves too short may be begun.
    this.values = new Float64Array(bytes.length + width);
    this.numbers = new DecimalScanner(bytes, this.values, decimal);
    this.parseFloat = fieldParser(builtin.float64, decimal);
    this.kinds = new Uint8Array(width);
    this.places = new Int32Array(width);
    this.bounds = new Float64Array(2 * width);
    for (const [place, field] of chosen.entries()) {
      const range = scannedRange(types[place]);
      this.kinds[field] = !range ? WORD : types[place].kind === 'f' ? FLOAT : INTEGER;
      this.places[field] = place;
      this.bounds.set(range ?? [], 2 * field);
    }
    for (let byte = 0; byte < 256; byte++) this.roles[byte] = isBlank(byte) ? BLANK : ORDINARY;
    if (this.kinds.includes(WORD)) this.roles.fill(UNEXPECTED, 0x80);
    if (quote !== null) this.roles[quote.charCodeAt(0)] = UNEXPECTED;
    if (delimiter !== null) this.roles[delimiter.charCodeAt(0)] = DELIMITER;
    for (const marker of comments) this.roles[marker.charCodeAt(0)] = COMMENT;
    this.roles[LINE_FEED] = this.roles[RETURN] = BREAK;
  }

  /** Reads up to `maxRows` rows from the first `length` bytes, which end with a line feed, and returns how many. */
  scan(length: number, maxRows: number): number | undefined {
    const { bytes, roles } = this;
    let rows = 0;
    for (let at = 0; at < length && rows < maxRows; at++) {
      const start = at;
      while (roles[bytes[at]] === BLANK) at++;
      if (roles[bytes[at]] <= DELIMITER) at = this.scanRow(this.splitsAtBlanks ? at : start, rows++ * this.columns);
      if (at < 0 || (roles[bytes[at]] === COMMENT && spreadsheetErrorAt(bytes, at))) return undefined;
      while (roles[bytes[at]] !== BREAK) at++;
    }
    return rows;
  }

  /** Stores the row at `start` from `values[base]` on, and returns where it ends, or -1. */
  private scanRow(start: number, base: number): number {
    const { bytes, roles, kinds, places, bounds, values, numbers, splitsAtBlanks } = this;
    let at = start;
    for (let field = 0; field < kinds.length; field++) {
      const kind = kinds[field];
      if (kind > WORD) {
        while (roles[bytes[at]] === BLANK) at++;
        const index = base + places[field];
        const next = kind === FLOAT ? numbers.float(at, index) : numbers.integer(at, index);
        if (values[index] >= bounds[2 * field] && values[index] <= bounds[2 * field + 1]) at = next;
        else if (kind === INTEGER || (at = this.spelledOut(at, index)) < 0) return -1;
      } else {
        const first = at;
        while (roles[bytes[at]] === ORDINARY || (roles[bytes[at]] === BLANK && !splitsAtBlanks)) at++;
        if (kind !== SKIPPED) values[base + places[field]] = first * TEXT_SPAN + (at - first);
      }
      const end = at;
      let role = roles[bytes[at]];
      while (role === BLANK) role = roles[bytes[++at]];
      if (role > DELIMITER) return field === kinds.length - 1 ? at : -1;
      if (role === DELIMITER) at++;
      else if (!splitsAtBlanks || at === end) return -1;
    }
    return -1;
  }

  /** Stores `nan`, `inf`, or the rare number that cannot be rounded quickly. Returns its end, or -1. */
  private spelledOut(start: number, index: number): number {
    let end = start;
    while (this.roles[this.bytes[end]] === ORDINARY) end++;
    if (end - start > MAX_SPELLING) return -1;
    const value = attempt(this.parseFloat, String.fromCharCode(...this.bytes.subarray(start, end)));

    this.values[index] = value as number;
    return value === undefined ? -1 : end;
  }
}
