import { array, full, withBackend } from '@ndlight/buffer/internal';
import { get } from '@ndlight/indexing';
import { arrays, expectSame, property, recordSignals, replayFixture, seededArray } from '@ndlight/testing';
import * as ufunc from '@ndlight/ufunc';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as source from '../src/index.js';

const [nan, plain] = [{ ...source }, { ...ufunc }];

replayFixture(import.meta.url, 'nan', nan);

const TWINS = ['sum', 'prod', 'min', 'max', 'argmin', 'argmax', 'mean', 'var', 'std', 'cumsum', 'cumprod'];
const inexact = fc.constantFrom('f2', 'f4', 'f8', 'c8', 'c16');
const shapes = fc.constantFrom([7], [8], [65], [129], [1025], [300, 3], [9, 67], [3, 5, 17]);

test.each(TWINS)('nan%s is its ordinary twin where there is no NaN', (name) => {
  property(
    [arrays({ dtype: fc.constantFrom('i1', 'u4', 'f4', 'f8', 'c16'), shape: shapes, special: false })],
    (a) => {
      const [skipping, ordinary] = [nan[`nan${name}`], plain[name]].map(
        (reduce) => recordSignals(() => reduce(a, -1)).result,
      );
      expectSame(skipping, ordinary);
    },
    15,
  );
});

test.each(TWINS)('nan%s agrees on the SIMD and scalar paths', (name) => {
  property(
    [arrays({ dtype: inexact, shape: shapes }), fc.constantFrom(null, 0, -1)],
    (a, axis) => {
      const [wasm, js] = ['wasm', 'js'].map((backend) =>
        withBackend(backend, () => recordSignals(() => nan[`nan${name}`](a, axis))),
      );
      expectSame(wasm.result, js.result);
      expect(wasm.signals).toEqual(js.signals);
    },
    25,
  );
});

test.each(['sum', 'min', 'max', 'mean', 'var', 'std'])('nan%s is its twin on the numbers alone', (name) => {
  const gappy = recordSignals(() => plain.sqrt(seededArray('f8', [20000]))).result;
  expectSame(nan[`nan${name}`](gappy), plain[name](get(gappy, plain.isfinite(gappy))), 1e-13);
});

test('a slice that is all NaN gives NaN without a floating-point error, but has no position', () => {
  const gaps = full([40], NaN);
  const { result, signals } = recordSignals(() => [
    nan.nanmean(gaps),
    nan.nanstd(gaps),
    nan.nanmax(gaps),
    nan.nansum(gaps),
  ]);
  expect([result, signals]).toEqual([[NaN, NaN, NaN, 0], []]);
  expect(() => nan.nanargmin(gaps)).toThrow('All-NaN slice');
});

test('NaN is skipped among objects too', () => {
  const objects = array([1, NaN, 3], 'O');
  expect([nan.nansum(objects), nan.nanmax(objects), nan.nanmean(objects), nan.nanargmin(objects)]).toEqual([
    4, 3, 2, 0,
  ]);
});
