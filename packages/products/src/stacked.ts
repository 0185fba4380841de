// The product of two stacks of matrices, for every dtype. All public products are rearranged into this one.
import {
  addressOf,
  allocate,
  allocateZeros,
  broadcastShapes,
  broadcastTo,
  castTo,
  contiguous,
  copyInto,
  defineKernel,
  forEachRun,
  inHeap,
  isAligned,
  isContiguous,
  type NDArray,
  release,
  sizeOf,
  sliceAxis,
  toHeap,
  viewOf,
} from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import { add, conjugate, multiply } from '@ndlight/ufunc';
import { type Lane, laneBytes } from './kernels/operand.js';
import { SMALL_SIDE } from './kernels/small.js';
import { type Batch, Matrix } from './matrix/matrix.js';
import { setProduct } from './matrix/multiply.js';

/** The dtypes that the kernels serve, by character. */
const KERNEL_TYPES = '?bBhHiIlLqQefdFD';

/** The shape of a stacked product: `(...batch, rows, depth)` by `(...batch, depth, cols)`. */
interface Extents {
  readonly batch: readonly number[];
  readonly rows: number;
  readonly depth: number;
  readonly cols: number;
  /** That of the result, which has no axis for a vector. */
  readonly shape: readonly number[];
}

const stackShape = (a: NDArray): number[] => a.$shape.slice(0, -2);

/** `a` with a new axis of length one, `fromEnd` places before the end. */
export function withUnitAxis(a: NDArray, fromEnd: number): NDArray {
  const at = a.ndim - fromEnd;
  return viewOf(a, a.$shape.toSpliced(at, 0, 1), a.$strides.toSpliced(at, 0, 0));
}

function extentsOf(a: NDArray, b: NDArray): Extents {
  const batch = a.ndim > 2 || b.ndim > 2 ? broadcastShapes([stackShape(a), stackShape(b)]) : [];
  const rows = a.ndim > 1 ? a.$shape[a.ndim - 2] : 1;
  const cols = b.ndim > 1 ? b.$shape[b.ndim - 1] : 1;
  const shape = batch.slice();
  if (a.ndim > 1) shape.push(rows);
  if (b.ndim > 1) shape.push(cols);
  return { batch, rows, depth: a.$shape[a.ndim - 1], cols, shape };
}

/** The last two axes of `a`, from `address` on. A vector serves as a row or as a column. */
function matrixAt(a: NDArray, address: number, size: number, rows: number, cols: number, imagSign = 1): Matrix {
  const { $strides: strides, ndim } = a;
  const rowStep = (strides[Math.max(ndim - 2, 0)] / size) | 0;
  const colStep = (strides[ndim - 1] / size) | 0;
  return new Matrix(
    a.$storage.memory,
    address / size,
    rows,
    cols,
    rowStep,
    colStep,
    a.dtype.kind === 'c' ? 1 : 0,
    imagSign,
  );
}

function multiplyStacks(
  c: NDArray,
  a: NDArray,
  b: NDArray,
  extents: Extents,
  lane: Lane,
  conjugateLeft: boolean,
): void {
  const { batch, rows, depth, cols } = extents;
  const size = laneBytes(lane);
  const width = c.dtype.kind === 'c' ? 2 : 1;
  const run = (cAt: number, aAt: number, bAt: number, steps?: Batch): void => {
    const target = new Matrix(c.$storage.memory, cAt / size, rows, cols, cols * width, width, width - 1);
    const left = matrixAt(a, aAt, size, rows, depth, conjugateLeft ? -1 : 1);
    const right = matrixAt(b, bAt, size, depth, cols);
    setProduct(target, left, right, lane, steps);
  };
  if (batch.length === 0) {
    run(addressOf(c), addressOf(a), addressOf(b));
    return;
  }
  if (batch.length === 1) {
    const step = (x: NDArray): number => (x.ndim === 3 && x.$shape[0] > 1 ? (x.$strides[0] / size) | 0 : 0);
    run(addressOf(c), addressOf(a), addressOf(b), { count: batch[0], c: rows * cols * width, a: step(a), b: step(b) });
    return;
  }
  const corners = [a, b].map((x) => broadcastTo(viewOf(x, stackShape(x), x.$strides.slice(0, -2)), batch));
  forEachRun(batch, [viewOf(c, batch, c.$strides.slice(0, batch.length)), ...corners], ([cs, as, bs], count) =>
    run(cs.address, as.address, bs.address, { count, c: cs.stride / size, a: as.stride / size, b: bs.stride / size }),
  );
}

