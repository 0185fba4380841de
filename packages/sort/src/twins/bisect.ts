import { accessorFor, addressOf, contiguous, type NDArray } from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import { NAT } from '@ndlight/scalars';
import { keyTypeOf } from '../order/columns.js';
import { compareObjects } from '../order/objects.js';
import { newPositions } from '../positions.js';

export type Side = 'left' | 'right';

type Element = number | bigint;

type Comparator = (a: Element, b: Element) => number;

const compareNumbers: Comparator = (a, b) =>
  a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
const compareTimes: Comparator = (a, b) => Number(a === NAT) - Number(b === NAT) || compareNumbers(a, b);

/** Orders a column's values, with NaN and NaT last. */
const comparatorFor = ({ kind }: DType): Comparator => (kind === 'm' || kind === 'M' ? compareTimes : compareNumbers);

/** Where each of `needles` goes in `sorted`, which is read where it lies. Both hold real numbers, times, text or objects. */
export function bisectPlain(sorted: NDArray, needles: NDArray, side: Side): NDArray {
  const { dtype, size } = needles;
  const { read } = accessorFor(sorted.dtype);
  const [{ memory }, start, [stride], length] = [sorted.$storage, addressOf(sorted), sorted.$strides, sorted.size];
  const compare = keyTypeOf(dtype) ? comparatorFor(dtype) : compareObjects;
  // NumPy rounds wide integers that meet floats.
  const [rounds, limit] = [dtype.kind === 'f' && sorted.dtype.kind !== 'f', side === 'left' ? 0 : 1];
  const [packed, readNeedle] = [contiguous(needles), accessorFor(dtype.native).read];
  const [places, words] = newPositions(needles.shape);
  for (let i = 0; i < size; i++) {
    const needle = readNeedle(packed.$storage.memory, addressOf(packed) + i * dtype.itemsize) as Element;
    let low = 0;
    for (let high = length; low < high; ) {
      const middle = Math.floor((low + high) / 2);
      const element = read(memory, start + middle * stride) as Element;
      if (compare(rounds ? Number(element) : element, needle) < limit) low = middle + 1;
      else high = middle;
    }
    words[2 * i] = low;
  }
  return places;
}
