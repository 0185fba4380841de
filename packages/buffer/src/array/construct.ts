import { type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { describe, toInteger, toIntegers, toOrder, toShape } from '../arguments.js';
import { allocateZeros } from '../create/allocate.js';
import { bytesOf } from '../create/borrow.js';
import { define } from '../define.js';
import { checkSize } from '../limits.js';
import type { Int, Ints } from '../typing/values.js';
import { plainViewOf } from '../views/plain-view.js';
import { checkBounds } from '../views/view.js';
import { formatShape, packedStrides, sizeOf } from './dims.js';
import type { NDArray } from './ndarray.js';

/** The keywords of `new NDArray`. */
export interface ArrayOptions {
  dtype?: DTypeLike;
  buffer?: ArrayBufferLike | ArrayBufferView | NDArray | null;
  offset?: Int;
  strides?: Ints | null;
  order?: 'C' | 'F' | null;
}

const fromArguments = define(
  'NDArray',
  ['shape', '=', 'dtype', 'buffer', 'offset', 'strides', 'order'],
  (
    dims: unknown,
    spec: DTypeLike = null,
    buffer: unknown = null,
    start: unknown = 0,
    steps: unknown = null,
    order: unknown = null,
  ): NDArray => {
    const [shape, dtype, offset] = [toShape(dims), toDType(spec), toInteger(start, 'offset')];
    const layout = toOrder(order, 'C', ['C', 'F']);
    checkSize(shape, 0);
    const strides = steps === null ? packedStrides(shape, dtype.itemsize, layout) : toIntegers(steps, 'a stride');
    if (strides.length !== shape.length) {
      throw new ValueError(`strides ${formatShape(strides)} must be as long as shape ${formatShape(shape)}`);
    }
    if (buffer === null && steps === null) return allocateZeros(shape, dtype, layout);
    if (dtype.hasobject)
      throw new TypeError(`cannot lay an array of ${dtype} over ${describe(buffer)}: objects are not bytes`);
    const bytes = bytesOf(buffer ?? allocateZeros(shape, dtype));
    if (offset < 0) throw new ValueError(`offset must not be negative, not ${offset}`);
    const needed = sizeOf(shape) * dtype.itemsize;
    if (steps === null && offset + needed > bytes.size) {
      throw new TypeError(
        `buffer is too small for requested array: it has ${bytes.size} bytes, not ${needed} after offset ${offset}`,
      );
    }
    checkBounds(shape, strides, dtype.itemsize, offset, bytes.size);
    const array = plainViewOf(bytes, shape, strides, offset, dtype);
    array.$base = bytes.$base;
    return array;
  },
);

/** The array that the constructor's arguments describe. */
export function construct(args: unknown[]): NDArray {
  return Reflect.apply(fromArguments, null, args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1));
}
