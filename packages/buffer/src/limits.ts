import { MAX_DIMS, MemoryError, ValueError } from '@ndlight/dtype/internal';
import { formatShape } from './array/dims.js';

/** The most bytes in one array: the longest `Uint8Array` on Node 20. */
const MAX_BYTES: number = 2 ** 32;

/** Engines abort the whole process, rather than throw, on lists not much longer than this. */
const MAX_LIST_LENGTH = 100_000_000;

/** Throws if so many values cannot be held in a JS list. */
export function checkListLength(length: number): void {
  if (length > MAX_LIST_LENGTH)
    throw new MemoryError(`${length} JS values are more than the ${MAX_LIST_LENGTH} that a list can hold`);
}

/** Refuses more dimensions than an array can have. */
export function checkDimensions(ndim: number): void {
  if (ndim > MAX_DIMS) throw new ValueError(`an array has at most ${MAX_DIMS} dimensions, found ${ndim}`);
}

/** The bytes that an array of this shape needs. Throws if it is past the limits. */
export function checkSize(shape: readonly number[], itemsize: number): number {
  checkDimensions(shape.length);
  let count = 1;
  let empty = false;
  for (let axis = 0; axis < shape.length; axis++) {
    if (shape[axis] === 0) empty = true;
    else count *= shape[axis];
  }
  if (!(count * (itemsize || 1) <= Number.MAX_SAFE_INTEGER)) {
    throw new ValueError(`array is too big: shape ${formatShape(shape)} has more than 2^53 elements or bytes`);
  }
  const bytes = empty ? 0 : count * itemsize;
  if (bytes > MAX_BYTES) {
    throw new MemoryError(
      `unable to allocate ${bytes} bytes for shape ${formatShape(shape)}: an array holds at most ${MAX_BYTES}`,
    );
  }
  return bytes;
}
