import type { Matrix } from '@ndlight/products/internal';
import { addProduct, subtractProduct, times } from '@ndlight/products/internal';
import { reflectionKernel } from '../kernels/reflection.js';
import { copy, divide, hypot, isRealInHeap, length, scale, withSign } from '../matrix/entries.js';
import { identity, withWorkspace, zeros } from '../matrix/workspace.js';

/** How many reflectors are applied as one, in the compact WY form of Schreiber and Van Loan. */
export const BLOCK_REFLECTORS = 32;
/** Fewer columns than this do not repay building that form. */
const BLOCKED_COLUMNS = 48;

/**
 * A unitary matrix `Q`, as the product of reflectors `I - τ v vᴴ` with LAPACK's signs. Reflector `j` acts on the
 * rows from `j` on.
 */
export class Reflectors {
  /** Column `j` is `v`, with zeros above a one on the diagonal. */
  readonly vectors: Matrix;
  readonly taus: Matrix;

  constructor(
    readonly size: number,
    readonly count: number,
    complex: boolean,
  ) {
    this.vectors = identity(size, count, complex);
    this.taus = zeros(count, 1, complex);
  }

  vector(j: number): Matrix {
    return this.vectors.column(j, j);
  }

  /** Makes reflector `j` the one whose adjoint takes column `x` to a real multiple of `e₁`; returns that multiple. */
  eliminate(j: number, x: Matrix): number {
    const v = this.vector(j);
    const tail = v.block(1, 0);
    copy(v, x);
    let rest = length(tail);
    if (rest === 0 && v.im(0, 0) === 0) {
      v.set(0, 0, 1);
      return x.re(0, 0);
    }
    // Subnormal entries have too few digits to give a unitary reflector, so lift them first.
    const lift = rest + v.weight(0, 0) < 2 ** -900 ? 2 ** 600 : 1;
    if (lift !== 1) {
      scale(v, lift);
      rest = length(tail);
    }
    const re = v.re(0, 0);
    const im = v.im(0, 0);
    const beta = -withSign(hypot(im === 0 ? re : hypot(re, im), rest), re);
    this.taus.set(j, 0, (beta - re) / beta, -im / beta);
    divide(tail, re - beta, im);
    v.set(0, 0, 1);
    return beta / lift;
  }

  /** Multiplies `target`, which holds the rows from `j` on, by reflector `j` or its adjoint. */
  reflect(j: number, target: Matrix, adjoint: boolean): void {
    if (this.taus.weight(j, 0) === 0 || target.cols === 0) return;
    const v = this.vector(j);
    const suitsWasm = target.rowStep === 1 && isRealInHeap(target) && isRealInHeap(v);
    reflectionKernel().pick(target.rows * target.cols, suitsWasm)(target, v, this.taus, j, adjoint);
  }

  /** Multiplies `target`, which holds the rows from `start` on, by the reflectors before `end`, or by the adjoint. */
  reflectBlock(start: number, end: number, target: Matrix, adjoint: boolean, fromIdentity = false): void {
    const width = end - start;
    if (target.cols < BLOCKED_COLUMNS || width < 4) {
      for (let step = 0; step < width; step++) {
        const offset = adjoint ? step : width - 1 - step;
        this.reflect(start + offset, target.block(offset, fromIdentity ? offset : 0), adjoint);
      }
      return;
    }
    withWorkspace(() => {
      const v = this.vectors.block(start, start, this.size - start, width);
      const t = this.couplings(v, start);
      const overlaps = zeros(width, target.cols, target.isComplex);
      const weights = zeros(width, target.cols, target.isComplex);
      addProduct(overlaps, v.H, target);
      addProduct(weights, adjoint ? t.H : t, overlaps);
      subtractProduct(target, v, weights);
    });
  }

  /** The triangle `T` for which the reflectors in `v` multiply to `I - v T vᴴ`. */
  private couplings(v: Matrix, start: number): Matrix {
    const gram = zeros(v.cols, v.cols, v.isComplex);
    const t = zeros(v.cols, v.cols, v.isComplex);
    addProduct(gram, v.H, v);
    for (let j = 0; j < v.cols; j++) {
      subtractProduct(t.column(j, 0, j), t.block(0, 0, j, j), gram.column(j, 0, j));
      t.set(j, j, 1);
      scale(t.column(j, 0, j + 1), this.taus.re(start + j, 0), this.taus.im(start + j, 0));
    }
    return t;
  }

  /** Replaces `target` by `Q target`, or by `Qᴴ target`. */
  apply(target: Matrix, adjoint = false): void {
    const starts = this.blockStarts();
    for (const start of adjoint ? starts : starts.reverse()) {
      this.reflectBlock(start, Math.min(start + BLOCK_REFLECTORS, this.count), target.block(start, 0), adjoint);
    }
  }

  /** Replaces the leading columns of an identity matrix by those of `Q`, skipping the zeros that stay zero. */
  applyToIdentity(target: Matrix): void {
    for (const start of this.blockStarts().reverse()) {
      this.reflectBlock(start, Math.min(start + BLOCK_REFLECTORS, this.count), target.block(start, start), false, true);
    }
  }

  private blockStarts(): number[] {
    return times(Math.ceil(this.count / BLOCK_REFLECTORS), (block) => block * BLOCK_REFLECTORS);
  }
}
