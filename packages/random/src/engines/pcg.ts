// O'Neill's permuted congruential generators. The state is eight words: a 128-bit position, then a 128-bit increment.
import type { Value } from '@ndlight/kernels';
import { carryOf, joinWords, multiplyWide, productUpperWord, splitWords } from '../math/words.js';
import { accelerated, type EmitGenerate, type Engine, emitMultiplyWide, emitWithState } from './engine.js';

const MULTIPLIER = 0x2360ed051fc65da44385df649fccf645n;
const CHEAP_MULTIPLIER = 0xda942042e4dd58b5n;
const multiplierWords = splitWords(MULTIPLIER, 4);
const cheapWords = splitWords(CHEAP_MULTIPLIER, 4);
const product = new Uint32Array(4);

export interface PcgEngine extends Engine {
  readonly multiplier: bigint;
}

function step(s: Uint32Array, m: Uint32Array): void {
  multiplyWide(product, s[0], s[1], m[0], m[1]);
  const first = product[0] + s[4];
  const second = product[1] + s[5] + carryOf(first);
  const third = product[2] + s[6] + (Math.imul(s[0], m[2]) >>> 0) + (Math.imul(s[2], m[0]) >>> 0) + carryOf(second);
  const crossed = productUpperWord(s[0], s[1], m[2], m[3]) + productUpperWord(s[2], s[3], m[0], m[1]);
  s[0] = first;
  s[1] = second;
  s[2] = third;
  s[3] = product[3] + s[7] + crossed + carryOf(third);
}

function generateXslRr(s: Uint32Array, out: Uint32Array, count: number): void {
  for (let i = 0; i < count; i += 2) {
    step(s, multiplierWords);
    const swapped = s[3] >>> 31;
    const low = s[swapped] ^ s[swapped + 2];
    const high = s[1 - swapped] ^ s[3 - swapped];
    const turn = (s[3] >>> 26) & 31;
    out[i] = (low >>> turn) | ((high << 1) << (31 - turn));
    out[i + 1] = (high >>> turn) | ((low << 1) << (31 - turn));
  }
}

function generateDxsm(s: Uint32Array, out: Uint32Array, count: number): void {
  for (let i = 0; i < count; i += 2) {
    const folded = (s[2] ^ s[3]) >>> 0;
    const high = productUpperWord(folded, s[3], cheapWords[0], cheapWords[1]);
    const low = (Math.imul(folded, cheapWords[0]) ^ (high >>> 16)) >>> 0;
    const odd = (s[0] | 1) >>> 0;
    out[i] = Math.imul(low, odd);
    out[i + 1] = productUpperWord(low, high, odd, s[1]);
    step(s, cheapWords);
  }
}

/** `permute` makes an output of the position, either before or after each step. */
function emitPcg(
  multiplier: bigint,
  when: 'before' | 'after',
  permute: (low: Value, high: Value) => Value,
): EmitGenerate {
  const [factorLow, factorHigh] = [BigInt.asUintN(64, multiplier), multiplier >> 64n];
  return (fn, bytes, page) =>
    emitWithState(fn, page, 4, ([low, high, incrementLow, incrementHigh]) => {
      fn.for(0, bytes, 8, (at) => {
        if (when === 'before') fn.store('u64', at, permute(low, high), page.words);
        const [nextLow, carried] = emitMultiplyWide(low, factorLow, incrementLow);
        high.set(high.mul(factorLow).add(carried.add(low.mul(factorHigh)).add(incrementHigh)));
        low.set(nextLow);
        if (when === 'after') fn.store('u64', at, permute(low, high), page.words);
      });
    });
}

export const pcg64: PcgEngine = {
  wide: true,
  multiplier: MULTIPLIER,
  generate: accelerated(
    generateXslRr,
    emitPcg(MULTIPLIER, 'after', (low, high) => low.xor(high).op('rotr', high.shr(58))),
  ),
};

export const pcg64dxsm: PcgEngine = {
  wide: true,
  multiplier: CHEAP_MULTIPLIER,
  generate: accelerated(
    generateDxsm,
    emitPcg(CHEAP_MULTIPLIER, 'before', (low, high) => {
      const mixed = high.xor(high.shr(32)).mul(CHEAP_MULTIPLIER);
      return mixed.xor(mixed.shr(48)).mul(low.or(1));
    }),
  ),
};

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
