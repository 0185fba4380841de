/* The JavaScript twins of the kernels, for where there is no Wasm or no room in its heap. */
import { allocate, castTo, contiguous, copyInto, elementsOf, type NDArray } from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import { NAT } from '@ndlight/scalars';

type Element = number | bigint;

/** Halves are stored as their bits, so they are compared as singles. */
const comparableDType = ({ native }: DType): DType => (native === builtin.float16 ? builtin.float32 : native);

/** The elements of a column, in C order. */
export const valuesOf = (a: NDArray): ArrayLike<Element> & Iterable<Element> =>
  elementsOf(contiguous(a, comparableDType(a.dtype)));

/** Tells NaN or NaT. */
export const missingTest = ({ kind }: DType): ((value: Element) => boolean) =>
  kind === 'm' || kind === 'M' ? (value) => value === NAT : Number.isNaN;

/** Orders a column's values, with NaN and NaT last. */
export function comparatorFor(dtype: DType): (a: Element, b: Element) => number {
  const isMissing = missingTest(dtype);
  return (a, b) => Number(isMissing(a)) - Number(isMissing(b)) || (a < b ? -1 : Number(a > b));
}

/** A copy of a column with each lane of `length` elements sorted. */
export function sortPlain(a: NDArray, length: number): NDArray {
  const sorted = allocate(a.shape, comparableDType(a.dtype));
  copyInto(sorted, a);
  const values = elementsOf(sorted) as BigInt64Array;
  // Typed arrays put NaN last by themselves.
  const compare = 'mM'.includes(a.dtype.kind) ? comparatorFor(a.dtype) : undefined;
  for (let start = 0; start < values.length; start += length) values.subarray(start, start + length).sort(compare);
  return castTo(sorted, a.dtype.native);
}

/** Sorts the runs of `order` that `tied` marks by a column, and tells whether ties are left. */
export function refinePlain(column: NDArray, order: Uint32Array, tied: Uint8Array, length: number): boolean {
  const values = valuesOf(column);
  const compare = comparatorFor(column.dtype);
  let anyTied = false;
  for (let start = 0, end = 1; start < order.length; start = end++) {
    const lane = start - (start % length);
    while (end < lane + length && tied[end]) end++;
    if (end - start < 2) continue;
    const compareAt = (i: number, j: number): number => compare(values[lane + i], values[lane + j]);
    order.subarray(start, end).sort(compareAt);
    for (let i = start + 1; i < end; i++) {
      tied[i] = Number(compareAt(order[i - 1], order[i]) === 0);
      anyTied ||= tied[i] === 1;
    }
  }
  return anyTied;
}

/** Where each of `needles` goes in the column `sorted`. */
export function bisectPlain(sorted: NDArray, needles: NDArray, side: 'left' | 'right'): Float64Array {
  const values = valuesOf(sorted);
  const compare = comparatorFor(sorted.dtype);
  const limit = side === 'left' ? 0 : 1;
  return Float64Array.from(valuesOf(needles), (needle) => {
    let [low, high] = [0, values.length];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (compare(values[middle], needle) < limit) low = middle + 1;
      else high = middle;
    }
    return low;
  });
}
