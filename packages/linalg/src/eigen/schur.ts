import { LinAlgError } from '@ndlight/dtype/internal';
import type { Matrix } from '@ndlight/products/internal';
import { EPSILON, SMALLEST_NORMAL } from '../matrix/entries.js';
import { mixRows } from '../matrix/rotations.js';
import { zeros } from '../matrix/workspace.js';

const ULP = 2 * EPSILON;
const SWEEPS_PER_VALUE = 30;
/** Every so many sweeps without progress, an arbitrary shift breaks the symmetry that stalled the usual one. */
const STALLED_SWEEPS = 10;

/** Where an arbitrary shift is to be taken from: the top or bottom of the block, or nowhere. */
export type Stall = 'top' | 'bottom' | null;

/** One kind of QR step on the unreduced block of rows `top` to `bottom`, inclusive. */
export interface QRStep {
  sweep(form: SchurForm, top: number, bottom: number, stall: Stall): void;
  /** Finishes a block of two rows directly. */
  finishPair?(form: SchurForm, top: number): void;
}

/** A Hessenberg matrix `t` on its way to Schur form, and the unitary `z` that keeps `z t zᴴ` unchanged, if wanted. */
export class SchurForm {
  /** The block being worked on. Without `z` only eigenvalues matter, so nothing outside it is updated. */
  private top = 0;
  private bottom: number;
  private readonly mixers: Matrix[] = [];

  constructor(
    readonly t: Matrix,
    readonly z: Matrix | null,
  ) {
    this.bottom = t.rows - 1;
  }

  /** Room for a real `size` by `size` transformation. */
  mixer(size: number): Matrix {
    this.mixers[size] ??= zeros(size, size);
    return this.mixers[size];
  }

  /** Mixes `count` rows from `first` on, starting at column `first`. */
  mixRows(mixer: Matrix, first: number, count: number): void {
    const { t } = this;
    mixRows(mixer, t.block(first, first, count, (this.z ? t.cols : this.bottom + 1) - first));
  }

  /** Mixes `count` columns from `first` on, down to where a bulge can reach, and the same columns of `z`. */
  mixColumns(mixer: Matrix, first: number, count: number): void {
    const { t, z } = this;
    const from = z ? 0 : this.top;
    mixRows(mixer, t.block(from, first, Math.min(first + count, this.bottom) + 1 - from, count).T);
    if (z) mixRows(mixer, z.block(0, first, z.rows, count).T);
  }

  /** The test of Ahues and Tisseur, which keeps small eigenvalues of graded matrices accurate. */
  private isNegligible(k: number): boolean {
    const { t } = this;
    const tiny = (SMALLEST_NORMAL * t.rows) / ULP;
    const below = t.weight(k, k - 1);
    if (below <= tiny) return true;
    let nearby = t.weight(k - 1, k - 1) + t.weight(k, k);
    if (nearby === 0) nearby = (k > 1 ? t.weight(k - 1, k - 2) : 0) + (k + 1 < t.rows ? t.weight(k + 1, k) : 0);
    if (below > ULP * nearby) return false;
    const gap = Math.abs(t.re(k - 1, k - 1) - t.re(k, k)) + Math.abs(t.im(k - 1, k - 1) - t.im(k, k));
    const above = t.weight(k - 1, k);
    const size = Math.max(below, above) + Math.max(gap, t.weight(k, k));
    return below * (above / size) <= Math.max(tiny, ULP * t.weight(k, k) * (gap / size));
  }

  /** Iterates until `t` is triangular, but for the blocks that `step.finishPair` leaves. */
  iterate(step: QRStep): void {
    const limit = SWEEPS_PER_VALUE * Math.max(this.t.rows, 10);
    for (let sweeps = 0; this.bottom > 0; ) {
      let top = this.bottom;
      while (top > 0 && !this.isNegligible(top)) top--;
      if (top > 0) this.t.set(top, top - 1, 0);
      this.top = top;
      if (top === this.bottom || (top === this.bottom - 1 && step.finishPair)) {
        if (top < this.bottom) step.finishPair?.(this, top);
        this.bottom = top - 1;
        sweeps = 0;
        continue;
      }
      if (++sweeps > limit) throw new LinAlgError('Eigenvalues did not converge');
      const stall = sweeps % STALLED_SWEEPS ? null : sweeps % (2 * STALLED_SWEEPS) ? 'top' : 'bottom';
      step.sweep(this, top, this.bottom, stall);
    }
  }
}
