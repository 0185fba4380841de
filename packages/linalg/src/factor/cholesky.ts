import { divide } from '../matrix/entries.js';
import type { Matrix } from '../matrix/matrix.js';
import { subtractProduct } from '../matrix/multiply.js';

const PANEL_COLUMNS = 16;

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
    for (let j = 0; j < width; j++) {
      subtractProduct(panel.column(j, j), panel.block(j, 0, panel.rows - j, j), panel.row(j, 0, j).H);
      if (panel.re(j, j) <= 0) return start + j + 1;
      const root = Math.sqrt(panel.re(j, j));
      panel.set(j, j, root);
      divide(panel.column(j, j + 1), root);
    }
  }
  return 0;
}
