export {
  describe,
  normalizeAxes,
  normalizeAxis,
  requireFunction,
  toChoice,
  toInteger,
  toIntegers,
  toOrder,
  toShape,
} from './arguments.js';
export { formatShape, packedStrides, sameShape, sizeOf } from './array/dims.js';
export { type Form, formOf } from './array/form.js';
export { installMethods, installOwnMethods } from './array/install.js';
export { addressOf } from './array/ndarray.js';
export { inherit, isRecord, letFieldsShadow } from './array/records.js';
export { requireWritable } from './array/write-gate.js';
export {
  castTo,
  checkCast,
  contiguous,
  converted,
  copyInto,
  copyOf,
  dropLeadingAxes,
  inHeap,
  toHeap,
} from './cast/copy.js';
export { copyWhere } from './cast/masked.js';
export { moveItems } from './cast/move.js';
export { piecesOf } from './cast/move-kernels.js';
export { swapInto } from './cast/swap-array.js';
export { transfer } from './cast/transfer.js';
export { cellOperation, isInexact } from './compute/cell-operation.js';
export { type Computation, singleStep } from './compute/computation.js';
export type { Loop } from './compute/loop.js';
export { Pass, passInForms, passOver } from './compute/pass.js';
export { convertsInLoop, elementType, vectorOperation } from './compute/vector-types.js';
export {
  allocate,
  allocateForm,
  allocateLike,
  allocateZeros,
  heapArray,
  type Layout,
  packedForm,
} from './create/allocate.js';
export { ramp } from './create/arange.js';
export { define, definePositional } from './define.js';
export {
  type ErrorHandler,
  type ErrorMode,
  type ErrorModes,
  type ErrorState,
  errorState,
  overrideErrorState,
  signal,
  withErrorState,
} from './errstate.js';
export { fusing, produce, runPass } from './fusion/defer.js';
export { constantInForm } from './fusion/snapshot.js';
export { Stream } from './fusion/stream.js';
export { DISPOSE, nodeModule, warn } from './host.js';
export * from './index.js';
export { BLOCK_LENGTH, type BlockOperand, forEachBlock } from './iterate/blocks.js';
export { forEachLane, forEachRun, runOver } from './iterate/runs.js';
export { commonLayout, formsOf, type Run } from './iterate/tiling.js';
export { type Compile, defineKernel, type Twins } from './kernel.js';
export { checkDimensions, checkSize } from './limits.js';
export { cached, lazy, memoize, memoizeWeakly } from './memoize.js';
export { clearBytes, copyBytes } from './memory/bytes.js';
export { FRAME, STRESS, wasmEnabled, withBackend } from './memory/heap.js';
export { callOut, isolate, keep, release } from './memory/lifetime.js';
export type { Memory } from './memory/memory.js';
export { Scratch } from './memory/scratch.js';
export { Plans } from './plans.js';
export { bracketed, reprText, strText } from './print/array-text.js';
export {
  type Formatters,
  type GivenOptions,
  type PrintOptions,
  printOptions,
  resolveOptions,
  toNatural,
} from './print/options.js';
export { deliver, namedTuple, toCount, toResult } from './results.js';
export { isSharable, SCRATCH, SMALLEST_JOB, shareCalls, shareRange } from './threads/share.js';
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
export {
  accessorFor,
  cellsOf,
  elementsOf,
  firstCell,
  fromCells,
  fromElements,
  scalarArray,
} from './values/cells.js';
export { elementAt } from './values/elements.js';
export { checkIndex, flatOffset } from './values/export.js';
export { areFinite } from './values/finite.js';
export { assignable } from './values/from-values.js';
export { assign, assignElement, resultType, toArray, toIndexArray, weakKind } from './values/to-array.js';
export { toBoolean } from './values/truth.js';
export { broadcastShapes, broadcastTo } from './views/broadcasting.js';
export { diagonalView } from './views/diagonal.js';
export { complexPart, fieldsView, fieldView } from './views/fields.js';
export { isAligned, isContiguous, isHazard, mayOverlap, mayShareBuffer, naturalOrder } from './views/geometry.js';
export { ownerInForm, plainViewOf, viewInForm } from './views/plain-view.js';
export { reshaped, stridesForShape } from './views/reshape.js';
export { checkBounds, permuteAxes, resolveSlice, reverseAxes, sliceAxis, viewOf } from './views/view.js';
