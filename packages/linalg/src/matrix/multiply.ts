// The one matrix product. Everything cubic in this package, bar plane rotations, comes through here.
import { addressOf, heapArray, keep, type NDArray, wasmEnabled } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { type Lane, laneBytes } from '../kernels/operand.js';
import { SCRATCH_BYTES } from '../kernels/packed.js';
import { complexKernel, generalKernel, type ProductKernel, unrolledKernel } from '../kernels/product.js';
import { SMALL_SIDE } from '../kernels/small.js';
import type { Matrix } from './matrix.js';

/** A run of products of one shape: how many, and the step from one `c`, `a` and `b` to the next. */
export interface Batch {
  readonly count: number;
  readonly c: number;
  readonly a: number;
  readonly b: number;
}

const PACKED_COMPLEX_SIDE = 16;
const SINGLE: Batch = { count: 1, c: 0, a: 0, b: 0 };

/** Where panels are packed. The block is held for good, so its address never changes. */
let scratch: NDArray | null = null;
let scratchAddress = 0;

/** Whether the kernels can run, which they cannot without Wasm, or if the heap was too full for their scratch. */
export function kernelsReady(): boolean {
  if (!wasmEnabled()) return false;
  if (scratch) return true;
  scratch = heapArray([SCRATCH_BYTES], builtin.uint8);
  if (scratch) scratchAddress = addressOf(keep(scratch));
  return scratch !== null;
}

/** Whether the kernels can run, and `a` lies in their memory. */
export const kernelsReach = (a: Matrix): boolean => a.memory.isHeap && kernelsReady();

/** The same, for the kernels that take no complex numbers. */
export const realKernelsReach = (a: Matrix): boolean => !a.isComplex && kernelsReach(a);

function runKernel(
  kernel: ProductKernel,
  c: Matrix,
  a: Matrix,
  b: Matrix,
  alpha: number,
  lane: Lane,
  batch: Batch,
): void {
  const size = laneBytes(lane);
  // biome-ignore format: a line for each matrix
  kernel(
    c.at * size, c.rowStep * size, c.colStep * size,
    a.at * size, a.rowStep * size, a.colStep * size,
    b.at * size, b.rowStep * size, b.colStep * size,
    c.rows, c.cols, a.cols, alpha, scratchAddress,
    batch.count, batch.c * size, batch.a * size, batch.b * size,
  );
}

function kernelFor(c: Matrix, a: Matrix, lane: Lane): ProductKernel {
  // Long contiguous columns are better served by SIMD along them.
  const isSmall = a.cols <= SMALL_SIDE && c.cols <= SMALL_SIDE && (c.rows < 8 || c.rowStep !== 1 || a.rowStep !== 1);
  return isSmall ? unrolledKernel(lane, a.cols, c.cols) : generalKernel(lane);
}

/** Sums two by two entries at a time. At an odd edge the last row or column is summed twice and stored once. */
function plainProduct(c: Matrix, a: Matrix, b: Matrix, alpha: number, lane: Lane, batch: Batch): void {
  const single = lane === 'f32';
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

const reachable = (c: Matrix, a: Matrix, b: Matrix): boolean =>
  c.memory === a.memory && c.memory === b.memory && kernelsReach(c);

/** The product of the real parts. */
function addRealProduct(c: Matrix, a: Matrix, b: Matrix, alpha: number, lane: Lane, batch: Batch): void {
  if (reachable(c, a, b)) runKernel(kernelFor(c, a, lane), c, a, b, alpha, lane, batch);
  else plainProduct(c, a, b, alpha, lane, batch);
}

/**
 * `c += alpha * a * b`, for `alpha` of 1 or -1; `c` must not overlap the others. A complex product is four real ones.
 * Integer lanes need all three in the heap, and {@link kernelsReady}.
 */
export function addProduct(c: Matrix, a: Matrix, b: Matrix, alpha = 1, lane: Lane = 'f64', batch = SINGLE): void {
  if (c.rows === 0 || c.cols === 0 || a.cols === 0) return;
  addRealProduct(c, a, b, alpha, lane, batch);
  if (!c.isComplex) return;
  if (a.isComplex) addRealProduct(c.imag, a.imag, b, alpha * c.imagSign * a.imagSign, lane, batch);
  if (b.isComplex) addRealProduct(c.imag, a, b.imag, alpha * c.imagSign * b.imagSign, lane, batch);
  if (a.isComplex && b.isComplex) addRealProduct(c, a.imag, b.imag, -alpha * a.imagSign * b.imagSign, lane, batch);
}

/** `c += a b`, for complex matrices whose parts are adjacent, as in an array. Only `a` may be conjugated. */
export function addComplexProduct(c: Matrix, a: Matrix, b: Matrix, lane: Lane, batch = SINGLE): void {
  // Four real products pay only once packing does.
  const isThin = Math.min(c.rows, c.cols, a.cols) < PACKED_COMPLEX_SIDE;
  if (isThin && reachable(c, a, b)) runKernel(complexKernel(lane), c, a, b, a.imagSign, lane, batch);
  else addProduct(c, a, b, 1, lane, batch);
}

/** `c -= a * b`. */
export function subtractProduct(c: Matrix, a: Matrix, b: Matrix): void {
  addProduct(c, a, b, -1);
}
