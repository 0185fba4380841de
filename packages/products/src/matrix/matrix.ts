import type { Memory } from '@ndlight/buffer/internal';

/**
 * A strided window on real or complex numbers, which every algorithm here works through. Positions and steps count
 * real numbers, not bytes. Blocks, transposes and conjugates are views, and a vector is a matrix of one column.
 */
export class Matrix {
  constructor(
    readonly memory: Memory,
    readonly at: number,
    readonly rows: number,
    readonly cols: number,
    readonly rowStep: number,
    readonly colStep: number,
    /** How far each imaginary part lies from its real part; 0 in a real matrix. */
    readonly imagShift: number,
    /** -1 in a conjugated view. */
    readonly imagSign = 1,
  ) {}

  get isComplex(): boolean {
    return this.imagShift !== 0;
  }

  get T(): Matrix {
    return this.view(this.at, this.cols, this.rows, this.colStep, this.rowStep, this.imagSign);
  }

  /** The conjugate transpose. */
  get H(): Matrix {
    return this.view(this.at, this.cols, this.rows, this.colStep, this.rowStep, -this.imagSign);
  }

  /** A view whose real parts are the imaginary parts, as stored. */
  get imag(): Matrix {
    return this.view(this.at + this.imagShift, this.rows, this.cols, this.rowStep, this.colStep, 1);
  }

  /** A view with the rows, and with `columnsToo` the columns, in reverse order. */
  reversed(columnsToo: boolean): Matrix {
    const at = this.index(this.rows - 1, columnsToo ? this.cols - 1 : 0);
    return this.view(
      at,
      this.rows,
      this.cols,
      0 - this.rowStep,
      columnsToo ? 0 - this.colStep : this.colStep,
      this.imagSign,
    );
  }

  private view(at: number, rows: number, cols: number, rowStep: number, colStep: number, imagSign: number): Matrix {
    return new Matrix(this.memory, at, rows, cols, rowStep, colStep, this.imagShift, imagSign);
  }

  /** The same window, `distance` numbers further on. */
  moved(distance: number): Matrix {
    return this.view(this.at + distance, this.rows, this.cols, this.rowStep, this.colStep, this.imagSign);
  }

  /** The block with this corner, which reaches the last row and column unless told otherwise. */
  block(row: number, col: number, rows = this.rows - row, cols = this.cols - col): Matrix {
    return this.view(this.index(row, col), rows, cols, this.rowStep, this.colStep, this.imagSign);
  }

  row(row: number, start = 0, end = this.cols): Matrix {
    return this.block(row, start, 1, end - start);
  }

  column(col: number, start = 0, end = this.rows): Matrix {
    return this.block(start, col, end - start, 1);
  }

  index(row: number, col: number): number {
    return this.at + row * this.rowStep + col * this.colStep;
  }

  re(row: number, col: number): number {
    return this.memory.f64[this.index(row, col)];
  }

  im(row: number, col: number): number {
    return this.imagShift === 0 ? 0 : this.imagSign * this.memory.f64[this.index(row, col) + this.imagShift];
  }

  /** `|re| + |im|`, a cheap stand-in for the modulus when choosing pivots and testing convergence. */
  weight(row: number, col: number): number {
    return Math.abs(this.re(row, col)) + Math.abs(this.im(row, col));
  }

  /** A real matrix drops `im`. */
  set(row: number, col: number, re: number, im = 0): void {
    const index = this.index(row, col);
    this.memory.f64[index] = re;
    if (this.imagShift !== 0) this.memory.f64[index + this.imagShift] = this.imagSign * im;
  }
}

/** A run of products of one shape: how many, and the step from one `c`, `a` and `b` to the next. */
export interface Batch {
  readonly count: number;
  readonly c: number;
  readonly a: number;
  readonly b: number;
}

export const SINGLE: Batch = { count: 1, c: 0, a: 0, b: 0 };

/** `c += alpha * a * b` for each product of a batch, where `alpha` is 1 or -1. If it `overwrites`, `c` counts as zeros. */
export type Multiply = (c: Matrix, a: Matrix, b: Matrix, alpha: number, batch: Batch, overwrites: boolean) => void;
