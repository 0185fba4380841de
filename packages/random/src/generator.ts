import type { Int } from '@ndlight/buffer/internal';
import { BitGenerator, type Seed, toBitGenerator } from './bit-generators/bit-generator.js';
import { PCG64 } from './bit-generators/pcg64.js';
import * as common from './distributions/common.js';
import * as own from './distributions/modern.js';
import type { RandomState } from './legacy/random-state.js';
import { bindCall, Shown } from './members.js';
import { installSamplers } from './sampling/sampler.js';
import { type Source, ZigguratSource } from './variates/source.js';

// biome-ignore lint/correctness/noUnusedVariables: a merged interface must repeat the class's parameters
export interface Generator<B extends BitGenerator = BitGenerator> extends Readonly<typeof common & typeof own> {}

/**
 * Draws from every distribution, with the bits of a bit generator. {@link default_rng} makes one.
 *
 * @example
 * ```ts
 * new np.random.Generator(new np.random.Philox(7)).integers(100, { size: 3 }); // => array([26, 46, 97])
 * ```
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the constructor installs the interface's methods
export class Generator<B extends BitGenerator = BitGenerator> extends Shown {
  /** @internal */
  readonly $source: Source;

  constructor(bit_generator: B | { bit_generator: B }) {
    super();
    this.$source = new ZigguratSource(
      toBitGenerator(bindCall<[B]>('Generator', ['bit_generator'], [bit_generator])[0]),
    );
    installSamplers(Generator.prototype, () => ({ ...common, ...own }));
  }

  /** Where its bits come from. */
  get bit_generator(): B {
    return this.$source.generator as B;
  }

  /** New generators with independent streams, such as for workers. */
  spawn(n_children: Int | { n_children: Int }): Generator<B>[] {
    return this.bit_generator.spawn(n_children).map((child) => new Generator(child));
  }

  override toString(): string {
    return `Generator(${this.bit_generator})`;
  }
}

type AnySeed = Seed | BitGenerator | Generator | RandomState;

/**
 * A {@link Generator} on {@link PCG64}. The same seed gives the same stream as in NumPy; without one, entropy comes
 * from `crypto`. A generator is returned as it is, and a bit generator or a `RandomState` lends its bits.
 *
 * @example
 * ```ts
 * const rng = np.random.default_rng(42);
 * rng.random(2); // => array([0.77395605, 0.43887844])
 * rng.integers(1, 7); // => 3n
 * ```
 */
export function default_rng(seed?: Seed | { seed?: Seed }): Generator<PCG64>;
export function default_rng<B extends BitGenerator>(seed: B | Generator<B>): Generator<B>;
export function default_rng(seed?: AnySeed | { seed?: AnySeed }): Generator;
export function default_rng(...args: unknown[]): Generator {
  const [seed] = bindCall<[AnySeed?]>('default_rng', ['=', 'seed'], args);
  if (seed instanceof Generator) return seed;
  const lent = (seed as RandomState | undefined)?.$source?.generator ?? seed;
  return new Generator(lent instanceof BitGenerator ? lent : new PCG64(lent as Seed));
}
