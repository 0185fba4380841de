import { type Complex, type NDArray, ones, zeros } from '@ndlight/buffer';
import { expectTypeOf, test } from 'vitest';
import * as np from '../src/index.js';

type Doubles = NDArray<'float64'>;
const [doubles, bytes] = [ones([2]), ones([2], 'uint8')];

test('one level over all axes gives a plain value', () => {
  expectTypeOf(np.median(bytes)).toEqualTypeOf<number>();
  expectTypeOf(np.quantile(doubles, 0.5)).toEqualTypeOf<number>();
  expectTypeOf(np.quantile(doubles, [0.5])).toEqualTypeOf<Doubles>();
  expectTypeOf(np.percentile(doubles, 50, { axis: 0 })).toEqualTypeOf<Doubles>();
  expectTypeOf(np.average(doubles, { weights: doubles })).toEqualTypeOf<number>();
  expectTypeOf(np.average(doubles, { returned: true })).toEqualTypeOf<[mean: number, weight: number]>();
});

test('counts are int64 unless they are weighted', () => {
  expectTypeOf(np.histogram(doubles, 3)[0]).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(np.histogram(doubles, { density: true })[0]).toEqualTypeOf<NDArray>();
  expectTypeOf(np.bincount(bytes)).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(np.bincount(bytes, doubles)).toEqualTypeOf<Doubles>();
  expectTypeOf(np.digitize(1, doubles)).toEqualTypeOf<number>();
});

test('dtypes flow through', () => {
  expectTypeOf(np.diff(bytes)).toEqualTypeOf<NDArray<'uint8'>>();
  expectTypeOf(np.diff(zeros([2], 'M8[s]'))).toEqualTypeOf<NDArray<'timedelta64'>>();
  expectTypeOf(np.cov(bytes, bytes)).toEqualTypeOf<Doubles>();
  expectTypeOf(np.interp(bytes, doubles, bytes, { left: 0 })).toEqualTypeOf<Doubles>();
  expectTypeOf(np.interp(1, doubles, zeros([2], 'complex64'))).toEqualTypeOf<Complex>();
});
