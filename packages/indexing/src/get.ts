import {
  type ArrayInput,
  addressOf,
  definePositional,
  elementAt,
  isRecord,
  type NDArray,
  toArray,
  toResult,
} from '@ndlight/buffer/internal';
import { selectFields } from './items/fields.js';
import type { IndexItem } from './items/parse.js';
import { basicView } from './select/basic.js';
import { elementOffset, type Selection, select, toItems } from './select/selection.js';
import { gather } from './select/transfer.js';
import type { Indexed } from './typing.js';

const selected = (selection: Selection): NDArray => (selection.offsets ? gather(selection) : selection.rest);

/** `array[index]`, which stays an array when it has no axes. */
export function getArray(array: NDArray, ...index: unknown[]): NDArray {
  return selectFields(array, index) ?? selected(select(array, toItems(array, index)));
}

const getItems = definePositional('get', (array: NDArray, index: unknown[]): unknown => {
  const fields = selectFields(array, index);
  if (fields) return isRecord(array) ? toResult(fields) : fields;
  const items = toItems(array, index);
  const offset = elementOffset(array, items);
  return offset === null ? selected(select(array, items)) : elementAt(array, addressOf(array) + offset);
});

/**
 * NumPy's `a[index]`. Integers, slices, `'...'`, `null` and field names give a view; integer and boolean arrays give a
 * copy; an integer for every axis gives the element.
 *
 * @example
 * ```ts
 * const a = np.arange(6).reshape(2, 3);
 * np.get(a, 1, 2); // => 5n
 * np.get(a, ':, ::-2'); // => array([[2, 0], [5, 3]])
 * np.get(a, [1, 0], [0, 2]); // => array([3, 2])
 * ```
 */
export function get<A extends ArrayInput, const I extends readonly IndexItem[]>(a: A, ...index: I): Indexed<A, I>;
export function get(a: ArrayInput, ...index: unknown[]): unknown {
  return getIndexed(toArray(a), index);
}

/** {@link get}, with the index as a list. */
export function getIndexed(array: NDArray, index: unknown[]): unknown {
  const offset = elementOffset(array, index);
  if (offset !== null) return elementAt(array, addressOf(array) + offset);
  return basicView(array, index) ?? getItems(array, index);
}
