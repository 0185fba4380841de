import { type NDArray, zeros } from '@ndlight/buffer';
import { expectTypeOf, test } from 'vitest';
import {
  type Archive,
  from_strided,
  fromfile,
  genfromtxt,
  load,
  load_chunks,
  loadtxt,
  save,
  savez,
} from '../src/index.js';

test('a dtype that is given flows to the result', () => {
  expectTypeOf(loadtxt(['1'])).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(loadtxt(['1'], 'i2')).toEqualTypeOf<NDArray<'int16'>>();
  expectTypeOf(genfromtxt(['1'], { dtype: [['a', 'f4']] })).toEqualTypeOf<NDArray<{ a: 'float32' }>>();
  expectTypeOf(fromfile(new Uint8Array(2), '>u2')).toEqualTypeOf<NDArray<'uint16'>>();
  expectTypeOf(load_chunks(new Uint8Array(0), { dtype: 'f4' })).toExtend<AsyncIterable<NDArray<'float32'>>>();
  expectTypeOf(from_strided({ data: new Int8Array(1), shape: [1] })).toEqualTypeOf<NDArray<'int8'>>();
});

test('what only the file knows is left open', () => {
  expectTypeOf(genfromtxt(['1'], { dtype: null })).toEqualTypeOf<NDArray>();
  expectTypeOf(genfromtxt(['a', '1'], { names: true })).toEqualTypeOf<NDArray>();
  expectTypeOf(load(save(null, zeros(1)))).toEqualTypeOf<NDArray>();
  expectTypeOf(load<Archive>(savez(null))).toEqualTypeOf<Archive>();
  expectTypeOf(() => load('a.npz')).returns.toEqualTypeOf<Archive>();
});
