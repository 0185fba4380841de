// LU with partial pivoting, by Toledo's recursion on halves of the columns.

import type { Matrix } from '@ndlight/products/internal';
import { subtractProduct } from '@ndlight/products/internal';
import { panelLUKernel, panelLUReaches as realKernelsReach } from '../kernels/elimination.js';
import { copy, divide, swapRows } from '../matrix/entries.js';
import { copyOf, zeros } from '../matrix/workspace.js';
import { halfOf, solveLower, solveUpper } from './triangular.js';

const PANEL_COLUMNS = 32;

/** `P a = L U`. */
export interface LU {
  /** `U`, and below its diagonal `L`, whose own diagonal is ones. */
  readonly factors: Matrix;
  /** A column: step `i` swapped row `i` with the row in entry `i`. */
  readonly pivots: Matrix;
  /** Whether a pivot was exactly zero. */
  readonly singular: boolean;
}

function pivotRow(a: Matrix, col: number): number {
  let best = col;
  for (let i = col + 1; i < a.rows; i++) if (a.weight(i, col) > a.weight(best, col)) best = i;
  return best;
}

/** Makes the swaps of `pivots` in `a`. It takes a line at a time, whichever way lines are contiguous. */
function permute(a: Matrix, pivots: Matrix): void {
  if (a.rowStep !== 1 || a.isComplex) {
    for (let i = 0; i < pivots.rows; i++) swapRows(a, i, pivots.re(i, 0) | 0);
    return;
  }
  const data = a.memory.f64;
  const rows = pivots.memory.f64;
  const { at, rows: count } = pivots;
  for (let j = 0, top = a.at; j < a.cols; j++, top += a.colStep) {
    for (let i = 0; i < count; i++) {
      const other = top + (rows[at + i] | 0);
      const held = data[top + i];
      data[top + i] = data[other];
      data[other] = held;
    }
  }
}

function eliminatePanel(a: Matrix, pivots: Matrix): boolean {
  if (realKernelsReach(a) && realKernelsReach(pivots)) {
    return panelLUKernel()(8 * a.at, 8 * a.colStep, a.rows, a.cols, 8 * pivots.at) !== 0;
  }
  let singular = false;
  for (let j = 0; j < a.cols; j++) {
    const pivot = pivotRow(a, j);
    pivots.set(j, 0, pivot);
    swapRows(a, j, pivot);
    const multipliers = a.column(j, j + 1);
    if (a.weight(j, j) === 0) singular = true;
    else divide(multipliers, a.re(j, j), a.im(j, j));
    subtractProduct(a.block(j + 1, j + 1), multipliers, a.row(j, j + 1));
  }
  return singular;
}

/** Factors a matrix that is not wide in place, and returns whether a pivot was zero. */
function eliminate(a: Matrix, pivots: Matrix): boolean {
  if (a.cols <= PANEL_COLUMNS) return eliminatePanel(a, pivots);
  const half = halfOf(a.cols);
  const [firstPivots, lastPivots] = [pivots.block(0, 0, half), pivots.block(half, 0)];
  const upper = a.block(0, half, half);
  const lower = a.block(half, 0, a.rows - half, half);
  const firstSingular = eliminate(a.block(0, 0, a.rows, half), firstPivots);
  permute(a.block(0, half), firstPivots);
  solveLower(a.block(0, 0, half, half), upper, true);
  subtractProduct(a.block(half, half), lower, upper);
  const lastSingular = eliminate(a.block(half, half), lastPivots);
  permute(lower, lastPivots);
  for (let i = half; i < a.cols; i++) pivots.set(i, 0, pivots.re(i, 0) + half);
  return firstSingular || lastSingular;
}

export function factorLU(a: Matrix): LU {
  const factors = copyOf(a);
  const pivots = zeros(a.rows, 1);
  return { factors, pivots, singular: eliminate(factors, pivots) };
}

/** Replaces `b` by the solution of `a x = b`, from the factors of `a`. That is fastest if its rows are contiguous. */
export function solveLU({ factors, pivots }: LU, b: Matrix): void {
  const x = b.memory === factors.memory ? b : copyOf(b.T).T;
  permute(x, pivots);
  solveLower(factors, x, true);
  solveUpper(factors, x);
  if (x !== b) copy(b, x);
}
