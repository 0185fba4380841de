// LU with partial pivoting, by Toledo's recursion on halves of the columns.

import type { Matrix } from '@ndlight/products/internal';
import { subtractProduct } from '@ndlight/products/internal';
import { panelKernel, permutationKernel } from '../kernels/elimination.js';
import { copy, isRealInHeap } from '../matrix/entries.js';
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

function permute(a: Matrix, pivots: Matrix): void {
  permutationKernel().pick(pivots.rows * a.cols, isRealInHeap(a) && isRealInHeap(pivots))(a, pivots);
}

const eliminatePanel = (a: Matrix, pivots: Matrix): boolean =>
  panelKernel().pick(a.rows * a.cols, isRealInHeap(a) && isRealInHeap(pivots))(a, pivots);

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
