import { sameShape } from '../array/dims.js';
import type { Form } from '../array/form.js';
import { addressOf, type NDArray } from '../array/ndarray.js';
import type { Memory } from '../memory/memory.js';
import { Plans } from '../plans.js';
import { broadcastStrides } from '../views/broadcasting.js';

/** Where one operand's elements are: `stride` bytes apart from `address` on, and in a tile, rows `rowStride` apart. */
export interface Run {
  memory: Memory;
  address: number;
  stride: number;
  rowStride: number;
}

/** `'K'` visits elements in whatever order suits their memory; `'C'` visits them last index first. */
export type IterationOrder = 'C' | 'K';

interface Axis {
  length: number;
  /** One for each operand. */
  strides: number[];
}

/** A tile smaller than this costs more to set up than to compute. */
const SMALL_TILE = 128;

/** Whether every operand that moves along both axes has the shorter stride on `a`; undefined if none does. */
function belongsInside(a: Axis, b: Axis): boolean | undefined {
  let verdict: boolean | undefined;
  for (let i = 0; i < a.strides.length; i++) {
    if (a.strides[i] === 0 || b.strides[i] === 0) continue;
    if (Math.abs(a.strides[i]) >= Math.abs(b.strides[i])) return false;
    verdict = true;
  }
  return verdict;
}

/** Where `axis` goes among the innermost-first `axes`. Where operands disagree, C order stands. */
function positionFor(axis: Axis, axes: readonly Axis[]): number {
  let position = axes.length;
  for (let i = axes.length - 1; i >= 0; i--) {
    const inside = belongsInside(axis, axes[i]);
    if (inside === false) break;
    if (inside) position = i;
  }
  return position;
}

/** The axes from outermost to innermost in the order that suits arrays of these forms, for laying out their result. */
export function commonLayout(shape: readonly number[], forms: readonly Form[]): number[] {
  const strides = forms.map((form) => broadcastStrides(form, shape));
  const axes: (Axis & { index: number })[] = [];
  for (let index = shape.length - 1; index >= 0; index--) {
    const axis = { index, length: shape[index], strides: strides.map((all) => (shape[index] === 1 ? 0 : all[index])) };
    axes.splice(positionFor(axis, axes), 0, axis);
  }
  return axes.map(({ index }) => index).reverse();
}

/** The axes to loop over, innermost first, with neighbours merged wherever every operand steps evenly across them. */
function planAxes(shape: readonly number[], forms: readonly Form[], order: IterationOrder): Axis[] {
  const strides = forms.map((form) => broadcastStrides(form, shape));
  const sorted: Axis[] = [];
  for (let index = shape.length - 1; index >= 0; index--) {
    if (shape[index] === 1) continue;
    const axis = { length: shape[index], strides: strides.map((all) => all[index]) };
    const position = order === 'K' ? positionFor(axis, sorted) : sorted.length;
    if (position === sorted.length) sorted.push(axis);
    else sorted.splice(position, 0, axis);
  }
  if (sorted.length < 2) return sorted;
  const axes = [sorted[0]];
  for (const axis of sorted.slice(1)) {
    const inner = axes[axes.length - 1];
    if (axis.strides.every((stride, i) => stride === inner.strides[i] * inner.length)) inner.length *= axis.length;
    else axes.push(axis);
  }
  if (order === 'K' && axes.length > 2 && axes[0].length * axes[1].length < SMALL_TILE) {
    const longest = axes.slice(1).reduce((a, b) => (b.length > a.length ? b : a));
    axes.splice(1, 0, ...axes.splice(axes.indexOf(longest), 1));
  }
  return axes;
}

/** Receives a tile: for each operand, `rows` runs of `count` elements. It may change the runs' addresses. */
export type TileVisitor = (runs: Run[], count: number, rows: number) => void;

/** The one iterator: how arrays of some forms, broadcast to a shape, are cut into tiles of one size. */
export class Tiling {
  readonly count: number;
  readonly rows: number;
  /** For each operand, the bytes from one element of a run to the next, and from one run to the next. */
  readonly strides: readonly number[];
  readonly rowStrides: readonly number[];
  private readonly outer: readonly Axis[];
  private readonly isEmpty: boolean;

