import {
  addressOf,
  allocateForm,
  get_num_threads,
  isContiguous,
  type NDArray,
  packedForm,
  plainViewOf,
  type Run,
  type Stream,
  transfer,
  wasmEnabled,
} from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';

/** Where an element lies, and how far on the next. */
export type Place = Omit<Run, 'rowStride'>;

/** The most elements in a tile that has to be gathered. */
export const TILE = 8192;

/** The most elements of a stream that threads compute and then fold, which stay in their caches meanwhile. */
const STREAM_WINDOW = 32 * TILE;

/** Addresses a little past the end of a row must still be positive `i32`s. */
const MAX_STRIDE = 1 << 20;

/** A new array, in the heap if there is room, although users' arrays may be keeping out of it. */
export const workingArray = (shape: readonly number[], dtype: DType): NDArray =>
  allocateForm(packedForm(shape, dtype), false, 'heap');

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
  /** The most that one `read` can give for threads to share; none, unless that takes no more gathering than usual. */
  readonly window: number;
  /** The elements in the array. */
  readonly size: number;

  /** Where elements are gathered, unless the array is read where it lies. */
  private readonly tile: NDArray | undefined;
  /** How far apart it gives elements, and whether in the heap. */
  readonly stride: number;
  readonly isInHeap: boolean;

  /** `takesSpaced` says that a single row need not be contiguous, as a field of records is not. */
  constructor(
    private readonly array: NDArray,
    dtype: DType,
    forKernel: boolean,
    takesSpaced = false,
    /** Computes the elements of an array that was put off, which is then never stored. */
    readonly stream: Stream | null = null,
  ) {
    const stride = array.$strides[0];
    const isSpaced = takesSpaced && array.ndim === 1 && stride > 0 && stride <= MAX_STRIDE && array.size > 1;
    const isReadable = array.$dtype === dtype && (isSpaced || isContiguous(array));
    const isInReach = !stream && (array.$storage.memory.isHeap || !forKernel || !wasmEnabled());
    const streamed = stream && array.size > 2 * TILE && get_num_threads() > 1 ? STREAM_WINDOW : 0;
    this.tile =
      isReadable && isInReach ? undefined : workingArray([Math.min(array.size, Math.max(TILE, streamed))], dtype);
    this.window = this.tile ? streamed : Infinity;
    this.isInHeap = (this.tile ?? array).$storage.memory.isHeap;
    this.stride = isSpaced && !this.tile ? stride : dtype.itemsize;
    this.size = array.size;
    this.capacity = this.tile ? TILE : 16 * TILE;
  }

  /** The result is good until the next call. */
  read(start: number, count: number): Place {
    if (!this.tile) return placeOf(this.array, start, this.stride);
    if (this.stream) this.stream.read(start, count, placeOf(this.tile));
    else for (let done = 0; done < count; ) done += this.gatherBox(this.tile, start + done, count - done, done);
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
