import { heapKernel, memoize, type NDArray } from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import { locateLoop } from '@ndlight/kernels';
import { plainPlan } from '../driver/plan.js';
import { elementType, vectorOperation } from '../driver/vector-types.js';
import type { Row } from '../row.js';
import { Arrangement } from './arrangement.js';
import { firstResult } from './engine.js';
import { placeOf } from './reader.js';
import { reductionOf } from './resolve.js';
import { foldable } from './vector-folder.js';
import { walkStack } from './walk.js';

/** The extreme of each lane and where it first appears, both with the lanes' axis kept at a length of one. */
export interface Located {
  readonly extremes: NDArray;
  readonly positions: NDArray;
}

const locateKernel = memoize((row: Row) =>
  memoize((dtype: DType) => {
    const plan = plainPlan(row, dtype);
    const combine = foldable(vectorOperation(plan.loop, plan.dtypes, 2));
    const { lanes, shortcut } = reductionOf(row, plan);
    const fold = combine && { input: combine.results[0], combine, lanes, shortcut };
    return fold ? heapKernel(['i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'f64'], null, locateLoop(fold)) : null;
  }),
);

/** Finds, in one pass, what `row` picks along `axis` of an array that is not empty. It is `null` if kernels cannot. */
export function locate(row: Row, array: NDArray, axis: number): Located | null {
  const dtype = array.dtype.char === 'e' ? builtin.float32 : array.dtype.native;
  if (dtype.kind === 'c' || !elementType(dtype)) return null;
  const arrangement = new Arrangement(array, [axis]);
  return firstResult(['quick'], 0, (engine) => {
    const kernel = engine.backend !== 'scalar' && locateKernel(row)(dtype);
    if (!kernel) return null;
    const extremes = engine.allocate(arrangement.totalsShape, dtype);
    const positions = engine.allocate(arrangement.totalsShape, builtin.int64);
    walkStack(engine.reader(arrangement.view, dtype), arrangement, (source, tables, rows, width, slot, first) => {
      kernel(
        source.address,
        tables,
        rows,
        width,
        placeOf(extremes, slot).address,
        placeOf(positions, slot).address,
        first,
      );
    });
    return { extremes: arrangement.restore(extremes), positions: arrangement.restore(positions) };
  });
}
