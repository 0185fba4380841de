// The ways to multiply, each of which is a kernel of its own, so that a job compiles only the one that it needs.
import { memoize } from '@ndlight/buffer/internal';
import type { FunctionBuilder } from '@ndlight/kernels';
import type { Lane, Product } from './operand.js';
import { BLOCK_ROW_BYTES, DEPTH, packedProduct } from './packed.js';
import { complexDots, SMALL_SIDE, unrolledProduct } from './small.js';
import { dotProducts, rowCombinations } from './thin.js';

/** About how many multiplications one call makes. Engines optimise a kernel between calls, never during one. */
export const PIECE_WORK = 1 << 18;

type Piece = readonly [rows: number, cols: number, depth: number];

export interface Strategy {
  readonly emit: (fn: FunctionBuilder, lane: Lane, product: Product) => void;
  /** The largest piece of a long job, for lanes of `size` bytes. Pieces end where the kernel's own groups do. */
  readonly piece: (cols: number, depth: number, size: number) => Piece;
  readonly packs?: boolean;
}

/** How many lines of this much work fill a piece, in fours. */
const linesOf = (work: number): number => 4 * Math.ceil(PIECE_WORK / work / 4);

const someRows = (cols: number, depth: number): Piece => [linesOf(cols * depth), cols, depth];

export const PACKED: Strategy = {
  emit: packedProduct,
  piece: (_cols, _depth, size) => [Infinity, BLOCK_ROW_BYTES / size, DEPTH],
  packs: true,
};

export const CONTIGUOUS_DOTS: Strategy = {
  emit: (fn, lane, product) => dotProducts(fn, lane, product, true),
  piece: someRows,
};

export const STRIDED_DOTS: Strategy = {
  emit: (fn, lane, product) => dotProducts(fn, lane, product, false),
  piece: someRows,
};

export const ROW_COMBINATIONS: Strategy = {
  emit: rowCombinations,
  piece: (cols, depth) => [Math.ceil(PIECE_WORK / cols / depth), cols, linesOf(cols)],
};

export const COMPLEX_DOTS: Strategy = { emit: complexDots, piece: someRows };

const unrolledByKey = memoize((key: number): Strategy => {
  const [depth, cols] = [Math.floor(key / SMALL_SIDE) + 1, (key % SMALL_SIDE) + 1];
  return { emit: (fn, lane, product) => unrolledProduct(fn, lane, product, depth, cols), piece: someRows };
});

/** The strategy for a `b` of exactly this shape, which is at most {@link SMALL_SIDE} each way. */
export const unrolled = (depth: number, cols: number): Strategy => unrolledByKey((depth - 1) * SMALL_SIDE + cols - 1);
