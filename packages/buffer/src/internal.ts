export * from './arguments.js';
export { installMethods, installProperty } from './array/methods.js';
export { addressOf, makeArray } from './array/ndarray.js';
export { asRecarray, isRecord, letFieldsShadow } from './array/records.js';
export {
  castTo,
  checkCast,
  contiguous,
  converted,
  copyInto,
  copyOf,
  dropLeadingAxes,
  inHeap,
  runOver,
  signallingCast,
  toHeap,
  transfer,
} from './cast/copy.js';
export { asPlain } from './cast/functions.js';
export { copyWhere, selectBlock } from './cast/masked.js';
export { copyBytes, moveItems, piecesOf } from './cast/move.js';
export { hasGaps } from './cast/records.js';
export { swapInto } from './cast/swap.js';
export { convertVectors, type Real } from './cast/vectors.js';
export { allocate, allocateLike, allocateZeros, checkSize, heapArray, type Layout } from './create/allocate.js';
export { optionalDType } from './create/array.js';
export { bytesOf } from './create/borrow.js';
export { define, definePositional } from './define.js';
export * from './errstate.js';
export { DISPOSE, nodeModule, warn } from './host.js';
export { BLOCK_LENGTH, type BlockOperand, type BlockOptions, forEachBlock } from './iterate/blocks.js';
export { commonLayout, forEachLane, forEachRun, forEachTile, type IterationOrder, type Run } from './iterate/runs.js';
export { lazy, memoize, memoizeWeakly } from './memoize.js';
export { heapKernel, STRESS, wasmEnabled, withBackend } from './memory/heap.js';
export { callOut, keep, release } from './memory/lifetime.js';
export type { Memory } from './memory/memory.js';
export { Scratch } from './memory/scratch.js';
export * from './public.js';
export { deliver, namedTuple, toCount, toResult } from './results.js';
export type {
  ArgumentFor,
  ArgumentsOf,
  CallsOf,
  Contracted,
  Defined,
  Drawn,
  Either,
  Elementwise,
  MethodOf,
  Reduced,
  Rule,
  ShapedLike,
  Typed,
} from './typing/signature.js';
export type { Iterated } from './typing/values.js';
export {
  type Accessor,
  accessorFor,
  cellsOf,
  elementsOf,
  firstCell,
  fromCells,
  fromElements,
  mapElements,
  typedArrayClass,
} from './values/cells.js';
export { completeDType } from './values/discover.js';
export { cellFromAny, elementAt, elementFromCell } from './values/elements.js';
export { checkIndex, flatOffset } from './values/export.js';
export { assignable } from './values/from-values.js';
export { assign, assignElement, resultType, toArray, toIndexArray, weakKind } from './values/to-array.js';
export { broadcastShapes, broadcastStrides, broadcastTo } from './views/broadcast.js';
export { diagonalView } from './views/diagonal.js';
export { complexPart, fieldsView, fieldView, findField, isStructured } from './views/fields.js';
export {
  byteExtent,
  formatShape,
  isAligned,
  isContiguous,
  layoutLike,
  mayOverlap,
  naturalOrder,
  packedStrides,
  sameShape,
  sizeOf,
} from './views/geometry.js';
export { reshaped, stridesForShape } from './views/reshape.js';
export {
  checkBounds,
  inherit,
  permuteAxes,
  plainViewOf,
  requireWritable,
  resolveSlice,
  reverseAxes,
  sliceAxis,
  viewOf,
} from './views/view.js';
