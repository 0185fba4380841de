import { array, frombuffer, withBackend, zeros } from '@ndlight/buffer/internal';
import { arrays, expectSame, fixtureValues, inLayout, property, replayFixture } from '@ndlight/testing';
import { expect, test } from 'vitest';
import * as byteorder from '../src/index.js';

const { byteswap, newbyteorder, to_byteorder, to_native } = byteorder;
const { records, swapped_bytes } = fixtureValues(import.meta.url, 'byteorder');

replayFixture(import.meta.url, 'byteorder', byteorder);

test('each field of a record is swapped by itself', () => {
  expect(byteswap(records).tobytes()).toEqual(swapped_bytes);
});

test('the SIMD and scalar swaps agree on every layout', () => {
  property([arrays()], (a) => {
    expect(byteswap(a).tobytes()).toEqual(withBackend('js', () => byteswap(a)).tobytes());
  });
});

test('swapping both the bytes and the order keeps the values', () => {
  property([arrays()], (a) => expectSame(to_native(newbyteorder(byteswap(a))), to_native(a)));
});

test('a swap in place gives what a copying one does, and returns its argument', () => {
  property([arrays()], (a) => {
    const expected = byteswap(a).tobytes();
    expect(byteswap(a, { inplace: true })).toBe(a);
    expect(a.tobytes()).toEqual(expected);
  });
});

test("only a swap in place changes the caller's bytes", () => {
  const bytes = Uint8Array.of(0, 1, 3, 2);
  const a = frombuffer(bytes, '>u2');
  expect(byteswap(a).tolist()).toEqual([256, 515]);
  expect(to_native(a).tolist()).toEqual([1, 770]);
  expect([...bytes]).toEqual([0, 1, 3, 2]);
  byteswap(a, true);
  expect([...bytes]).toEqual([1, 0, 2, 3]);
});

test('converting keeps the values of a record of mixed order', () => {
  const native = to_native(inLayout(records, 'unaligned'));
  const big = to_byteorder(records, 'big');
  expect(native.dtype.isnative).toBe(true);
  expect(big.dtype.equals(records.dtype.newbyteorder('>'))).toBe(true);
  for (const converted of [native, big]) expectSame(converted.astype(records.dtype), records);
});

test('an array that is in the order already is not copied', () => {
  const [little, big] = [zeros(2), array([1], '>i4')];
  expect(to_native(little)).toBe(little);
  expect(to_byteorder(big, '>')).toBe(big);
});
