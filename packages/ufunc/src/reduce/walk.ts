import { type Place, type Reader, TILE } from './reader.js';

/** A stack of tables, as {@link Arrangement} describes one. */
export interface Stack {
  readonly tables: number;
  readonly rows: number;
  readonly width: number;
}

/**
 * Receives a contiguous tile: whole tables, whole rows of one table, or part of one row. `slot` is the number of the
 * total that its first column belongs to, and `row` the number of its first row. Returning true skips the rest of the
 * table.
 */
export type TableVisitor = (
  source: Place,
  tables: number,
  rows: number,
  width: number,
  slot: number,
  row: number,
) => unknown;

/** Visits the tiles of one table, whose first element is at `start` and whose totals are numbered from zero. */
export function walkTable(reader: Reader, start: number, rows: number, width: number, visit: TableVisitor): void {
  // The order of a row's additions depends on where it is cut, so that must not depend on the reader.
  const capacity = width === 1 ? TILE : reader.capacity;
  // A last piece of one column would be taken for a row.
  const pieces = Math.ceil(width / capacity);
  const span = Math.ceil(width / pieces);
  const band = Math.max(1, Math.floor(capacity / width));
  for (let row = 0; row < rows; row += band) {
    const height = Math.min(band, rows - row);
    for (let column = 0; column < width; column += span) {
      const length = Math.min(span, width - column);
      if (visit(reader.read(start + row * width + column, height * length), 1, height, length, column, row)) return;
    }
  }
}

/** Whether whole tables fit in a tile. */
export const hasSmallTables = ({ rows, width }: Stack): boolean => rows * width <= TILE;

/** Visits the tiles of a stack that is not empty. */
export function walkStack(reader: Reader, stack: Stack, visit: TableVisitor): void {
  const { tables, rows, width } = stack;
  const size = rows * width;
  const batch = hasSmallTables(stack) ? Math.floor(TILE / size) : 1;
  for (let table = 0; table < tables; table += batch) {
    const first = table * width;
    const count = Math.min(batch, tables - table);
    if (hasSmallTables(stack)) visit(reader.read(table * size, count * size), count, rows, width, first, 0);
    else
      walkTable(reader, table * size, rows, width, (source, one, height, length, slot, row) =>
        visit(source, one, height, length, first + slot, row),
      );
  }
}
