// Balancing after Parlett and Reinsch: an exact similarity that sets aside the eigenvalues which can be read off, and
// evens out the norms of the other rows and columns, so that the rest are found more accurately.

import type { Matrix } from '@ndlight/products/internal';
import { length, scale, swapRows } from '../matrix/entries.js';

/** How far scaling may go, so that neither the matrix nor its eigenvectors can overflow. */
const SCALE_LIMIT = 2 ** 400;

export interface Balance {
  /** Outside rows and columns `start` to `end` (exclusive), the matrix is triangular. */
  readonly start: number;
  readonly end: number;
  readonly swaps: readonly (readonly [number, number])[];
  readonly scales: readonly number[];
}

/** Whether row `i` is zero from column `start` to `end`, apart from the diagonal. */
function isIsolated(a: Matrix, i: number, start: number, end: number): boolean {
  for (let j = start; j < end; j++) if (j !== i && a.weight(i, j) !== 0) return false;
  return true;
}

function isolate(a: Matrix): Omit<Balance, 'scales'> {
  const swaps: [number, number][] = [];
  const swap = (i: number, j: number): void => {
    swapRows(a, i, j);
    swapRows(a.T, i, j);
    swaps.push([i, j]);
  };
  let start = 0;
  let end = a.rows;
  for (let before = -1; before !== end; ) {
    before = end;
    for (let i = end - 1; i >= 0; i--) if (isIsolated(a, i, 0, end)) swap(i, --end);
  }
  for (let before = -1; before !== start; ) {
    before = start;
    for (let j = start; j < end; j++) if (isIsolated(a.T, j, start, end)) swap(j, start++);
  }
  return { start, end, swaps };
}

/** The power of two that brings a column's norm near its row's, or 1 if that would gain little. */
function eveningFactor(column: number, row: number): number {
  if (column === 0 || row === 0) return 1;
  let factor = 1;
  while (column * factor < row / factor / 2) factor *= 2;
  while ((column * factor) / 2 >= row / factor) factor /= 2;
  return column * factor + row / factor < 0.95 * (column + row) ? factor : 1;
}

/** Balances the finite matrix `a` in place. */
export function balance(a: Matrix): Balance {
  const { start, end, swaps } = isolate(a);
  const scales = new Array<number>(a.rows).fill(1);
  for (let settled = false; !settled; ) {
    settled = true;
    for (let i = start; i < end; i++) {
      const wanted = scales[i] * eveningFactor(length(a.column(i, start, end)), length(a.row(i, start, end)));
      const factor = Math.min(Math.max(wanted, 1 / SCALE_LIMIT), SCALE_LIMIT) / scales[i];
      if (factor === 1) continue;
      settled = false;
      scales[i] *= factor;
      scale(a.row(i), 1 / factor);
      scale(a.column(i), factor);
    }
  }
  return { start, end, swaps, scales };
}

/** Turns eigenvectors of the balanced matrix into those of the original. */
export function unbalance({ swaps, scales }: Balance, vectors: Matrix): void {
  for (const [i, factor] of scales.entries()) if (factor !== 1) scale(vectors.row(i), factor);
  for (const [i, j] of swaps.toReversed()) swapRows(vectors, i, j);
}
