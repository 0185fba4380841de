import { addressOf, castTo, fromCells, fromElements, type NDArray, toArray } from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import { type Cell, codecFor } from '@ndlight/scalars';
import { DecimalScanner } from './decimal.js';
import { isOpen, scannedRange } from './field.js';
import { isBlank } from './splitter.js';
import type { Table } from './table.js';

/** Reads a field that the scanner could not; `undefined` gives up on the column. */
type FieldReader = (text: string, row: number) => Cell | undefined;

/** A 1-d array of parsed fields. */
export const arrayOfCells = (cells: Cell[], dtype: DType): NDArray =>
  isOpen(dtype) ? toArray(cells as string[], dtype) : fromCells(cells, [cells.length], dtype);

function readCells(table: Table, column: number, dtype: DType, read: FieldReader): NDArray | undefined {
  const cells: Cell[] = [];
  for (let row = 0; row < table.rows; row++) {
    const cell = read(table.text(row, column), row);
    if (cell === undefined) return undefined;
    cells.push(cell);
  }
  return arrayOfCells(cells, dtype);
}

/** Reads one column as an array of `dtype`: plain numbers straight from the bytes, and other fields through `read`. */
export function readColumn(table: Table, column: number, dtype: DType, read: FieldReader): NDArray | undefined {
  const range = scannedRange(dtype);
  if (!range) return readCells(table, column, dtype, read);
  const [least, greatest] = range;
  const { bytes, spans, rows, columns } = table;

  const isFloat = dtype.kind === 'f';
  const numbers = new Float64Array(rows);
  const scanner = new DecimalScanner(bytes, numbers, table.dialect.decimal);
  const wideRows: number[] = [];
  const wideCells: Cell[] = [];
  for (let row = 0; row < rows; row++) {
    let start = spans[2 * (row * columns + column)];
    let end = spans[2 * (row * columns + column) + 1];
    while (start < end && isBlank(bytes[start])) start++;
    while (start < end && isBlank(bytes[end - 1])) end--;
    const scanned = isFloat ? scanner.float(start, row) : scanner.integer(start, row);
    if (scanned === end && numbers[row] >= least && numbers[row] <= greatest) continue;
    const cell = read(table.text(row, column), row);
    if (cell === undefined) return undefined;
    if (typeof cell === 'number') {
      numbers[row] = cell;
    } else {
      numbers[row] = 0;
      wideRows.push(row);
      wideCells.push(cell);
    }
  }
  const array = castTo(fromElements(numbers, [rows], builtin.float64), dtype);
  // 64-bit integers that a double would round.
  const { write } = codecFor(dtype);
  for (const [i, row] of wideRows.entries()) {
    write(array.$storage.memory.view, addressOf(array) + row * dtype.itemsize, wideCells[i]);
  }
  return array;
}
