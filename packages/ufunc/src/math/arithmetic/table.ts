import { elementsOf, heapArray, keep, memoize, type NDArray } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { RefusedKernel } from '@ndlight/kernels';
import type { Precision, Table } from './types.js';

/** The high and low parts of a table's rows in turn. The rows number a power of two, so that any key finds one. */
function layOut({ first, singlePlaces, parts }: Table, precision: Precision): Float32Array | Float64Array {
  const length = 2 ** Math.ceil(Math.log2(parts.length));
  const laid = precision === 'double' ? new Float64Array(length) : new Float32Array(length);
  const unit = 2 ** -singlePlaces;
  for (let at = 0; at < parts.length; at += 2) {
    const high = precision === 'double' ? parts[at] : Math.round(parts[at] / unit) * unit;
    const place = (at + 2 * first) % length;
    laid[place] = high;
    laid[place + 1] = parts[at] - high + parts[at + 1];
  }
  return laid;
}

/** A table as scalars read it, in each format. */
export const partsOf = {
  single: memoize((table: Table) => layOut(table, 'single')),
  double: memoize((table: Table) => layOut(table, 'double')),
};

/** A lasting copy in the heap, where kernels on every thread can read it. */
export const inHeap = memoize((parts: Float32Array | Float64Array): NDArray => {
  const copy = heapArray([parts.byteLength], builtin.uint8);
  if (!copy) throw new RefusedKernel('the heap has no room for a table');
  elementsOf<Uint8Array>(copy).set(new Uint8Array(parts.buffer));
  return keep(copy);
});
