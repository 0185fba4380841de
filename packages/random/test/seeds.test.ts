import { NDArray } from '@ndlight/buffer';
import { expectSame, fixtureValues, replayFixture } from '@ndlight/testing';
import { describe, expect, test } from 'vitest';
import * as random from '../src/index.js';
import { ENGINES } from './engines.js';

const { default_rng, Generator, MT19937, PCG64, RandomState, SeedSequence } = random;

replayFixture(import.meta.url, 'random_seeds', {
  sequence(...args) {
    const parent = new SeedSequence(...args);
    const [grandchild] = parent.spawn(2)[1].spawn(1);
    return [parent.pool, parent.generate_state(3, 'uint64'), grandchild.generate_state(2), parent.spawn(1)[0].pool];
  },
  raw_outputs: (name, ...args) => new ENGINES[name](...args).random_raw(6),
  moved(name, method, amount) {
    const bits = new ENGINES[name](5);
    new Generator(bits).bytes(12);
    const result = bits[method](amount);
    return new Generator(method === 'spawn' ? result.at(-1) : result).bytes(12);
  },
  legacy_seeded: (seed) => new RandomState(seed).bytes(8),
});

const asText = (state) =>
  JSON.parse(JSON.stringify(state), (_, value) => (typeof value === 'number' ? String(value) : value));

test.each(Object.entries(fixtureValues(import.meta.url, 'random_seeds')))("%s has NumPy's state", (name, expected) => {
  const rng = new Generator(new ENGINES[name](5));
  rng.random(1001, 'float32');
  expect(asText(rng.bit_generator)).toEqual(expected);
});

describe.each(Object.keys(ENGINES))('%s', (name) => {
  test('resumes from its state, also through JSON, wherever in a block it was saved', () => {
    const rng = new Generator(new ENGINES[name](1));
    for (const count of [0, 1, 7, 300, 5001]) {
      rng.random(count, 'float32');
      const copies = [rng.bit_generator.state, JSON.parse(JSON.stringify(rng.bit_generator))].map((state) => {
        const copy = new Generator(new ENGINES[name]());
        copy.bit_generator.state = state;
        return copy;
      });
      const expected = rng.bytes(40);
      for (const copy of copies) expect(copy.bytes(40)).toEqual(expected);
    }
  });

  test('is unharmed by a state that it refuses', () => {
    const bits = new ENGINES[name](1);
    expect(() => (bits.state = { ...bits.state, bit_generator: 'other' })).toThrow(/must be for a/);
    expect(() => (bits.state = { ...bits.state, state: {} })).toThrow(TypeError);
    expect(() => (bits.state = [])).toThrow(/must be an object/);
    expect(bits.random_raw()).toBe(new ENGINES[name](1).random_raw());
  });

  test('without a seed, takes entropy that can be used again', () => {
    const [first, second] = [new ENGINES[name](), new ENGINES[name]()];
    expect(first.seed_seq.entropy).not.toBe(second.seed_seq.entropy);
    expectSame(new ENGINES[name](new SeedSequence(first.seed_seq.state)).random_raw(4), first.random_raw(4));
  });
});

test('a seed that may have lost digits, or that contains itself, is refused', () => {
  expect(() => default_rng(2 ** 70)).toThrow(/write it as a bigint/);
  const loop = [1];
  loop.push(loop);
  expect(() => default_rng(loop)).toThrow(/contains itself/);
  expect(() => new Generator(5)).toThrow(/expected a bit generator/);
});

test('a position outside the key is refused', () => {
  const bits = new MT19937(1);
  expect(() => (bits.state = { ...bits.state, state: { ...bits.state.state, pos: 625 } })).toThrow(/from 0 to 624/);
});

test('default_rng passes generators on, and shares the bits of the rest', () => {
  const rng = default_rng({ seed: 1 });
  expect(default_rng(rng)).toBe(rng);
  expect(default_rng(rng.bit_generator).bit_generator).toBe(rng.bit_generator);
  expect(default_rng(new RandomState(3)).random()).toBe(new RandomState(3).rand());
  expect(rng.spawn(2).map(String)).toEqual(['Generator(PCG64)', 'Generator(PCG64)']);
  expect(() => default_rng(new RandomState(3)).spawn(1)).toThrow(/without a SeedSequence/);
});

test('a method that is passed on stays with its generator', () => {
  const { normal } = default_rng(1);
  expect(normal()).toBe(default_rng(1).normal());
});

test('the module functions share one RandomState, whose state has the spare normal', () => {
  const own = new RandomState(9);
  random.seed(9);
  expect([random.randn(), random.ranf(), random.randint(100)]).toEqual([own.randn(), own.rand(), own.randint(100)]);
  const states = [random.get_state(), random.get_state({ legacy: false })];
  expect(states[0]).toEqual(['MT19937', expect.any(NDArray), expect.any(Number), 1, states[1].gauss]);
  const expected = own.randn(3);
  for (const state of states) {
    random.set_state(state);
    expectSame(random.randn(3), expected);
  }
});

test('the module functions can draw from another bit generator', () => {
  const before = random.get_bit_generator();
  random.set_bit_generator(new PCG64());
  random.seed(4);
  expect(random.rand()).toBe(default_rng(4).random());
  expect(random.get_state().bit_generator).toBe('PCG64');
  random.set_bit_generator(before);
  expect(() => new RandomState(new PCG64()).seed(4)).toThrow(/only an MT19937/);
});
