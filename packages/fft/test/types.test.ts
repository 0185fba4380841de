import { type NDArray, zeros } from '@ndlight/buffer';
import { expectTypeOf, test } from 'vitest';
import { fft, fftfreq, fftshift, irfft, irfft2, rfft } from '../src/index.js';

test('precision is kept, and integers become double', () => {
  expectTypeOf(fft([1, 2])).toEqualTypeOf<NDArray<'complex128'>>();
  expectTypeOf(fft(zeros(2, 'int8'), { norm: 'ortho' })).toEqualTypeOf<NDArray<'complex128'>>();
  expectTypeOf(rfft(new Float32Array(4))).toEqualTypeOf<NDArray<'complex64'>>();
  expectTypeOf(irfft(zeros(3, 'complex64'))).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(irfft2(zeros([2, 2], 'complex128'))).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(fftshift(zeros(3, 'int8'))).toEqualTypeOf<NDArray<'int8'>>();
  expectTypeOf(fftfreq(4)).toEqualTypeOf<NDArray<'float64'>>();
});
