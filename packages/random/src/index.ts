export { BitGenerator, type BitGeneratorState, type Seed } from './bit-generators/bit-generator.js';
export { MT19937, type MT19937State } from './bit-generators/mt19937.js';
export { PCG64, PCG64DXSM, type PCG64State } from './bit-generators/pcg64.js';
export { Philox, type PhiloxState } from './bit-generators/philox.js';
export { SFC64, type SFC64State } from './bit-generators/sfc64.js';
export * from './distributions/common.js';
export { default_rng, Generator } from './generator.js';
export { RandomState } from './legacy/random-state.js';
export * from './legacy/samplers.js';
export { random_sample as ranf, random_sample as sample } from './legacy/samplers.js';
export {
  get_bit_generator,
  get_state,
  type LegacyState,
  type RandomStateState,
  seed,
  set_bit_generator,
  set_state,
} from './legacy/state.js';
export type { Parameter, Size } from './sampling/parameters.js';
export { type Entropy, SeedSequence, type SeedSequenceState } from './seeding/seed-sequence.js';
