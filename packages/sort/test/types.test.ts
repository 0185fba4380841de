import { type NDArray, zeros } from '@ndlight/buffer';
import { expectTypeOf, test } from 'vitest';
import * as np from '../src/index.js';

type Singles = NDArray<'float32'>;
type Positions = NDArray<'int64'>;
const singles = zeros([2], 'float32');

test('sorting keeps the dtype, and positions are int64', () => {
  expectTypeOf(np.sort(singles)).toEqualTypeOf<Singles>();
  expectTypeOf(np.argsort(singles, { axis: 0 })).toEqualTypeOf<Positions>();
  expectTypeOf(np.isin(singles, [1])).toEqualTypeOf<NDArray<'bool'>>();
});

test('one needle gives a number', () => {
  expectTypeOf(np.searchsorted(singles, 1)).toEqualTypeOf<number>();
  expectTypeOf(np.searchsorted(singles, [1], 'right')).toEqualTypeOf<Positions>();
});

test('flags decide between an array and a list', () => {
  expectTypeOf(np.unique(singles)).toEqualTypeOf<Singles>();
  expectTypeOf(np.unique(singles, { return_index: false, axis: 0 })).toEqualTypeOf<Singles>();
  expectTypeOf(np.unique(singles, { return_counts: true })).toEqualTypeOf<[Singles, ...Positions[]]>();
  expectTypeOf(np.unique(singles, { return_index: singles.size > 1 })).toEqualTypeOf<
    Singles | [Singles, ...Positions[]]
  >();
  expectTypeOf(np.intersect1d(singles, singles, false, true)).toEqualTypeOf<[Singles, Positions, Positions]>();
});

test('named tuples have typed parts', () => {
  expectTypeOf(np.unique_counts(singles)[0]).toEqualTypeOf<Singles>();
  expectTypeOf(np.unique_counts(singles).values.dtype).toEqualTypeOf<Singles['dtype']>();
  expectTypeOf(np.unique_all(singles).inverse_indices).toEqualTypeOf<Positions>();
});
