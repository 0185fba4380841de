import { copyInto, inHeap, memoizeWeakly, type NDArray, signal } from '@ndlight/buffer/internal';
import { isInexact } from '../driver/cell-operation.js';
import { watchedErrors } from '../errstate.js';
import type { Loop } from '../row.js';
import { Arrangement } from './arrangement.js';
import { type Engine, firstResult } from './engine.js';
import { centreDType, type Folder, type Reduction, type Term } from './folder.js';
import { placeOf, Reader } from './reader.js';
import { TableFolder } from './table-folder.js';

/** Whether the `count` floats or complex numbers from `start` on in a contiguous array are finite. */
export function areFinite(totals: NDArray, start = 0, count = totals.size): boolean {
  const { memory, address } = placeOf(totals, start);
  const { alignment, itemsize } = totals.dtype;
  const values = alignment === 4 ? memory.f32 : memory.f64;
  const end = (address + count * itemsize) / alignment;
  for (let i = address / alignment; i < end; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/**
 * Makes totals with `fill` and signals their errors under `name`. Kernels first run without looking for errors, and
 * again, looking, only if a total is not finite.
 */
export function computeTotals(
  name: string,
  { loop, term, dtype }: Pick<Reduction, 'loop' | 'term' | 'dtype'>,
  fill: (engine: Engine) => NDArray | undefined,
  isClean: (totals: NDArray) => boolean = areFinite,
): NDArray {
  const raises = isInexact(dtype) ? ((loop.raises ?? 0) | (term?.loop.raises ?? 0)) & watchedErrors() : 0;
  const staysVisible = loop.keepsNonFinite?.[0] && (!term || loop.keepsNonFinite[1]);
  let flags = 0;
  const totals = firstResult(!raises || staysVisible ? ['quick', 'exact'] : ['exact'], raises, (engine) => {
    const filled = fill(engine);
    flags = engine.takeFlags();
    return filled && raises && engine.backend === 'quick' && !isClean(filled) ? undefined : filled;
  });
  signal(flags, name);
  return totals;
}

/** Addresses a little past the end of a row must still be positive `i32`s. */
const MAX_STRIDE = 1 << 20;

/** Whether the folder can take the array where it lies although it is not contiguous, as a field of records. */
function isSpacedRow({ view, width }: Arrangement, { element, readsStrided }: Folder): boolean {
  const stride = view.$strides[0];
  const isRow = view.ndim === 1 && width === 1 && stride > 0 && stride <= MAX_STRIDE;
  return isRow && !!readsStrided && view.dtype === element && inHeap(view);
}

/**
 * Reduces `axes`, which stay with a length of one. Without `initial` the axes must not be empty. `centres` broadcasts
 * to the result.
 */
export function foldArray(
  reduction: Reduction,
  array: NDArray,
  axes: readonly number[],
  initial?: NDArray,
  centres?: NDArray,
): NDArray {
  const arrangement = new Arrangement(array, axes);
  const { view, totalsShape, width } = arrangement;
  const totals = computeTotals('reduce', reduction, (engine) => {
    const folder = engine.folder(reduction, array.dtype);
    if (!folder) return undefined;
    const filled = engine.allocate(totalsShape, reduction.dtype);
    if (initial) copyInto(filled, initial);
    if (array.size === 0) return filled;
    const centreType = centreDType(reduction);
    const placed = centreType && engine.allocate(totalsShape, centreType);
    if (placed && centres) copyInto(placed, arrangement.arrange(centres));
    const reader = isSpacedRow(arrangement, folder)
      ? new Reader(view, undefined, view.$strides[0])
      : engine.reader(view, folder.element);
    new TableFolder(engine, reduction, folder, reader, width, filled, placed).foldStack(arrangement, !initial);
    return filled;
  });
  return arrangement.restore(totals);
}

/** A reduction over no axes never combines anything, and so leaves each element's term. */
const mapping = memoizeWeakly((term: Term): Reduction => {
  const dtype = term.dtypes[1];
  const loop: Loop = { scalar: (cell: unknown) => cell, vector: (parts) => parts };
  return { loop, dtype, element: dtype, term, lanes: 1, isSum: false, pairwise: false };
});

/** A new array of each element's term. */
export const mapTerm = (array: NDArray, term: Term): NDArray => foldArray(mapping(term), array, []);
