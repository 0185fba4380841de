import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { arange, array, withBackend } from '@ndlight/buffer/internal';
import { expectSame, inLayout, LAYOUTS, property } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { default_rng, Generator, RandomState } from '../src/index.js';
import { exponentialZiggurat, normalZiggurat } from '../src/variates/ziggurat-tables.js';
import { ENGINES } from './engines.js';

const engines = fc.constantFrom(...Object.keys(ENGINES));
const sizes = fc.constantFrom(0, 1, 3, 255, 256, 257, 2049, 4096, 4097);
const integers = (low, high, dtype) => (source, size) => (source.integers ?? source.randint)(low, high, size, dtype);
const samplers = fc.constantFrom(
  (source, size) => source.normal(1, 2, size),
  (source, size) => source.uniform(-1, 2, size),
  (source, size) => source.exponential(3, size),
  (source, size) => (source.integers ? source.random(size, 'float32') : source.permutation(size)),
  integers(0, 2, 'bool'),
  integers(-100, 70, 'int8'),
  integers(0, 65536, 'uint16'),
  integers(-(2 ** 31), 2 ** 30, 'int32'),
  integers(-7, 1000, 'int64'),
  integers(-(2n ** 63n), 2n ** 62n, 'int64'),
  integers(0, 2n ** 64n, 'uint64'),
);

test('kernels and single draws give the same values and leave the same state', () => {
  const calls = fc.array(fc.tuple(samplers, sizes), { minLength: 1, maxLength: 4 });
  property([engines, fc.constantFrom(Generator, RandomState), calls], (name, Kind, sequence) => {
    const run = () => {
      const bits = new ENGINES[name](7);
      const source = new Kind(bits);
      return JSON.stringify([
        sequence.map(([sampler, size]) => createHash('md5').update(sampler(source, size).tobytes()).digest('hex')),
        source.normal(),
        bits,
      ]);
    };
    expect(withBackend('wasm', run)).toBe(withBackend('js', run));
  });
});

test.each(LAYOUTS)('%s parameters and shuffled arrays behave as packed ones', (layout) => {
  const values = arange(1, 201, { dtype: 'float64' });
  expectSame(default_rng(1).gamma(inLayout(values, layout)), default_rng(1).gamma(values));
  const shuffled = inLayout(values, layout);
  default_rng(1).shuffle(shuffled);
  expect(shuffled.tolist()).toEqual(default_rng(1).permutation(values).tolist());
});

test('lists, typed arrays and object arrays are shuffled in place, in the same order', () => {
  const expected = default_rng(1).permutation(6).toNumbers();
  const range = [0, 1, 2, 3, 4, 5];
  for (const items of [[...range], Int8Array.from(range), Float64Array.from(range), array(range, 'O')]) {
    default_rng(1).shuffle(items);
    expect([...items]).toEqual(expected);
  }
});

test('a refused call draws nothing', () => {
  const rng = default_rng(1);
  const frozen = arange(3);
  frozen.setflags({ write: false });
  expect(() => rng.integers(0, [5, 0])).toThrow('low (0) >= high (0)');
  expect(() => rng.normal(0, [1, -2])).toThrow('scale must be non-negative, not -2');
  expect(() => rng.shuffle(frozen)).toThrow(/read-only/);
  expect(() => rng.shuffle('abc')).toThrow(TypeError);
  expect(() => rng.normal({ sigma: 1 })).toThrow(/sigma/);
  expect(rng.random()).toBe(default_rng(1).random());
});

test('counts beyond int64 saturate', () => {
  expect(default_rng(1).geometric(1e-300)).toBe(2n ** 63n - 1n);
  expect(default_rng(1).geometric(1e-300, 1).tolist()).toEqual([2n ** 63n - 1n]);
});

test("the ziggurat tables are NumPy's", () => {
  const digest = ({ double, single }) => {
    const hash = createHash('sha256');
    for (const { widths, limits, heights } of [double, single]) hash.update(widths).update(limits).update(heights);
    return hash.digest('hex');
  };
  expect({ normal: digest(normalZiggurat()), exponential: digest(exponentialZiggurat()) }).toEqual(
    JSON.parse(readFileSync(new URL('ziggurat-digests.json', import.meta.url), 'utf8')),
  );
});
