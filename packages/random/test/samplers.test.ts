import { replayFixture } from '@ndlight/testing';
import { default_rng, Generator, RandomState } from '../src/index.js';
import { ENGINES } from './engines.js';

/** Stands for a generator: each method is called on a new one, and `finish` makes what NumPy's side recorded. */
const facade = (make, finish) =>
  new Proxy(
    {},
    {
      get:
        (_, name) =>
        (...args) => {
          const source = make(2024);
          return finish(source[name](...args), source);
        },
    },
  );

const facades = (finish) => ({
  modern: facade(default_rng, finish),
  legacy: facade((seed) => new RandomState(seed), finish),
  ...Object.fromEntries(
    Object.keys(ENGINES).map((name) => [name, facade((seed) => new Generator(new ENGINES[name](seed)), finish)]),
  ),
});

replayFixture(
  import.meta.url,
  'random',
  facades((result, source) => [result, source.bytes(4)]),
);

// The 100,000th draw, to the bit.
replayFixture(
  import.meta.url,
  'random_far',
  facades((result) => result.item(-1)),
);
