import { type NDArray, zeros } from '@ndlight/buffer';
import type { TypeTag } from '@ndlight/dtype';
import { complex } from '@ndlight/scalars';
import { expectTypeOf, test } from 'vitest';
import * as np from '../src/index.js';

const bytes = zeros([2], 'int8');
const singles = zeros([2], 'float32');

test('arrays promote', () => {
  expectTypeOf(np.add(bytes, singles)).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.add(bytes, new Uint8Array(2))).toEqualTypeOf<NDArray<'int16'>>();
  expectTypeOf(np.add(bytes, [1, 2])).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(np.add(bytes as NDArray, 1)).toEqualTypeOf<NDArray<TypeTag>>();
});

test('scalars are weak', () => {
  expectTypeOf(np.add(bytes, 1)).toEqualTypeOf<NDArray<'int8'>>();
  expectTypeOf(np.add(1.5, bytes)).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(np.add(singles, Math.PI)).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.add(bytes, Math.PI)).toEqualTypeOf<NDArray<'int8' | 'float64'>>();
  expectTypeOf(np.add(singles, complex(0, 1))).toEqualTypeOf<NDArray<'complex64'>>();
});

test('each ufunc has its rule, and keywords override it', () => {
  expectTypeOf(np.less(bytes, 1)).toEqualTypeOf<NDArray<'bool'>>();
  expectTypeOf(np.sqrt(bytes)).toEqualTypeOf<NDArray<'float16'>>();
  expectTypeOf(np.divide(bytes, 2)).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(np.abs(zeros([2], 'c8'))).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.frexp(singles)).toEqualTypeOf<[NDArray<'float32'>, NDArray<'int32'>]>();
  expectTypeOf(np.add(bytes, 1, { dtype: 'i4' })).toEqualTypeOf<NDArray<'int32'>>();
  expectTypeOf(np.add(bytes, 1, { out: singles })).toEqualTypeOf<NDArray<'float32'>>();
});

test('plain inputs give plain values', () => {
  expectTypeOf(np.add(1, 2)).toEqualTypeOf<number>();
  expectTypeOf(np.add(1n, 2n)).toEqualTypeOf<bigint>();
  expectTypeOf(np.add(1n, 2)).toEqualTypeOf<number>();
  expectTypeOf(np.bitwise_and(6, 3)).toEqualTypeOf<bigint>();
  expectTypeOf(np.isnan(1)).toEqualTypeOf<boolean>();
});

test('reductions follow the dtype', () => {
  expectTypeOf(np.sum(bytes)).toEqualTypeOf<bigint>();
  expectTypeOf(np.mean(bytes, { axis: 0 })).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(np.std(zeros([2], 'c8'))).toEqualTypeOf<number>();
  expectTypeOf(np.argmax(singles)).toEqualTypeOf<number>();
  expectTypeOf(np.add.accumulate(singles)).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.multiply.outer(bytes, singles)).toEqualTypeOf<NDArray<'float32'>>();
});

test('bit operations take plain numbers as integers', () => {
  expectTypeOf(np.bitwise_and([12, 10], 6)).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(np.left_shift(bytes, 2)).toEqualTypeOf<NDArray<'int8'>>();
  expectTypeOf(np.gcd(12, 10)).toEqualTypeOf<bigint>();
});

test('two times give a date, a duration or a number', () => {
  const [dates, durations] = [zeros([2], 'M8[s]'), zeros([2], 'm8[s]')];
  expectTypeOf(np.subtract(dates, dates)).toEqualTypeOf<NDArray<'timedelta64'>>();
  expectTypeOf(np.maximum(dates, dates)).toEqualTypeOf<NDArray<'datetime64'>>();
  expectTypeOf(np.divmod(durations, np.add(durations, 1))).toEqualTypeOf<[NDArray<'int64'>, NDArray<'timedelta64'>]>();
});

test('the functions on ufuncs follow their dtypes', () => {
  expectTypeOf(np.clip(singles, 0, 1)).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.round(singles, 2)).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.angle(zeros([2], 'c8'))).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.isclose(bytes, 1)).toEqualTypeOf<NDArray<'bool'>>();
});
