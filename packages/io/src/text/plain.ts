import { castTo, fromElements, type NDArray } from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import { DecimalScanner } from './decimal.js';
import { attempt, fieldParser, scannedRange } from './field.js';
import { isBlank, LINE_FEED, RETURN, type Splitter } from './splitter.js';

/** A marker with one of these characters could be taken for part of a number. */
const IN_NUMBERS = /[\w+\-.]/;
const MAX_SPELLING = 64;
const SPARE_ROOM = 1.05;

/**
 * Reads the rest of a text in one pass, if it is the common case: rows of equal length, with nothing but numbers of
 * `dtype`. For anything else it gives `undefined`, and the general reader, which also explains errors, starts afresh.
 */
export function readPlainNumbers({ bytes, position, dialect }: Splitter, dtype: DType): NDArray | undefined {
  const range = scannedRange(dtype);
  const markers = [dialect.delimiter ?? ' ', ...dialect.comments];
  const isSimple = (marker: string) =>
    /^[\t -~]$/.test(marker) && !IN_NUMBERS.test(marker) && marker !== dialect.decimal;
  if (!range || dialect.widths !== null || markers.length > 2 || !markers.every(isSimple)) return undefined;
  const [least, greatest] = range;
  const delimiter = dialect.delimiter?.charCodeAt(0) ?? -1;
  const comment = dialect.comments[0]?.charCodeAt(0) ?? -1;
  if (isBlank(comment)) return undefined;
  const isFloat = dtype.kind === 'f';
  const scanner = new DecimalScanner(bytes, dialect.decimal);
  const parse = fieldParser(dtype, dialect.decimal);
  const { length } = bytes;

  /** Reads `nan`, `inf`, and the rare number that the scanner cannot round. */
  function spelledOut(start: number): number | undefined {
    const limit = Math.min(length, start + MAX_SPELLING);
    let end = start;
    while (end < limit && bytes[end] > 0x20 && bytes[end] !== delimiter && bytes[end] !== comment) end++;
    scanner.end = end;
    return isFloat ? (attempt(parse, String.fromCharCode(...bytes.subarray(start, end))) as number) : undefined;
  }

  let values = new Float64Array(1024);
  let count = 0;
  let width = 0;
  for (let at = position; at < length; at++) {
    const rowStart = count;
    for (let needsField = false; ; ) {
      while (isBlank(bytes[at]) && bytes[at] !== delimiter) at++;
      const byte = bytes[at];
      if (at >= length || byte === LINE_FEED || byte === RETURN || byte === comment) {
        if (needsField) return undefined;
        break;
      }
      if (count > rowStart && !needsField) {
        if (delimiter >= 0) {
          if (byte !== delimiter) return undefined;
          needsField = true;
          at++;
          continue;
        }
        if (at === scanner.end) return undefined;
      }
      let value: number | undefined = isFloat ? scanner.float(at) : scanner.integer(at);
      if (!(value >= least && value <= greatest)) value = spelledOut(at);
      if (value === undefined) return undefined;
      if (count === values.length) {
        // The text read so far foretells how many numbers the rest holds.
        const longer = new Float64Array(
          Math.ceil(count * Math.max(1.25, (SPARE_ROOM * (length - position)) / (at - position))),
        );
        longer.set(values);
        values = longer;
      }
      values[count++] = value;
      at = scanner.end;
      needsField = false;
    }
    width ||= count;
    if (count > rowStart && count - rowStart !== width) return undefined;
    while (at < length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
  }
  return count
    ? castTo(fromElements(values.subarray(0, count), [count / width, width], builtin.float64), dtype)
    : undefined;
}
