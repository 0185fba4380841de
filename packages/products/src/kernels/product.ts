import {
  addressOf,
  type Compile,
  defineKernel,
  heapArray,
  keep,
  memoize,
  type NDArray,
  SCRATCH,
  STRESS,
  shareRange,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { Kernel } from '@ndlight/kernels';
import type { Batch, Matrix, Multiply } from '../matrix/matrix.js';
import { inLayers } from './layers.js';
import { fromArguments, integers, type Lane, laneBytes, PRODUCT_PARAMETERS } from './operand.js';
import { SCRATCH_BYTES } from './packed.js';
import { plainComplexProduct, plainProduct } from './plain.js';
import { COMPLEX_DOTS, type Strategy } from './strategies.js';

/** About the most multiplications in one call. Engines optimise a kernel between calls, never during one. */
const PIECE_WORK = 1 << 18;
/** Fewer than these are always one call. */
const SMALL_WORK = STRESS ? 0 : 1 << 15;
/** A stack of fewer products than this is too coarse to share, so each product is cut instead. */
const FEW_PRODUCTS = 4;

/** Where the calling thread packs panels. The block is held for good, so its address never changes. */
let scratchBlock: NDArray | null = null;
let ownScratch = 0;

function reserveScratch(): boolean {
  if (scratchBlock) return true;
  scratchBlock = heapArray([SCRATCH_BYTES], builtin.uint8);
  if (scratchBlock) ownScratch = addressOf(keep(scratchBlock));
  return scratchBlock !== null;
}

/** The kernel takes the members of a `Product` in order, then the count of products and the bytes between them. */
const compileStrategy = (compile: Compile, lane: Lane, { emit }: Strategy): Kernel<'i32'[], null> =>
  compile(integers(PRODUCT_PARAMETERS + 4), null, (fn, ...values) => {
    const [count, ...steps] = values.slice(PRODUCT_PARAMETERS);
    fn.for(0, count, 1, () => {
      emit(fn, lane, fromArguments(values));
      for (const [operand, step] of steps.entries()) values[3 * operand].increase(step);
    });
  });

/** Where some of a kernel's arguments are. */
const [C, A, B, ROWS, COLS, ROOM, COUNT] = [0, 3, 6, 9, 10, 14, 15];

// biome-ignore format: a line for each matrix
const argumentsOf = (size: number, c: Matrix, a: Matrix, b: Matrix, alpha: number, batch: Batch, overwrites: boolean): number[] => [
  c.at * size, c.rowStep * size, c.colStep * size,
  a.at * size, a.rowStep * size, a.colStep * size,
  b.at * size, b.rowStep * size, b.colStep * size,
  c.rows, c.cols, a.cols, alpha, Number(overwrites), ownScratch,
  batch.count, batch.c * size, batch.a * size, batch.b * size,
];

/** The arguments for a part of a job's products, rows or columns. No such cut changes the order of any sum. */
function partOf(whole: readonly number[], side: number, start: number, end: number, scratch: number): number[] {
  const part = whole.slice();
  part[side] = end - start;
  part[ROOM] = scratch;
  if (side === COUNT) for (let i = 0; i < 3; i++) part[3 * i] += start * whole[COUNT + 1 + i];
  else if (side === ROWS) for (const at of [C, A]) part[at] += start * whole[at + 1];
  else for (const at of [C, B]) part[at] += start * whole[at + 2];
  return part;
}

/** Gives a long job to a kernel in parts, on as many threads as pay. */
function inParts(kernel: Kernel<'i32'[], null>, { cut, packs }: Strategy, size: number): Multiply {
  const run = (whole: number[], work: number, side: number, grain: number): void => {
    const length = whole[side];
    const shared = (start: number, end: number): number[] => partOf(whole, side, start, end, packs ? SCRATCH : 0);
    if (shareRange(kernel, work, length, grain, shared, packs ? SCRATCH_BYTES : 0)) return;
    // Packing is not worth repeating, and its hot loops are functions of their own.
    const step = packs ? length : Math.ceil((length * PIECE_WORK) / work / grain) * grain;
    for (let start = 0; start < length; start += step)
      kernel(...partOf(whole, side, start, Math.min(start + step, length), ownScratch));
  };
  return (c, a, b, alpha, batch, overwrites) => {
    const work = c.rows * c.cols * a.cols;
    const whole = argumentsOf(size, c, a, b, alpha, batch, overwrites);
    if (batch.count * work < SMALL_WORK) kernel(...whole);
    else if (batch.count >= FEW_PRODUCTS) run(whole, batch.count * work, COUNT, 1);
    else {
      const [side, grain] = cut(c.rows, c.cols);
      for (let item = 0; item < batch.count; item++)
        run(partOf(whole, COUNT, item, item + 1, 0), work, side === 'rows' ? ROWS : COLS, grain);
    }
  };
}

/** The product by each strategy, in a lane. Its work is its count of multiplications. */
export const productKernel = memoize((lane: Lane) =>
  defineKernel<Multiply, Strategy>({
    paysFrom: 128,
    wasm(compile, strategy, twin) {
      const cut = inParts(compileStrategy(compile, lane, strategy), strategy, laneBytes(lane));
      const multiply = strategy === COMPLEX_DOTS || (lane !== 'f32' && lane !== 'f64') ? cut : inLayers(cut, lane);
      if (!strategy.packs) return multiply;
      return (c, a, b, alpha, batch, overwrites) =>
        (reserveScratch() ? multiply : twin)(c, a, b, alpha, batch, overwrites);
    },
    twin: (strategy) => (strategy === COMPLEX_DOTS ? plainComplexProduct : plainProduct)(lane),
  }),
);
