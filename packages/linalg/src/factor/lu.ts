// LU with partial pivoting, by Toledo's recursion on halves of the columns.
import { copy, divide, swapRows } from '../matrix/entries.js';
import type { Matrix } from '../matrix/matrix.js';
import { subtractProduct } from '../matrix/multiply.js';
import { copyOf, zeros } from '../matrix/workspace.js';
import { halfOf, solveLower, solveUpper } from './triangular.js';

const PANEL_COLUMNS = 8;

/** `P a = L U`. */
export interface LU {
  /** `U`, and below its diagonal `L`, whose own diagonal is ones. */
  readonly factors: Matrix;
  /** Step `i` swapped rows `i` and `pivots[i]`. */
  readonly pivots: number[];
  /** Whether a pivot was exactly zero. */
  singular: boolean;
}

function pivotRow(a: Matrix, col: number): number {
  let best = col;
  let largest = a.weight(col, col);
  for (let i = col + 1; i < a.rows; i++) {
    const weight = a.weight(i, col);
    if (weight > largest) {
      best = i;
      largest = weight;
    }
  }
  return best;
}

function eliminateColumns(lu: LU, start: number, end: number): void {
  const a = lu.factors;
  if (end - start > PANEL_COLUMNS) {
    const half = halfOf(end - start);
    const middle = start + half;
    eliminateColumns(lu, start, middle);
    const upper = a.block(start, middle, half, end - middle);
    solveLower(a.block(start, start, half, half), upper, true);
    subtractProduct(
      a.block(middle, middle, a.rows - middle, end - middle),
      a.block(middle, start, a.rows - middle, half),
      upper,
    );
    eliminateColumns(lu, middle, end);
    return;
  }
  for (let j = start; j < end; j++) {
    const pivot = pivotRow(a, j);
    lu.pivots.push(pivot);
    swapRows(a, j, pivot);
    if (a.weight(j, j) === 0) {
      lu.singular = true;
      continue;
    }
    const multipliers = a.column(j, j + 1);
    divide(multipliers, a.re(j, j), a.im(j, j));
    subtractProduct(a.block(j + 1, j + 1, a.rows - j - 1, end - j - 1), multipliers, a.row(j, j + 1, end));
  }
}

export function factorLU(a: Matrix): LU {
  const lu: LU = { factors: copyOf(a), pivots: [], singular: false };
  eliminateColumns(lu, 0, a.cols);
  return lu;
}

/** The solution of `a x = b`, from the factors of `a`. */
export function solveLU({ factors, pivots }: LU, b: Matrix): Matrix {
  // Substitution combines rows, so those are the contiguous lines.
  const complex = factors.isComplex || b.isComplex;
  const x = b.cols === 1 ? zeros(b.rows, 1, complex) : zeros(b.cols, b.rows, complex).T;
  copy(x, b);
  for (let i = 0; i < pivots.length; i++) swapRows(x, i, pivots[i]);
  solveLower(factors, x, true);
  solveUpper(factors, x);
  return x;
}
