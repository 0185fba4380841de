// The twins of the product kernels.
import type { Batch, Matrix, Multiply } from '../matrix/matrix.js';
import { type Lane, laneBytes } from './operand.js';

/** Sums two by two entries at a time. At an odd edge the last row or column is summed twice and stored once. */
function floatProduct(c: Matrix, a: Matrix, b: Matrix, alpha: number, batch: Batch, single: boolean): void {
  const out = single ? c.memory.f32 : c.memory.f64;
  const left = single ? a.memory.f32 : a.memory.f64;
  const right = single ? b.memory.f32 : b.memory.f64;
  const { cols: depth, colStep: leftStep } = a;
  const rightStep = b.rowStep;
  for (let item = 0; item < batch.count; item++) {
    for (let i = 0; i < c.rows; i += 2) {
      const twoRows = i + 1 < c.rows;
      const below = twoRows ? a.rowStep : 0;
      for (let j = 0; j < c.cols; j += 2) {
        const twoCols = j + 1 < c.cols;
        const beside = twoCols ? b.colStep : 0;
        let x = a.at + item * batch.a + i * a.rowStep;
        let y = b.at + item * batch.b + j * b.colStep;
        let sum00 = 0;
        let sum01 = 0;
        let sum10 = 0;
        let sum11 = 0;
        for (let p = 0; p < depth; p++, x += leftStep, y += rightStep) {
          sum00 += left[x] * right[y];
          sum01 += left[x] * right[y + beside];
          sum10 += left[x + below] * right[y];
          sum11 += left[x + below] * right[y + beside];
        }
        const at = c.at + item * batch.c + i * c.rowStep + j * c.colStep;
        out[at] += alpha * sum00;
        if (twoCols) out[at + c.colStep] += alpha * sum01;
        if (twoRows) out[at + c.rowStep] += alpha * sum10;
        if (twoRows && twoCols) out[at + c.rowStep + c.colStep] += alpha * sum11;
      }
    }
  }
}

/** Calls `sum` with the place of each entry of `c`, and those of the row and the column that make it. */
function forEachEntry(
  c: Matrix,
  a: Matrix,
  b: Matrix,
  batch: Batch,
  sum: (at: number, row: number, column: number) => void,
): void {
  for (let item = 0; item < batch.count; item++) {
    for (let i = 0; i < c.rows; i++) {
      const row = a.index(i, 0) + item * batch.a;
      for (let j = 0; j < c.cols; j++) sum(c.index(i, j) + item * batch.c, row, b.index(0, j) + item * batch.b);
    }
  }
}

const int32Product: Multiply = (c, a, b, alpha, batch) => {
  const [out, left, right] = [c.memory.i32, a.memory.i32, b.memory.i32];
  forEachEntry(c, a, b, batch, (at, x, y) => {
    let sum = 0;
    for (let p = 0; p < a.cols; p++, x += a.colStep, y += b.rowStep) sum = (sum + Math.imul(left[x], right[y])) | 0;
    out[at] += alpha * sum;
  });
};

const int64Product: Multiply = (c, a, b, alpha, batch) => {
  const [out, left, right] = [c.memory.i64, a.memory.i64, b.memory.i64];
  forEachEntry(c, a, b, batch, (at, x, y) => {
    let sum = 0n;
    for (let p = 0; p < a.cols; p++, x += a.colStep, y += b.rowStep) sum = BigInt.asIntN(64, sum + left[x] * right[y]);
    out[at] += alpha > 0 ? sum : -sum;
  });
};

const REAL_PRODUCTS: Record<Lane, Multiply> = {
  f64: (c, a, b, alpha, batch) => floatProduct(c, a, b, alpha, batch, false),
  f32: (c, a, b, alpha, batch) => floatProduct(c, a, b, alpha, batch, true),
  i32: int32Product,
  i64: int64Product,
};

function clear(c: Matrix, a: Matrix, b: Matrix, batch: Batch, lane: Lane): void {
  const words = c.memory.i32;
  const width = laneBytes(lane) / 4;
  forEachEntry(c, a, b, batch, (at) => {
    words[width * at] = words[width * at + width - 1] = 0;
  });
}

/** The product of the real parts. */
export const plainProduct =
  (lane: Lane): Multiply =>
  (c, a, b, alpha, batch, overwrites) => {
    if (overwrites) clear(c, a, b, batch, lane);
    REAL_PRODUCTS[lane](c, a, b, alpha, batch, false);
  };

/** The complex product, as four real ones. Here `sign` is -1 to conjugate `a`. */
export function plainComplexProduct(lane: Lane): Multiply {
  const real = plainProduct(lane);
  return (c, a, b, sign, batch, overwrites) => {
    real(c, a, b, 1, batch, overwrites);
    real(c, a.imag, b.imag, -sign, batch, false);
    real(c.imag, a, b.imag, 1, batch, overwrites);
    real(c.imag, a.imag, b, sign, batch, false);
  };
}
