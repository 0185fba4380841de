import type { DType } from '@ndlight/dtype/internal';
import type { Shortcut } from '@ndlight/kernels';
import type { Loop } from '../row.js';
import type { Place } from './reader.js';

/** Turns each element into what is reduced. A second input, the centre, has one value for each total. */
export interface Term {
  readonly loop: Loop;
  /** Inputs, then the output. */
  readonly dtypes: readonly DType[];
}

/** What a reduction computes, and in which order. Both backends keep to that order, and so agree to the bit. */
export interface Reduction {
  readonly loop: Loop;
  /** The dtype of the totals. */
  readonly dtype: DType;
  /** The dtype of the loop's second input, which is nearly always the same. */
  readonly element: DType;
  readonly term?: Term;
  /** How many running totals share a row. One means strictly left to right. */
  readonly lanes: number;
  readonly shortcut?: Shortcut;
  readonly isSum: boolean;
  /** Whether long rows and columns are halved, which keeps the error of a sum logarithmic. */
  readonly pairwise: boolean;
}

/** The longest row that a pairwise sum does not halve. With eight lanes, it makes sums round as NumPy's do. */
export const PAIRWISE_LEAF = 128;

export const centreDType = ({ term }: Reduction): DType | undefined =>
  term?.dtypes.length === 3 ? term.dtypes[1] : undefined;

/**
 * Folds each of `tables` contiguous tables of `rows` by `width` elements, down its columns, into `width` totals. With
 * `fresh` the totals start from the tile, else they go on. The elements of a single column may lie some way apart.
 */
export type FoldTile = (
  source: Place,
  tables: number,
  rows: number,
  width: number,
  totals: Place,
  centres: Place,
  fresh: boolean,
) => void;

/** The arguments of one {@link FoldTile} call. */
export type Tile = Parameters<FoldTile>;

/** A way to fold tiles that, if it has `together`, can fold many that do not depend on each other on several threads. */
export interface Folding extends FoldTile {
  together?: {
    pays(work: number): boolean;
    fold(tiles: readonly Tile[], work: number): void;
  };
}
