/* The JavaScript twins of the kernels, for where there is no Wasm or no room in its heap. */
import {
  accessorFor,
  addressOf,
  allocate,
  castTo,
  cellsOf,
  contiguous,
  copyInto,
  elementsOf,
  type NDArray,
} from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import { NAT } from '@ndlight/scalars';
import type { Side } from '../kernels/bisect.js';
import { newPositions } from '../positions.js';
import { keyTypeOf } from './columns.js';
import { compareObjects } from './objects.js';

type Element = number | bigint;

/** Halves are stored as their bits, so they are compared as singles. */
const comparableDType = ({ native }: DType): DType => (native === builtin.float16 ? builtin.float32 : native);

type Comparator = (a: Element, b: Element) => number;

const compareNumbers: Comparator = (a, b) =>
  a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
const compareTimes: Comparator = (a, b) => Number(a === NAT) - Number(b === NAT) || compareNumbers(a, b);

/** Orders a column's values, with NaN and NaT last. */
const comparatorFor = ({ kind }: DType): Comparator => (kind === 'm' || kind === 'M' ? compareTimes : compareNumbers);

/** A copy of a column with each lane of `length` elements sorted. */
export function sortPlain(a: NDArray, length: number): NDArray {
  const sorted = allocate(a.shape, comparableDType(a.dtype));
  copyInto(sorted, a);
  const values = elementsOf(sorted) as BigInt64Array;
  // Typed arrays put NaN last by themselves.
  const compare = 'mM'.includes(a.dtype.kind) ? compareTimes : undefined;
  for (let start = 0; start < values.length; start += length) values.subarray(start, start + length).sort(compare);
  return castTo(sorted, a.dtype.native);
}

/** Sorts the runs of `order` that `tied` marks by a column, and tells whether ties are left. */
export function refinePlain(column: NDArray, order: Uint32Array, tied: Uint8Array, length: number): boolean {
  const values = elementsOf(contiguous(column, comparableDType(column.dtype)));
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

/** Where each of `needles` goes in `sorted`, which is read where it lies. Both hold real numbers, times, text or objects. */
export function bisectPlain(sorted: NDArray, needles: NDArray, side: Side): NDArray {
  const { dtype, size } = needles;
  const { read } = accessorFor(sorted.dtype);
  const [{ memory }, start, [stride], length] = [sorted.$storage, addressOf(sorted), sorted.$strides, sorted.size];
  const compare = keyTypeOf(dtype) ? comparatorFor(dtype) : compareObjects;
  // NumPy rounds wide integers that meet floats.
  const [rounds, limit] = [dtype.kind === 'f' && sorted.dtype.kind !== 'f', side === 'left' ? 0 : 1];
  const cells = cellsOf(needles) as Element[];
  const [places, words] = newPositions(needles.shape);
  for (let i = 0; i < size; i++) {
    let low = 0;
    for (let high = length; low < high; ) {
      const middle = Math.floor((low + high) / 2);
      const element = read(memory, start + middle * stride) as Element;
      if (compare(rounds ? Number(element) : element, cells[i]) < limit) low = middle + 1;
      else high = middle;
    }
    words[2 * i] = low;
  }
  return places;
}
