import type { Int, NDArray } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { KEY_WORDS, mersenne, mersenneState } from '../engines/mersenne.js';
import { jumpMersenne } from '../engines/mersenne-jump.js';
import { toBounded, toWords, uint32Array } from '../seeding/integers.js';
import { type Algorithm, BitGenerator, type SeedArguments, sequenceFrom, toJumps } from './bit-generator.js';

/** The state of an {@link MT19937}. */
export interface MT19937State {
  bit_generator: 'MT19937';
  state: { key: NDArray<'uint32'>; pos: number };
}

const ALGORITHM: Algorithm = {
  name: 'MT19937',
  engine: mersenne,
  // Only the top bit of the first word counts, and setting it rules out a key of zeros.
  seed: (sequence) => mersenneState(sequence.$generate(KEY_WORDS).fill(0x80000000, 0, 1), KEY_WORDS - 1),
  save: (words) => ({ state: { key: uint32Array(words.subarray(0, KEY_WORDS)), pos: words[KEY_WORDS] } }),
  restore: ({ key, pos }) =>
    mersenneState(toWords(key, 32, 'key', KEY_WORDS), Number(toBounded(pos, KEY_WORDS, 'pos'))),
};

/** The Mersenne Twister, which `RandomState` uses. Seeded here, it goes through a `SeedSequence`, unlike there. */
export class MT19937 extends BitGenerator<MT19937State> {
  constructor(...args: SeedArguments) {
    super(ALGORITHM, sequenceFrom('MT19937', args));
  }

  /** A new bit generator, 2^128 outputs further on for each jump. */
  jumped(jumps?: Int | { jumps?: Int }): this {
    const count = toJumps(jumps);
    if (count < 0n) throw new ValueError(`jumps must be non-negative, not ${count}`);
    let words = this.$bits.state();
    for (let i = 0; i < count; i++) words = jumpMersenne(words);
    return this.$startingAt(words);
  }
}
