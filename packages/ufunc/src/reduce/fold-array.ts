import {
  addressOf,
  areFinite,
  callOut,
  copyInto,
  isInexact,
  memoizeWeakly,
  type NDArray,
  Stream,
  signal,
} from '@ndlight/buffer/internal';
import type { Vigilance } from '@ndlight/kernels';
import { takeFlags } from '@ndlight/scalars';
import type { Loop } from '../row.js';
import { type Arrangement, arrangementOf } from './arrangement.js';
import { folderFor } from './folder.js';
import { Reader, workingArray } from './reader.js';
import { centreDType, type Reduction, type Term } from './reduction.js';
import { TableFolder } from './table-folder.js';
import { vigilanceFor } from './vigilance.js';

/**
 * Makes totals with `fill` and signals their errors under `name`. Kernels first run without looking for errors, and
 * again, looking, only if a total is not finite.
 */
export function computeTotals(
  name: string,
  { loop, term, dtype }: Pick<Reduction, 'loop' | 'term' | 'dtype'>,
  fill: (vigilance: Vigilance) => NDArray,
  isClean: (totals: NDArray) => boolean = areFinite,
): NDArray {
  const vigilance = vigilanceFor(isInexact(dtype) ? (loop.raises ?? 0) | (term?.loop.raises ?? 0) : 0);
  const staysVisible =
    dtype.alignment >= 4 && dtype.alignment <= 8 && loop.keepsNonFinite?.[0] && (!term || loop.keepsNonFinite[1]);
  const guesses = vigilance === 'exact' && staysVisible;
  takeFlags();
  let totals = dtype.hasobject ? callOut(() => fill(vigilance)) : fill(guesses ? 'quick' : vigilance);
  if (guesses && !isClean(totals)) totals = fill(vigilance);
  signal(takeFlags(), name);
  return totals;
}

/**
 * Reduces an array to totals in walking order. Without `initial` the reduced axes must not be empty. `centres`
 * broadcasts to the result, with its reduced axes kept.
 */
export function foldArray(
  reduction: Reduction,
  array: NDArray,
  arrangement: Arrangement,
  initial?: NDArray,
  centres?: NDArray,
): NDArray {
  const { width } = arrangement;
  const folder = folderFor(reduction, array.$dtype);
  // Whatever else has been put off is computed first, since that may store some of the stream's steps.
  for (const other of [initial, centres]) if (other) addressOf(other);
  const stream = folder.element === array.$dtype ? Stream.of(array, arrangement.order) : null;
  return computeTotals('reduce', reduction, (vigilance) => {
    const totals = arrangement.newTotals(reduction.dtype);
    if (initial) copyInto(totals, initial);
    if (array.size === 0) return totals;
    const centreType = centreDType(reduction);
    const placed = centreType && workingArray(arrangement.totalsShape, centreType);
    if (placed && centres) copyInto(placed, arrangement.arrange(centres));
    const takesSpaced = width === 1 && folder.element.alignment >= 4;
    const reader = new Reader(arrangement.arrange(array), folder.element, folder.isVectorised, takesSpaced, stream);
    new TableFolder(vigilance, reduction, folder, reader, width, totals, placed).foldStack(arrangement, !initial);
    return totals;
  });
}

/** A reduction over no axes never combines anything, and so leaves each element's term. */
const mapping = memoizeWeakly((term: Term): Reduction => {
  const dtype = term.dtypes[1];
  const loop: Loop = { scalar: (cell: unknown) => cell, vector: (parts) => parts };
  return { loop, dtype, element: dtype, term, lanes: 1, isSum: false, pairwise: false };
});

/** A new array of each element's term. */
export function mapTerm(array: NDArray, term: Term): NDArray {
  const arrangement = arrangementOf(array, []);
  return arrangement.restore(foldArray(mapping(term), array, arrangement));
}
