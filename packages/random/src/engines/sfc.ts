// Doty-Humphrey's small fast chaotic generator. The state is three 64-bit integers and a 64-bit counter.
import { carryOf } from '../math/words.js';
import { WORDS } from '../page.js';
import { accelerated, type Engine, emitWithState } from './engine.js';

const WARM_UP_WORDS = 24;

function generate(s: Uint32Array, out: Uint32Array, count: number): void {
  for (let i = 0; i < count; i += 2) {
    const sum = s[0] + s[2] + s[6];
    out[i] = sum;
    out[i + 1] = s[1] + s[3] + s[7] + carryOf(sum);
    s[7] += carryOf(s[6] + 1);
    s[6]++;
    s[0] = s[2] ^ ((s[2] >>> 11) | (s[3] << 21));
    s[1] = s[3] ^ (s[3] >>> 11);
    s[2] = 9 * s[4];
    s[3] = 9 * s[5] + carryOf(9 * s[4]);
    const turned = (((s[4] << 24) | (s[5] >>> 8)) >>> 0) + out[i];
    s[5] = ((s[5] << 24) | (s[4] >>> 8)) + out[i + 1] + carryOf(turned);
    s[4] = turned;
  }
}

export const sfc64: Engine = {
  wide: true,
  generate: accelerated(generate, (fn, bytes) =>
    emitWithState(fn, 4, ([a, b, c, counter]) =>
      fn.for(0, bytes, 8, (at) => {
        const output = a.add(b).add(counter);
        counter.increase(1);
        a.set(b.xor(b.shr(11)));
        b.set(c.add(c.shl(3)));
        c.set(c.op('rotl', 24).add(output));
        fn.store('u64', at, output, WORDS);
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
