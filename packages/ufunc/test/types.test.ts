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
  expectTypeOf(np.frexp(singles)[0]).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.frexp(singles)[1]).toEqualTypeOf<NDArray<'int32'>>();
  expectTypeOf(np.add(bytes, 1, { dtype: 'i4' })).toEqualTypeOf<NDArray<'int32'>>();
  expectTypeOf(np.add(bytes, 1, { out: singles })).toEqualTypeOf<NDArray<'float32'>>();
});

test('plain inputs give plain values', () => {
  expectTypeOf(np.add(1, 2)).toEqualTypeOf<number>();
  expectTypeOf(np.add(1n, 2n)).toEqualTypeOf<bigint>();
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
