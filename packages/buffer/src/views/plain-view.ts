import type { DType } from '@ndlight/dtype/internal';
import { packedStrides } from '../array/dims.js';
import { type Form, formOf } from '../array/form.js';
import { makeArray, type NDArray } from '../array/ndarray.js';

/** A view of `source`'s memory in `form`, starting `byteShift` bytes on, that is trusted to stay inside the memory. */
export function viewInForm(source: NDArray, form: Form, byteShift: number): NDArray {
  const view = makeArray(source.$storage, source.$offset + byteShift, form, source.$base ?? source);
  view.$writable = source.$writable;
  return view;
}

/** A view of `source`'s memory that is a plain array whatever `source` is. A sub-array dtype adds its axes. */
export function plainViewOf(
  source: NDArray,
  shape: readonly number[],
  strides: readonly number[],
  byteShift = 0,
  dtype: DType = source.$dtype,
): NDArray {
  while (dtype.subdtype && dtype.kind === 'V') {
    const [base, subshape] = dtype.subdtype;
    shape = [...shape, ...subshape];
    strides = [...strides, ...packedStrides(subshape, base.itemsize)];
    dtype = base;
  }
  return viewInForm(source, formOf(dtype, shape, strides), byteShift);
}

/** A new array that nobody else has, in another form over the same elements, and still the owner of its memory. */
export function ownerInForm(array: NDArray, form: Form): NDArray {
  return array.$form === form ? array : makeArray(array.$storage, array.$offset, form);
}
