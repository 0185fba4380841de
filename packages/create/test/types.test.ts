import { array, type NDArray } from '@ndlight/buffer';
import { expectTypeOf, test } from 'vitest';
import * as np from '../src/index.js';

test('dtypes flow through', () => {
  const singles = array([1], 'float32');
  expectTypeOf(np.linspace(0, 1)).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(np.linspace(singles, 1, 3)).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.linspace(0, 1, 3, { retstep: true })).toEqualTypeOf<[samples: NDArray<'float64'>, step: number]>();
  expectTypeOf(np.geomspace(1, 8, { num: 4, dtype: 'int8' })).toEqualTypeOf<NDArray<'int8'>>();
  expectTypeOf(np.eye(2, { dtype: 'uint8' })).toEqualTypeOf<NDArray<'uint8'>>();
  expectTypeOf(np.tril(singles)).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.meshgrid(singles, [1], { indexing: 'ij' })).toEqualTypeOf<[NDArray<'float32'>, NDArray<'float64'>]>();
  expectTypeOf(np.indices([2])).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(np.indices([2], { sparse: true, dtype: 'int8' })).toEqualTypeOf<NDArray<'int8'>[]>();
});
