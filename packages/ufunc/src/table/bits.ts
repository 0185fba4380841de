import { ValueError } from '@ndlight/dtype/internal';
import { bitsOf, byLane, type Value } from '@ndlight/kernels';
import type { Loop } from '../row.js';
import type { Ufunc } from '../ufunc.js';
import { conjunction, difference, disjunction, negation } from './rules/booleans.js';
import { integerLoop, type LoopMaker } from './rules/loops.js';
import { ufunc } from './rules/ufunc.js';

/** `scalar` serves `bigint`s too, and the boolean loop's instruction serves integers. */
function bitwise(
  name: string,
  identity: number,
  bool: Loop,
  scalar: (a: number, b: number) => number,
): Ufunc<'bits', 2> {
  return ufunc({
    name,
    nin: 2,
    identity,
    reorderable: true,
    integerInputs: [true, true],
    delegatesObjects: true,
    loops: () => ({ bool, integer: { scalar, vector: bool.vector } }),
  });
}

/**
 * The bits set in both elements of each pair, of integers or booleans.
 *
 * @example
 * ```ts
 * np.bitwise_and([12, 10], 6); // => array([4, 2])
 * ```
 */
export const bitwise_and: Ufunc<'bits', 2> = bitwise('bitwise_and', -1, conjunction, (a, b) => a & b);

/** The bits set in either element of each pair, of integers or booleans. */
export const bitwise_or: Ufunc<'bits', 2> = bitwise('bitwise_or', 0, disjunction, (a, b) => a | b);

/** The bits set in exactly one element of each pair, of integers or booleans. */
export const bitwise_xor: Ufunc<'bits', 2> = bitwise('bitwise_xor', 0, difference, (a, b) => a ^ b);

/** Each integer with every bit flipped, or each boolean negated. */
export const invert: Ufunc<'bits', 1> = ufunc({
  name: 'invert',
  nin: 1,
  integerInputs: [true],
  delegatesObjects: true,
  loops: () => ({ bool: negation, integer: { scalar: (x: number) => ~x, vector: negation.vector } }),
});

/** A shift by a negative count, or by the width or more, moves every bit out. */
function shiftLoop(
  direction: 'shl' | 'shr',
  narrow: (x: number, count: number) => number,
  wide: (x: bigint, count: bigint) => bigint,
): LoopMaker {
  return (dtype) => {
    const width = 8 * dtype.itemsize;
    const inRange = (count: number | bigint): boolean => count >= 0 && count < width;
    const scalar =
      width === 64
        ? (x: bigint, count: bigint) => wide(x, inRange(count) ? count : 64n)
        : (x: number, count: number) => narrow(x, inRange(count) ? count : width);
    const bounded = (x: Value, count: Value, shifted: Value): Value[] => {
      const emptied = direction === 'shr' && dtype.kind === 'i' ? x.shr(width - 1) : 0;
      return [count.and(-width).eq(0).select(shifted, emptied)];
    };
    const uniform: Loop = { scalar, vector: ([x, count]) => bounded(x, count, x[direction](count.lane(0))) };
    return {
      scalar,
      vector: ([x, count]) =>
        bounded(
          x,
          count,
          byLane([x, count], (lane, by) => lane[direction](by)),
        ),
      withConstant: () => uniform,
    };
  };
}

function shift(name: string, loop: () => LoopMaker, wide: (x: bigint, count: bigint) => bigint): Ufunc<'shift', 2> {
  return ufunc({
    name,
    nin: 2,
    integerInputs: [true, true],
    delegatesObjects: true,
    unbounded: (x, count) => {
      if (count < 0n) throw new ValueError(`Cannot shift by the negative count ${count}`);
      return wide(x, count);
    },
    loops: () => ({ integer: loop() }),
  });
}

const shiftLeft = (x: bigint, count: bigint): bigint => x << count;
const shiftRight = (x: bigint, count: bigint): bigint => x >> count;

/** Each integer with its bits moved up. Bits that leave the dtype are lost. */
export const left_shift: Ufunc<'shift', 2> = shift(
  'left_shift',
  () => shiftLoop('shl', (x, count) => (count < 32 ? x << count : 0), shiftLeft),
  shiftLeft,
);

/** Each integer with its bits moved down, keeping its sign. */
export const right_shift: Ufunc<'shift', 2> = shift(
  'right_shift',
  () => shiftLoop('shr', (x, count) => (x < 0 ? x >> Math.min(count, 31) : count < 32 ? x >>> count : 0), shiftRight),
  shiftRight,
);

function countBits(x: number | bigint): number {
  let count = 0;
  for (const digit of x.toString(2)) if (digit === '1') count++;
  return count;
}

/** Counts in each byte, then adds neighbouring counts until they span a lane. */
function countLanes(x: Value): Value {
  let counts = x.abs().as('u8x16').op('popcnt').as(x.type);
  for (let span = 8; span < bitsOf(x.type); span *= 2) counts = counts.add(counts.shr(span));
  return counts.and(0x7f);
}

/** The number of bits set in the absolute value of each integer, as uint8. */
export const bitwise_count: Ufunc<'uint8', 1> = ufunc({
  name: 'bitwise_count',
  nin: 1,
  signatures: ['x->B'],
  integerInputs: [true],
  delegatesObjects: true,
  loops: () => ({ integer: integerLoop(countBits, countBits, ([x]) => [countLanes(x)]) }),
});
