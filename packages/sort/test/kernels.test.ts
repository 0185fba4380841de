import { array, cellsOf, withBackend } from '@ndlight/buffer/internal';
import { take_along_axis } from '@ndlight/indexing';
import { arrays, expectSame, NUMERIC_DTYPES, property, seededArray } from '@ndlight/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { argpartition, argsort, isin, partition, searchsorted, sort, unique } from '../src/index.js';

const dtype = fc.constantFrom(...NUMERIC_DTYPES, 'M8[s]', 'U3', 'S3', 'u1,f4');
// Lengths on both sides of the limits of insertion and of the word sort, and enough short lanes for a sorting network.
const shape = fc.constantFrom([1], [2], [24], [25], [199], [203], [1100], [70, 7], [64, 32], [2, 201, 3]);
const agrees = (compute) => expectSame(withBackend('wasm', compute), withBackend('js', compute));

describe('the kernels agree with plain JavaScript', () => {
  test('on sort and argsort', () => {
    property(
      [arrays({ dtype, shape }), fc.constantFrom(0, -1)],
      (a, axis) => {
        agrees(() => [sort(a, axis), sort(a, { axis, stable: true }), argsort(a, axis)]);
      },
      60,
    );
  });

  test('on searchsorted, unique and isin', () => {
    property(
      [arrays({ dtype, shape }), fc.constantFrom('left', 'right')],
      (a, side) => {
        const others = seededArray(a.dtype, [50], 7, true);
        agrees(() => [searchsorted(sort(a, null), others, side), unique(a, true, true, true), isin(a, others)]);
      },
      60,
    );
  });
});

let state = 1;
const random = () => {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
};
const LONG = 50_000;
const equals = (expected) => (actual) => actual.length === LONG && expected.every((value, i) => value === actual[i]);

describe.each([
  ['uniform', () => random()],
  ['skewed', () => (random() - 0.3) * Math.exp(600 * random())],
  ['few distinct', () => Math.floor(5 * random()) / 3],
  ['whole', () => Math.floor(2000 * random()) - 1000],
  ['falling', (i) => -i],
  ['sawtooth', (i) => i % 1000],
  ['clustered, with outliers', (i) => (i % 9999 ? 1 + Math.floor(4096 * random()) * 2 ** -52 : -1e300)],
])('long %s data', (_, draw) => {
  const values = Float64Array.from({ length: LONG }, (_, i) => draw(i));
  const sorted = values.toSorted();

  test('sorts', () => {
    expect(sort(values).data).toSatisfy(equals(sorted));
    expect(sort(Float32Array.from(values)).data).toSatisfy(equals(Float32Array.from(sorted)));
    const order = [...values.keys()].sort((i, j) => values[i] - values[j]);
    expect(argsort(values).toNumbers()).toSatisfy(equals(order));
  });

  test('partitions', () => {
    const ranks = [0, 7, 31_234, LONG - 1];
    for (const result of [partition(values, ranks), take_along_axis(array(values), argpartition(values, ranks), 0)]) {
      const parts = Float64Array.from(cellsOf(result));
      for (const [i, rank] of ranks.entries()) parts.subarray(i ? ranks[i - 1] + 1 : 0, rank).sort();
      expect(parts).toSatisfy(equals(sorted));
    }
  });
});

test('a partition has the sorted element at each rank, and the right elements between', () => {
  const ranks = fc.uniqueArray(fc.nat(399), { minLength: 1, maxLength: 15 });
  property(
    [arrays({ dtype, shape: [2, 400] }), ranks],
    (a, kth) => {
      const bounds = [-1, ...kth.toSorted((x, y) => x - y), 400];
      // Equal elements, such as zeros of either sign, have the same place.
      const sorted = sort(a, null);
      const places = (b) => searchsorted(sorted, b).toNumbers();
      const sortBetween = (row) => {
        const values = Float64Array.from(row);
        for (let i = 1; i < bounds.length; i++) values.subarray(bounds[i - 1] + 1, bounds[i]).sort();
        return [...values];
      };
      for (const parted of [partition(a, kth), take_along_axis(a, argpartition(a, kth), 1)]) {
        expect(places(parted).map(sortBetween)).toEqual(places(sort(a)));
      }
    },
    50,
  );
});

test('needles in order find the same places as in plain JavaScript', () => {
  property(
    [arrays({ dtype, shape: [700] }), fc.constantFrom('left', 'right')],
    (a, side) => {
      agrees(() => searchsorted(sort(a), sort(a), side));
    },
    25,
  );
});

test('text sorts by code point, however wide its characters are', () => {
  for (const widest of ['\xff', '\u0100', '\uffff', '\u{10000}']) {
    const words = ['', 'a', 'aaaaaaaaa', `aaaaaaaa${widest}`, `a${widest}`, 'b', widest];
    expect(sort(words.toReversed()).tolist()).toEqual(words);
  }
});

test('a few needles find the same places as many do', () => {
  property(
    [arrays({ dtype, shape: [1000] }), fc.nat(999), fc.constantFrom('left', 'right')],
    (a, index, side) => {
      const sorted = sort(a);
      const needle = take_along_axis(a, array([index], 'int64'), 0);
      expect(searchsorted(sorted, needle, side).item()).toBe(searchsorted(sorted, a, side).item(index));
    },
    40,
  );
});
