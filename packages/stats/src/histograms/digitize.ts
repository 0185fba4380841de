import { type ArrayInput, define, type ShapedLike, toArray, toCount } from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { getArray } from '@ndlight/indexing/internal';
import { insertionPoints, toVector } from '@ndlight/sort/internal';
import { greater, less, subtract } from '@ndlight/ufunc';
import { anyOf, requireCastable, trim } from '../arrays.js';

/**
 * The bin of each of `x`: `i` such that `bins[i-1] <= x < bins[i]`, or with `right`, `bins[i-1] < x <= bins[i]`. The edges
 * may also fall. Values outside them give 0 or `bins.size`.
 *
 * @example
 * ```ts
 * np.digitize([0.5, 1, 7], [1, 2, 4]); // => array([0, 1, 3])
 * ```
 */
export const digitize = define(
  'digitize',
  ['x', 'bins', '=', 'right'],
  (x: ArrayInput, bins: ArrayInput, right: boolean = false): ShapedLike<'x', 'index'> => {
    const values = toArray(x);
    if (values.dtype.kind === 'c') throw new TypeError(`x must be real, not ${values.dtype}`);
    const edges = requireCastable(toVector(bins, 'bins'), builtin.float64, 'bins');
    const [before, after] = [trim(edges, 0, 0, 1), trim(edges, 0, 1, 0)];
    const side = right ? 'left' : 'right';
    if (!anyOf(greater.array(before, after))) return toCount(insertionPoints(edges, values, side));
    if (anyOf(less.array(before, after))) throw new ValueError('bins must be monotonic');
    return toCount(subtract.array(edges.size, insertionPoints(getArray(edges, '::-1'), values, side)));
  },
);
