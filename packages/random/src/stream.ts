import type { Engine } from './engines/engine.js';
import { BLOCK_LENGTH } from './page.js';

const FIRST_BLOCK_WORDS = 8;

/** 53 bits as a double in [0, 1): the top of one 64-bit output, or the tops of two 32-bit ones. */
const wideDouble = (low: number, high: number): number => (high * 2097152 + (low >>> 11)) * 1.1102230246251565e-16;
const narrowDouble = (first: number, second: number): number =>
  ((first >>> 5) * 67108864 + (second >>> 6)) * 1.1102230246251565e-16;

/**
 * An engine's output, cut into the pieces that NumPy's samplers take. Words are generated a block ahead, which nobody
 * can see: {@link state} is found by replaying the block as far as it has been read.
 */
export class BitStream {
  /** The present block. Its words from `at` to `end` are unread. */
  words = new Uint32Array(FIRST_BLOCK_WORDS);
  at = 0;
  end = 0;
  /** How many blocks have been begun. */
  blocks = 0;
  readonly wide: boolean;
  /** Which of two words in a row is the upper half of a 64-bit draw. */
  readonly upper: number;
  /** A wide engine serves 32-bit draws in halves, and keeps the upper one for the next. */
  hasSpare = false;
  readonly spare = new Uint32Array(1);
  private readonly beforeBlock: Uint32Array;
  private readonly afterBlock: Uint32Array;
  private blockWords = FIRST_BLOCK_WORDS;

  constructor(
    private readonly engine: Engine,
    state: Uint32Array,
  ) {
    this.wide = engine.wide;
    this.upper = engine.wide ? 1 : 0;
    this.beforeBlock = state.slice();
    this.afterBlock = state.slice();
  }

  /** The engine's state after the words read so far. */
  state(): Uint32Array {
    if (this.at === this.end) return this.afterBlock.slice();
    const state = this.beforeBlock.slice();
    this.engine.generate(state, this.words, this.at);
    return state;
  }

  restart(state: Uint32Array, hasSpare = false, spare = 0): void {
    this.afterBlock.set(state);
    this.at = this.end = 0;
    this.blockWords = FIRST_BLOCK_WORDS;
    this.hasSpare = hasSpare;
    this.spare[0] = spare;
  }

  /** Begins a block at the first unread word. Blocks grow, so that a generator that draws little costs little. */
  private refill(): void {
    if (this.at < this.end) this.afterBlock.set(this.state());
    if (this.words.length < this.blockWords) this.words = new Uint32Array(this.blockWords);
    this.beforeBlock.set(this.afterBlock);
    this.engine.generate(this.afterBlock, this.words, this.blockWords);
    this.blocks++;
    this.at = 0;
    this.end = this.blockWords;
    this.blockWords = Math.min(8 * this.blockWords, BLOCK_LENGTH);
  }

  /**
   * How many 64-bit draws lie ready at {@link at}: a multiple of `group`, and at most `limit`. The caller moves `at` past
   * those it uses.
   */
  pairsReady(limit: number, group = 1): number {
    if (this.at + 2 * group > this.end) this.refill();
    const ready = Math.min(limit, (this.end - this.at) >> 1);
    return ready - (ready % group);
  }

  /** The words of as many 64-bit draws as {@link pairsReady} gives, valid until the next draw. */
  take64(limit: number, group = 1): Uint32Array {
    const count = 2 * this.pairsReady(limit, group);
    return this.words.subarray(this.at, (this.at += count));
  }

  /** Draws 64 bits, and returns where in {@link words} they are. */
  nextPair(): number {
    if (this.at + 2 > this.end) this.refill();
    this.at += 2;
    return this.at - 2;
  }

  next64(): bigint {
    const at = this.nextPair();
    return (BigInt(this.words[at + this.upper]) << 32n) | BigInt(this.words[at + 1 - this.upper]);
  }

  next32(): number {
    if (this.hasSpare) {
      this.hasSpare = false;
      return this.spare[0];
    }
    if (this.at === this.end) this.refill();
    const word = this.words[this.at++];
    if (this.wide) {
      this.spare[0] = this.words[this.at++];
      this.hasSpare = true;
    }
    return word;
  }

  /** From 1 to `limit` results of {@link next32} at once, valid until the next draw. */
  take32(limit: number): Uint32Array {
    if (this.hasSpare) {
      this.hasSpare = false;
      return this.spare;
    }
    if (this.at === this.end) this.refill();
    const count = Math.min(limit, this.end - this.at);
    const taken = this.words.subarray(this.at, this.at + count);
    this.at += count;
    if (this.wide) {
      this.hasSpare = count % 2 === 1;
      this.at += count % 2;
      this.spare[0] = this.words[this.at - 1];
    }
    return taken;
  }

  /** Writes the engine's outputs as 64-bit integers. The spare half is left alone. */
  fillRaw(out: Uint32Array): void {
    for (let i = 0; i < out.length; i += 2) {
      if (this.at === this.end) this.refill();
      out[i] = this.words[this.at++];
      out[i + 1] = this.wide ? this.words[this.at++] : 0;
    }
  }

  /** A double in [0, 1). */
  nextDouble(): number {
    const at = this.nextPair();
    const { words } = this;
    return this.wide ? wideDouble(words[at], words[at + 1]) : narrowDouble(words[at], words[at + 1]);
  }

  /** A float32 in [0, 1). */
  nextFloat(): number {
    return (this.next32() >>> 8) / 16777216;
  }
}
