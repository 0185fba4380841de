// Philox 4x64 with ten rounds (Salmon and others, 2011): each value of a 256-bit counter is enciphered to four outputs.
import type { Value } from '@ndlight/kernels';
import { pairsOf } from '../math/words.js';
import { accelerated, type Engine, emitMultiplyWide, emitWithState } from './engine.js';

/** Where the parts of the state begin, in words, after the counter. The position counts used outputs of the buffer. */
export const PHILOX = { key: 8, buffer: 12, position: 20, length: 21 } as const;

const ROUNDS = 10;
const BLOCK = 8;
const MULTIPLIERS = [0xd2e7470ee14c6c93n, 0xca5a826395121157n];
const KEY_STEPS = [0x9e3779b97f4a7c15n, 0xbb67ae8584caa73bn];

const encipherBlocks = accelerated(
  (state, out, count) => {
    const [s, outputs] = [pairsOf(state), pairsOf(out)];
    for (let at = 0; at < count / 2; at += 4) {
      for (let i = 0; i < BLOCK; i++) if (++state[i] <= 0xffffffff) break;
      const x = outputs.subarray(at, at + 4);
      x.set(s.subarray(0, 4));
      for (let i = 0n; i < ROUNDS; i++) {
        const [left, right] = [x[0] * MULTIPLIERS[0], x[2] * MULTIPLIERS[1]];
        x[0] = (right >> 64n) ^ x[1] ^ (s[4] + i * KEY_STEPS[0]);
        x[1] = right;
        x[2] = (left >> 64n) ^ x[3] ^ (s[5] + i * KEY_STEPS[1]);
        x[3] = left;
      }
    }
  },
  (fn, bytes, page) =>
    emitWithState(fn, page, 6, (state) =>
      fn.for(0, bytes, 4 * BLOCK, (at) => {
        const counter = state.slice(0, 4);
        fn.block((done) => {
          for (const digit of counter) {
            digit.increase(1);
            done(digit.ne(0));
          }
        });
        let x: Value[] = counter;
        for (let i = 0n; i < ROUNDS; i++) {
          const mix = (source: number, other: number, k: number): Value[] => {
            const [low, high] = emitMultiplyWide(x[source], MULTIPLIERS[1 - k]);
            return [high.xor(x[other].xor(state[4 + k].add(i * KEY_STEPS[k]))), low];
          };
          x = [...mix(2, 1, 0), ...mix(0, 3, 1)];
        }
        for (const [i, output] of x.entries()) fn.store('u64', at, output, page.words + 8 * i);
      }),
    ),
);

/** Moves up to `count` unused words of the state's buffer to `out`, and returns how many. */
function drain(state: Uint32Array, out: Uint32Array, count: number): number {
  const used = 2 * state[PHILOX.position];
  const taken = Math.min(count, BLOCK - used);
  out.set(state.subarray(PHILOX.buffer + used, PHILOX.buffer + used + taken));
  state[PHILOX.position] += taken / 2;
  return taken;
}

export const philox: Engine = {
  wide: true,
  generate(state, out, count) {
    const drained = drain(state, out, count);
    if (drained === count) return;
    // The last block goes through the buffer, even if all of it is used, for the state shows it.
    const direct = Math.floor((count - drained - 1) / BLOCK) * BLOCK;
    encipherBlocks(state, out.subarray(drained), direct);
    encipherBlocks(state, state.subarray(PHILOX.buffer), BLOCK);
    state[PHILOX.position] = 0;
    drain(state, out.subarray(drained + direct), count - drained - direct);
  },
};

/** A state with an empty buffer. */
export function philoxState(counter: Uint32Array, cipherKey: Uint32Array): Uint32Array {
  const state = new Uint32Array(PHILOX.length);
  state.set(counter);
  state.set(cipherKey, PHILOX.key);
  state[PHILOX.position] = BLOCK / 2;
  return state;
}
