import {
  type Casting,
  checkCasting,
  type DType,
  type DTypeLike,
  promoteAll,
  ValueError,
} from '@ndlight/dtype/internal';
import { describe, normalizeAxis, toInteger } from '../arguments.js';
import { formatShape, sameShape } from '../array/dims.js';
import { NDArray } from '../array/ndarray.js';
import { checkCast, copyInto, copyOf } from '../cast/copy.js';
import { define } from '../define.js';
import { commonLayout, formsOf } from '../iterate/tiling.js';
import type { Typed } from '../typing/signature.js';
import type { ArrayInput, Int } from '../typing/values.js';
import { completeDType, isOpen } from '../values/discover.js';
import { resultType, toArray, weakKind } from '../values/to-array.js';
import { isContiguous, mayOverlap } from '../views/geometry.js';
import { plainViewOf } from '../views/plain-view.js';
import { reshaped } from '../views/reshape.js';
import { allocate, type Layout } from './allocate.js';
import { optionalDType } from './array.js';

function joinedShape(arrays: readonly NDArray[], axis: number): number[] {
  const first = arrays[0].$shape;
  const shape = first.slice();
  for (let i = 1; i < arrays.length; i++) {
    const own = arrays[i].$shape;
    let fits = own.length === first.length;
    for (let other = 0; other < first.length; other++) fits &&= other === axis || own[other] === first[other];
    if (!fits) {
      throw new ValueError(
        `all the input arrays must have the same shape except on axis ${axis}, ` +
          `but the array at index 0 has ${formatShape(first)} and the array at index ${i} has ${formatShape(own)}`,
      );
    }
    shape[axis] += own[axis];
  }
  return shape;
}

/** The layout that the inputs have in common, so that joining Fortran arrays gives a Fortran array. */
function joinedLayout(arrays: readonly NDArray[], shape: readonly number[]): Layout {
  if (arrays.every((array) => isContiguous(array))) return 'C';
  const stretched = arrays.map((array) =>
    plainViewOf(
      array,
      shape,
      array.$strides.map((stride, axis) => (array.$shape[axis] > 1 ? stride : 0)),
    ),
  );
  return commonLayout(shape, formsOf(stretched));
}

function joinedDType(arrays: readonly NDArray[], wanted: DType | null): DType {
  if (wanted && !isOpen(wanted)) return wanted;
  const first = arrays[0].$dtype;
  if (!wanted && first.isnative && first.kind !== 'V' && arrays.every((array) => array.$dtype === first)) return first;
  return promoteAll([...new Set(arrays.map((array) => (wanted ? completeDType(array, wanted) : array.dtype)))]);
}

/**
 * Joins arrays along an existing axis, or with `axis: null` after flattening them.
 *
 * @example
 * ```ts
 * np.concatenate([np.arange(2), np.arange(3)]); // => array([0, 1, 0, 1, 2])
 * ```
 */
export const concatenate = define(
  'concatenate',
  ['arrays', '=', 'axis', 'out', '*', 'dtype', 'casting'],
  (
    inputs: readonly ArrayInput[] | NDArray,
    along: Int | null = 0,
    out: NDArray | null = null,
    spec: DTypeLike = null,
    casting: Casting = 'same_kind',
  ): Typed<'promote'> => {
    if (!Array.isArray(inputs) && !(inputs instanceof NDArray))
      throw new TypeError(`concatenate() takes a list of arrays, not ${describe(inputs)}`);
    if (out !== null && !(out instanceof NDArray)) throw new TypeError(`out must be an array, not ${describe(out)}`);
    if (out && spec) throw new TypeError('concatenate() takes either out or dtype, not both');
    const given = toInteger(along ?? 0, 'axis');
    const items: readonly unknown[] = Array.isArray(inputs) ? inputs : [...inputs];
    if (items.length === 0) throw new ValueError('need at least one array to concatenate');
    let arrays: NDArray[] = [];
    for (let i = 0; i < items.length; i++) arrays.push(toArray(items[i]));
    if (along === null) {
      const numeric = arrays.every(({ dtype }) => 'biufc'.includes(dtype.kind));
      const common = numeric && items.some(weakKind) ? resultType(items) : null;
      arrays = arrays.map((array, i) =>
        reshaped(common && weakKind(items[i]) ? toArray(items[i], common) : array, [array.size]),
      );
    }
    if (arrays[0].ndim === 0) throw new ValueError('zero-dimensional arrays cannot be concatenated');
    const axis = normalizeAxis(given, arrays[0].ndim);
    const shape = joinedShape(arrays, axis);
    if (out && !sameShape(out.$shape, shape))
      throw new ValueError(`out has shape ${formatShape(out.$shape)}, not ${formatShape(shape)}`);
    const dtype = out?.dtype ?? joinedDType(arrays, optionalDType(spec));
    if (dtype.subdtype) throw new TypeError(`cannot concatenate into the sub-array dtype ${dtype}`);
    const rule = checkCasting(casting);
    for (let i = 0; i < arrays.length; i++) checkCast(arrays[i].$dtype, dtype, rule);
    const result = out ?? allocate(shape, dtype, joinedLayout(arrays, shape));
    if (out) arrays = arrays.map((array) => (mayOverlap(array, out) ? copyOf(array) : array));
    let filled = 0;
    for (let i = 0; i < arrays.length; i++) {
      const array = arrays[i];
      copyInto(plainViewOf(result, array.$shape, result.$strides, filled * result.$strides[axis]), array);
      filled += array.$shape[axis];
    }
    return result;
  },
);
