import { array, type NDArray } from '@ndlight/buffer';
import { expectTypeOf, test } from 'vitest';
import { pad } from '../src/index.js';

test('the dtype flows through', () => {
  expectTypeOf(pad(array([1], 'int8'), 1)).toEqualTypeOf<NDArray<'int8'>>();
});
