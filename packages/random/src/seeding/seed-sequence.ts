// O'Neill's seed sequence (2015), which hashes entropy of any length and quality into a pool of well-mixed words.
import {
  type ArgumentsOf,
  checkSize,
  type Defined,
  describe,
  type Int,
  type NDArray,
  type Typed,
  type TypedArray,
  toInteger,
} from '@ndlight/buffer/internal';
import { builtin, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { joinWords } from '../math/words.js';
import { bindCall, Shown } from '../members.js';
import { itemsOf, toBigInt, uint32Array, uint64Array } from './integers.js';

/** A non-negative integer of any size, or a sequence of them. */
export type Entropy = Int | TypedArray | readonly (Entropy | string)[];

/** What a {@link SeedSequence} is made from; its constructor takes this back. */
export interface SeedSequenceState {
  entropy: Entropy;
  spawn_key: readonly Int[];
  pool_size: number;
  n_children_spawned: number;
}

const MIN_POOL_SIZE = 4;
const MAX_NESTING = 64;

function appendWords(words: number[], entropy: unknown, depth = 0): number[] {
  if (depth > MAX_NESTING) throw new ValueError('entropy is nested too deeply, or contains itself');
  const items = itemsOf(entropy);
  for (const item of items ?? []) appendWords(words, item, depth + 1);
  if (items) return words;
  let rest = toBigInt(entropy, 'a seed');
  if (rest < 0n) throw new ValueError(`a seed must be non-negative, not ${rest}`);
  do words.push(Number(rest & 0xffffffffn));
  while ((rest >>= 32n));
  return words;
}

const fold = (word: number): number => word ^ (word >>> 16);

/** A hash whose multiplier moves on with every word. */
function rollingHash(multiplier: number, step: number): (word: number) => number {
  return (word) => fold(Math.imul(word ^ multiplier, (multiplier = Math.imul(multiplier, step))));
}

function mixPool(entropy: readonly number[], size: number): Uint32Array {
  const hash = rollingHash(0x43b0d7e5, 0x931e8875);
  const pool = new Uint32Array(size).map((_, i) => hash(entropy[i] ?? 0));
  for (let from = 0; from < Math.max(size, entropy.length); from++) {
    for (let to = 0; to < size; to++) {
      if (to === from) continue;
      const word = hash(from < size ? pool[from] : entropy[from]);
      pool[to] = fold(Math.imul(0xca01f9dd, pool[to]) - Math.imul(0x4973f715, word));
    }
  }
  return pool;
}

function toCount(value: unknown, what: string, least = 0): number {
  const count = toInteger(value, what);
  if (count < least) throw new ValueError(`${what} must be at least ${least}, not ${count}`);
  checkSize([count], 1);
  return count;
}

const PARAMETERS = ['=', 'entropy', '*', 'spawn_key', 'pool_size', 'n_children_spawned'] as const;
type Parameters = [entropy?: Entropy | null, spawn_key?: readonly Int[], pool_size?: Int, n_children_spawned?: Int];

/**
 * Turns a seed into the initial state of a bit generator, and spawns sequences for independent streams. Without
 * `entropy` it takes 128 bits from `crypto`; log `entropy` to repeat the run.
 *
 * @example
 * ```ts
 * const [first, second] = new np.random.SeedSequence(42).spawn(2);
 * second.spawn_key; // => [ 1 ]
 * np.random.default_rng(first).integers(100); // => 49n
 * ```
 */
export class SeedSequence extends Shown {
  /** The seed as it was given, or the one that was drawn. */
  readonly entropy: Entropy;
  /** The sequence's place in the tree of those spawned. */
  readonly spawn_key: readonly Int[];
  /** The words in the pool. */
  readonly pool_size: number;
  /** How many children it has had, and so the key of the next. */
  n_children_spawned: number;
  private readonly words: Uint32Array;

  constructor(...args: ArgumentsOf<typeof PARAMETERS, Parameters>) {
    super();
    const [entropy, key = [], size = MIN_POOL_SIZE, spawned = 0] = bindCall<Parameters>(
      'SeedSequence',
      PARAMETERS,
      args,
    );
    if (typeof entropy === 'string') throw new TypeError(`a seed must be an integer, not ${describe(entropy)}`);
    this.entropy = entropy ?? joinWords(crypto.getRandomValues(new Uint32Array(MIN_POOL_SIZE)));
    this.spawn_key = [...(itemsOf(key) ?? [key])] as Int[];
    this.pool_size = toCount(size, 'pool_size', MIN_POOL_SIZE);
    this.n_children_spawned = toCount(spawned, 'n_children_spawned');
    const words = appendWords([], this.entropy);
    // Padding keeps a key from passing for more of the seed.
    while (words.length < this.pool_size) words.push(0);
    this.words = mixPool(appendWords(words, this.spawn_key), this.pool_size);
  }

  /** The mixed entropy. */
  get pool(): NDArray<'uint32'> {
    return uint32Array(this.words);
  }

  /** The keywords that make this sequence again. */
  get state(): SeedSequenceState {
    const { entropy, spawn_key, pool_size, n_children_spawned } = this;
    return { entropy, spawn_key, pool_size, n_children_spawned };
  }

  /** @internal */
  $generate(count: number): Uint32Array {
    const hash = rollingHash(0x8b51f9dd, 0x58f38ded);
    return new Uint32Array(count).map((_, i) => hash(this.words[i % this.pool_size]));
  }

  /** `n_words` integers of uint32 or uint64 to seed a generator with: the same ones on every call. */
  readonly generate_state = ((...args: unknown[]): NDArray => {
    const [n_words, spec = builtin.uint32] = bindCall<[Int, DTypeLike?]>(
      'generate_state',
      ['n_words', '=', 'dtype'],
      args,
    );
    const [count, dtype] = [toCount(n_words, 'n_words'), toDType(spec)];
    if (dtype.equals('uint32')) return uint32Array(this.$generate(count));
    if (dtype.equals('uint64')) return uint64Array(this.$generate(2 * count));
    throw new ValueError(`generate_state supports uint32 and uint64, not ${dtype}`);
  }) as Defined<['n_words', '=', 'dtype'], [n_words: Int, dtype?: DTypeLike], Typed<'uint32'>>;

  /** New sequences, independent of this one, of each other and of those spawned before. */
  spawn(n_children: Int | { n_children: Int }): SeedSequence[] {
    const length = toCount(bindCall('spawn', ['n_children'], [n_children])[0], 'n_children');
    const { entropy, spawn_key, pool_size } = this;
    return Array.from(
      { length },
      () => new SeedSequence(entropy, { spawn_key: [...spawn_key, this.n_children_spawned++], pool_size }),
    );
  }

  override toString(): string {
    const { entropy, spawn_key, pool_size, n_children_spawned } = this;
    const shown = itemsOf(entropy) ? `[${itemsOf(entropy)?.join(', ')}]` : entropy;
    return `SeedSequence(entropy=${shown}, spawn_key=[${spawn_key.join(', ')}], pool_size=${pool_size}, n_children_spawned=${n_children_spawned})`;
  }
}
