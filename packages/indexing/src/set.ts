import {
  addressOf,
  assign,
  assignable,
  assignElement,
  copyWhere,
  definePositional,
  describe,
  isRecord,
  NDArray,
  requireWritable,
  reshaped,
  sameShape,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { selectFields } from './items/fields.js';
import type { IndexItem } from './items/parse.js';
import { basicView } from './select/basic.js';
import { elementOffset, select, toItems } from './select/selection.js';
import { scatter } from './select/transfer.js';

/** Throws unless `a` is an array, as the target of a change must be. */
export function requireTarget(a: unknown, name: string): asserts a is NDArray {
  if (!(a instanceof NDArray)) throw new TypeError(`${name}() changes an array in place, not ${describe(a)}`);
  requireWritable(a);
}

/** `array[mask] = value`, for a mask of the array's own shape. */
function setMasked(array: NDArray, mask: NDArray, value: unknown): void {
  const values = assignable(value, array.dtype, 1);
  if (values.ndim > 1) {
    throw new TypeError(`boolean index assignment takes a 0- or 1-dimensional value, not ${describe(values)}`);
  }
  if (values.size === 1) {
    copyWhere(array, reshaped(values, []), mask);
    return;
  }
  const selection = select(array, [mask]);
  const count = selection.offsets?.size;
  if (values.size !== count) {
    throw new ValueError(
      `cannot assign ${values.size} input values to the ${count} output values where the mask is true`,
    );
  }
  scatter(selection, values);
}

const setItems = definePositional('set', (array: NDArray, index: unknown[], value: unknown): void => {
  const fields = selectFields(array, index);
  if (fields) {
    if (isRecord(array) && fields.ndim === 0) assignElement(fields, addressOf(fields), value);
    else assign(fields, value);
    return;
  }
  const items = toItems(array, index);
  const offset = elementOffset(array, items);
  const [mask] = items;
  if (offset !== null) assignElement(array, addressOf(array) + offset, value);
  else if (
    items.length === 1 &&
    mask instanceof NDArray &&
    mask.dtype.kind === 'b' &&
    sameShape(mask.$shape, array.$shape)
  ) {
    setMasked(array, mask, value);
  } else {
    const selection = select(array, items);
    if (selection.offsets) scatter(selection, value);
    else assign(selection.rest, value);
  }
});

/**
 * NumPy's `a[index] = value`. The value is the last argument; it is broadcast and cast, and may overlap the array.
 *
 * @example
 * ```ts
 * const a = np.arange(5);
 * np.set(a, '1::2', -1);
 * np.set(a, [0, 4], [7, 8]);
 * a; // => array([ 7, -1, 2, -1, 8])
 * ```
 */
export function set(a: NDArray, ...indexThenValue: [...index: IndexItem[], value: unknown]): undefined;
export function set(a: NDArray, ...index: unknown[]): undefined {
  setIndexed(a, index);
}

/** {@link set}, with the index and then the value as a list, which it takes over. */
export function setIndexed(a: NDArray, index: unknown[]): void {
  requireTarget(a, 'set');
  const value = index.pop();
  if (value === undefined && a.dtype.kind !== 'O') throw new TypeError('set() needs a value as its last argument');
  const offset = typeof value === 'object' ? null : elementOffset(a, index);
  const view = offset === null ? basicView(a, index) : null;
  if (offset !== null) assignElement(a, addressOf(a) + offset, value);
  else if (view) assign(view, value);
  else setItems(a, index, value);
}
