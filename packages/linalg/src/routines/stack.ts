// From arrays to matrices and back. As in NumPy, decompositions run in double precision whatever the dtype.

import {
  type ArrayInput,
  addressOf,
  allocateZeros,
  castTo,
  contiguous,
  type NDArray,
  sizeOf,
  toArray,
} from '@ndlight/buffer/internal';
import { builtin, complexDType, type DType, LinAlgError } from '@ndlight/dtype/internal';
import { Matrix, unmet } from '@ndlight/products/internal';
import { withWorkspace } from '../matrix/workspace.js';

export function requireMatrices(a: NDArray): void {
  if (a.ndim < 2) throw new LinAlgError(unmet('Array must be at least two-dimensional', a));
}

export function requireSquare(a: NDArray): void {
  requireMatrices(a);
  if (a.$shape[a.ndim - 2] === a.$shape[a.ndim - 1]) return;
  throw new LinAlgError(unmet('Last 2 dimensions of the array must be square', a));
}

/** The dtype of results: single precision only if every input is, and complex if any is. */
export function resultDType(...inputs: NDArray[]): DType {
  let single = true;
  let complex = false;
  for (const { dtype } of inputs) {
    if (!'biu'.includes(dtype.kind) && !'fdFD'.includes(dtype.char)) {
      throw new TypeError(`linalg does not support ${dtype}; convert it with astype('float64')`);
    }
    single &&= dtype.char === 'f' || dtype.char === 'F';
    complex ||= dtype.kind === 'c';
  }
  const real = single ? builtin.float32 : builtin.float64;
  return complex ? complexDType(real) : real;
}

const doubleOf = (dtype: DType): DType => (dtype.kind === 'c' ? builtin.complex128 : builtin.float64);

/** An array of matrices, vectors or numbers in double precision and C order, whose items are reached as matrices. */
export class Stack {
  /** The shape of the leading axes, and the count of items in them. */
  readonly batch: number[];
  readonly count: number;
  readonly rows: number;
  readonly cols: number;

  private constructor(
    private readonly doubles: NDArray,
    rank: number,
    /** The dtype that results have, unless they ask for another. */
    readonly dtype: DType,
  ) {
    const { $shape: shape, ndim } = doubles;
    this.batch = shape.slice(0, ndim - rank);
    this.count = sizeOf(this.batch);
    this.rows = rank > 0 ? shape[ndim - rank] : 1;
    this.cols = rank > 1 ? shape[ndim - 1] : 1;
  }

  /** The items in the last `rank` axes of `a`, to be read only. */
  static of(a: NDArray, rank = 2): Stack {
    if (rank === 2) requireMatrices(a);
    const dtype = resultDType(a);
    return new Stack(contiguous(a, doubleOf(dtype)), rank, dtype);
  }

  /** The same, for an argument that must hold square matrices. */
  static square(a: ArrayInput): Stack {
    const matrices = toArray(a);
    requireSquare(matrices);
    return Stack.of(matrices);
  }

  /** A result of zeros, with an item of `itemShape` for each of this stack's. */
  results(itemShape: readonly number[], dtype = this.dtype): Stack {
    return new Stack(allocateZeros([...this.batch, ...itemShape], doubleOf(dtype)), itemShape.length, dtype);
  }

  item(index: number): Matrix {
    const { doubles, rows, cols } = this;
    const width = doubles.dtype.kind === 'c' ? 2 : 1;
    const at = addressOf(doubles) / 8 + index * rows * cols * width;
    return new Matrix(doubles.$storage.memory, at, rows, cols, cols * width, width, width - 1);
  }

  /** Visits each item. Working matrices last for that visit only. */
  each(visit: (item: Matrix, index: number) => void): void {
    for (let index = 0; index < this.count; index++) withWorkspace(() => visit(this.item(index), index));
  }

  setVector(index: number, values: readonly number[]): void {
    const item = this.item(index);
    for (let i = 0; i < values.length; i++) item.set(i, 0, values[i]);
  }

  /** The array, in the dtype that the result should have. */
  toArray(): NDArray {
    return castTo(this.doubles, this.dtype);
  }
}
