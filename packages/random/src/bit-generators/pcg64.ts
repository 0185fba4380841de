import type { Int } from '@ndlight/buffer/internal';
import { advancePcg, type PcgEngine, pcg64, pcg64dxsm, pcgState, seedPcg } from '../engines/pcg.js';
import { joinWords } from '../math/words.js';
import { toUnsigned } from '../seeding/integers.js';
import {
  type Algorithm,
  BitGenerator,
  type SeedArguments,
  type SpareHalf,
  sequenceFrom,
  toDelta,
  toJumps,
} from './bit-generator.js';

/** The state of a {@link PCG64} or a {@link PCG64DXSM}. */
export interface PCG64State extends SpareHalf {
  bit_generator: 'PCG64' | 'PCG64DXSM';
  state: { state: bigint; inc: bigint };
}

/** The period over the golden ratio, which spreads any number of jumps evenly. */
const JUMP = 0x9e3779b97f4a7c15f39cc0605cedc835n;

const algorithm = (name: string, engine: PcgEngine): Algorithm => ({
  name,
  engine,
  seed: (sequence) => seedPcg(sequence.$generate(8)),
  save: (words) => ({ state: { state: joinWords(words.subarray(0, 4)), inc: joinWords(words.subarray(4)) } }),
  restore: ({ state, inc }) => pcgState(toUnsigned(state, 128, 'state'), toUnsigned(inc, 128, 'inc')),
});

abstract class PermutedCongruential extends BitGenerator<PCG64State> {
  private after(steps: bigint): Uint32Array {
    return advancePcg(this.$algorithm.engine as PcgEngine, this.$bits.state(), steps);
  }

  /** Moves on as if `delta` outputs had been drawn, or back if it is negative. */
  advance(delta: Int | { delta: Int }): this {
    this.$bits.restart(this.after(toDelta(delta)));
    return this;
  }

  /** A new bit generator, about 2^127 outputs further on for each jump. */
  jumped(jumps?: Int | { jumps?: Int }): this {
    return this.$startingAt(this.after(JUMP * toJumps(jumps)));
  }
}

/**
 * The 128-bit permuted congruential generator that `default_rng` uses.
 *
 * @example
 * ```ts
 * new np.random.PCG64(0).advance(1000).random_raw(); // => 239949221740914718n
 * ```
 */
export class PCG64 extends PermutedCongruential {
  constructor(...args: SeedArguments) {
    super(algorithm('PCG64', pcg64), sequenceFrom('PCG64', args));
  }
}

/** A variant of {@link PCG64} with a stronger output function, for very many parallel streams. */
export class PCG64DXSM extends PermutedCongruential {
  constructor(...args: SeedArguments) {
    super(algorithm('PCG64DXSM', pcg64dxsm), sequenceFrom('PCG64DXSM', args));
  }
}
