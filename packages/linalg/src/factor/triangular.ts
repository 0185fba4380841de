import type { Matrix } from '@ndlight/products/internal';
import { subtractProduct } from '@ndlight/products/internal';
import { substitutionKernel } from '../kernels/elimination.js';
import { isRealInHeap } from '../matrix/entries.js';

/** Up to this size substitution goes row by row; above it, by halves, which makes most of the work large products. */
const SUBSTITUTION_SIZE = 16;

/** About half of `size`, rounded so that the blocks fill the kernel's tiles. */
export const halfOf = (size: number): number => ((size + 4) >> 3) << 2;

function substitute(l: Matrix, b: Matrix, unit: boolean): void {
  substitutionKernel().pick(b.rows * b.cols, isRealInHeap(l) && isRealInHeap(b))(l, b, unit);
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
