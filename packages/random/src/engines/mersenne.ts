// The Mersenne Twister (Matsumoto and Nishimura, 1998). The state is its key, then the position of the next word.
import type { FunctionBuilder, Value } from '@ndlight/kernels';
import type { Page } from '../page.js';
import { accelerated, type Engine } from './engine.js';

export const KEY_WORDS = 624;
export const MIDDLE = 397;
export const MATRIX = 0x9908b0df;

/** The word that follows a key, from its first two words and its middle one. */
export function twist(first: number, second: number, middle: number): number {
  const joined = (first & 0x80000000) | (second & 0x7fffffff);
  return middle ^ (joined >>> 1) ^ (-(second & 1) & MATRIX);
}

function generate(state: Uint32Array, out: Uint32Array, count: number): void {
  let position = state[KEY_WORDS];
  for (let i = 0; i < count; i++) {
    if (position === KEY_WORDS) {
      for (let k = 0; k < KEY_WORDS; k++) {
        state[k] = twist(state[k], state[(k + 1) % KEY_WORDS], state[(k + MIDDLE) % KEY_WORDS]);
      }
      position = 0;
    }
    let word = state[position++];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    out[i] = word ^ (word >>> 18);
  }
  state[KEY_WORDS] = position;
}

function emitNextKey(fn: FunctionBuilder, key: number): void {
  const emitTwist = (type: 'u32' | 'u32x4', at: Value, toSecond: number, toMiddle: number): void => {
    const [first, second, middle] = [0, toSecond, toMiddle].map((words) => fn.load(type, at.add(4 * words), key));
    const joined = first.and(0x80000000).or(second.and(0x7fffffff));
    fn.store(type, at, middle.xor(joined.shr(1)).xor(second.and(1).neg().and(MATRIX)), key);
  };
  // Within each stretch no index wraps round, so four words go at once.
  const emitStretch = (from: number, to: number, toSecond: number, toMiddle: number): void => {
    const vectorsEnd = to - ((to - from) % 4);
    fn.for(4 * from, 4 * vectorsEnd, 16, (at) => emitTwist('u32x4', at, toSecond, toMiddle));
    fn.for(4 * vectorsEnd, 4 * to, 4, (at) => emitTwist('u32', at, toSecond, toMiddle));
  };
  emitStretch(0, KEY_WORDS - MIDDLE, 1, MIDDLE);
  emitStretch(KEY_WORDS - MIDDLE, KEY_WORDS - 1, 1, MIDDLE - KEY_WORDS);
  emitTwist('u32', fn.constant('i32', 4 * (KEY_WORDS - 1)), 1 - KEY_WORDS, MIDDLE - KEY_WORDS);
}

function emitGenerate(fn: FunctionBuilder, bytes: Value, page: Page): void {
  const keyEnd = fn.constant('i32', 4 * KEY_WORDS);
  const position = fn.variable(fn.load('i32', keyEnd, page.state).shl(2));
  const written = fn.variable('i32', 0);
  fn.while(
    () => written.lt(bytes),
    () => {
      fn.if(position.eq(keyEnd), () => {
        emitNextKey(fn, page.state);
        position.set(0);
      });
      const run = keyEnd.sub(position).min(bytes.sub(written));
      // The last vector may overshoot, inside the page, into words that are rewritten or never read.
      fn.for(0, run, 16, (at) => {
        let word = fn.load('u32x4', position.add(at), page.state);
        word = word.xor(word.shr(11));
        word = word.xor(word.shl(7).and(0x9d2c5680));
        word = word.xor(word.shl(15).and(0xefc60000));
        fn.store('u32x4', written.add(at), word.xor(word.shr(18)), page.words);
      });
      position.increase(run);
      written.increase(run);
    },
  );
  fn.store('i32', keyEnd, position.shr(2), page.state);
}

export const mersenne: Engine = { wide: false, generate: accelerated(generate, emitGenerate) };

export function mersenneState(key: Uint32Array, position: number): Uint32Array {
  const state = new Uint32Array(KEY_WORDS + 1);
  state.set(key);
  state[KEY_WORDS] = position;
  return state;
}

const spread = (word: number, factor: number): number => Math.imul(word ^ (word >>> 30), factor);

/** The authors' seeding from one word. */
export function seedFromWord(seed: number): Uint32Array {
  const state = mersenneState(Uint32Array.of(seed), KEY_WORDS);
  for (let i = 1; i < KEY_WORDS; i++) state[i] = spread(state[i - 1], 1812433253) + i;
  return state;
}

/** The authors' seeding from a list of words. */
export function seedFromWords(seed: Uint32Array): Uint32Array {
  const state = seedFromWord(19650218);
  let i = 1;
  const stir = (factor: number, addend: number): void => {
    state[i] = (state[i] ^ spread(state[i - 1], factor)) + addend;
    if (++i < KEY_WORDS) return;
    state[0] = state[KEY_WORDS - 1];
    i = 1;
  };
  for (let k = 0; k < Math.max(KEY_WORDS, seed.length); k++) stir(1664525, seed[k % seed.length] + (k % seed.length));
  for (let k = 1; k < KEY_WORDS; k++) stir(1566083941, -i);
  state[0] = 0x80000000;
  return state;
}
