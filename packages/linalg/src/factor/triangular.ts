import { divide } from '../matrix/entries.js';
import type { Matrix } from '../matrix/matrix.js';
import { subtractProduct } from '../matrix/multiply.js';

/** Up to this size substitution goes row by row; above it, by halves, which makes most of the work large products. */
const SUBSTITUTION_SIZE = 8;

/** About half of `size`, rounded so that the blocks fill the kernel's tiles. */
export const halfOf = (size: number): number => ((size + 4) >> 3) << 2;

/** Replaces `b` by `l⁻¹ b`, reading only the lower triangle of `l`, and not its diagonal if that is `unit`. */
export function solveLower(l: Matrix, b: Matrix, unit: boolean): void {
  const size = l.rows;
  if (size <= SUBSTITUTION_SIZE) {
    for (let i = 0; i < size; i++) {
      const row = b.row(i);
      if (i > 0) subtractProduct(row, l.row(i, 0, i), b.block(0, 0, i));
      if (!unit) divide(row, l.re(i, i), l.im(i, i));
    }
    return;
  }
  const half = halfOf(size);
  solveLower(l.block(0, 0, half, half), b.block(0, 0, half), unit);
  subtractProduct(b.block(half, 0), l.block(half, 0, size - half, half), b.block(0, 0, half));
  solveLower(l.block(half, half), b.block(half, 0), unit);
}

/** Replaces `b` by `u⁻¹ b`, reading only the upper triangle of `u`. */
export function solveUpper(u: Matrix, b: Matrix): void {
  const size = u.rows;
  if (size <= SUBSTITUTION_SIZE) {
    for (let i = size - 1; i >= 0; i--) {
      const row = b.row(i);
      if (i < size - 1) subtractProduct(row, u.row(i, i + 1), b.block(i + 1, 0));
      divide(row, u.re(i, i), u.im(i, i));
    }
    return;
  }
  const half = halfOf(size);
  solveUpper(u.block(half, half), b.block(half, 0));
  subtractProduct(b.block(0, 0, half), u.block(0, half, half), b.block(half, 0));
  solveUpper(u.block(0, 0, half, half), b.block(0, 0, half));
}
