import { ValueError } from '@ndlight/dtype/internal';
import type { NDArray } from './ndarray.js';

/**
 * The one gate that every write to an array passes first, unless the writer has just made the array. Whatever has been
 * put off and will read the array is given its old bytes here.
 */
export function requireWritable(array: NDArray, what = 'assignment destination'): void {
  if (!array.$writable) throw new ValueError(`${what} is read-only`);
  array.$storage.beforeWrite();
}
