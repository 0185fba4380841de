import { array, withBackend } from '@ndlight/buffer/internal';
import { arrays, expectSame, property, recordSignals } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { median, quantile } from '../src/index.js';

const dtype = fc.constantFrom('i1', 'u2', 'i8', 'f4', 'f8');

test('quantiles are the same with and without kernels', () => {
  const shape = fc.constantFrom([1, 1], [2, 501], [70, 6], [3, 64]);
  property([arrays({ dtype, shape, special: false }), fc.constantFrom(null, 0, 1)], (a, axis) => {
    const compute = () => [median(a, axis), quantile(a, [0, 0.1, 0.55, 1], axis)];
    const on = (backend) => recordSignals(() => withBackend(backend, compute)).result;
    expectSame(on('wasm'), on('js'));
  });
});

test('quantiles of small integers do not wrap round', () => {
  expect(quantile(array([-128, 127], 'int8'), 0.5)).toBe(-0.5);
});

test('overwrite_input leaves the input as it was', () => {
  const a = array([3, 1, 2]);
  expect(median(a, { overwrite_input: true })).toBe(2);
  expect(a.tolist()).toEqual([3, 1, 2]);
});
