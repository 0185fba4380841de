import { array, broadcast_to, full, sliceAxis, withBackend } from '@ndlight/buffer/internal';
import {
  arrays,
  expectSame,
  inLayout,
  LAYOUTS,
  property,
  recordSignals,
  replayFixture,
  seededArray,
} from '@ndlight/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as source from '../src/index.js';

const np = { ...source };

replayFixture(import.meta.url, 'ufunc_reduce', np);

function outcome(backend, action) {
  try {
    return withBackend(backend, () => recordSignals(action));
  } catch (error) {
    return { result: error.message, signals: [] };
  }
}

function expectBackendsAgree(action) {
  const [wasm, js] = [outcome('wasm', action), outcome('js', action)];
  expectSame(wasm.result, js.result);
  expect(wasm.signals).toEqual(js.signals);
}

const REDUCTIONS = [
  'sum',
  'prod',
  'min',
  'max',
  'any',
  'all',
  'mean',
  'var',
  'ptp',
  'count_nonzero',
  'argmin',
  'argmax',
  'cumsum',
  'cumprod',
];
const shapes = fc.oneof(
  fc.array(fc.constantFrom(1, 2, 3, 9, 17), { minLength: 1, maxLength: 3 }),
  fc.tuple(fc.constantFrom(7, 8, 63, 64, 65, 129, 257, 1025)),
  fc.constantFrom([300, 3], [3, 300], [9, 67]),
);

describe('SIMD and scalar paths agree in values and signals', () => {
  const agreeOn = (reduce, runs) => {
    for (const special of [false, true]) {
      property(
        [arrays({ shape: shapes, special }), fc.nat(3)],
        (a, axis) => expectBackendsAgree(() => reduce(a, axis < a.ndim ? axis : null)),
        runs,
      );
    }
  };

  test.each(REDUCTIONS)('%s', (name) => agreeOn((a, axis) => np[name](a, { axis }), 30));

  test.each(['subtract', 'divide', 'fmin', 'bitwise_xor', 'logical_xor'])('the methods of %s', (name) => {
    const { reduce, accumulate, reduceat } = np[name];
    agreeOn((a, axis) => [reduce(a, axis ?? 0), accumulate(a, axis ?? 0), reduceat(a, [0, 0], axis ?? 0)], 15);
  });

  test.each([[[8193]], [[20000]], [[2, 8193]], [[8200, 2]], [[3, 700, 13]]])('across the tiles of %j', (shape) => {
    for (const layout of ['contiguous', 'strided']) {
      const a = inLayout(seededArray('f4', shape), layout);
      for (const axis of shape.keys())
        expectBackendsAgree(() => [np.var(a, axis), np.argmax(a, axis), np.cumsum(a, axis)]);
    }
  });
});

test.each(['f4', 'f8'])('extremes of %s keep NaN, infinity and the sign of zero alike on both paths', (dtype) => {
  const values = fc.subarray([NaN, Infinity, -Infinity, 0, -0, 1, -1], { minLength: 1, maxLength: 3 });
  property([values, fc.array(fc.nat(), { minLength: 70, maxLength: 140 })], (choices, picks) => {
    const a = array(
      picks.map((pick) => choices[pick % choices.length]),
      dtype,
    );
    expectBackendsAgree(() => [np.max(a), np.min(a), np.fmax.reduce(a), np.fmin.reduce(a), np.argmax(a), np.argmin(a)]);
  });
});

test.each(['add', 'multiply', 'divide', 'maximum'])('%s.at agrees on both paths, in any layout', (name) => {
  const rows = array([3, 0, 3, -1, 3], 'i8');
  const indices = fc.constantFrom(rows, [':', rows], [rows, rows], '1:');
  const apply = (a, index, b) => () => {
    const target = inLayout(a, 'reversed');
    np[name].at(target, index, b);
    return target;
  };
  property(
    [arrays({ shape: [5, 5] }), indices, arrays({ shape: [5] })],
    (a, index, b) => {
      for (const value of [b, 3, sliceAxis(a, 0, 0, 1).ravel()]) expectBackendsAgree(apply(a, index, value));
    },
    30,
  );
});

test.each(LAYOUTS)('sums over any axes of a %s array are those of its elements', (layout) => {
  const shape = [5, 3, 41, 17];
  const a = seededArray('i2', shape);
  const values = a.ravel().toNumbers();
  for (const axis of [[0], [3], [0, 2], [1, 3], [1, 2], [0, 1, 2, 3]]) {
    const sums = np.sum(inLayout(a, layout), { axis, keepdims: true });
    const expected = new Array(sums.size).fill(0);
    values.forEach((value, flat) => {
      const index = shape.map((length, i) => Math.floor(flat / (a.strides[i] / 2)) % length);
      expected[sums.shape.reduce((slot, length, i) => slot * length + (index[i] % length), 0)] += value;
    });
    expect(sums.ravel().toNumbers()).toEqual(expected);
  }
});

test('twenty million float32 tenths sum correctly, along a row or down columns', () => {
  const tenths = full([20_000_000], 0.1, 'f4');
  expect(np.sum(tenths) / 2e6).toBeCloseTo(1, 5);
  expect(np.max(np.sum(tenths.reshape(-1, 2), 0)) / 1e6).toBeCloseTo(1, 5);
  expect(np.sum(broadcast_to(array(0.1, 'f4'), [2_000_000])) / 2e5).toBeCloseTo(1, 5);
});

test('any and argmax find one element anywhere in a long array', () => {
  for (const position of [0, 8191, 8192, 29999]) {
    const a = full([30000], false);
    sliceAxis(a, 0, position, position + 1).fill(true);
    expect([np.any(a), np.all(a), np.argmax(a), np.count_nonzero(a)]).toEqual([true, false, position, 1]);
  }
});

test('objects are reduced by their own arithmetic', () => {
  expect(np.sum(array([2n ** 70n, 1n], 'O'))).toBe(2n ** 70n + 1n);
  expect(np.sum(array(['a', 'b'], 'O'))).toBe('ab');
  expect(np.mean(array([1, 2], 'O'))).toBe(1.5);
  expect(np.argmin(array(['b', 'a'], 'O'))).toBe(1);
});

test('a formula that looks in a table reduces without a heap', () => {
  expect(withBackend('js', () => source.logaddexp2.reduce(array([3, 3])))).toBe(4);
});
