// O'Neill's permuted congruential generators. The state is eight words: a 128-bit position, then a 128-bit increment.
import type { Value } from '@ndlight/kernels';
import { joinWords, pairsOf, splitWords } from '../math/words.js';
import { WORDS } from '../page.js';
import { accelerated, type Engine, emitMultiplyWide, emitWithState } from './engine.js';

const MULTIPLIER = 0x2360ed051fc65da44385df649fccf645n;
const CHEAP_MULTIPLIER = 0xda942042e4dd58b5n;

export interface PcgEngine extends Engine {
  readonly multiplier: bigint;
}

/** An engine that permutes its position into an output, before or after each step. */
function pcgEngine(
  multiplier: bigint,
  when: 'before' | 'after',
  permute: (low: bigint, high: bigint) => bigint,
  emitPermute: (low: Value, high: Value) => Value,
): PcgEngine {
  const generate = accelerated(
    (state, out, count) => {
      const [s, outputs] = [pairsOf(state), pairsOf(out)];
      const increment = (s[3] << 64n) | s[2];
      for (let i = 0; i < count / 2; i++) {
        if (when === 'before') outputs[i] = permute(s[0], s[1]);
        const position = ((s[1] << 64n) | s[0]) * multiplier + increment;
        s[0] = position;
        s[1] = position >> 64n;
        if (when === 'after') outputs[i] = permute(s[0], s[1]);
      }
    },
    (fn, bytes) =>
      emitWithState(fn, 4, ([low, high, incrementLow, incrementHigh]) => {
        const [factorLow, factorHigh] = [BigInt.asUintN(64, multiplier), multiplier >> 64n];
        fn.for(0, bytes, 8, (at) => {
          if (when === 'before') fn.store('u64', at, emitPermute(low, high), WORDS);
          const [nextLow, carried] = emitMultiplyWide(low, factorLow, incrementLow);
          high.set(high.mul(factorLow).add(carried.add(low.mul(factorHigh)).add(incrementHigh)));
          low.set(nextLow);
          if (when === 'after') fn.store('u64', at, emitPermute(low, high), WORDS);
        });
      }),
  );
  return { wide: true, multiplier, generate };
}

export const pcg64 = pcgEngine(
  MULTIPLIER,
  'after',
  (low, high) => {
    const [folded, turn] = [low ^ high, high >> 58n];
    return (folded >> turn) | (folded << (64n - turn));
  },
  (low, high) => low.xor(high).op('rotr', high.shr(58)),
);

export const pcg64dxsm = pcgEngine(
  CHEAP_MULTIPLIER,
  'before',
  (low, high) => {
    const mixed = BigInt.asUintN(64, (high ^ (high >> 32n)) * CHEAP_MULTIPLIER);
    return (mixed ^ (mixed >> 48n)) * (low | 1n);
  },
  (low, high) => {
    const mixed = high.xor(high.shr(32)).mul(CHEAP_MULTIPLIER);
    return mixed.xor(mixed.shr(48)).mul(low.or(1));
  },
);

export const pcgState = (position: bigint, increment: bigint): Uint32Array =>
  splitWords((increment << 128n) | BigInt.asUintN(128, position), 8);

/** The state for eight words of seed. Both variants are seeded with the full multiplier. */
export function seedPcg(seed: Uint32Array): Uint32Array {
  const read = (at: number): bigint =>
    (joinWords(seed.subarray(at, at + 2)) << 64n) | joinWords(seed.subarray(at + 2, at + 4));
  const increment = (read(4) << 1n) | 1n;
  return pcgState((increment + read(0)) * MULTIPLIER + increment, increment);
}

/** The state `steps` outputs later, by repeated squaring of the affine step (Brown, 1994). */
export function advancePcg({ multiplier }: PcgEngine, state: Uint32Array, steps: bigint): Uint32Array {
  const increment = joinWords(state.subarray(4));
  let position = joinWords(state.subarray(0, 4));
  let [factor, addend] = [multiplier, increment];
  for (let rest = BigInt.asUintN(128, steps); rest; rest >>= 1n) {
    if (rest & 1n) position = BigInt.asUintN(128, position * factor + addend);
    addend = BigInt.asUintN(128, addend * (factor + 1n));
    factor = BigInt.asUintN(128, factor * factor);
  }
  return pcgState(position, increment);
}
