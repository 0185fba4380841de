import {
  type ArrayInput,
  assignable,
  broadcastTo,
  castTo,
  checkCast,
  copyWhere,
  define,
  NDArray,
  reshaped,
  sliceAxis,
  toArray,
  toIndexArray,
} from '@ndlight/buffer/internal';
import { IndexError, MAX_DIMS, ValueError } from '@ndlight/dtype/internal';
import { countTrue, truthOf } from '../select/masks.js';
import { type Mode, toMode } from '../select/offsets.js';
import { scatter } from '../select/transfer.js';
import { requireTarget, set } from '../set.js';
import { changeFlat, flattened, selectOnAxis } from './take.js';

/** Any value as a 1-d array of the target's dtype. */
export function flatValues(target: NDArray, value: unknown): NDArray {
  return flattened(castTo(assignable(value, target.dtype, MAX_DIMS), target.dtype));
}

/** The values, of which there is at least one, repeated or cut to fill `shape`. */
export function cycled(values: NDArray, shape: readonly number[]): NDArray {
  if (values.size === 1) return broadcastTo(reshaped(values, []), shape);
  const count = shape.reduce((size, length) => size * length, 1);
  const repeated = broadcastTo(values, [Math.ceil(count / values.size), values.size]);
  return reshaped(sliceAxis(flattened(repeated), 0, 0, count), shape);
}

/**
 * Assigns to positions in the flattened array. The values repeat if there are too few.
 *
 * @example
 * ```ts
 * const a = np.arange(5);
 * np.put(a, [0, 2, 9], [-4, -5], { mode: 'clip' });
 * a; // => array([-4, 1, -5, 3, -4])
 * ```
 */
export const put = define(
  'put',
  ['a', 'ind', 'v', '=', 'mode'],
  (a: NDArray, ind: ArrayInput, v: unknown, mode: Mode = 'raise'): undefined => {
    requireTarget(a, 'put');
    const [positions, values, rule] = [toIndexArray(ind, 'indices'), flatValues(a, v), toMode(mode)];
    if (positions.size > 0 && a.size === 0) throw new IndexError('cannot replace elements of an empty array');
    if (values.size === 0) return;
    changeFlat(a, (flat) => scatter(selectOnAxis(flat, positions, 0, rule), cycled(values, positions.$shape)));
  },
);

function maskAndValues(name: string, a: NDArray, mask: ArrayInput, values: unknown): [NDArray, NDArray] {
  requireTarget(a, name);
  const flags = truthOf(toArray(mask));
  if (flags.size !== a.size) {
    throw new ValueError(`${name}: mask and data must be the same size, not ${flags.size} and ${a.size}`);
  }
  if (values instanceof NDArray && values.ndim > 0) checkCast(values.dtype, a.dtype, 'safe');
  return [reshaped(flags, a.$shape), flatValues(a, values)];
}

/** Where the mask holds, gives each element the value at its own flat position. The values repeat if there are too few. */
export const putmask = define(
  'putmask',
  ['a', 'mask', 'values'],
  (a: NDArray, mask: ArrayInput, values: unknown): undefined => {
    const [flags, given] = maskAndValues('putmask', a, mask, values);
    if (given.size > 0) copyWhere(a, cycled(given, a.$shape), flags);
  },
);

/** Where the mask holds, gives the elements the values in turn. The values repeat if there are too few. */
export const place = define(
  'place',
  ['arr', 'mask', 'vals'],
  (arr: NDArray, mask: ArrayInput, vals: unknown): undefined => {
    const [flags, given] = maskAndValues('place', arr, mask, vals);
    const count = countTrue(flags);
    if (count === 0) return;
    if (given.size === 0) throw new ValueError('cannot insert from an empty array');
    set(arr, flags, cycled(given, [count]));
  },
);
