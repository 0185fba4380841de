import { type DType, MemoryError, ValueError } from '@ndlight/dtype/internal';
import { checkDimensions } from '../arguments.js';
import { makeArray, type NDArray } from '../array/ndarray.js';
import { objectOffsets } from '../cast/move.js';
import { hasGaps } from '../cast/records.js';
import { wasmEnabled } from '../memory/heap.js';
import { allocateStorage, type Placement } from '../memory/pool.js';
import { MAX_BYTES } from '../memory/storage.js';
import type { Order } from '../typing/values.js';
import { checkListLength } from '../values/nested.js';
import { formatShape, layoutLike, packedStrides } from '../views/geometry.js';

/** C or Fortran order, or the axes from outermost to innermost. */
export type Layout = 'C' | 'F' | readonly number[];

/** The bytes that an array of this shape needs. Throws if it is past the limits. */
export function checkSize(shape: readonly number[], itemsize: number): number {
  checkDimensions(shape.length);
  let count = 1;
  let empty = false;
  for (let axis = 0; axis < shape.length; axis++) {
    if (shape[axis] === 0) empty = true;
    else count *= shape[axis];
  }
  if (!(count * (itemsize || 1) <= Number.MAX_SAFE_INTEGER)) {
    throw new ValueError(`array is too big: shape ${formatShape(shape)} has more than 2^53 elements or bytes`);
  }
  const bytes = empty ? 0 : count * itemsize;
  if (bytes > MAX_BYTES) {
    throw new MemoryError(
      `unable to allocate ${bytes} bytes for shape ${formatShape(shape)}: an array holds at most ${MAX_BYTES}`,
    );
  }
  return bytes;
}

function make(shape: readonly number[], dtype: DType, layout: Layout, zeroed: boolean, placement: Placement): NDArray {
  let strides = packedStrides(shape, dtype.itemsize, layout);
  while (dtype.kind === 'V' && dtype.subdtype) {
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
  // Casts skip the gaps in records, which must not carry old heap contents into files.
  const clean = zeroed || (dtype.kind === 'V' && hasGaps(dtype));
  return makeArray(allocateStorage(bytes, clean, dtype.hasobject ? 'own' : placement), 0, shape, strides, dtype);
}

/** A new array whose elements are yet to be written. It takes over `shape`. A sub-array dtype adds its axes. */
export function allocate(shape: readonly number[], dtype: DType, layout: Layout = 'C'): NDArray {
  return make(shape, dtype, layout, false, 'anywhere');
}

/** Like {@link allocate}, filled with zeros. */
export function allocateZeros(shape: readonly number[], dtype: DType, layout: Layout = 'C'): NDArray {
  const array = make(shape, dtype, layout, true, 'anywhere');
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
  const array = wasmEnabled() ? make(shape, dtype, 'C', false, 'heap') : null;
  return array?.$storage.memory.isHeap ? array : null;
}
