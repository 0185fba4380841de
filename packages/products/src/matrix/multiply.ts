// The one matrix product. Everything cubic in this package and in linalg, bar plane rotations, comes through here.
import type { Lane } from '../kernels/operand.js';
import { productKernel } from '../kernels/product.js';
import { SMALL_SIDE } from '../kernels/small.js';
import {
  COMPLEX_DOTS,
  CONTIGUOUS_DOTS,
  PACKED,
  ROW_COMBINATIONS,
  STRIDED_DOTS,
  type Strategy,
  unrolled,
} from '../kernels/strategies.js';
import { type Batch, Matrix, type Multiply, SINGLE } from './matrix.js';

/** The form of a strategy's kernel for these operands. */
function kernelFor(strategy: Strategy, lane: Lane, c: Matrix, a: Matrix, b: Matrix, batch: Batch): Multiply {
  const isInHeap = c.memory.isHeap && a.memory.isHeap && b.memory.isHeap;
  return productKernel(lane)(strategy).pick(batch.count * c.rows * c.cols * a.cols, isInHeap);
}

/** The product of the real parts, by the first strategy that suits the shapes and steps. */
function addRealProduct(
  c: Matrix,
  a: Matrix,
  b: Matrix,
  alpha: number,
  lane: Lane,
  batch: Batch,
  overwrites = false,
): void {
  const { rows, cols } = c;
  const depth = a.cols;
  const shortSide = Math.min(rows, cols);
  // Long contiguous columns are best served by SIMD along them.
  const alongColumns = c.rowStep === 1 && a.rowStep === 1 && rows >= 8;
  let strategy: Strategy;
  let transposes = false;
  if (depth <= SMALL_SIDE && cols <= SMALL_SIDE && !alongColumns) strategy = unrolled(depth, cols);
  else if (Math.min(shortSide, depth) >= 4) {
    strategy = PACKED;
    transposes = c.rowStep === 1 && c.colStep !== 1;
  } else if (a.colStep === 1 && b.rowStep === 1 && depth >= 8) {
    strategy = CONTIGUOUS_DOTS;
    transposes = cols > rows;
  } else if (c.colStep === 1 && b.colStep === 1 && cols >= 8) strategy = ROW_COMBINATIONS;
  else if (alongColumns) {
    strategy = ROW_COMBINATIONS;
    transposes = true;
  } else if (shortSide >= 2 && Math.min(Math.max(rows, cols), depth) >= 8) strategy = PACKED;
  else {
    strategy = STRIDED_DOTS;
    transposes = cols > rows;
  }
  const multiply = kernelFor(strategy, lane, c, a, b, batch);
  if (!transposes) multiply(c, a, b, alpha, batch, overwrites);
  else multiply(c.T, b.T, a.T, alpha, batch === SINGLE ? batch : { ...batch, a: batch.b, b: batch.a }, overwrites);
}

/** `c += alpha * a * b`, for `alpha` of 1 or -1; `c` must not overlap the others. A complex product is four real ones. */
export function addProduct(c: Matrix, a: Matrix, b: Matrix, alpha = 1): void {
  if (c.rows === 0 || c.cols === 0 || a.cols === 0) return;
  addRealProduct(c, a, b, alpha, 'f64', SINGLE);
  if (!c.isComplex) return;
  if (a.isComplex) addRealProduct(c.imag, a.imag, b, alpha * c.imagSign * a.imagSign, 'f64', SINGLE);
  if (b.isComplex) addRealProduct(c.imag, a, b.imag, alpha * c.imagSign * b.imagSign, 'f64', SINGLE);
  if (a.isComplex && b.isComplex) addRealProduct(c, a.imag, b.imag, -alpha * a.imagSign * b.imagSign, 'f64', SINGLE);
}

/** Complex rows that are contiguous, as real rows of twice the length. */
const asPairs = (a: Matrix): Matrix => new Matrix(a.memory, a.at, a.rows, 2 * a.cols, a.rowStep, 1, 0);

/** Multiplies contiguous complex matrices by `i`. */
function turnQuarter({ memory, at, rows, cols }: Matrix, lane: Lane, batch: Batch): void {
  const data = lane === 'f32' ? memory.f32 : memory.f64;
  for (let item = 0; item < batch.count; item++) {
    const start = at + item * batch.c;
    for (let i = start; i < start + 2 * rows * cols; i += 2) {
      const re = data[i];
      data[i] = 0 - data[i + 1];
      data[i + 1] = re;
    }
  }
}

/** `c = a * b` for numbers stored as arrays store them, where `c` is contiguous. Only `a` may be conjugated. */
export function setProduct(c: Matrix, a: Matrix, b: Matrix, lane: Lane, batch = SINGLE): void {
  if (!c.isComplex) addRealProduct(c, a, b, 1, lane, batch, true);
  else if (c.cols > SMALL_SIDE && b.colStep === 2) {
    // As `i·(Im(a) b) + Re(a) b`, two real products keep the rows contiguous.
    addRealProduct(asPairs(c), a.imag, asPairs(b), a.imagSign, lane, batch, true);
    turnQuarter(c, lane, batch);
    addRealProduct(asPairs(c), a, asPairs(b), 1, lane, batch);
  } else kernelFor(COMPLEX_DOTS, lane, c, a, b, batch)(c, a, b, a.imagSign, batch, true);
}

/** `c -= a * b`. */
export function subtractProduct(c: Matrix, a: Matrix, b: Matrix): void {
  addProduct(c, a, b, -1);
}
