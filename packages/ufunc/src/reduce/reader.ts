import {
  addressOf,
  inHeap,
  isAligned,
  isContiguous,
  type NDArray,
  plainViewOf,
  type Run,
  transfer,
} from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';

/** Where an element lies, and how far on the next. */
export type Place = Omit<Run, 'rowStride'>;

/** The most elements in a tile that has to be gathered. */
export const TILE = 8192;

/** The place of an element, counted in C order, of an array that is contiguous or has one axis. */
export const placeOf = (array: NDArray, index = 0, stride = array.itemsize): Place => ({
  memory: array.$storage.memory,
  address: addressOf(array) + index * stride,
  stride,
});

/** Hands out stretches of an array, counted in C order, as elements of one dtype. */
export class Reader {
  /** The most elements that one `read` can give. */
  readonly capacity: number;

  /** Without a `tile` to gather into, the array is read where it lies: contiguous, or as one row with a `stride`. */
  constructor(
    private readonly array: NDArray,
    private readonly tile?: NDArray,
    private readonly stride?: number,
  ) {
    this.capacity = tile ? TILE : 16 * TILE;
  }

  static needsTile(array: NDArray, dtype: DType, forKernel: boolean): boolean {
    return array.dtype !== dtype || !isContiguous(array) || !isAligned(array) || (forKernel && !inHeap(array));
  }

  /** The result is good until the next call. */
  read(start: number, count: number): Place {
    if (!this.tile) return placeOf(this.array, start, this.stride);
    for (let done = 0; done < count; ) done += this.gatherBox(this.tile, start + done, count - done, done);
    return placeOf(this.tile);
  }

  /** Copies the largest box that begins at `start` and has at most `limit` elements, and returns its size. */
  private gatherBox(tile: NDArray, start: number, limit: number, offset: number): number {
    const { $shape: shape, $strides: strides } = this.array;
    const box: number[] = [];
    const tileStrides: number[] = [];
    let shift = 0;
    let rest = start;
    let size = 1;
    let canGrow = true;
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      const index = rest % shape[axis];
      rest = (rest - index) / shape[axis];
      shift += index * strides[axis];
      box[axis] = canGrow ? Math.min(shape[axis] - index, Math.floor(limit / size)) : 1;
      tileStrides[axis] = size * tile.itemsize;
      size *= box[axis];
      canGrow &&= box[axis] === shape[axis];
    }
    transfer(plainViewOf(tile, box, tileStrides, offset * tile.itemsize), plainViewOf(this.array, box, strides, shift));
    return size;
  }
}
