import {
  type ArgumentsOf,
  allocate,
  type Drawn,
  elementsOf,
  type Ints,
  toResult,
  toShape,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { BitGenerator } from '../bit-generators/bit-generator.js';
import { MT19937 } from '../bit-generators/mt19937.js';
import * as common from '../distributions/common.js';
import { bindCall, Shown } from '../members.js';
import type { Size } from '../sampling/parameters.js';
import { installSamplers, sampler } from '../sampling/sampler.js';
import { PolarSource } from '../variates/source.js';
import * as own from './samplers.js';
import type * as state from './state.js';
import { get_state, reseed, seed, set_state } from './state.js';

/** Uniform integers from 0 to the largest int64. */
const tomaxint = sampler('tomaxint', ['=', 'size'], ({ bits }, size?: Size): Drawn<'int64'> => {
  const result = allocate(toShape(size ?? []), builtin.int64);
  const out = elementsOf<BigInt64Array>(result);
  for (let i = 0; i < out.length; i++) out[i] = bits.next64() >> 1n;
  return size == null ? toResult(result) : result;
});

type Methods = typeof common &
  typeof own &
  Pick<typeof state, 'get_state' | 'seed' | 'set_state'> & { tomaxint: typeof tomaxint };

const methods = (): Methods => ({ ...common, ...own, get_state, seed, set_state, tomaxint });

type Seed = Ints | BitGenerator | null;

export interface RandomState extends Readonly<Methods> {}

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
    installSamplers(RandomState.prototype, methods);
  }

  override toString(): string {
    return `RandomState(${this.$source.generator})`;
  }
}
