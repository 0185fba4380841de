import './members.js';

export { isdtype, typecodes } from '@ndlight/dtype';
export { Complex, complex } from '@ndlight/scalars';
export type { ArrayOptions } from './array/construct.js';
export type { Flags } from './array/flags.js';
export { NDArray, NDArray as ndarray, recarray } from './array/ndarray.js';
export { type AstypeOptions, astype, copyto } from './cast/functions.js';
export { arange } from './create/arange.js';
export { array, asanyarray, asarray, ascontiguousarray, asfortranarray, copy, fromiter } from './create/array.js';
export { frombuffer } from './create/borrow.js';
export { concatenate, concatenate as concat } from './create/concatenate.js';
export { empty, empty_like, full, full_like, ones, ones_like, zeros, zeros_like } from './create/filled.js';
export { scope } from './scope.js';
export { get_num_threads, set_num_threads } from './threads/controls.js';
export type {
  ArrayInput,
  DataOf,
  ElementOf,
  Int,
  Ints,
  Nested,
  Order,
  RecArray,
  RecordOf,
  Scalar,
  TagOfInput,
  TypedArray,
} from './typing/values.js';
export { common_type, min_scalar_type, mintypecode } from './values/fitting-types.js';
export { expand_dims, moveaxis, squeeze, swapaxes, transpose, transpose as permute_dims } from './views/axes.js';
export { broadcast_arrays, broadcast_shapes, broadcast_to } from './views/broadcast.js';
export { imag, isfortran, isscalar, iterable, ndim, real, shape, size } from './views/properties.js';
export { ravel, reshape } from './views/reshape.js';
export { may_share_memory, shares_memory } from './views/sharing.js';
