import { memoizeWeakly, type NDArray } from '@ndlight/buffer/internal';
import type { Vigilance } from '@ndlight/kernels';
import { type Folder, folderFor } from './folder.js';
import { type Place, placeOf, type Reader, TILE, workingArray } from './reader.js';
import type { Reduction } from './reduction.js';
import { hasSmallTables, type Stack, walkStack, walkTable } from './walk.js';

/** The most rows that a pairwise sum adds down a column one after another. */
const COLUMN_LEAF = 256;

const withoutTerm = memoizeWeakly((reduction: Reduction) => ({ ...reduction, term: undefined }));

/** Folds tables of any size, cutting them into tiles and, for a pairwise sum, into halves. */
export class TableFolder {
  /** For each depth of halving, the totals of the second half. */
  private readonly partials: NDArray[] = [];
  private readonly leaf: number;
  private readonly isInHeap: boolean;

  constructor(
    private readonly vigilance: Vigilance,
    private readonly reduction: Reduction,
    private readonly folder: Folder,
    private readonly reader: Reader,
    private readonly width: number,
    private readonly totals: NDArray,
    private readonly centres: NDArray = totals,
  ) {
    this.leaf = reduction.pairwise ? (width === 1 ? TILE : COLUMN_LEAF) : Infinity;
    this.isInHeap = totals.$storage.memory.isHeap && centres.$storage.memory.isHeap;
  }

  private fold(
    source: Place,
    tables: number,
    rows: number,
    width: number,
    totals: Place,
    slot: number,
    fresh: boolean,
  ): void {
    const fold = this.folder.pick(
      this.vigilance,
      this.reader.size,
      source,
      width,
      this.isInHeap && totals.memory.isHeap,
    );
    fold(source, tables, rows, width, totals, placeOf(this.centres, slot), fresh);
  }

  foldStack(stack: Stack, fresh: boolean): void {
    const { tables, rows, width } = stack;
    if (tables === 1 || rows > this.leaf || !hasSmallTables(stack)) {
      for (let table = 0; table < tables; table++) this.foldTable(table * rows * width, rows, table * width, fresh);
      return;
    }
    walkStack(this.reader, stack, (source, count, _rows, _width, slot) => {
      this.fold(source, count, rows, width, placeOf(this.totals, slot), slot, fresh);
    });
  }

  /** Folds the table whose first element is at `start` into the totals from `slot` on. */
  foldTable(start: number, rows: number, slot: number, fresh: boolean): void {
    this.foldInto(this.totals, slot, start, rows, slot, fresh, 0);
  }

  private foldInto(
    target: NDArray,
    offset: number,
    start: number,
    rows: number,
    slot: number,
    fresh: boolean,
    depth: number,
  ): void {
    const { width } = this;
    if (rows <= this.leaf) {
      if (rows * width > TILE) this.foldTiles(target, offset, start, rows, slot, fresh);
      else {
        const source = this.reader.read(start, rows * width);
        this.fold(source, 1, rows, width, placeOf(target, offset), slot, fresh);
      }
      return;
    }
    // Totals that go on take the whole table as their second half.
    const half = fresh ? Math.floor(rows / 16) * 8 : 0;
    if (half) this.foldInto(target, offset, start, half, slot, true, depth);
    this.partials[depth] ??= workingArray([width], this.reduction.dtype);
    const partial = this.partials[depth];
    this.foldInto(partial, 0, start + half * width, rows - half, slot, true, depth + 1);
    this.merge(placeOf(partial), placeOf(target, offset));
  }

  private foldTiles(target: NDArray, offset: number, start: number, rows: number, slot: number, fresh: boolean): void {
    walkTable(this.reader, start, rows, this.width, (source, _tables, height, length, column, row) => {
      const totals = placeOf(target, offset + column);
      this.fold(source, 1, height, length, totals, slot + column, fresh && row === 0);
      return this.width === 1 && !this.reader.stream && this.isSettled(totals);
    });
  }

  /** Whether a boolean total can no longer change, as in `any` after a true. */
  private isSettled({ memory, address }: Place): boolean {
    const { dtype, loop } = this.reduction;
    if (dtype.kind !== 'b') return false;
    const total = memory.u8[address] !== 0;
    return [false, true].every((next) => !!loop.scalar(total as never, next as never) === total);
  }

  /** Adds in partial totals, which are terms already. */
  private merge(partial: Place, totals: Place): void {
    const { reduction, width } = this;
    const folder = folderFor(reduction.term ? withoutTerm(reduction) : reduction, reduction.dtype);
    folder.pick(this.vigilance, width, partial, width, totals.memory.isHeap)(
      partial,
      1,
      1,
      width,
      totals,
      partial,
      false,
    );
  }
}
