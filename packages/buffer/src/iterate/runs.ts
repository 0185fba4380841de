import { addressOf, type NDArray } from '../array/ndarray.js';
import type { Memory } from '../memory/memory.js';
import { broadcastStrides } from '../views/broadcast.js';
import { plainViewOf } from '../views/view.js';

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

/** The axes from outermost to innermost in the order that suits these arrays' memory, for laying out their result. */
export function commonLayout(shape: readonly number[], arrays: readonly NDArray[]): number[] {
  const strides = arrays.map((array) => broadcastStrides(array, shape));
  const axes: (Axis & { index: number })[] = [];
  for (let index = shape.length - 1; index >= 0; index--) {
    const axis = { index, length: shape[index], strides: strides.map((all) => (shape[index] === 1 ? 0 : all[index])) };
    axes.splice(positionFor(axis, axes), 0, axis);
  }
  return axes.map(({ index }) => index).reverse();
}

/** The axes to loop over, innermost first, with neighbours merged wherever every operand steps evenly across them. */
function planAxes(shape: readonly number[], arrays: readonly NDArray[], order: IterationOrder): Axis[] {
  const strides = arrays.map((array) => broadcastStrides(array, shape));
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

/**
 * The one iterator. Broadcasts `arrays` to `shape` and visits their elements together, as tiles of `rows` runs of
 * `count` elements. Every tile of one iteration has the same size. The visitor may change the runs' addresses.
 */
export function forEachTile(
  shape: readonly number[],
  arrays: readonly NDArray[],
  visit: (runs: Run[], count: number, rows: number) => void,
  order: IterationOrder = 'K',
): void {
  const axes = planAxes(shape, arrays, order);
  const addresses = arrays.map(addressOf);
  if (shape.includes(0)) return;
  const runs = arrays.map((array, i) => ({
    memory: array.$storage.memory,
    address: addresses[i],
    stride: axes.length > 0 ? axes[0].strides[i] : array.dtype.itemsize,
    rowStride: axes.length > 1 ? axes[1].strides[i] : 0,
  }));
  const count = axes.length > 0 ? axes[0].length : 1;
  const rows = axes.length > 1 ? axes[1].length : 1;
  if (axes.length <= 2) {
    visit(runs, count, rows);
    return;
  }
  const counters = axes.map(() => 0);
  for (let level = 2; level < axes.length; ) {
    for (let i = 0; i < runs.length; i++) runs[i].address = addresses[i];
    visit(runs, count, rows);
    for (level = 2; level < axes.length; level++) {
      const { length, strides } = axes[level];
      const steps = ++counters[level] < length ? 1 : 1 - length;
      for (let i = 0; i < runs.length; i++) addresses[i] += steps * strides[i];
      if (steps === 1) break;
      counters[level] = 0;
    }
  }
}

/** Like {@link forEachTile}, a run at a time. */
export function forEachRun(
  shape: readonly number[],
  arrays: readonly NDArray[],
  visit: (runs: Run[], count: number) => void,
  order: IterationOrder = 'K',
): void {
  let row: Run[] | undefined;
  forEachTile(
    shape,
    arrays,
    (runs, count, rows) => {
      if (rows === 1) return visit(runs, count);
      row ??= runs.map((run) => ({ ...run }));
      for (let r = 0; r < rows; r++) {
        for (let i = 0; i < runs.length; i++) row[i].address = runs[i].address + r * runs[i].rowStride;
        visit(row, count);
      }
    },
    order,
  );
}

/**
 * Visits, in C order, every 1-d lane along `axis` of arrays that have the same number of dimensions. Their lengths on
 * that axis may differ; the other axes broadcast to those of the first.
 */
export function forEachLane(arrays: readonly NDArray[], axis: number, visit: (lanes: Run[]) => void): void {
  const without = (dims: readonly number[]): number[] => dims.filter((_, i) => i !== axis);
  const starts = arrays.map((array) => plainViewOf(array, without(array.$shape), without(array.$strides)));
  const lanes = arrays.map((array) => ({
    memory: array.$storage.memory,
    address: 0,
    stride: array.$strides[axis],
    rowStride: 0,
  }));
  forEachRun(
    starts[0].$shape,
    starts,
    (runs, count) => {
      for (let n = 0; n < count; n++) {
        for (let i = 0; i < runs.length; i++) lanes[i].address = runs[i].address + n * runs[i].stride;
        visit(lanes);
      }
    },
    'C',
  );
}
