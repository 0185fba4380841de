import { array, withBackend } from '@ndlight/buffer/internal';
import { arrays, expectSame, property, recordSignals, seededArray } from '@ndlight/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { average, histogram, histogram2d, interp } from '../src/index.js';

const dtype = fc.constantFrom('i1', 'u2', 'i8', 'f4', 'f8');
const vector = (longest) => fc.tuple(fc.integer({ min: 1, max: longest }));
const agrees = (compute) => {
  const [wasm, plain] = ['wasm', 'js'].map((backend) => recordSignals(() => withBackend(backend, compute)).result);
  expectSame(wasm, plain);
};

describe('the kernels agree with plain JavaScript', () => {
  test('on histograms', () => {
    property(
      [arrays({ dtype, shape: vector(9000) }), fc.integer({ min: 1, max: 130 })],
      (a, bins) => {
        const weights = seededArray('f8', a.shape);
        agrees(() => [histogram(a, bins, [-60, 60]), histogram(a, bins, [-0.7, 91.3], { weights })]);
      },
      50,
    );
  });
});

test('a value on an edge, or just below one, is counted by that edge', () => {
  const end = fc.double({ min: -1e6, max: 1e6, noNaN: true });
  property(
    [end, fc.double({ min: 1e-6, max: 1e3, noNaN: true }), fc.integer({ min: 1, max: 200 })],
    (low, width, bins) => {
      const range = [low, low + width];
      const edges = histogram([], bins, range)[1];
      const values = edges.tolist().flatMap((edge) => [edge, edge - Math.abs(edge) * 2 ** -52]);
      // Enough values for the kernel, and few enough for the plain loop.
      for (const sample of [
        values,
        Array(Math.ceil(3100 / values.length))
          .fill(values)
          .flat(),
      ]) {
        expectSame(histogram(sample, bins, range)[0], histogram(sample, edges)[0]);
      }
    },
  );
});

test('pixels are counted as other numbers are', () => {
  const pixels = seededArray('u1', [5000]);
  for (const bins of [7, 256, [0, 10, 10, 99.5]])
    expectSame(histogram(pixels, bins), histogram(pixels.astype('f8'), bins));
});

test('int64 weights add up exactly', () => {
  expect(histogram([0, 0], 1, { weights: [2n ** 60n, 1n] })[0].item()).toBe(2n ** 60n + 1n);
});

test('a long interpolation of a straight line gives that line', () => {
  const x = Float64Array.from({ length: 9000 }, (_, i) => (i * 7919) % 9000);
  expectSame(interp(x, [0, 1024, 4096, 16384], [0, 2048, 8192, 32768]), array(x.map((value) => 2 * value)));
});

test('weights that sum to zero are refused', () => {
  expect(() => average([1, 2], { weights: [1, -1] })).toThrow(expect.objectContaining({ name: 'ZeroDivisionError' }));
});

test('histogram2d keeps an int64 just below a last edge of uint64, and leaves out one just above', () => {
  const B = 2n ** 62n;
  const values = [5n, B - 1n, B, B + 1n];
  expect(histogram2d(values, values, array([0n, 10n, B], 'u8'))[0].tolist()).toEqual([
    [1, 0],
    [0, 2],
  ]);
});
