import type { Matrix } from '@ndlight/products/internal';
import { mixingKernel, rotationKernel, STRIP_LENGTH } from '../kernels/rotations.js';
import { hypot, withSign } from './entries.js';
import { zeros } from './workspace.js';

/** A plane rotation, reused from step to step of an iteration. */
export class Rotation {
  cos = 1;
  sin = 0;

  /** Becomes the rotation that takes `(x, y)` to `(r, 0)`, and returns `r`, which has the sign of `x`. */
  eliminate(x: number, y: number): number {
    const r = y === 0 ? x : x === 0 ? Math.abs(y) : withSign(hypot(x, y), x);
    this.cos = y === 0 ? 1 : x / r;
    this.sin = y === 0 ? 0 : y / r;
    return r;
  }
}

const LOG_LENGTH = 4096;

/** An orthogonal matrix that starts as the identity. Rotations of its columns are logged, and applied in bulk. */
export class RotatedBasis {
  /** Strips of its rows, side by side, so that each is contiguous. */
  private readonly strips: Matrix;
  private readonly log: Matrix;
  private logged = 0;

  constructor(private readonly size: number) {
    this.strips = zeros(STRIP_LENGTH, Math.ceil(size / STRIP_LENGTH) * size);
    for (let i = 0; i < size; i++) this.strips.memory.f64[this.index(i, i)] = 1;
    this.log = zeros(4, Math.min(LOG_LENGTH, size * size + 1));
  }

  /** Replaces columns `x` and `y` by `cos·x + sin·y` and `cos·y - sin·x`. */
  rotate(x: number, y: number, cos: number, sin: number): void {
    const data = this.log.memory.f64;
    const at = this.log.at + 4 * this.logged;
    data[at] = x;
    data[at + 1] = y;
    data[at + 2] = cos;
    data[at + 3] = sin;
    if (++this.logged === this.log.cols) this.flush();
  }

  /** Writes the columns to the top left of `target`, in the given order. */
  writeTo(target: Matrix, order: readonly number[]): void {
    this.flush();
    const [data, out] = [this.strips.memory.f64, target.memory.f64];
    const { size } = this;
    for (let j = 0; j < order.length; j++) {
      for (let top = 0; top < size; top += STRIP_LENGTH) {
        const [from, to] = [this.index(top, order[j]), target.index(top, j)];
        for (let i = 0; i < Math.min(STRIP_LENGTH, size - top); i++) out[to + i * target.rowStep] = data[from + i];
      }
    }
  }

  private index(row: number, col: number): number {
    return this.strips.index(row % STRIP_LENGTH, Math.floor(row / STRIP_LENGTH) * this.size + col);
  }

  private flush(): void {
    const { strips, log, logged, size } = this;
    this.logged = 0;
    rotationKernel().pick(logged * size, strips.memory.isHeap && log.memory.isHeap)(strips, size, log, logged);
  }
}

/**
 * `lines = mixer * lines` in place, for two or three real rows or two complex ones. The mixer is a real working
 * matrix; it sees complex rows as four real ones, the real parts first.
 */
export function mixRows(mixer: Matrix, lines: Matrix): void {
  mixingKernel(mixer.rows).pick(lines.cols, mixer.memory.isHeap && lines.memory.isHeap)(mixer, lines);
}
