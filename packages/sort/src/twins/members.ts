import type { NDArray } from '@ndlight/buffer/internal';
import { takeArray } from '@ndlight/indexing/internal';
import { equal } from '@ndlight/ufunc';
import { sortLanes } from '../order/lanes.js';
import { insertionPoints } from '../searchsorted.js';

/** Which `elements` equal one of `members`, by a search among those sorted. Both are vectors of one ordered dtype. */
export function bisectMembers(elements: NDArray, members: NDArray): NDArray {
  const sorted = sortLanes(members);
  return equal.array(takeArray(sorted, insertionPoints(sorted, elements, 'left'), 0, 'clip'), elements);
}
