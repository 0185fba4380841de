// The one matrix product. Everything cubic in this package, bar plane rotations, comes through here.
import { addressOf, heapArray, keep, type NDArray, wasmEnabled } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { type Lane, laneBytes } from '../kernels/operand.js';
import { SCRATCH_BYTES } from '../kernels/packed.js';
import { productKernel } from '../kernels/product.js';
import type { Matrix } from './matrix.js';

/** A run of products of one shape: how many, and the step from one `c`, `a` and `b` to the next. */
export interface Batch {
  readonly count: number;
  readonly c: number;
  readonly a: number;
  readonly b: number;
}

const SINGLE: Batch = { count: 1, c: 0, a: 0, b: 0 };

let scratch: NDArray | undefined;

/** Whether the kernels can run, which they cannot without Wasm, or if the heap was too full for their scratch. */
export function kernelsReady(): boolean {
  if (!wasmEnabled()) return false;
  if (scratch) return true;
  const room = heapArray([SCRATCH_BYTES], builtin.uint8);
  if (room) scratch = keep(room);
  return room !== null;
}

/** Whether the kernels can run, and `a` lies in their memory. */
export const kernelsReach = (a: Matrix): boolean => a.memory.isHeap && kernelsReady();

/** The product of one real or imaginary plane of each matrix. The planes start at `cAt`, `aAt` and `bAt`. */
type PlaneProduct = (
  lane: Lane,
  c: Matrix,
  cAt: number,
  a: Matrix,
  aAt: number,
  b: Matrix,
  bAt: number,
  alpha: number,
  batch: Batch,
) => void;

const wasmProduct: PlaneProduct = (lane, c, cAt, a, aAt, b, bAt, alpha, batch) => {
  const size = laneBytes(lane);
  // biome-ignore format: a line for each matrix
  productKernel(lane)(
    cAt * size, c.rowStep * size, c.colStep * size,
    aAt * size, a.rowStep * size, a.colStep * size,
    bAt * size, b.rowStep * size, b.colStep * size,
    c.rows, c.cols, a.cols, alpha, addressOf(scratch as NDArray),
    batch.count, batch.c * size, batch.a * size, batch.b * size,
  );
};

/** Sums two by two entries at a time. At an odd edge the last row or column is summed twice and stored once. */
const plainProduct: PlaneProduct = (lane, c, cAt, a, aAt, b, bAt, alpha, batch) => {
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
        let x = aAt + item * batch.a + i * a.rowStep;
        let y = bAt + item * batch.b + j * b.colStep;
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
        const at = cAt + item * batch.c + i * c.rowStep + j * c.colStep;
        out[at] += alpha * sum00;
        if (twoCols) out[at + c.colStep] += alpha * sum01;
        if (twoRows) out[at + c.rowStep] += alpha * sum10;
        if (twoRows && twoCols) out[at + c.rowStep + c.colStep] += alpha * sum11;
      }
    }
  }
};

/**
 * `c += alpha * a * b`, for `alpha` of 1 or -1; `c` must not overlap the others. A complex product is four real ones.
 * Integer lanes need all three in the heap, and {@link kernelsReady}.
 */
export function addProduct(c: Matrix, a: Matrix, b: Matrix, alpha = 1, lane: Lane = 'f64', batch = SINGLE): void {
  if (c.rows === 0 || c.cols === 0 || a.cols === 0) return;
  const inHeap = c.memory === a.memory && c.memory === b.memory && kernelsReach(c);
  const product = inHeap ? wasmProduct : plainProduct;
  product(lane, c, c.at, a, a.at, b, b.at, alpha, batch);
  if (!c.isComplex) return;
  const cImag = c.at + c.imagShift;
  const aImag = a.at + a.imagShift;
  const bImag = b.at + b.imagShift;
  if (a.isComplex) product(lane, c, cImag, a, aImag, b, b.at, alpha * c.imagSign * a.imagSign, batch);
  if (b.isComplex) product(lane, c, cImag, a, a.at, b, bImag, alpha * c.imagSign * b.imagSign, batch);
  if (a.isComplex && b.isComplex) product(lane, c, c.at, a, aImag, b, bImag, -alpha * a.imagSign * b.imagSign, batch);
}

/** `c -= a * b`. */
export function subtractProduct(c: Matrix, a: Matrix, b: Matrix): void {
  addProduct(c, a, b, -1);
}
