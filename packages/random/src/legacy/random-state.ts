import { type ArgumentsOf, allocate, type Drawn, type Ints, toResult, toShape } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { BitGenerator } from '../bit-generators/bit-generator.js';
import { MT19937 } from '../bit-generators/mt19937.js';
import { bindCall, Shown } from '../members.js';
import { wordsOf } from '../sampling/draw.js';
import type { Size } from '../sampling/parameters.js';
import { installSamplers, sampler } from '../sampling/sampler.js';
import { PolarSource } from '../variates/source.js';
import * as methods from './methods.js';
import { reseed } from './state.js';

const tomaxint = sampler('tomaxint', ['=', 'size'], ({ bits }, size?: Size): Drawn<'int64'> => {
  const result = allocate(toShape(size ?? []), builtin.int64);
  const out = wordsOf(result);
  for (let i = 0; i < out.length; i += 2) {
    const at = bits.nextPair();
    const high = bits.words[at + bits.upper];
    out[i] = (bits.words[at + 1 - bits.upper] >>> 1) | (high << 31);
    out[i + 1] = high >>> 1;
  }
  return size == null ? toResult(result) : result;
});

type Seed = Ints | BitGenerator | null;

export interface RandomState extends Readonly<typeof methods> {
  /** Uniform integers from 0 to the largest int64. */
  readonly tomaxint: typeof tomaxint;
}

/**
 * NumPy's older generator, whose streams are frozen. Its methods are the module functions, on a stream of its own.
 * The seed is a 32-bit integer, a list of them or a bit generator.
 *
 * @example
 * ```ts
 * new np.random.RandomState(42).randn(2); // => array([ 0.49671415, -0.1382643 ])
 * ```
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the constructor installs the interface's methods
export class RandomState extends Shown {
  /** @internal */
  readonly $source: PolarSource;

  constructor(...args: ArgumentsOf<['=', 'seed'], [seed?: Seed]>) {
    super();
    const [seed] = bindCall<[Seed?]>('RandomState', ['=', 'seed'], args);
    this.$source = new PolarSource(seed instanceof BitGenerator ? seed : new MT19937(0));
    if (!(seed instanceof BitGenerator)) reseed(this.$source, seed);
    installSamplers(RandomState.prototype, () => ({ ...methods, tomaxint }));
  }

  override toString(): string {
    return `RandomState(${this.$source.generator})`;
  }
}
