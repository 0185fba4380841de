import {
  type ArrayInput,
  cellsOf,
  describe,
  formatShape,
  type NDArray,
  toArray,
  toChoice,
  toIndexArray,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';

/** NumPy's names for its algorithms. Here they all select the same linear-time sort. */
export type SortKind = 'quicksort' | 'mergesort' | 'heapsort' | 'stable';

/** Checks `kind` and `stable`, and tells whether they ask for a stable sort. */
export function wantsStable(kind: SortKind | null, stable: boolean | null): boolean {
  if (kind === null) return Boolean(stable);
  if (typeof kind !== 'string') throw new TypeError(`kind must be a string, not ${describe(kind)}`);
  // NumPy reads only the first letter.
  if (!/^[qhms]/i.test(kind)) toChoice(kind, ['quicksort', 'mergesort', 'heapsort', 'stable'], 'kind');
  if (stable !== null) throw new ValueError('give kind or stable, not both');
  return /^[ms]/i.test(kind);
}

/** `value` as an array, which must have exactly one dimension, of `length` if that is given. */
export function toVector(value: ArrayInput, what: string, length?: number): NDArray {
  const a = toArray(value);
  if (a.ndim === 1 && a.size === (length ?? a.size)) return a;
  throw new ValueError(`${what} must have shape (${length ?? 'n'},), not ${formatShape(a.shape)}`);
}

/** The rising, distinct positions that `kth` names along the last axis of `lanes`. */
export function toRanks(kth: ArrayInput, kind: string, lanes: NDArray): number[] {
  toChoice(kind, ['introselect'], 'kind');
  if (toArray(kth).dtype.kind === 'b') throw new ValueError('kth must be an integer, not a boolean');
  const positions = toIndexArray(kth, 'kth');
  if (positions.ndim) toVector(positions, 'kth');
  const length = lanes.shape[lanes.ndim - 1];
  const ranks = cellsOf(positions).map((cell) => {
    const rank = Number(cell);
    if (lanes.size && (rank < -length || rank >= length))
      throw new ValueError(`kth ${rank} is out of bounds for size ${length}`);
    return rank < 0 ? rank + length : rank;
  });
  return ranks.sort((a, b) => a - b).filter((rank, i) => rank !== ranks[i - 1]);
}
