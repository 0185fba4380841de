import { addressOf, type NDArray } from '../array/ndarray.js';
import { plainViewOf } from '../views/plain-view.js';
import { type IterationOrder, type Run, tilingOf } from './tiling.js';

/** Broadcasts `arrays` to `shape` and visits their elements together, a run at a time. */
export function forEachRun(
  shape: readonly number[],
  arrays: readonly NDArray[],
  visit: (runs: Run[], count: number) => void,
  order: IterationOrder = 'K',
): void {
  let row: Run[] | undefined;
  tilingOf(shape, arrays, order).visit(arrays, (runs, count, rows) => {
    if (rows === 1) return visit(runs, count);
    row ??= runs.map((run) => ({ ...run }));
    for (let r = 0; r < rows; r++) {
      for (let i = 0; i < runs.length; i++) row[i].address = runs[i].address + r * runs[i].rowStride;
      visit(row, count);
    }
  });
  checkStillThere(arrays);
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

/** Ends a loop that may have called users' code. Naming the arrays here also keeps them alive until now. */
export function checkStillThere(arrays: readonly NDArray[]): void {
  for (const array of arrays) array.$storage.check();
}

/** An array's elements as one run, `stride` bytes apart. */
export function runOver(array: NDArray, stride: number): Run {
  return { memory: array.$storage.memory, address: addressOf(array), stride, rowStride: 0 };
}