/** `a` as `dtype`, with any layout whose entries are aligned. */
function aligned(a: NDArray, dtype: DType): NDArray {
  const cast = castTo(a, dtype);
  return isAligned(cast) ? cast : contiguous(cast);
}

/** `a` in the heap, if there is room. */
const reachable = (a: NDArray): NDArray => (inHeap(a) ? a : (toHeap(a) ?? a));

/** The matrices' own kernels do the work, so the Wasm form only brings the operands within their reach. */
const stacksKernel = defineKernel<typeof multiplyStacks>({
  paysFrom: 600,
  wasm: (_compile, _variant, twin) => (c, a, b, extents, lane, conjugateLeft) => {
    // While the heap is congested the result lies outside it, and the kernels work on a temporary.
    const target = reachable(c);
    twin(target, reachable(a), reachable(b), extents, lane, conjugateLeft);
    if (target !== c) copyInto(c, target);
  },
  twin: () => multiplyStacks,
});

/** The product by the kernels or their twins. */
function kernelProduct(a: NDArray, b: NDArray, extents: Extents, dtype: DType, conjugateLeft: boolean): NDArray {
  const { shape, rows, depth, cols } = extents;
  const isInteger = 'biu'.includes(dtype.kind);
  // Dtypes narrower than a lane are widened.
  const working = dtype.itemsize >= 4 ? dtype : isInteger ? builtin.int32 : builtin.float32;
  const bytes = dtype.kind === 'c' ? working.itemsize / 2 : working.itemsize;
  const lane: Lane = isInteger ? (bytes === 4 ? 'i32' : 'i64') : bytes === 4 ? 'f32' : 'f64';
  // The fast way with complex numbers needs contiguous rows on the right.
  const right = dtype.kind === 'c' && Math.min(rows, cols) > SMALL_SIDE ? contiguous(b) : aligned(b, working);
  const result = allocate(shape, working);
  stacksKernel().pick(sizeOf(shape) * depth)(result, aligned(a, working), right, extents, lane, conjugateLeft);
  return castTo(result, dtype);
}

/** The product by ufuncs, a row at a time, for the dtypes that have no kernel. */
function ufuncProduct(a: NDArray, b: NDArray, extents: Extents, dtype: DType, conjugateLeft: boolean): NDArray {
  const { batch, rows, depth, cols } = extents;
  const result = allocateZeros([...batch, rows, cols], dtype);
  const left = (conjugateLeft && 'cO'.includes(dtype.kind) ? conjugate.array(a) : a).reshape([
    ...stackShape(a),
    rows,
    depth,
  ]);
  const right = b.reshape([...stackShape(b), depth, cols]);
  for (let i = 0; i < rows; i++) {
    const terms = multiply.array(sliceAxis(left, left.ndim - 2, i, i + 1).mT, right);
    copyInto(sliceAxis(result, batch.length, i, i + 1), add.reduceArray(terms, { axis: -2, keepdims: true, dtype }));
    release(terms);
  }
  return result.reshape(extents.shape);
}

/**
 * Multiplies `(..., m, k)` by `(..., k, n)` in the native `dtype`, broadcasting the leading axes. A vector is a row on
 * the left and a column on the right, and adds no axis. The caller has checked `k`. The result is in C order.
 */
export function stackedProduct(a: NDArray, b: NDArray, dtype: DType, conjugateLeft = false): NDArray {
  const extents = extentsOf(a, b);
  const { shape, depth } = extents;
  if (depth === 0 || sizeOf(shape) === 0) return allocateZeros(shape, dtype);
  // Many matrices by one is one tall product, which packs `b` only once.
  if (a.ndim > 2 && b.ndim <= 2 && isContiguous(a)) {
    return stackedProduct(a.reshape([-1, depth]), b, dtype, conjugateLeft).reshape(shape);
  }
  const left = castTo(a, dtype);
  const right = castTo(b, dtype);
  if (dtype.kind === 'm') {
    return stackedProduct(left.view(builtin.int64), right.view(builtin.int64), builtin.int64).view(dtype);
  }
  // Kernels count in 32 bits, which a broadcast operand can exceed.
  const product = KERNEL_TYPES.includes(dtype.char) && depth < 2 ** 31 ? kernelProduct : ufuncProduct;
  return product(left, right, extents, dtype, conjugateLeft);
}
