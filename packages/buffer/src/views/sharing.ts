import { TooHardError, ValueError } from '@ndlight/dtype/internal';
import { toInteger } from '../arguments.js';
import { byteExtent } from '../array/dims.js';
import type { NDArray } from '../array/ndarray.js';
import { define } from '../define.js';
import type { ArrayInput, Int } from '../typing/values.js';
import { toArray } from '../values/to-array.js';
import { mayOverlap } from './geometry.js';

// Count one array's bytes up from its lowest and the other's down from its highest. They meet where whole numbers of
// steps, each within its axis, add up to the distance between those two ends: a bounded linear Diophantine equation.

/** Up to `most` steps of `stride` bytes. */
interface Term {
  readonly stride: number;
  most: number;
}

const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a);

/** The inverse of `a` modulo `m`, which is coprime to it. */
const inverse = (a: bigint, m: bigint): bigint => (a <= 1n ? a : m - (m * inverse(m % a, a) - 1n) / a);

/** The terms of both arrays from the shortest stride up, merged wherever a shorter one fills the gaps of a longer. */
function termsOf(arrays: readonly NDArray[]): Term[] {
  const all = arrays.flatMap(({ $shape, $strides, itemsize }) => [
    { stride: 1, most: itemsize - 1 },
    ...$shape.map((length, axis) => ({ stride: Math.abs($strides[axis]), most: length - 1 })),
  ]);
  const terms: Term[] = [];
  for (const term of all.filter(({ stride, most }) => stride && most).sort((a, b) => a.stride - b.stride)) {
    const finer = terms.find(({ stride, most }) => term.stride % stride === 0 && term.stride <= stride * (most + 1));
    if (finer) finer.most += (term.stride / finer.stride) * term.most;
    else terms.push(term);
  }
  return terms;
}

/** Whether the terms can add up to `distance`; null if `budget` dead ends did not settle it. */
function isReachable(terms: readonly Term[], distance: number, budget: number): boolean | null {
  // What the first so many terms can reach, and what divides all their sums.
  const [reach, divisor] = [[0], [0]];
  for (const [i, { stride, most }] of terms.entries()) {
    reach.push(reach[i] + stride * most);
    divisor.push(gcd(divisor[i], stride));
  }
  const search = (count: number, left: number): boolean | null => {
    if (left === 0) return true;
    if (left > reach[count] || left % divisor[count] !== 0) return false;
    if (count === 1) return true;
    const { stride, most } = terms[count - 1];
    // Only one number of steps in each period leaves a multiple of the other terms' divisor.
    const period = divisor[count - 1] / divisor[count];
    const [steps, target, modulus] = [stride / divisor[count], left / divisor[count], period].map(BigInt);
    const residue = Number((target * inverse(steps % modulus, modulus)) % modulus);
    const least = Math.max(0, Math.ceil((left - reach[count - 1]) / stride));
    const first = residue + period * Math.ceil((least - residue) / period);
    for (let taken = first; taken <= most && taken * stride <= left; taken += period) {
      const found = search(count - 1, left - taken * stride);
      if (found !== false) return found;
    }
    return --budget < 0 ? null : false;
  };
  return search(terms.length, distance);
}

/** Whether two arrays have a byte in common; null if that is unknown after `maxWork`, where 0 compares only bounds. */
function overlaps(a: NDArray, b: NDArray, maxWork: Int): boolean | null {
  const budget = toInteger(maxWork, 'max_work');
  if (budget < -1) throw new ValueError(`max_work must be -1 or more, not ${budget}`);
  if (!mayOverlap(a, b)) return false;
  if (budget === 0) return null;
  // Two shared buffers are taken to be two, although copies are careful in case they are one.
  if (a.$storage !== b.$storage && a.$storage.memory.buffer !== b.$storage.memory.buffer) return false;
  const [[lowest], [, end]] = [a, b].map((array) =>
    byteExtent(array.$shape, array.$strides, array.itemsize).map((byte) => array.$storage.start + array.$offset + byte),
  );
  return isReachable(termsOf([a, b]), end - 1 - lowest, budget < 0 ? Infinity : budget);
}

/**
 * Whether the byte ranges of two arrays meet. It may be true of arrays that share no element, unless `max_work` allows
 * enough of the search that `shares_memory` makes.
 */
export const may_share_memory = define(
  'may_share_memory',
  ['a', 'b', '=', 'max_work'],
  (a: ArrayInput, b: ArrayInput, max_work: Int | null = null): boolean =>
    overlaps(toArray(a), toArray(b), max_work ?? 0) ?? true,
);

/**
 * Whether two arrays have a byte in common, exactly. Contrived strides on many axes can take exponential time;
 * `max_work` bounds the search, and a `TooHardError` says that it was not enough.
 *
 * @example
 * ```ts
 * const a = np.arange(6);
 * np.shares_memory(a.get('::2'), a.get('1::2')); // => false
 * np.shares_memory(a.get('::2'), a.get('1::3')); // => true
 * ```
 */
export const shares_memory = define(
  'shares_memory',
  ['a', 'b', '=', 'max_work'],
  (a: ArrayInput, b: ArrayInput, max_work: Int | null = null): boolean => {
    const answer = overlaps(toArray(a), toArray(b), max_work ?? -1);
    if (answer === null) throw new TooHardError(`a max_work of ${max_work} did not settle whether the arrays overlap`);
    return answer;
  },
);
