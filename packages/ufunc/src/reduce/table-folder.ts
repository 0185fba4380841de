import { inHeap, memoizeWeakly, type NDArray, release, SMALLEST_JOB } from '@ndlight/buffer/internal';
import type { Vigilance } from '@ndlight/kernels';
import { type Folder, folderFor } from './folder.js';
import { type Place, placeOf, type Reader, TILE, workingArray } from './reader.js';
import type { Folding, Reduction, Tile } from './reduction.js';
import { hasSmallTables, type Stack, walkStack, walkTable } from './walk.js';

/** The most rows that a pairwise sum adds down a column one after another. */
const COLUMN_LEAF = 256;
/** The elements of one call, where the order of a fold is free. */
const LARGE_TILE = 8 * TILE;

/** The most leaves that are listed for threads at a time. */
const MOST_LEAVES = 512;

const withoutTerm = memoizeWeakly((reduction: Reduction) => ({ ...reduction, term: undefined }));

/** The most rows that are folded in one go. It depends on the shape alone, so results do not depend on the threads. */
function leafOf({ pairwise, lanes, dtype }: Reduction, width: number): number {
  if (pairwise) return width === 1 ? TILE : COLUMN_LEAF;
  // A boolean total is often settled early on, which halving would miss.
  if (lanes === 1 || dtype.kind === 'b') return Infinity;
  // Which zero is the greatest depends on where a row is cut, and a gathered one is cut into tiles.
  return width === 1 && dtype.kind === 'f' ? TILE : Math.max(COLUMN_LEAF, Math.ceil(LARGE_TILE / width));
}

const firstHalf = (rows: number): number => Math.floor(rows / 16) * 8;

const moved = ({ memory, address, stride }: Place, elements: number): Place => ({
  memory,
  address: address + elements * stride,
  stride,
});

/** Folds tables of any size, cutting them into tiles and, where the order allows or a sum asks for it, into halves. */
export class TableFolder {
  /** For each depth of halving, the totals of the second half. */
  private readonly partials: NDArray[] = [];
  private readonly leaf: number;
  private readonly isInHeap: boolean;
  private merger: Folder | undefined = undefined;

  constructor(
    private readonly vigilance: Vigilance,
    private readonly reduction: Reduction,
    private readonly folder: Folder,
    private readonly reader: Reader,
    private readonly width: number,
    private readonly totals: NDArray,
    private readonly centres: NDArray = totals,
  ) {
    this.leaf = leafOf(reduction, width);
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
    const isInHeap = this.isInHeap && source.memory.isHeap && totals.memory.isHeap;
    const fold = this.folder.pick(this.vigilance, this.reader.size, source.stride, width, isInHeap);
    fold(source, tables, rows, width, totals, placeOf(this.centres, slot), fresh);
  }

  /** The way to fold so many elements on several threads, if they can be read at once and that pays. */
  private sharing(count: number): Folding['together'] {
    const { reader } = this;
    if (count < SMALLEST_JOB || count > reader.window) return undefined;
    const { together } = this.folder.pick(
      this.vigilance,
      count,
      reader.stride,
      this.width,
      this.isInHeap && reader.isInHeap,
    );
    return together?.pays(count) ? together : undefined;
  }

  foldStack(stack: Stack, fresh: boolean): void {
    const { tables, rows, width } = stack;
    const isOneCallEach = tables > 1 && rows <= this.leaf && (width > 1 || hasSmallTables(stack));
    if (isOneCallEach && this.shareTables(stack, fresh)) return;
    if (!isOneCallEach || !hasSmallTables(stack)) {
      for (let table = 0; table < tables; table++) this.foldTable(table * rows * width, rows, table * width, fresh);
      return;
    }
    walkStack(this.reader, stack, (source, count, _rows, _width, slot) => {
      this.fold(source, count, rows, width, placeOf(this.totals, slot), slot, fresh);
    });
  }

