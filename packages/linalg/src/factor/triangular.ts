import type { Matrix } from '@ndlight/products/internal';
import { subtractProduct } from '@ndlight/products/internal';
import { substitutionReaches as realKernelsReach, substitutionKernel } from '../kernels/elimination.js';
import { divide } from '../matrix/entries.js';

/** Up to this size substitution goes row by row; above it, by halves, which makes most of the work large products. */
const SUBSTITUTION_SIZE = 16;

/** About half of `size`, rounded so that the blocks fill the kernel's tiles. */
export const halfOf = (size: number): number => ((size + 4) >> 3) << 2;

function substitute(l: Matrix, b: Matrix, unit: boolean): void {
  if (realKernelsReach(l) && realKernelsReach(b)) {
    // biome-ignore format: a line for each matrix
    substitutionKernel()(
      8 * l.at, 8 * l.rowStep, 8 * l.colStep,
      8 * b.at, 8 * b.rowStep, 8 * b.colStep,
      b.rows, b.cols, unit ? 1 : 0,
    );
    return;
  }
  for (let i = 0; i < l.rows; i++) {
    const row = b.row(i);
    subtractProduct(row, l.row(i, 0, i), b.block(0, 0, i));
    if (!unit) divide(row, l.re(i, i), l.im(i, i));
  }
}

/** Replaces `b` by `l⁻¹ b`, reading only the lower triangle of `l`, and not its diagonal if that is `unit`. */
export function solveLower(l: Matrix, b: Matrix, unit: boolean): void {
  const size = l.rows;
  if (size <= SUBSTITUTION_SIZE) {
    substitute(l, b, unit);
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
    substitute(u.reversed(true), b.reversed(false), false);
    return;
  }
  const half = halfOf(size);
  solveUpper(u.block(half, half), b.block(half, 0));
  subtractProduct(b.block(0, 0, half), u.block(0, half, half), b.block(half, 0));
  solveUpper(u.block(0, 0, half, half), b.block(0, 0, half));
}
