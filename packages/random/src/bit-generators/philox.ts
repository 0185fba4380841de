import type { ArgumentsOf, Int, Ints, NDArray } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { PHILOX, philox, philoxState } from '../engines/philox.js';
import { joinWords, splitWords } from '../math/words.js';
import { bindCall } from '../members.js';
import { itemsOf, toBounded, toUnsigned, toWords, uint64Array } from '../seeding/integers.js';
import {
  type Algorithm,
  BitGenerator,
  type Seed,
  type SpareHalf,
  sequenceFrom,
  toDelta,
  toJumps,
} from './bit-generator.js';

/** The state of a {@link Philox}. */
export interface PhiloxState extends SpareHalf {
  bit_generator: 'Philox';
  state: { counter: NDArray<'uint64'>; key: NDArray<'uint64'> };
  buffer: NDArray<'uint64'>;
  buffer_pos: number;
}

/** One wide integer, or its `count` 64-bit digits. */
const toDigits = (value: unknown, count: number, what: string): Uint32Array =>
  itemsOf(value) ? toWords(value, 64, what, count) : splitWords(toUnsigned(value, 64 * count, what), 2 * count);

const algorithm = (start: Uint32Array): Algorithm => ({
  name: 'Philox',
  engine: philox,
  seed: (sequence) => philoxState(start, sequence.$generate(4)),
  save: (words) => ({
    state: {
      counter: uint64Array(words.subarray(0, PHILOX.key)),
      key: uint64Array(words.subarray(PHILOX.key, PHILOX.buffer)),
    },
    buffer: uint64Array(words.subarray(PHILOX.buffer, PHILOX.position)),
    buffer_pos: words[PHILOX.position],
  }),
  restore: ({ counter, key }, { buffer, buffer_pos }) =>
    Uint32Array.of(
      ...toDigits(counter, 4, 'counter'),
      ...toDigits(key, 2, 'key'),
      ...toDigits(buffer, 4, 'buffer'),
      Number(toBounded(buffer_pos, 4, 'buffer_pos')),
    ),
});

type Parameters = [seed?: Seed, counter?: Ints | null, key?: Ints | null];
const PARAMETERS = ['=', 'seed', 'counter', 'key'] as const;

/** A counter-based generator: it enciphers a 256-bit `counter` under a 128-bit `key`, which is given or seeded. */
export class Philox extends BitGenerator<PhiloxState> {
  constructor(...args: ArgumentsOf<typeof PARAMETERS, Parameters>) {
    const [seed, counter, key] = bindCall<Parameters>('Philox', PARAMETERS, args);
    if (seed != null && key != null) throw new ValueError('seed and key cannot both be used');
    const start = toDigits(counter ?? 0, 4, 'counter');
    super(algorithm(start), key == null ? sequenceFrom('Philox', [seed]) : philoxState(start, toDigits(key, 2, 'key')));
  }

  private after(steps: bigint): Uint32Array {
    const words = this.$bits.state();
    const counter = joinWords(words.subarray(0, PHILOX.key)) + steps;
    return philoxState(splitWords(counter, PHILOX.key), words.subarray(PHILOX.key, PHILOX.buffer));
  }

  /** Adds `delta` to the counter, each step of which is four outputs, and drops buffered outputs. */
  advance(delta: Int | { delta: Int }): this {
    this.$bits.restart(this.after(toDelta(delta)));
    return this;
  }

  /** A new bit generator, whose counter is 2^128 further on for each jump. */
  jumped(jumps?: Int | { jumps?: Int }): this {
    return this.$startingAt(this.after(toJumps(jumps) << 128n));
  }
}
