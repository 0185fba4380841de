import { mixingKernel, rotationKernel, STRIP_LENGTH } from '../kernels/rotations.js';
import { copy, hypot, withSign } from './entries.js';
import type { Matrix } from './matrix.js';
import { kernelsReach } from './multiply.js';
import { identity, zeros } from './workspace.js';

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
  private readonly padded: Matrix;
  private readonly log: Matrix;
  private logged = 0;

  constructor(private readonly size: number) {
    this.padded = identity(Math.ceil(size / STRIP_LENGTH) * STRIP_LENGTH, size);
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
    for (const [j, from] of order.entries())
      copy(target.column(j, 0, this.size), this.padded.column(from, 0, this.size));
  }

  private flush(): void {
    const { padded, log, logged, size } = this;
    this.logged = 0;
    if (kernelsReach(padded) && kernelsReach(log)) {
      const kernel = rotationKernel();
      for (let row = 0; row < size; row += STRIP_LENGTH) {
        kernel(8 * (padded.at + row), 8 * padded.colStep, 8 * log.at, 8 * log.index(0, logged));
      }
      return;
    }
    const data = padded.memory.f64;
    for (let item = 0; item < logged; item++) {
      const first = padded.index(0, log.re(0, item) | 0);
      const second = padded.index(0, log.re(1, item) | 0);
      const cos = log.re(2, item);
      const sin = log.re(3, item);
      for (let i = 0; i < size; i++) {
        const x = data[first + i];
        const y = data[second + i];
        data[first + i] = x * cos + y * sin;
        data[second + i] = y * cos - x * sin;
      }
    }
  }
}

const held = new Float64Array(4);

/**
 * `lines = mixer * lines` in place, for two or three real rows or two complex ones. The mixer is a real working
 * matrix; it sees complex rows as four real ones, the real parts first.
 */
export function mixRows(mixer: Matrix, lines: Matrix): void {
  const { at, rowStep, colStep, cols, imagShift } = lines;
  const size = mixer.rows;
  const third = imagShift === 0 ? 2 * rowStep : imagShift;
  if (mixer.memory === lines.memory && kernelsReach(lines)) {
    const first = 8 * at;
    mixingKernel(size)(
      8 * mixer.at,
      8 * colStep,
      cols,
      first,
      first + 8 * rowStep,
      first + 8 * third,
      first + 8 * (third + rowStep),
    );
    return;
  }
  const data = lines.memory.f64;
  const factors = mixer.memory.f64;
  const offsets = [0, rowStep, third, third + rowStep];
  for (let col = 0, top = at; col < cols; col++, top += colStep) {
    for (let j = 0; j < size; j++) held[j] = data[top + offsets[j]];
    for (let i = 0; i < size; i++) {
      let sum = held[0] * factors[mixer.at + i];
      for (let j = 1; j < size; j++) sum += held[j] * factors[mixer.at + i + j * size];
      data[top + offsets[i]] = sum;
    }
  }
}
