import {
  type ArgumentsOf,
  allocate,
  cellsOf,
  type Defined,
  type Drawn,
  describe,
  type Int,
  type Ints,
  NDArray,
  toResult,
  toShape,
} from '@ndlight/buffer/internal';
import { builtin, isPlainObject, ValueError } from '@ndlight/dtype/internal';
import type { Engine } from '../engines/engine.js';
import { bindCall, Shown } from '../members.js';
import { wordsOf } from '../sampling/draw.js';
import { toBigInt, toUnsigned } from '../seeding/integers.js';
import { type Entropy, SeedSequence } from '../seeding/seed-sequence.js';
import { BitStream } from '../stream.js';

/** What seeds a bit generator. `null` asks `crypto`. */
export type Seed = Entropy | SeedSequence | null;
export type SeedArguments = ArgumentsOf<['=', 'seed'], [seed?: Seed]>;

/** What every bit generator's state has. */
export interface BitGeneratorState {
  bit_generator: string;
  state: object;
}

/** The unused half of a 64-bit output, which the next 32-bit draw takes. */
export interface SpareHalf {
  has_uint32: number;
  uinteger: number;
}

/** A saved state, or part of one, that is yet to be checked. */
type Saved = Readonly<Record<string, unknown>>;

/** A kind of bit generator: its engine, and how the engine's words are seeded, saved and restored. */
export interface Algorithm {
  readonly name: string;
  readonly engine: Engine;
  seed(sequence: SeedSequence): Uint32Array;
  save(words: Uint32Array): { state: object };
  restore(state: Saved, outer: Saved): Uint32Array;
}

/** The seed sequence for a constructor's arguments. */
export function sequenceFrom(name: string, args: readonly unknown[]): SeedSequence {
  const [seed] = bindCall<[Seed?]>(name, ['=', 'seed'], args);
  return seed instanceof SeedSequence ? seed : new SeedSequence({ entropy: seed });
}

export function toJumps(jumps: unknown): bigint {
  return toBigInt(bindCall('jumped', ['=', 'jumps'], [jumps])[0] ?? 1, 'jumps');
}

export const toDelta = (delta: unknown): bigint => toBigInt(bindCall('advance', ['delta'], [delta])[0], 'delta');

function asJson(value: unknown): unknown {
  if (value instanceof NDArray) return cellsOf(value).map(asJson);
  if (isPlainObject(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asJson(item)]));
  return typeof value === 'bigint' ? String(value) : value;
}

/** A source of random bits, which a `Generator` or a `RandomState` turns into distributions. */
export abstract class BitGenerator<S extends BitGeneratorState = BitGeneratorState> extends Shown {
  /** @internal */
  readonly $bits: BitStream;
  /** @internal */
  readonly $algorithm: Algorithm;
  /** What seeded it; `null` after legacy seeding, or if it was given a key. */
  seed_seq: SeedSequence | null;

  /** @internal */
  protected constructor(algorithm: Algorithm, seed: SeedSequence | Uint32Array) {
    super();
    if (!algorithm?.engine) throw new TypeError('BitGenerator is a base class; use PCG64, MT19937, Philox or SFC64');
    const sequenced = seed instanceof SeedSequence;
    this.$algorithm = algorithm;
    this.$bits = new BitStream(algorithm.engine, sequenced ? algorithm.seed(seed) : seed);
    this.seed_seq = sequenced ? seed : null;
  }

  /**
   * A copy of the state, with NumPy's keys. Assigning one, or what {@link toJSON} gives, restores it.
   *
   * @example
   * ```ts
   * const rng = np.random.default_rng(1);
   * const saved = rng.bit_generator.state;
   * const first = rng.random();
   * rng.bit_generator.state = saved;
   * rng.random() === first; // => true
   * ```
   */
  get state(): S {
    const { $algorithm: algorithm, $bits: bits } = this;
    const spare = bits.wide && { has_uint32: Number(bits.hasSpare), uinteger: bits.spare[0] };
    return { bit_generator: algorithm.name, ...algorithm.save(bits.state()), ...spare } as S;
  }
  set state(value: BitGeneratorState) {
    const { $algorithm: algorithm, $bits: bits } = this;
    const saved: unknown = value;
    if (!isPlainObject(saved)) throw new TypeError(`state must be an object, not ${describe(saved)}`);
    if (saved.bit_generator !== algorithm.name || !isPlainObject(saved.state)) {
      throw new ValueError(`state must be for a ${algorithm.name} generator, not ${describe(saved.bit_generator)}`);
    }
    const spare = (key: string): number => (bits.wide ? Number(toUnsigned(saved[key], 32, key)) : 0);
    bits.restart(algorithm.restore(saved.state, saved), spare('has_uint32') > 0, spare('uinteger'));
  }

  /** The state with lists for arrays and text for `bigint`s, so that `JSON.stringify` saves a bit generator. */
  toJSON(): BitGeneratorState {
    return asJson(this.state) as BitGeneratorState;
  }

  /** The algorithm's own outputs, as uint64. With `output: false` they are drawn and dropped. */
  readonly random_raw = ((...args: unknown[]): unknown => {
    const [size, output = true] = bindCall<[Ints?, boolean?]>('random_raw', ['=', 'size', 'output'], args);
    const raw = allocate(toShape(size ?? []), builtin.uint64);
    this.$bits.fillRaw(wordsOf(raw));
    return output ? (size == null ? toResult(raw) : raw) : undefined;
  }) as Defined<['=', 'size', 'output'], [size?: Ints | null, output?: boolean], Drawn<'uint64'>>;

  /** New bit generators of the same kind, with independent streams. */
  spawn(n_children: Int | { n_children: Int }): this[] {
    if (!this.seed_seq) throw new TypeError('a bit generator without a SeedSequence cannot spawn');
    return this.seed_seq.spawn(n_children).map((seed) => this.$sibling(seed));
  }

  /** @internal A new bit generator of the same class. */
  $sibling(seed?: Seed): this {
    return new (this.constructor as new (seed?: Seed) => this)(seed);
  }

  /** @internal A sibling in the given state. As in NumPy, its own seed sequence is fresh. */
  protected $startingAt(words: Uint32Array): this {
    const sibling = this.$sibling();
    sibling.$bits.restart(words);
    return sibling;
  }

  override toString(): string {
    return this.$algorithm.name;
  }
}

export function toBitGenerator<B extends BitGenerator>(value: B): B {
  if (value instanceof BitGenerator) return value;
  throw new TypeError(`expected a bit generator, such as new PCG64(seed), not ${describe(value)}`);
}
