import { castTo, contiguous, elementsOf, fromElements, type NDArray, sliceAxis } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { takeArray } from '@ndlight/indexing/internal';
import { argsort } from '@ndlight/sort';
import { equal } from '@ndlight/ufunc';

export const toPositions = (positions: number[]): NDArray =>
  castTo(fromElements(positions, [positions.length], builtin.float64), builtin.int64);

/** Calls `visit` with the positions, in order, of each run of equal keys, from the least key up. NaN equals nothing. */
export function forEachGroup(keys: NDArray, visit: (positions: Float64Array) => void): void {
  const order = argsort(keys, { kind: 'stable' });
  const sorted = takeArray(keys, order, 0);
  const repeats = elementsOf(contiguous(equal.array(sliceAxis(sorted, 0, 1, null), sliceAxis(sorted, 0, 0, -1))));
  const positions = elementsOf(contiguous(order, builtin.float64)) as Float64Array;
  let start = 0;
  for (let i = 0; i < positions.length; i++) {
    if (repeats[i]) continue;
    visit(positions.subarray(start, i + 1));
    start = i + 1;
  }
}
