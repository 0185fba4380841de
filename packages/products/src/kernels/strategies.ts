// The ways to multiply, each of which is a kernel of its own, so that a job compiles only the one that it needs.
import { memoize } from '@ndlight/buffer/internal';
import type { FunctionBuilder } from '@ndlight/kernels';
import type { Lane, Product } from './operand.js';
import { packedProduct } from './packed.js';
import { complexDots, SMALL_SIDE, unrolledProduct } from './small.js';
import { dotProducts, rowCombinations } from './thin.js';

/** The side along which a long job is cut, and the multiple of lines at which the kernel's own groups end. */
type Cut = readonly [side: 'rows' | 'cols', grain: number];

export interface Strategy {
  readonly emit: (fn: FunctionBuilder, lane: Lane, product: Product) => void;
  readonly cut: (rows: number, cols: number) => Cut;
  readonly packs?: boolean;
}

const byRows = (): Cut => ['rows', 4];

export const PACKED: Strategy = {
  emit: packedProduct,
  // Each part reads the whole of the other operand again, so parts are few.
  cut: (rows, cols) => [rows > cols ? 'rows' : 'cols', 16 * Math.min(Math.max(Math.max(rows, cols) >> 7, 2), 8)],
  packs: true,
};

export const CONTIGUOUS_DOTS: Strategy = {
  emit: (fn, lane, product) => dotProducts(fn, lane, product, true),
  cut: byRows,
};

export const STRIDED_DOTS: Strategy = {
  emit: (fn, lane, product) => dotProducts(fn, lane, product, false),
  cut: byRows,
};

export const ROW_COMBINATIONS: Strategy = {
  emit: rowCombinations,
  // Short stretches of the rows of `b` would be slow to read.
  cut: (rows, cols) => (rows >= 4 ? ['rows', 1] : ['cols', 16 * Math.min(Math.max(Math.ceil(cols / 32), 8), 64)]),
};

export const COMPLEX_DOTS: Strategy = { emit: complexDots, cut: byRows };

const unrolledByKey = memoize((key: number): Strategy => {
  const [depth, cols] = [Math.floor(key / SMALL_SIDE) + 1, (key % SMALL_SIDE) + 1];
  return { emit: (fn, lane, product) => unrolledProduct(fn, lane, product, depth, cols), cut: byRows };
});

/** The strategy for a `b` of exactly this shape, which is at most {@link SMALL_SIDE} each way. */
export const unrolled = (depth: number, cols: number): Strategy => unrolledByKey((depth - 1) * SMALL_SIDE + cols - 1);
