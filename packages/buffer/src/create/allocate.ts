import { type DType, hasGaps, objectOffsets } from '@ndlight/dtype/internal';
import { packedStrides } from '../array/dims.js';
import { type Form, formOf } from '../array/form.js';
import { makeArray, type NDArray } from '../array/ndarray.js';
import { checkListLength, checkSize } from '../limits.js';
import { wasmEnabled } from '../memory/heap.js';
import { allocateStorage, type Placement } from '../memory/placement.js';
import type { Order } from '../typing/values.js';
import { layoutLike } from '../views/geometry.js';

/** C or Fortran order, or the axes from outermost to innermost. */
export type Layout = 'C' | 'F' | readonly number[];

/** The form of a new array. A sub-array dtype adds its axes. Throws if the array would be past the limits. */
export function packedForm(shape: readonly number[], dtype: DType, layout: Layout = 'C'): Form {
  let strides = packedStrides(shape, dtype.itemsize, layout);
  while (dtype.subdtype && dtype.kind === 'V') {
    const [base, subshape] = dtype.subdtype;
    shape = [...shape, ...subshape];
    strides =
      layout === 'F'
        ? packedStrides(shape, base.itemsize, 'F')
        : [...strides, ...packedStrides(subshape, base.itemsize)];
    dtype = base;
  }
  const bytes = checkSize(shape, dtype.itemsize);
  if (dtype.hasobject) checkListLength(bytes / 8);
  return formOf(dtype, shape, strides);
}

/** A new array of a form that {@link packedForm} gave. */
export function allocateForm(form: Form, zeroed = false, placement: Placement = 'anywhere'): NDArray {
  const { dtype } = form;
  // Casts skip the gaps in records, which must not carry old heap contents into files.
  const clean = zeroed || (dtype.kind === 'V' && hasGaps(dtype));
  return makeArray(allocateStorage(form.high, clean, dtype.hasobject ? 'own' : placement), 0, form);
}

/** A new array whose elements are yet to be written. A sub-array dtype adds its axes. */
export function allocate(shape: readonly number[], dtype: DType, layout: Layout = 'C'): NDArray {
  return allocateForm(packedForm(shape, dtype, layout));
}

/** Like {@link allocate}, filled with zeros. */
export function allocateZeros(shape: readonly number[], dtype: DType, layout: Layout = 'C'): NDArray {
  const array = allocateForm(packedForm(shape, dtype, layout), true);
  if (!dtype.hasobject) return array;
  const [{ objects }, { nbytes, itemsize }] = [array.$storage.memory, array];
  for (const offset of objectOffsets(array.dtype)) {
    for (let at = offset; at < nbytes; at += itemsize) objects[Math.floor(at / 8)] = 0;
  }
  return array;
}

/** The layout of a new array of `shape` that is made after `array`. */
export function layoutAfter(array: NDArray, order: Order, shape: readonly number[]): Layout {
  return order === 'K' && shape.length !== array.ndim ? 'C' : layoutLike(array, order);
}

/** Like {@link allocate}, laid out after another array. */
export function allocateLike(
  array: NDArray,
  dtype: DType = array.dtype,
  order: Order = 'K',
  shape: readonly number[] = array.$shape,
): NDArray {
  return allocate(shape, dtype, layoutAfter(array, order, shape));
}

/** Like {@link allocate}, for a kernel: null when there is no Wasm, or no room in the heap. */
export function heapArray(shape: readonly number[], dtype: DType): NDArray | null {
  const array = wasmEnabled() ? allocateForm(packedForm(shape, dtype), false, 'heap') : null;
  return array?.$storage.memory.isHeap ? array : null;
}
