import { cellsOf, firstCell, type NDArray, warn } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import {
  any,
  defineExtreme,
  definePosition,
  equal,
  type Finder,
  findMaximum,
  findMinimum,
  fmax,
  fmin,
  isnan,
  locate,
  type Row,
  reduceRow,
} from '@ndlight/ufunc/internal';
import { isMissing, mayHoldNaN, replaceNaN } from './missing.js';

const ALL_NAN = 'All-NaN slice encountered';

function hasNaN(array: NDArray): boolean {
  const { kind } = array.dtype;
  if (kind === 'O') return cellsOf(array).some(isMissing);
  if (kind === 'f' && array.size === 1) return isMissing(firstCell(array));
  return 'fcmM'.includes(kind) && any(isnan.array(array));
}

const extremeOf = (name: string, row: () => Row): ReturnType<typeof defineExtreme> =>
  defineExtreme(name, (a, keywords) => {
    const extremes = reduceRow(row(), a, keywords);
    if (hasNaN(extremes)) warn(ALL_NAN);
    return extremes;
  });

/** Finds as `find` does, with `worst` in place of each NaN. */
const amongNumbers =
  (row: () => Row, find: Finder, worst: number): Finder =>
  (array, axis) => {
    if (!mayHoldNaN(array.dtype) || array.size === 0) return find(array, axis);
    const located = locate(row(), array, axis);
    const extremes = located?.extremes ?? reduceRow(row(), array, { axis, keepdims: true });
    if (hasNaN(extremes)) throw new ValueError(ALL_NAN);
    // Only where the extreme is `worst` itself can a NaN before it take its place.
    return located && !any(equal.array(extremes, worst)) ? located.positions : find(replaceNaN(array, worst), axis);
  };

/**
 * The greatest element over the given axes, or over all, ignoring NaN. A slice that is all NaN gives NaN and a warning.
 *
 * @example
 * ```ts
 * np.nanmax([1, NaN, 3]); // => 3
 * ```
 */
export const nanmax = extremeOf('nanmax', () => fmax.row);

/** The least element over the given axes, or over all, ignoring NaN. A slice that is all NaN gives NaN and a warning. */
export const nanmin = extremeOf('nanmin', () => fmin.row);

/**
 * The position of the first greatest element, counting NaN as `-Infinity`. A slice that is all NaN is a `ValueError`.
 *
 * @example
 * ```ts
 * np.nanargmax([1, NaN, 3]); // => 2
 * ```
 */
export const nanargmax = definePosition(
  'nanargmax',
  amongNumbers(() => fmax.row, findMaximum, -Infinity),
);

/** The position of the first least element, counting NaN as `Infinity`. A slice that is all NaN is a `ValueError`. */
export const nanargmin = definePosition(
  'nanargmin',
  amongNumbers(() => fmin.row, findMinimum, Infinity),
);