  /** Folds whole tables on several threads, and says whether it did. */
  private shareTables({ tables, rows, width }: Stack, fresh: boolean): boolean {
    const size = rows * width;
    const atOnce = Math.min(tables, Math.floor(this.reader.window / size));
    const together = atOnce > 1 && this.sharing(atOnce * size);
    if (!together) return false;
    const batch = Math.ceil(Math.min(Math.max(TILE / size, atOnce / 256), atOnce / 4));
    for (let first = 0; first < tables; first += atOnce) {
      const count = Math.min(atOnce, tables - first);
      const source = this.reader.read(first * size, count * size);
      const tiles: Tile[] = [];
      for (let table = 0; table < count; table += batch) {
        const [totals, centres] = [this.totals, this.centres].map((array) => placeOf(array, (first + table) * width));
        tiles.push([moved(source, table * size), Math.min(batch, count - table), rows, width, totals, centres, fresh]);
      }
      together.fold(tiles, count * size);
    }
    return true;
  }

  /** Folds the table whose first element is at `start` into the totals from `slot` on. */
  foldTable(start: number, rows: number, slot: number, fresh: boolean): void {
    this.foldInto(placeOf(this.totals, slot), start, rows, slot, fresh, 0);
  }

  private foldInto(target: Place, start: number, rows: number, slot: number, fresh: boolean, depth: number): void {
    const { width } = this;
    if (rows <= this.leaf) {
      if (rows * width > TILE) this.foldTiles(target, start, rows, slot, fresh);
      else this.fold(this.reader.read(start, rows * width), 1, rows, width, target, slot, fresh);
      return;
    }
    if (fresh && this.shareLeaves(target, start, rows, slot)) return;
    // Totals that go on take the whole table as their second half.
    const half = fresh ? firstHalf(rows) : 0;
    if (half) this.foldInto(target, start, half, slot, true, depth);
    const partial = placeOf((this.partials[depth] ??= workingArray([width], this.reduction.dtype)));
    this.foldInto(partial, start + half * width, rows - half, slot, true, depth + 1);
    this.merge(partial, target);
  }

  /** Does what halving would, with its leaves on several threads, and says whether it did. */
  private shareLeaves(target: Place, start: number, rows: number, slot: number): boolean {
    const { width, leaf } = this;
    const together = rows <= MOST_LEAVES * leaf && this.sharing(rows * width);
    // Halving leaves each leaf nearly half as long as it may be, at the least.
    const spare = together && workingArray([Math.ceil((3 * rows) / leaf) * width], this.reduction.dtype);
    if (!together || !spare || !inHeap(spare) || !target.memory.isHeap) return false;
    const source = this.reader.read(start, rows * width);
    const centres = placeOf(this.centres, slot);
    const tiles: Tile[] = [];
    const merges: [from: Place, into: Place][] = [];
    let used = 0;
    const halve = (totals: Place, first: number, count: number): void => {
      if (count <= leaf) {
        tiles.push([moved(source, first * width), 1, count, width, totals, centres, true]);
        return;
      }
      const [half, partial] = [firstHalf(count), placeOf(spare, used++ * width)];
      halve(totals, first, half);
      halve(partial, first + half, count - half);
      merges.push([partial, totals]);
    };
    halve(target, 0, rows);
    together.fold(tiles, rows * width);
    for (const [partial, totals] of merges) this.merge(partial, totals);
    release(spare);
    return true;
  }

  private foldTiles(target: Place, start: number, rows: number, slot: number, fresh: boolean): void {
    const { reader, reduction } = this;
    // Integers total alike wherever their row is cut.
    if (this.width === 1 && this.leaf < Infinity && rows <= reader.capacity) {
      this.fold(reader.read(start, rows), 1, rows, 1, target, slot, fresh);
      return;
    }
    walkTable(reader, start, rows, this.width, (source, _tables, height, length, column, row) => {
      const totals = moved(target, column);
      this.fold(source, 1, height, length, totals, slot + column, fresh && row === 0);
      return this.width === 1 && reduction.dtype.kind === 'b' && !reader.stream && this.isSettled(totals);
    });
  }

  /** Whether a boolean total can no longer change, as in `any` after a true. */
  private isSettled({ memory, address }: Place): boolean {
    const total = memory.u8[address] !== 0;
    return [false, true].every((next) => !!this.reduction.loop.scalar(total as never, next as never) === total);
  }

  /** Adds in partial totals, which are terms already. */
  private merge(partial: Place, totals: Place): void {
    const { reduction, width } = this;
    this.merger ??= folderFor(reduction.term ? withoutTerm(reduction) : reduction, reduction.dtype);
    const fold = this.merger.pick(
      this.vigilance,
      width,
      partial.stride,
      width,
      partial.memory.isHeap && totals.memory.isHeap,
    );
    fold(partial, 1, 1, width, totals, partial, false);
  }
}
