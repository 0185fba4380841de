import type { NDArray } from '@ndlight/buffer/internal';
import { seedSfc, sfc64 } from '../engines/sfc.js';
import { toWords, uint64Array } from '../seeding/integers.js';
import { type Algorithm, BitGenerator, type SeedArguments, type SpareHalf, sequenceFrom } from './bit-generator.js';

/** The state of an {@link SFC64}. */
export interface SFC64State extends SpareHalf {
  bit_generator: 'SFC64';
  state: { state: NDArray<'uint64'> };
}

const ALGORITHM: Algorithm = {
  name: 'SFC64',
  engine: sfc64,
  seed: (sequence) => seedSfc(sequence.$generate(6)),
  save: (words) => ({ state: { state: uint64Array(words) } }),
  restore: ({ state }) => toWords(state, 64, 'state', 4),
};

/** The small fast chaotic generator: the quickest of them, but it cannot jump. */
export class SFC64 extends BitGenerator<SFC64State> {
  constructor(...args: SeedArguments) {
    super(ALGORITHM, sequenceFrom('SFC64', args));
  }
}