  constructor(shape: readonly number[], forms: readonly Form[], order: IterationOrder = 'K') {
    const axes = planAxes(shape, forms, order);
    this.count = axes.length > 0 ? axes[0].length : 1;
    this.rows = axes.length > 1 ? axes[1].length : 1;
    this.strides = axes.length > 0 ? axes[0].strides : forms.map(({ dtype }) => dtype.itemsize);
    this.rowStrides = axes.length > 1 ? axes[1].strides : forms.map(() => 0);
    this.outer = axes.slice(2);
    this.isEmpty = shape.includes(0);
  }

  /** Visits the tiles of arrays that have the forms. */
  visit(arrays: readonly NDArray[], visit: TileVisitor): void {
    const runs: Run[] = new Array(arrays.length);
    for (let i = 0; i < arrays.length; i++) {
      const address = addressOf(arrays[i]);
      runs[i] = { memory: arrays[i].$storage.memory, address, stride: this.strides[i], rowStride: this.rowStrides[i] };
    }
    if (this.isEmpty) return;
    if (this.outer.length === 0) visit(runs, this.count, this.rows);
    else this.visitOuter(runs, visit);
  }

  /** Visits `length` elements from `start` on, counted in the order of the tiles, in the largest pieces that it can. */
  visitStretch(arrays: readonly NDArray[], start: number, length: number, visit: TileVisitor): void {
    const { count, rows, strides, rowStrides, outer } = this;
    for (const end = start + length; start < end; ) {
      const column = start % count;
      const row = Math.floor(start / count) % rows;
      const width = Math.min(count - column, end - start);
      const height = width === count ? Math.min(rows - row, Math.floor((end - start) / count)) : 1;
      const tile = Math.floor(start / (count * rows));
      const runs = arrays.map((array, i) => {
        let address = addressOf(array) + column * strides[i] + row * rowStrides[i];
        for (let level = 0, rest = tile; rest > 0; rest = Math.floor(rest / outer[level++].length))
          address += (rest % outer[level].length) * outer[level].strides[i];
        return { memory: array.$storage.memory, address, stride: strides[i], rowStride: rowStrides[i] };
      });
      visit(runs, width, height);
      start += width * height;
    }
  }

  private visitOuter(runs: Run[], visit: TileVisitor): void {
    const { outer } = this;
    const addresses = runs.map(({ address }) => address);
    const counters = outer.map(() => 0);
    for (let level = 0; level < outer.length; ) {
      for (let i = 0; i < runs.length; i++) runs[i].address = addresses[i];
      visit(runs, this.count, this.rows);
      for (level = 0; level < outer.length; level++) {
        const { length, strides } = outer[level];
        const steps = ++counters[level] < length ? 1 : 1 - length;
        for (let i = 0; i < runs.length; i++) addresses[i] += steps * strides[i];
        if (steps === 1) break;
        counters[level] = 0;
      }
    }
  }
}

/** The forms of some arrays. */
export const formsOf = (arrays: readonly NDArray[]): Form[] => arrays.map((array) => array.$form);

const tilings = new Plans<Tiling>();

/** The {@link Tiling} of some arrays, looked up if they are few and one has the whole shape. */
export function tilingOf(shape: readonly number[], arrays: readonly NDArray[], order: IterationOrder = 'K'): Tiling {
  const { length } = arrays;
  if (length > 4 || !arrays.some((array) => sameShape(array.$shape, shape)))
    return new Tiling(shape, formsOf(arrays), order);
  const a = arrays[0].$form.id;
  const b = length > 1 ? arrays[1].$form.id : 0;
  const c = length > 2 ? arrays[2].$form.id : 0;
  const d = length > 3 ? arrays[3].$form.id : 0;
  const e = order === 'K' ? 0 : 1;
  return tilings.find(a, b, c, d, e) ?? tilings.add(new Tiling(shape, formsOf(arrays), order), a, b, c, d, e);
}

/** Whether a tile may name some memory twice, as one of `as_strided` can. Threads must not race to write that. */
export function mayRepeat({ stride, rowStride }: Run, count: number, rows: number): boolean {
  const [along, across] = [Math.abs(stride), Math.abs(rowStride)];
  if (count > 1 && along === 0) return true;
  return rows > 1 && (across === 0 || (count > 1 && across < along * count && along < across * rows));
}
