import {
  addressOf,
  type Compile,
  defineKernel,
  heapArray,
  keep,
  memoize,
  type NDArray,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { Multiply } from '../matrix/matrix.js';
import { fromArguments, integers, type Lane, laneBytes, PRODUCT_PARAMETERS } from './operand.js';
import { SCRATCH_BYTES } from './packed.js';
import { plainComplexProduct, plainProduct } from './plain.js';
import { COMPLEX_DOTS, PIECE_WORK, type Strategy } from './strategies.js';

/** Where panels are packed. The block is held for good, so its address never changes. */
let scratch: NDArray | null = null;
let scratchAddress = 0;

function reserveScratch(): boolean {
  if (scratch) return true;
  scratch = heapArray([SCRATCH_BYTES], builtin.uint8);
  if (scratch) scratchAddress = addressOf(keep(scratch));
  return scratch !== null;
}

/** The kernel takes the members of a `Product` in order, then the count of products and the bytes between them. */
function compileStrategy(compile: Compile, lane: Lane, { emit }: Strategy): Multiply {
  const kernel = compile(integers(PRODUCT_PARAMETERS + 4), null, (fn, ...values) => {
    const [count, ...steps] = values.slice(PRODUCT_PARAMETERS);
    fn.for(0, count, 1, () => {
      emit(fn, lane, fromArguments(values));
      for (const [operand, step] of steps.entries()) values[3 * operand].increase(step);
    });
  });
  const size = laneBytes(lane);
  // biome-ignore format: a line for each matrix
  return (c, a, b, alpha, batch) => kernel(
    c.at * size, c.rowStep * size, c.colStep * size,
    a.at * size, a.rowStep * size, a.colStep * size,
    b.at * size, b.rowStep * size, b.colStep * size,
    c.rows, c.cols, a.cols, alpha, scratchAddress,
    batch.count, batch.c * size, batch.a * size, batch.b * size,
  );
}

/** Gives a long job to `multiply` a piece at a time: several small products, or a block of a large one. */
function inPieces(multiply: Multiply, { piece }: Strategy, size: number): Multiply {
  return (c, a, b, alpha, batch) => {
    const [pieceRows, pieceCols, pieceDepth] = piece(c.cols, a.cols, size);
    const items = Math.ceil(PIECE_WORK / (c.rows * c.cols * a.cols));
    for (let item = 0; item < batch.count; item += items) {
      const part = { ...batch, count: Math.min(items, batch.count - item) };
      const [target, left, right] = [c.moved(item * batch.c), a.moved(item * batch.a), b.moved(item * batch.b)];
      for (let i = 0; i < c.rows; i += pieceRows) {
        const rows = Math.min(pieceRows, c.rows - i);
        for (let j = 0; j < c.cols; j += pieceCols) {
          const cols = Math.min(pieceCols, c.cols - j);
          for (let p = 0; p < a.cols; p += pieceDepth) {
            const depth = Math.min(pieceDepth, a.cols - p);
            const block = target.block(i, j, rows, cols);
            multiply(block, left.block(i, p, rows, depth), right.block(p, j, depth, cols), alpha, part);
          }
        }
      }
    }
  };
}

/** The product by each strategy, in a lane. Its work is its count of multiplications. */
export const productKernel = memoize((lane: Lane) =>
  defineKernel<Multiply, Strategy>({
    paysFrom: 128,
    wasm(compile, strategy, twin) {
      const whole = compileStrategy(compile, lane, strategy);
      const cut = inPieces(whole, strategy, laneBytes(lane));
      return (c, a, b, alpha, batch) => {
        if (strategy.packs && !reserveScratch()) twin(c, a, b, alpha, batch);
        else if (batch.count * c.rows * c.cols * a.cols > PIECE_WORK) cut(c, a, b, alpha, batch);
        else whole(c, a, b, alpha, batch);
      };
    },
    twin: (strategy) => (strategy === COMPLEX_DOTS ? plainComplexProduct : plainProduct)(lane),
  }),
);
