import { type ArrayInput, cellsOf, type NDArray, toArray, toIndexArray } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';

/** NumPy's names for its algorithms. Here they all select the same linear-time sort. */
export type SortKind = 'quicksort' | 'mergesort' | 'heapsort' | 'stable';

/** Checks `kind` and `stable`, and tells whether they ask for a stable sort. */
export function wantsStable(kind: SortKind | null, stable: boolean | null): boolean {
  if (kind === null) return Boolean(stable);
  if (typeof kind !== 'string') throw new TypeError(`sort kind must be a string, not ${typeof kind}`);
  // NumPy reads only the first letter.
  if (!/^[qhms]/i.test(kind))
    throw new ValueError(`sort kind must be one of 'quick', 'heap', or 'stable' (got '${kind}')`);
  if (stable !== null)
    throw new ValueError("`kind` and `stable` can't be given at the same time. Use only one of them.");
  return /^[ms]/i.test(kind);
}

/** `value` as an array, which must have exactly one dimension. */
export function toVector(value: ArrayInput, what: string): NDArray {
  const a = toArray(value);
  if (a.ndim !== 1) throw new ValueError(`${what} must have one dimension, but has ${a.ndim}`);
  return a;
}

/** The rising, distinct positions that `kth` names along the last axis of `lanes`. */
export function toRanks(kth: ArrayInput, kind: string, lanes: NDArray): number[] {
  if (kind !== 'introselect') throw new ValueError(`select kind must be 'introselect' (got '${String(kind)}')`);
  if (toArray(kth).dtype.kind === 'b') throw new ValueError('Booleans unacceptable as partition index');
  const positions = toIndexArray(kth, 'kth');
  if (positions.ndim > 1)
    throw new ValueError(`kth must be an integer or a list of them, but has ${positions.ndim} dimensions`);
  const length = lanes.shape[lanes.ndim - 1];
  const ranks = cellsOf(positions).map((cell) => {
    const rank = Number(cell);
    if (lanes.size && (rank < -length || rank >= length))
      throw new ValueError(`kth(=${rank}) out of bounds (${length})`);
    return rank < 0 ? rank + length : rank;
  });
  return [...new Set(ranks)].sort((a, b) => a - b);
}
