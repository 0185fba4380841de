// Seeding, saving and restoring a `RandomState`, or the one behind the module functions.
import { describe, type Ints, NDArray } from '@ndlight/buffer/internal';
import { isPlainObject, ValueError } from '@ndlight/dtype/internal';
import { type BitGenerator, type BitGeneratorState, toBitGenerator } from '../bit-generators/bit-generator.js';
import { MT19937 } from '../bit-generators/mt19937.js';
import { seedFromWord, seedFromWords } from '../engines/mersenne.js';
import { sampler, shared, sharedSource, sourceOf } from '../sampling/sampler.js';
import { itemsOf, toUnsigned, toWords } from '../seeding/integers.js';
import { PolarSource, type Source } from '../variates/source.js';

/** The state of a `RandomState` on the Mersenne Twister, in its oldest form. */
export type LegacyState = [name: 'MT19937', key: NDArray<'uint32'>, pos: number, has_gauss: number, gauss: number];

/** The state of a `RandomState`: that of its bit generator, and the second normal variate of a pair if it is unused. */
export interface RandomStateState extends BitGeneratorState {
  has_gauss: number;
  gauss: number;
}

type SavedState = BitGeneratorState | readonly unknown[];

function keepSpareNormal(source: Source, hasSpare: boolean, spare: number): undefined {
  Object.assign(source, { hasSpare, spare });
}

/** The twister's state for a seed, as its authors have it: one word, or a list of them. */
function keyFor(seed: Ints): Uint32Array {
  if (typeof seed === 'string') throw new TypeError(`a seed must be an integer, not ${describe(seed)}`);
  const value =
    seed instanceof NDArray ? seed.squeeze() : ArrayBuffer.isView(seed) && seed.length === 1 ? seed[0] : seed;
  const items = itemsOf(value);
  if (!items) return seedFromWord(Number(toUnsigned(value, 32, 'a seed')));
  if (items.length === 0 || items.some(itemsOf) || (value instanceof NDArray && value.ndim > 1)) {
    throw new ValueError(`a sequence of seeds must be 1-dimensional and not empty, unlike ${describe(seed)}`);
  }
  return seedFromWords(toWords(items, 32, 'a seed'));
}

export function reseed(source: Source, seed?: Ints | null): undefined {
  const { generator, bits } = source;
  if (generator instanceof MT19937) {
    const fresh = seed == null ? new MT19937() : null;
    bits.restart(fresh ? fresh.$bits.state() : keyFor(seed as Ints));
    generator.seed_seq = fresh?.seed_seq ?? null;
  } else if (source === shared.source) bits.restart(generator.$sibling(seed).$bits.state());
  else throw new TypeError(`only an MT19937 can be seeded again, not a ${generator}`);
  keepSpareNormal(source, false, 0);
}

/**
 * Restarts the stream from a 32-bit seed or a list of them, or without one from `crypto`.
 *
 * @example
 * ```ts
 * np.random.seed(42);
 * np.random.rand(); // => 0.3745401188473625
 * ```
 */
export const seed = sampler('seed', ['=', 'seed'], reseed);

/** The state, for {@link set_state}: a list, or an object if `legacy` is false or the bit generator is no MT19937. */
export const get_state = sampler('get_state', ['=', 'legacy'], (source, legacy: boolean = true) => {
  const { generator, hasSpare, spare } = source as PolarSource;
  if (!(legacy && generator instanceof MT19937))
    return { ...generator.state, has_gauss: Number(hasSpare), gauss: spare };
  const { key, pos } = generator.state.state;
  return ['MT19937', key, pos, Number(hasSpare), spare];
}) as {
  (legacy?: true | { legacy?: true }): LegacyState;
  (legacy: boolean | { legacy: boolean }): RandomStateState;
};

/** Restores a state that {@link get_state} or a bit generator gave. */
export function set_state(this: unknown, state: SavedState | { state: SavedState }): undefined {
  // The binder would take a state, which has a key of that name, for the keywords.
  let saved: unknown = isPlainObject(state) && !('bit_generator' in state) ? (state.state ?? state) : state;
  if (Array.isArray(saved)) {
    const [bit_generator, key, pos, has_gauss, gauss] = saved;
    saved = { bit_generator, state: { key, pos }, has_gauss, gauss };
  }
  if (!isPlainObject(saved)) throw new TypeError(`state must be a list or an object, not ${describe(saved)}`);
  const { has_gauss = 0, gauss = 0 } = saved;
  if (typeof gauss !== 'number') throw new TypeError(`gauss must be a number, not ${describe(gauss)}`);
  const [source, hasSpare] = [sourceOf(this), toUnsigned(has_gauss, 1, 'has_gauss') > 0];
  source.generator.state = saved as unknown as BitGeneratorState;
  keepSpareNormal(source, hasSpare, gauss);
}

/** The bit generator behind the module functions. */
export function get_bit_generator(): BitGenerator {
  return sharedSource().generator;
}

/** Has the module functions draw from another bit generator. */
export function set_bit_generator(bitgen: BitGenerator): undefined {
  shared.source = new PolarSource(toBitGenerator(bitgen));
}
