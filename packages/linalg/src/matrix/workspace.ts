// Working matrices come off a stack, so that each of a million tiny problems allocates nothing.
import {
  addressOf,
  allocate,
  clearBytes,
  heapArray,
  keep,
  lazy,
  type NDArray,
  release,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { Matrix } from '@ndlight/products/internal';
import { copy } from './entries.js';

/** The float64 values in the block that is kept. What does not fit gets an array of its own. */
const KEPT_LENGTH = 1 << 16;

let used = 0;
const oversized: NDArray[] = [];

const newBlock = (length: number): NDArray =>
  heapArray([length], builtin.float64) ?? allocate([length], builtin.float64);

const keptBlock = lazy(() => keep(newBlock(KEPT_LENGTH)));

/** Runs `work`, and then frees the matrices that it made. */
export function withWorkspace<T>(work: () => T): T {
  const usedBefore = used;
  const oversizedBefore = oversized.length;
  try {
    return work();
  } finally {
    used = usedBefore;
    while (oversized.length > oversizedBefore) release(oversized.pop() as NDArray);
  }
}

/** A matrix of zeros with contiguous columns, and with its imaginary parts in a plane of their own. */
export function zeros(rows: number, cols: number, complex = false): Matrix {
  // Columns a large power of two apart would compete for the same cache sets.
  const colStep = rows % 64 === 0 ? rows + 8 : rows;
  const plane = Math.max(colStep * cols, 1);
  const length = complex ? 2 * plane : plane;
  const fits = used + length <= KEPT_LENGTH;
  const block = fits ? keptBlock() : newBlock(length);
  const { memory } = block.$storage;
  const at = addressOf(block) / 8 + (fits ? used : 0);
  if (fits) used += length + (length & 1);
  else oversized.push(block);
  const data = memory.f64;
  if (length > 256 && memory.isHeap) clearBytes(memory, 8 * at, 8 * length);
  else for (let i = 0; i < length; i++) data[at + i] = 0;
  return new Matrix(memory, at, rows, cols, 1, colStep, complex ? plane : 0);
}

export function identity(rows: number, cols: number, complex = false): Matrix {
  const result = zeros(rows, cols, complex);
  for (let i = 0; i < Math.min(rows, cols); i++) result.set(i, i, 1);
  return result;
}

/** A working copy with contiguous columns. */
export function copyOf(source: Matrix, complex = source.isComplex): Matrix {
  const result = zeros(source.rows, source.cols, complex);
  copy(result, source);
  return result;
}
