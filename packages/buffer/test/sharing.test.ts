import { property } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { may_share_memory, NDArray, shares_memory, zeros } from '../src/index.js';

const buffer = new ArrayBuffer(2000);
const strided = (dtype, offset, shape, strides) => new NDArray(shape, { dtype, buffer, offset, strides });

const views = fc.record({
  size: fc.constantFrom(1, 2, 4),
  offset: fc.integer({ min: 980, max: 1020 }),
  axes: fc.array(fc.tuple(fc.nat(5), fc.integer({ min: -60, max: 60 })), { maxLength: 3 }),
});

function bytesIn({ size, offset, axes }) {
  const along = (starts, [length, stride]) => starts.flatMap((at) => Array.from({ length }, (_, i) => at + i * stride));
  return [...axes, [size, 1]].reduce(along, [offset]);
}

test('shares_memory agrees with listing every byte', () => {
  const build = ({ size, offset, axes }) =>
    strided(
      `u${size}`,
      offset,
      axes.map(([length]) => length),
      axes.map(([, stride]) => stride),
    );
  property(
    [views, views],
    (a, b) => {
      const touched = new Set(bytesIn(a));
      expect(shares_memory(build(a), build(b))).toBe(bytesIn(b).some((byte) => touched.has(byte)));
    },
    1500,
  );
});

test('long interleaved views are told apart within a little work', () => {
  const whole = zeros(1e6, 'u1');
  const [even, odd] = [0, 1].map(
    (offset) => new NDArray([500, 400], { dtype: 'u1', buffer: whole, offset, strides: [2000, 2] }),
  );
  expect(shares_memory(even, odd, { max_work: 1 })).toBe(false);
  expect([may_share_memory(even, odd), may_share_memory(even, odd, -1)]).toEqual([true, false]);
  expect(() => shares_memory(even, odd, 0)).toThrow(expect.objectContaining({ name: 'TooHardError' }));
});

test('separate arrays share nothing, and typed arrays over one buffer do', () => {
  expect(shares_memory(zeros(2), zeros(2))).toBe(false);
  expect(shares_memory(new Float64Array(buffer, 8, 1), new Uint8Array(buffer, 15, 1))).toBe(true);
  expect(shares_memory(new Float64Array(buffer, 8, 1), new Uint8Array(buffer, 16, 1))).toBe(false);
});
