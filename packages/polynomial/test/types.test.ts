import type { NDArray } from '@ndlight/buffer';
import { expectTypeOf, test } from 'vitest';
import { polyfit, polyval } from '../src/index.js';

test('polyval gives a plain value at one point', () => {
  expectTypeOf(polyval([1, 2], 3)).toEqualTypeOf<number>();
  expectTypeOf(polyval([1n, 2n], Int8Array.of(3))).toEqualTypeOf<NDArray<'int64'>>();
});

test('the options of polyfit decide which results there are', () => {
  const x = [0, 1, 2, 4];
  expectTypeOf(polyfit(x, x, 1)).toEqualTypeOf<NDArray>();
  expectTypeOf(polyfit(x, x, 1, { full: true })[2]).toEqualTypeOf<number>();
  expectTypeOf(polyfit(x, x, 1, { cov: true })[1]).toEqualTypeOf<NDArray>();
});
