// The product of two stacks of matrices, for every dtype. All public products are rearranged into this one.
import {
  addressOf,
  allocateZeros,
  broadcastShapes,
  broadcastTo,
  castTo,
  contiguous,
  copyInto,
  forEachRun,
  heapArray,
  inHeap,
  type NDArray,
  release,
  sizeOf,
  sliceAxis,
  toHeap,
  viewOf,
} from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import { add, conjugate, multiply } from '@ndlight/ufunc';
import { type Lane, laneBytes } from '../kernels/operand.js';
import { Matrix } from '../matrix/matrix.js';
import { addProduct, kernelsReady } from '../matrix/multiply.js';

/** Up to this many multiplications, moving floats into the heap costs more than the kernels save. */
const SMALL_WORK = 600;

/** By dtype character: the kernel's lane, and the dtype to compute in where that is another. */
const LANES: Readonly<Record<string, readonly [Lane, (keyof typeof builtin)?]>> = {
  '?': ['i32', 'int32'],
  b: ['i32', 'int32'],
  B: ['i32', 'int32'],
  h: ['i32', 'int32'],
  H: ['i32', 'int32'],
  i: ['i32'],
  I: ['i32'],
  l: ['i64'],
  L: ['i64'],
  q: ['i64'],
  Q: ['i64'],
  e: ['f32', 'float32'],
  f: ['f32'],
  d: ['f64'],
  F: ['f32'],
  D: ['f64'],
};

/** The last two axes of `a`, from `address` on. */
function matrixAt(a: NDArray, address: number, size: number, imagSign = 1): Matrix {
  const { $shape: shape, $strides: strides } = a;
  const last = shape.length - 1;
  const imagShift = a.dtype.kind === 'c' ? 1 : 0;
  const rowStep = (strides[last - 1] / size) | 0;
  const colStep = (strides[last] / size) | 0;
  return new Matrix(
    a.$storage.memory,
    address / size,
    shape[last - 1],
    shape[last],
    rowStep,
    colStep,
    imagShift,
    imagSign,
  );
}

function runKernel(c: NDArray, a: NDArray, b: NDArray, lane: Lane, conjugateLeft: boolean): void {
  const size = laneBytes(lane);
  const sign = conjugateLeft ? -1 : 1;
  if (c.ndim === 2) {
    addProduct(
      matrixAt(c, addressOf(c), size),
      matrixAt(a, addressOf(a), size, sign),
      matrixAt(b, addressOf(b), size),
      1,
      lane,
    );
    return;
  }
  const batchShape = c.$shape.slice(0, -2);
  const corners = [c, a, b].map((x) =>
    broadcastTo(viewOf(x, x.$shape.slice(0, -2), x.$strides.slice(0, -2)), batchShape),
  );
  forEachRun(batchShape, corners, ([cs, as, bs], count) => {
    const batch = { count, c: cs.stride / size, a: as.stride / size, b: bs.stride / size };
    addProduct(
      matrixAt(c, cs.address, size),
      matrixAt(a, as.address, size, sign),
      matrixAt(b, bs.address, size),
      1,
      lane,
      batch,
    );
  });
}

/** `a` as `dtype`, with any layout whose entries are aligned. */
function aligned(a: NDArray, dtype: DType, size: number): NDArray {
  const cast = castTo(a, dtype);
  const misaligned = addressOf(cast) % size !== 0 || cast.$strides.some((stride) => stride % size !== 0);
  return misaligned ? contiguous(cast) : cast;
}

/** The product by the kernels or their twin, or null for integers that cannot reach the heap. */
function kernelProduct(a: NDArray, b: NDArray, shape: number[], dtype: DType, conjugateLeft: boolean): NDArray | null {
  const [lane, wider] = LANES[dtype.char];
  const working = wider ? builtin[wider] : dtype;
  const isInteger = lane[0] === 'i';
  let left = aligned(a, working, laneBytes(lane));
  let right = aligned(b, working, laneBytes(lane));
  const worthMoving = isInteger || sizeOf(shape) * a.$shape[a.ndim - 1] > SMALL_WORK;
  let result = worthMoving && kernelsReady() ? heapArray(shape, working) : null;
  if (result) {
    const address = addressOf(result);
    result.$storage.memory.u8.fill(0, address, address + result.nbytes);
    if (!inHeap(left)) left = toHeap(left) ?? left;
    if (!inHeap(right)) right = toHeap(right) ?? right;
  }
  if (isInteger && !(result && inHeap(left) && inHeap(right))) return null;
  result ??= allocateZeros(shape, working);
  runKernel(result, left, right, lane, conjugateLeft);
  return castTo(result, dtype);
}

/** The product by ufuncs, a row at a time, for the dtypes that have no kernel. */
function ufuncProduct(a: NDArray, b: NDArray, shape: number[], dtype: DType, conjugateLeft: boolean): NDArray {
  const result = allocateZeros(shape, dtype);
  const left = conjugateLeft && 'cO'.includes(dtype.kind) ? conjugate.array(a) : a;
  const rowAxis = shape.length - 2;
  for (let i = 0; i < shape[rowAxis]; i++) {
    const terms = multiply.array(sliceAxis(left, left.ndim - 2, i, i + 1).mT, b);
    const sums = add.reduceArray(terms, { axis: -2, keepdims: true, dtype });
    copyInto(sliceAxis(result, rowAxis, i, i + 1), sums);
    release(terms);
  }
  return result;
}

/**
 * Multiplies `(..., m, k)` by `(..., k, n)` in the native `dtype`, broadcasting the leading axes. The caller has
 * checked `k`. The result is in C order.
 */
export function stackedProduct(a: NDArray, b: NDArray, dtype: DType, conjugateLeft = false): NDArray {
  const [rows, depth] = a.$shape.slice(-2);
  const cols = b.$shape[b.ndim - 1];
  const flat = a.ndim === 2 && b.ndim === 2;
  const shape = flat ? [rows, cols] : [...broadcastShapes([a.$shape.slice(0, -2), b.$shape.slice(0, -2)]), rows, cols];
  if (depth === 0 || sizeOf(shape) === 0) return allocateZeros(shape, dtype);
  // Many matrices by one is one tall product, which packs `b` only once.
  if (!flat && b.ndim === 2 && a.flags.c_contiguous) {
    return stackedProduct(a.reshape([-1, depth]), b, dtype, conjugateLeft).reshape(shape);
  }
  const left = castTo(a, dtype);
  const right = castTo(b, dtype);
  if (dtype.kind === 'm') {
    return stackedProduct(left.view(builtin.int64), right.view(builtin.int64), builtin.int64).view(dtype);
  }
  const result = dtype.char in LANES ? kernelProduct(left, right, shape, dtype, conjugateLeft) : null;
  return result ?? ufuncProduct(left, right, shape, dtype, conjugateLeft);
}
