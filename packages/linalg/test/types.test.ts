import { array, type NDArray } from '@ndlight/buffer';
import type { Complex } from '@ndlight/scalars';
import { expectTypeOf, test } from 'vitest';
import { linalg } from '../src/index.js';

const rows = [
  [2, 1],
  [1, 3],
];
const integers = array(rows, 'int16');
const singles = array(rows, 'float32');
const complexes = array(rows, 'complex64');

test('decompositions keep single precision, and their spectra are real', () => {
  expectTypeOf(linalg.solve(integers, complexes)).toEqualTypeOf<NDArray<'complex128'>>();
  expectTypeOf(linalg.inv(integers)).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(linalg.svd(complexes).U).toEqualTypeOf<NDArray<'complex64'>>();
  expectTypeOf(linalg.eigh(complexes, { UPLO: 'U' })[0]).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(linalg.eig(singles).eigenvalues).toEqualTypeOf<NDArray<'float32' | 'complex64'>>();
  expectTypeOf(linalg.eigvals(rows)).toEqualTypeOf<NDArray<'float64' | 'complex128'>>();
  expectTypeOf(linalg.lstsq(singles, singles, { rcond: 0.1 })[0]).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(linalg.slogdet(complexes).sign).toEqualTypeOf<Complex>();
  expectTypeOf(linalg.norm(complexes, { axis: 0 })).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(linalg.matrix_rank(rows)).toEqualTypeOf<number>();
});

test('options decide which results there are', () => {
  expectTypeOf(linalg.svd(singles, { compute_uv: false })).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(linalg.svd(singles, false).S).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(linalg.qr(singles, 'r')).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(linalg.qr({ a: singles, mode: 'complete' }).Q).toEqualTypeOf<NDArray<'float32'>>();
});
