import { array, type NDArray } from '@ndlight/buffer';
import type { Complex } from '@ndlight/scalars';
import { expectTypeOf, test } from 'vitest';
import { dot, einsum, matmul, vdot } from '../src/index.js';

const rows = [
  [2, 1],
  [1, 3],
];
const integers = array(rows, 'int16');
const singles = array(rows, 'float32');
const complexes = array(rows, 'complex64');

test('products promote, and vectors give a plain value', () => {
  expectTypeOf(matmul(integers, singles)).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(matmul(singles, [1, 2])).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(dot([1, 2], Float32Array.of(3, 4))).toEqualTypeOf<number>();
  expectTypeOf(vdot(singles, complexes)).toEqualTypeOf<Complex>();
});

test('einsum reads literal subscripts', () => {
  expectTypeOf(einsum('ij,jk', integers, singles)).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(einsum('ij,ij', integers, singles)).toEqualTypeOf<number>();
  expectTypeOf(einsum('ij->', integers, { dtype: 'int64' })).toEqualTypeOf<bigint>();
  expectTypeOf(einsum('...i->...', integers, { optimize: true })).toEqualTypeOf<NDArray<'int16'>>();
});
