import { type NDArray, zeros } from '@ndlight/buffer';
import { expect, expectTypeOf, test } from 'vitest';
import * as random from '../src/index.js';

const rng = random.default_rng(1);
const shorts = zeros([3], 'int16');

test('a draw is a plain value unless a size, an out or an array is given', () => {
  expectTypeOf(rng.normal()).toEqualTypeOf<number>();
  expectTypeOf(rng.normal({ scale: 2 })).toEqualTypeOf<number>();
  expectTypeOf(rng.normal(0, 1, 3)).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(rng.normal({ size: 3 })).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(rng.normal({ loc: [0, 1] })).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(rng.random({ out: zeros(2) })).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(random.poisson(3)).toEqualTypeOf<bigint>();
  expectTypeOf(random.poisson(shorts)).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(random.rand()).toEqualTypeOf<number>();
  expectTypeOf(new random.RandomState(1).randn(2, 3)).toEqualTypeOf<NDArray<'float64'>>();
});

test('a dtype flows through', () => {
  expectTypeOf(rng.random(3, 'float32')).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(rng.integers(9, { dtype: 'uint8' })).toEqualTypeOf<number>();
  expectTypeOf(random.randint(0, 9, [2], 'int8')).toEqualTypeOf<NDArray<'int8'>>();
  expectTypeOf(new random.SeedSequence(1).generate_state(2, 'uint64')).toEqualTypeOf<NDArray<'uint64'>>();
});

test('samples have the dtype of their population', () => {
  expectTypeOf(rng.choice(5)).toEqualTypeOf<bigint>();
  expectTypeOf(rng.choice(['a', 'b'])).toEqualTypeOf<string>();
  expectTypeOf(rng.choice(shorts, 2)).toEqualTypeOf<NDArray<'int16'>>();
  expectTypeOf(random.choice(5, { size: 2, replace: false })).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(rng.permutation(5)).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(rng.permuted(shorts)).toEqualTypeOf<NDArray<'int16'>>();
});

test('a generator knows its bit generator', () => {
  expectTypeOf(rng.bit_generator.state.state.inc).toEqualTypeOf<bigint>();
  expectTypeOf(random.default_rng(new random.Philox(1)).spawn(1)[0].bit_generator).toEqualTypeOf<random.Philox>();
  // @ts-expect-error: only a Generator has this keyword
  expect(() => random.randint(5, { endpoint: true })).toThrow(/endpoint/);
});
