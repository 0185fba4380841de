import type { Matrix } from '@ndlight/products/internal';
import { subtractProduct } from '@ndlight/products/internal';
import { divide } from '../matrix/entries.js';

const PANEL_COLUMNS = 32;

/** Returns how many columns it could finish. */
function factorPanel(a: Matrix): number {
  for (let j = 0; j < a.cols; j++) {
    subtractProduct(a.column(j, j), a.block(j, 0, a.rows - j, j), a.row(j, 0, j).H);
    if (a.re(j, j) <= 0) return j;
    const root = Math.sqrt(a.re(j, j));
    a.set(j, j, root);
    divide(a.column(j, j + 1), root);
  }
  return a.cols;
}

/**
 * Replaces the lower triangle of `a` by `L`, with `a = L Lᴴ`, and leaves rubbish above it. Returns the order of the
 * first leading block that is not positive definite, or 0.
 */
export function factorCholesky(a: Matrix): number {
  const size = a.rows;
  for (let start = 0; start < size; start += PANEL_COLUMNS) {
    const width = Math.min(PANEL_COLUMNS, size - start);
    const panel = a.block(start, start, size - start, width);
    subtractProduct(panel, a.block(start, 0, size - start, start), a.block(start, 0, width, start).H);
    const finished = factorPanel(panel);
    if (finished < width) return start + finished + 1;
  }
  return 0;
}
