import { array, cellsOf, get_num_threads, set_num_threads, withBackend, zeros } from '@ndlight/buffer/internal';
import { take_along_axis } from '@ndlight/indexing';
import { arrays, BACKENDS, expectSame, NUMERIC_DTYPES, property, seededArray } from '@ndlight/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { argpartition, argsort, isin, lexsort, partition, searchsorted, sort, unique } from '../src/index.js';
import { sortNumbers } from '../src/kernels/sort-lanes.js';
import { sortInPieces, sortPlain } from '../src/twins/sort.js';

const dtype = fc.constantFrom(...NUMERIC_DTYPES, 'M8[s]', 'U3', 'S3', 'u1,f4');
// Lengths on both sides of the limits of insertion and of the word sort, and enough short lanes for a sorting network.
const shape = fc.constantFrom([1], [2], [24], [25], [199], [203], [1100], [70, 7], [64, 32], [2, 201, 3]);
const agrees = (compute) => expectSame(withBackend('wasm', compute), withBackend('js', compute));

describe('the kernels agree with plain JavaScript', () => {
  // After a long job, each kernel takes the short ones too.
  test.each([...NUMERIC_DTYPES, 'M8[s]'])('on long arrays of %s', (code) => {
    const a = seededArray(code, [4400], 3, true);
    const few = seededArray(code, [50], 7, true);
    for (const b of [a, a.reshape(40, 110), a.reshape(-1, 8)]) agrees(() => [sort(b), argsort(b)]);
    agrees(() => [isin(a, few), isin(few, a), searchsorted(sort(few), a)]);
  });

  test.each(['f8', 'f4', 'i4', 'u4', 'i2', 'u2', 'i1', 'u1'])('on many short lanes of %s, with odd values', (code) => {
    for (const length of [2, 6, 7, 33, 64, 65, 100, 511]) {
      const a = seededArray(code, [67, length], length, true);
      for (const b of [a, a.astype('?').astype(code)]) expect(sort(b).tobytes()).toEqual(sortPlain(b).tobytes());
      agrees(() => take_along_axis(partition(a, 1), array([[1]], 'i8'), 1));
    }
  });

  test('on zeros of both signs and NaNs in short lanes', () => {
    const values = Array.from({ length: 5000 }, (_, i) => [0, -0, NaN, Infinity, -1][((i * i) % 13) % 5]);
    for (const code of ['f4', 'f8']) agrees(() => sort(array(values, code).reshape(-1, 20)));
  });

  test.each(['f8', 'f4', 'i8', 'u4', 'M8[s]'])('on a lane of %s that is dealt into buckets', (code) => {
    const threads = get_num_threads();
    set_num_threads(3);
    const wide = seededArray(code, [140_003], 3, true);
    const constant = zeros(140_003, code);
    for (const a of [wide, constant, sortPlain(wide)])
      expect(Buffer.from(sort(a).tobytes()).equals(sortPlain(a).tobytes())).toBe(true);
    set_num_threads(threads);
  });

  test.each([0, -3, 2 ** 40])('on the order of few distinct integers from %d on', (least) => {
    const counted = array(Array.from({ length: 6000 }, (_, i) => least + ((i * i) % 17) * 3)).astype('i8');
    const other = seededArray('f8', [6000], 5);
    agrees(() => [argsort(counted), argsort(counted.reshape(3, -1)), lexsort([other, counted])]);
  });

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

  test.each(BACKENDS)('sorts on %s', (backend) =>
    withBackend(backend, () => {
      expect(sort(values).data).toSatisfy(equals(sorted));
      expect(sort(Float32Array.from(values)).data).toSatisfy(equals(Float32Array.from(sorted)));
      const order = [...values.keys()].sort((i, j) => values[i] - values[j]);
      expect(argsort(values).toNumbers()).toSatisfy(equals(order));
    }),
  );

  test.each(BACKENDS)('partitions on %s', (backend) => {
    const ranks = [0, 7, 31_234, LONG - 1];
    const results = withBackend(backend, () => [
      partition(values, ranks),
      take_along_axis(array(values), argpartition(values, ranks), 0),
      sortInPieces(array(values), ranks, sortNumbers, 3000),
    ]);
    for (const result of results) {
      const parts = Float64Array.from(cellsOf(result));
      for (const [i, rank] of ranks.entries()) parts.subarray(i ? ranks[i - 1] + 1 : 0, rank).sort();
      expect(parts).toSatisfy(equals(sorted));
    }
  });
});

test('a partition has the sorted element at each rank, and the right elements between', () => {
  const ranks = fc.uniqueArray(fc.nat(399), { minLength: 1, maxLength: 15 });
  property(
    [arrays({ dtype, shape: [2, 400] }), ranks, fc.constantFrom(...BACKENDS)],
    (a, kth, backend) => {
      const bounds = [-1, ...kth.toSorted((x, y) => x - y), 400];
      // Equal elements, such as zeros of either sign, have the same place.
      const sorted = sort(a, null);
      const places = (b) => searchsorted(sorted, b).toNumbers();
      const sortBetween = (row) => {
        const values = Float64Array.from(row);
        for (let i = 1; i < bounds.length; i++) values.subarray(bounds[i - 1] + 1, bounds[i]).sort();
        return [...values];
      };
      for (const parted of [
        partition(a, kth),
        take_along_axis(
          a,
          withBackend(backend, () => argpartition(a, kth)),
          1,
        ),
      ]) {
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

test('an array too large for the heap sorts in pieces as it would whole', () => {
  const numbers = fc.constantFrom('?', 'i1', 'u4', 'i8', 'u8', 'f2', 'f4', 'f8', 'm8[s]');
  property([arrays({ dtype: numbers, shape }), fc.constantFrom(1, 20, 300)], (a, most) => {
    expectSame(sortInPieces(a, null, sortNumbers, most), sortNumbers(a, null));
  });
  const signedZeros = array(Array.from({ length: 99 }, (_, i) => (i % 3 ? 0 : -0)));
  expectSame(sortInPieces(signedZeros, null, sortNumbers, 10), sort(signedZeros));
});

test('records are ordered by the last of thousands of fields', () => {
  const names = Array.from({ length: 3000 }, (_, i) => `f${i}`);
  const records = zeros(
    [3],
    names.map((name) => [name, 'u1']),
  );
  records.view('u1').data.set([2], 2999);
  records.view('u1').data.set([1], 5999);
  expect(argsort(records, { order: names }).toNumbers()).toEqual([2, 1, 0]);
  expect(() => argsort(records, { order: ['f1', 'f1'] })).toThrow('duplicate field name: f1');
  expect(() => argsort(records, { order: 'g' })).toThrow('unknown field name: g');
});
