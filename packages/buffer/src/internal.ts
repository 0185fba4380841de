export * from './arguments.js';
export { installMethods, installProperty } from './array/methods.js';
export { addressOf } from './array/ndarray.js';
export { isRecord, letFieldsShadow } from './array/records.js';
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
export { copyWhere, selectBlock } from './cast/masked.js';
export { copyBytes, moveItems, piecesOf } from './cast/move.js';
export { hasGaps } from './cast/records.js';
export { swapInto } from './cast/swap.js';
export { allocate, allocateLike, allocateZeros, checkSize, heapArray } from './create/allocate.js';
export { define, definePositional } from './define.js';
export * from './errstate.js';
export { DISPOSE, nodeModule, warn } from './host.js';
export { BLOCK_LENGTH, type BlockOperand, forEachBlock } from './iterate/blocks.js';
export { commonLayout, forEachLane, forEachRun, type Run } from './iterate/runs.js';
export { type Compile, defineKernel, type Twins } from './kernel.js';
export { lazy, memoize, memoizeWeakly } from './memoize.js';
export { heapKernel, STRESS, wasmEnabled, withBackend } from './memory/heap.js';
export { callOut, keep, release } from './memory/lifetime.js';
export type { Memory } from './memory/memory.js';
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
  ShapedLike,
  Typed,
} from './typing/signature.js';
export type { Iterated } from './typing/values.js';
export { accessorFor, cellsOf, elementsOf, firstCell, fromCells, fromElements } from './values/cells.js';
export { elementAt } from './values/elements.js';
export { checkIndex, flatOffset } from './values/export.js';
export { assignable } from './values/from-values.js';
export { assign, assignElement, resultType, toArray, toIndexArray, weakKind } from './values/to-array.js';
export { broadcastShapes, broadcastTo } from './views/broadcast.js';
export { diagonalView } from './views/diagonal.js';
export { complexPart, fieldsView, fieldView, findField, isStructured } from './views/fields.js';
export {
  formatShape,
  isAligned,
  isContiguous,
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
