import { copyInto, elementsOf, type NDArray, signal } from '@ndlight/buffer/internal';
import { isInexact } from '../driver/cell-operation.js';
import { watchedErrors } from '../errstate.js';
import { Arrangement } from './arrangement.js';
import { type Engine, firstResult } from './engine.js';
import { centreDType, type Reduction } from './folder.js';
import { TableFolder } from './table-folder.js';

function isAllFinite(totals: NDArray): boolean {
  const values = elementsOf(totals) as Float32Array | Float64Array;
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/**
 * Makes totals with `fill` and signals their errors under `name`. Kernels first run without looking for errors, and
 * again, looking, only if a total is not finite.
 */
export function computeTotals(
  name: string,
  { loop, term, dtype }: Reduction,
  fill: (engine: Engine) => NDArray | undefined,
): NDArray {
  const raises = isInexact(dtype) ? ((loop.raises ?? 0) | (term?.loop.raises ?? 0)) & watchedErrors() : 0;
  const staysVisible = loop.keepsNonFinite?.[0] && (!term || loop.keepsNonFinite[1]);
  const { totals, flags } = firstResult(!raises || staysVisible ? ['quick', 'exact'] : ['exact'], raises, (engine) => {
    const [filled, raised] = engine.withFlags(() => fill(engine));
    if (!filled || (raises && engine.backend === 'quick' && !isAllFinite(filled))) return undefined;
    return { totals: filled, flags: raised };
  });
  signal(flags, name);
  return totals;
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
    const reader = engine.reader(view, folder.element);
    new TableFolder(engine, reduction, folder, reader, width, filled, placed).foldStack(arrangement, !initial);
    return filled;
  });
  return arrangement.restore(totals);
}
