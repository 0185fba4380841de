import { arange, array, type NDArray } from '@ndlight/buffer';
import { sum } from '@ndlight/ufunc';
import { expectTypeOf, test } from 'vitest';
import * as np from '../src/index.js';

test('dtypes flow through', () => {
  const [bytes, singles] = [array([[1]], 'int8'), array([[1]], 'float32')];
  expectTypeOf(np.tile(bytes, 2)).toEqualTypeOf<NDArray<'int8'>>();
  expectTypeOf(np.vstack([singles, singles])).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.stack([bytes], { dtype: 'int64' })).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(np.split(singles, 1)).toEqualTypeOf<NDArray<'float32'>[]>();
  expectTypeOf(np.atleast_3d(bytes)).toEqualTypeOf<NDArray<'int8'>>();
  expectTypeOf(np.packbits(bytes)).toEqualTypeOf<NDArray<'uint8'>>();
});

test('apply_along_axis takes a library function, or a callback with its own arguments', () => {
  expectTypeOf(np.apply_along_axis(sum, 0, arange(3))).toEqualTypeOf<NDArray>();
  const tiled = (lane: NDArray<'int8'>, reps: number) => np.tile(lane, reps);
  expectTypeOf(np.apply_along_axis(tiled, 0, array([1], 'int8'), 2)).toEqualTypeOf<NDArray>();
});
