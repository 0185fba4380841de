import { addressOf, allocate, copyInto, NDArray, plainViewOf, release, sliceAxis } from '@ndlight/buffer/internal';
import { type DType, type Leaf, leafFields } from '@ndlight/dtype/internal';
import { memoryOf } from '../bytes/bytes.js';
import { isCompound } from './assemble.js';
import type { Text } from './decode.js';
import type { Dialect } from './dialect.js';
import { canScan, RowScanner, TEXT_SPAN } from './scanner.js';
import { LINE_FEED, Splitter } from './splitter.js';
import { suspectDelimiter } from './suspicions.js';
import { SAMPLE_ROWS, Table } from './table.js';

/** Which rows and columns of a text to read. */
export interface Selection {
  readonly skiprows: number;
  readonly maxRows: number;
  readonly usecols: number[] | null;
}

/** The text passes through a window that stays in the processor's cache. */
const WINDOW = 2 ** 17;
const SPARE_ROOM = 1.05;

/** Fills the window from `offset`, and returns the length of the whole lines in it. The last one gets its line feed. */
function fillWindow(text: Text, window: Uint8Array, offset: number): number {
  const length = Math.min(WINDOW, text.size - offset);
  text.fill(window.subarray(0, length), offset);
  if (offset + length < text.size) return window.lastIndexOf(LINE_FEED, length - 1) + 1;
  window[length] = LINE_FEED;
  return length + 1;
}

/** Where the rows start and how many fields they have, from the first few, if those hold no surprise. */
function survey(head: Uint8Array, dialect: Dialect, { skiprows, usecols }: Selection): [number, number] | undefined {
  const splitter = new Splitter(head, { ...dialect, quote: null });
  splitter.skipLines(skiprows);
  const start = splitter.position;
  if (!splitter.next()) return undefined;
  const table = new Table(splitter, splitter.count, usecols);
  do if (!table.append()) return undefined;
  while (table.rows < SAMPLE_ROWS && splitter.next());
  return usecols && suspectDelimiter(table) ? undefined : [start, table.width];
}

/** Writes ASCII fields, given as the scanner's spans, into a text column of zeros. */
function copyText(target: NDArray, spans: Float64Array, step: number, window: Uint8Array): void {
  const { dtype, size } = target;
  const [stride] = target.$strides;
  const unit = dtype.kind === 'U' ? 4 : 1;
  const capacity = dtype.itemsize / unit;
  // A view of just these rows keeps the addresses small integers, which index faster.
  const bytes = target.$storage.memory.u8.subarray(addressOf(target) + (dtype.isnative ? 0 : unit - 1));
  for (let row = 0; row < size; row++) {
    const span = spans[row * step];
    const start = (span / TEXT_SPAN) | 0;
    const length = Math.min(capacity, (span - start * TEXT_SPAN) | 0);
    for (let i = 0, at = row * stride; i < length; i++, at += unit) bytes[at] = window[start + i];
  }
}

/** Stores the rows that the scanner has just read. */
function store(target: NDArray, leaves: readonly Leaf[], { values, bytes }: RowScanner): void {
  const [rows] = target.$shape;
  const block = new NDArray([rows, leaves.length], { buffer: values });
  if (leaves.length === target.size / rows && 'iuf'.includes(target.dtype.kind)) {
    copyInto(target, block.reshape(target.$shape));
    return;
  }
  memoryOf(target).fill(0);
  for (const [i, { dtype, offset }] of leaves.entries()) {
    const column = plainViewOf(target, [rows], [target.$strides[0]], offset, dtype);
    if ('SU'.includes(dtype.kind)) copyText(column, values.subarray(i), leaves.length, bytes);
    else copyInto(column, plainViewOf(block, [rows], [block.$strides[0]], 8 * i));
  }
}

/** The first `rows` rows of `table`, in a new array with room for `capacity`. */
function resized(table: NDArray, rows: number, capacity: number): NDArray {
  const result = allocate([capacity, ...table.$shape.slice(1)], table.dtype);
  copyInto(sliceAxis(result, 0, 0, rows), sliceAxis(table, 0, 0, rows));
  release(table);
  return result;
}

/**
 * Reads a text in one pass, and in no more memory than its result, if it is the common case: rows of equal length, of
 * plain numbers and ASCII words. For anything else it gives `undefined`, and the general reader, which also explains
 * errors, starts afresh.
 */
export function readPlainRows(text: Text, dialect: Dialect, dtype: DType, selection: Selection): NDArray | undefined {
  const { usecols, maxRows } = selection;
  const window = new Uint8Array(Math.min(WINDOW, text.size) + 1);
  const [start, width] = survey(window.subarray(0, fillWindow(text, window, 0)), dialect, selection) ?? [];
  if (start === undefined || width === undefined || maxRows === 0) return undefined;
  const chosen = usecols?.map((column) => (column + width) % width) ?? Array.from({ length: width }, (_, i) => i);
  const leaves = isCompound(dtype) ? leafFields(dtype) : chosen.map((_, i) => ({ dtype, offset: i * dtype.itemsize }));
  const types = leaves.map((leaf) => leaf.dtype);
  if (types.length !== chosen.length || !canScan(dialect, chosen, types)) return undefined;

  const scanner = new RowScanner(window, dialect, width, chosen, types);
  let table = allocate(isCompound(dtype) ? [0] : [0, chosen.length], dtype);
  let rows = 0;
  for (let offset = start; offset < text.size && rows < maxRows; ) {
    const length = fillWindow(text, window, offset);
    const added = length ? scanner.scan(length, maxRows - rows) : undefined;
    if (added === undefined) return undefined;
    offset += length;
    if (added === 0) continue;
    if (rows + added > table.$shape[0]) {
      // The text read so far foretells how many rows the rest holds.
      const growth = offset >= text.size ? 1 : Math.max(1.25, (SPARE_ROOM * (text.size - start)) / (offset - start));
      table = resized(table, rows, Math.min(maxRows, Math.ceil((rows + added) * growth)));
    }
    store(sliceAxis(table, 0, rows, rows + added), leaves, scanner);
    rows += added;
  }
  return rows * SPARE_ROOM ** 2 < table.$shape[0] ? resized(table, rows, rows) : sliceAxis(table, 0, 0, rows);
}
