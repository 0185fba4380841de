/* Groups of equal elements, from which the set operations and `unique` are built. NaN equals nothing, not even NaN. */
import { allocateZeros, elementsOf, type NDArray, sliceAxis } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { logical_or, not_equal } from '@ndlight/ufunc';
import { newPositions, wordsOf } from '../positions.js';

/** Marks where a group starts in a sorted list of `length` items, given the list's columns. */
export function groupStarts(length: number, columns: Iterable<NDArray>): NDArray {
  const starts = allocateZeros([length], builtin.bool);
  if (length === 0) return starts;
  elementsOf(starts)[0] = 1;
  const rest = sliceAxis(starts, 0, 1, length);
  let out: NDArray | null = rest;
  for (const column of columns) {
    const differs = not_equal.array(sliceAxis(column, 0, 1, length), sliceAxis(column, 0, 0, length - 1), { out });
    if (!out) logical_or.array(rest, differs, { out: rest });
    out = null;
  }
  return starts;
}

/** For each item, the number of its group. `order` sorts the items, and `starts` marks the groups after sorting. */
export function groupNumbers(order: NDArray, starts: NDArray): NDArray {
  const [numbers, words] = newPositions(order.shape);
  const [places, marks] = [wordsOf(order), elementsOf(starts) as Uint8Array];
  for (let i = 0, group = -1; i < marks.length; i++) {
    group += marks[i];
    words[2 * places[2 * i]] = group;
  }
  return numbers;
}

/** The sizes of the groups that begin at `firsts` in a list of `length` items. */
export function groupSizes(firsts: NDArray, length: number): NDArray {
  const [sizes, words] = newPositions(firsts.shape);
  const starts = wordsOf(firsts);
  for (let i = 0; i < starts.length; i += 2) words[i] = (i + 2 < starts.length ? starts[i + 2] : length) - starts[i];
  return sizes;
}
