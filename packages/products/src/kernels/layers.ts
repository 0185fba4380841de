// A small result of long sums has too few rows and columns to share among threads, so its depth is cut instead.
// That changes the order of the sums, and so it depends on the sizes alone.
import { addressOf, heapArray, release } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { Matrix, type Multiply, SINGLE } from '../matrix/matrix.js';
import { laneBytes } from './operand.js';

/** The most entries of a result that counts as small. */
const MOST_ENTRIES = 4096;
/** A layer is at least this deep, and has at least this many multiplications. */
const LEAST_DEPTH = 512;
const LEAST_WORK = 1 << 15;
const [FEWEST_LAYERS, MOST_LAYERS] = [4, 32];
/** Numbers between the layers' results, which keeps threads off each other's cache lines. */
const GAP = 64;

function addLayers(c: Matrix, first: Matrix, layers: number, step: number, single: boolean, overwrites: boolean): void {
  const data = single ? c.memory.f32 : c.memory.f64;
  for (let i = 0; i < c.rows; i++) {
    for (let j = 0; j < c.cols; j++) {
      let sum = overwrites ? 0 : data[c.index(i, j)];
      for (let layer = 0, at = first.index(i, j); layer < layers; layer++, at += step) sum += data[at];
      data[c.index(i, j)] = sum;
    }
  }
}

/** `multiply` for matrices in the heap, which takes a deep product as a stack of shallower ones. */
export const inLayers =
  (multiply: Multiply, lane: 'f32' | 'f64'): Multiply =>
  (c, a, b, alpha, batch, overwrites) => {
    const entries = c.rows * c.cols;
    const most = Math.min(a.cols / LEAST_DEPTH, (entries * a.cols) / LEAST_WORK, MOST_LAYERS);
    const isDeep = most >= FEWEST_LAYERS && entries <= MOST_ENTRIES && batch.count === 1;
    const layers = isDeep ? 2 ** Math.floor(Math.log2(most)) : 0;
    const step = entries + GAP;
    const room = isDeep && heapArray([layers * step], lane === 'f32' ? builtin.float32 : builtin.float64);
    if (!room) return multiply(c, a, b, alpha, batch, overwrites);
    const first = new Matrix(c.memory, addressOf(room) / laneBytes(lane), c.rows, c.cols, c.cols, 1, 0);
    const depth = Math.floor(a.cols / layers);
    const stack = { count: layers, c: step, a: depth * a.colStep, b: depth * b.rowStep };
    multiply(first, a.block(0, 0, a.rows, depth), b.block(0, 0, depth), alpha, stack, true);
    const done = layers * depth;
    if (done < a.cols) multiply(first, a.block(0, done), b.block(done, 0), alpha, SINGLE, false);
    addLayers(c, first, layers, step, lane === 'f32', overwrites);
    release(room);
  };
