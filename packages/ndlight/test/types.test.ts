import { expectTypeOf, test } from 'vitest';
import type { Complex, NDArray } from '../src/index.js';
import * as np from '../src/index.js';

const bytes = np.zeros([2, 2], 'i1');
const singles = np.float32([1, 2]);

test('a literal dtype, or the data, gives the array its type', () => {
  expectTypeOf(bytes).toEqualTypeOf<NDArray<'int8'>>();
  expectTypeOf(singles).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.array([1, 2])).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(np.array([[1n]])).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(np.asarray(new Uint16Array(1))).toEqualTypeOf<NDArray<'uint16'>>();
  expectTypeOf(np.ones(1, { dtype: np.complex64 })).toEqualTypeOf<NDArray<'complex64'>>();
  expectTypeOf(np.arange(3)).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(singles.astype('>M8[s]')).toEqualTypeOf<NDArray<'datetime64'>>();
  expectTypeOf(singles.data).toEqualTypeOf<Float32Array>();
});

test('a dtype known only at run time widens', () => {
  const a = np.zeros(1, String('f4'));
  expectTypeOf(a).toEqualTypeOf<NDArray>();
  expectTypeOf(a.add(1)).toEqualTypeOf<NDArray>();
  expectTypeOf(a.sum()).not.toBeAny();
});

test('functions and methods promote', () => {
  expectTypeOf(np.add(bytes, singles)).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(bytes.add(1)).toEqualTypeOf<NDArray<'int8'>>();
  expectTypeOf(bytes.add(1.5)).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(bytes.divide(bytes)).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(singles.multiply(np.complex(0, 1))).toEqualTypeOf<NDArray<'complex64'>>();
  expectTypeOf(singles.less(0)).toEqualTypeOf<NDArray<'bool'>>();
  expectTypeOf(np.where(bytes, singles, 0)).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(np.concatenate([singles, singles])).toEqualTypeOf<NDArray<'float32'>>();
});

test('a full reduction is a plain value, and one along an axis an array', () => {
  expectTypeOf(bytes.sum()).toEqualTypeOf<bigint>();
  expectTypeOf(bytes.sum({ axis: 0 })).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(bytes.mean(0)).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(bytes.argmax()).toEqualTypeOf<number>();
  expectTypeOf(bytes.any()).toEqualTypeOf<boolean>();
  expectTypeOf(np.nanmean(singles)).toEqualTypeOf<number>();
  expectTypeOf(np.sum(singles, { dtype: 'c16' })).toEqualTypeOf<Complex>();
});

test('indexing keeps the dtype', () => {
  expectTypeOf(bytes.get(':', 0)).toEqualTypeOf<NDArray<'int8'>>();
  expectTypeOf(bytes.get(bytes.greater(0))).toEqualTypeOf<NDArray<'int8'>>();
  expectTypeOf(bytes.get(0)).toEqualTypeOf<number | NDArray<'int8'>>();
  expectTypeOf(bytes.item(0, 1)).toEqualTypeOf<number>();
  expectTypeOf(bytes.flat.get(1)).toEqualTypeOf<number>();
});

test('fields are typed by name', () => {
  const log = np
    .frombuffer(new Uint8Array(12), [
      ['time', '>M8[ms]'],
      ['volts', '>f4'],
    ])
    .view(np.recarray);
  expectTypeOf(log.volts).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(log.get('time')).toEqualTypeOf<NDArray<'datetime64'>>();
  expectTypeOf(log.get(':1').volts).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(log.get(0).volts).toEqualTypeOf<number>();
  expectTypeOf(log).not.toHaveProperty('vots');
});

test('a wrong keyword does not compile', () => {
  // @ts-expect-error
  expectTypeOf(() => np.sum(singles, { axes: 0 })).toBeFunction();
  // @ts-expect-error
  expectTypeOf(() => singles.sum({ axes: 0 })).toBeFunction();
});
