// Doty-Humphrey's small fast chaotic generator. The state is three 64-bit integers and a 64-bit counter.
import { pairsOf } from '../math/words.js';
import { accelerated, type Engine, emitWithState } from './engine.js';

const WARM_UP_WORDS = 24;

function generate(state: Uint32Array, out: Uint32Array, count: number): void {
  const [s, outputs] = [pairsOf(state), pairsOf(out)];
  for (let i = 0; i < count / 2; i++) {
    outputs[i] = s[0] + s[1] + s[3]++;
    s[0] = s[1] ^ (s[1] >> 11n);
    s[1] = 9n * s[2];
    s[2] = ((s[2] << 24n) | (s[2] >> 40n)) + outputs[i];
  }
}

export const sfc64: Engine = {
  wide: true,
  generate: accelerated(generate, (fn, bytes, page) =>
    emitWithState(fn, page, 4, ([a, b, c, counter]) =>
      fn.for(0, bytes, 8, (at) => {
        const output = a.add(b).add(counter);
        counter.increase(1);
        a.set(b.xor(b.shr(11)));
        b.set(c.add(c.shl(3)));
        c.set(c.op('rotl', 24).add(output));
        fn.store('u64', at, output, page.words);
      }),
    ),
  ),
};

/** The state for six words of seed. */
export function seedSfc(seed: Uint32Array): Uint32Array {
  const state = Uint32Array.of(...seed, 1, 0);
  generate(state, new Uint32Array(WARM_UP_WORDS), WARM_UP_WORDS);
  return state;
}
