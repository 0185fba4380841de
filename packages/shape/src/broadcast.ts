import {
  type ArrayInput,
  broadcast_arrays,
  broadcastShapes,
  type NDArray,
  type Scalar,
  sizeOf,
} from '@ndlight/buffer/internal';
import { flat, type flatiter } from '@ndlight/indexing';

/** Several arrays broadcast together: their common shape, and an iterator over one element of each, in C order. */
export class Broadcast implements IterableIterator<(Scalar | NDArray)[]> {
  /** The common shape. */
  readonly shape: readonly number[];
  /** The number of axes. */
  readonly ndim: number;
  /** The number of elements in the common shape. */
  readonly size: number;
  /** The number of arrays. */
  readonly numiter: number;
  /** An iterator over each array, broadcast. */
  readonly iters: readonly flatiter[];
  /** The flat position of the next elements. */
  index = 0;

  constructor(arrays: readonly NDArray[]) {
    this.shape = broadcastShapes(arrays.map((array) => array.$shape));
    this.ndim = this.shape.length;
    this.size = sizeOf(this.shape);
    this.numiter = arrays.length;
    this.iters = arrays.map((array) => flat(array));
  }

  /** Goes back to the first elements. */
  reset(): undefined {
    this.index = 0;
    for (const iterator of this.iters) iterator.index = 0;
  }

  next(): IteratorResult<(Scalar | NDArray)[]> {
    if (this.index >= this.size) return { done: true, value: undefined };
    this.index++;
    return { done: false, value: this.iters.map((iterator) => iterator.next().value) };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/**
 * Broadcasts its arguments against each other, without copying or computing anything.
 *
 * @example
 * ```ts
 * np.broadcast([[1], [2]], [10, 20, 30]).shape; // => [ 2, 3 ]
 * [...np.broadcast([1, 2], 5)]; // => [ [ 1, 5 ], [ 2, 5 ] ]
 * ```
 */
export function broadcast(...arrays: ArrayInput[]): Broadcast {
  return new Broadcast(broadcast_arrays(...arrays));
}
