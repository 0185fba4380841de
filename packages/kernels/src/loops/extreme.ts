import { lanesOf } from '../wasm/types.js';
import type { Value } from '../wasm/value.js';
import { bytesOf, laneBits, times, vectorFor } from './elements.js';
import type { Shortcut } from './fold.js';
import { deinterleave, load } from './group.js';

const VECTORS = 4;

/**
 * The greatest or least float of a row, by the one instruction that passes over NaN. The answer is certain unless it is
 * infinite, which may stand for no number at all, or zero, whose sign depends on the order. If `nanWins`, a sum beside
 * it tells whether a NaN could have been there.
 */
export function extremeShortcut(side: 'max' | 'min', nanWins: boolean): Shortcut {
  const pick = (a: Value, b: Value): Value => a.op(`p${side}`, b);
  return (type, { address, length }, found) => {
    const { fn } = address;
    // More vectors at a time would not fit in the registers beside the sums.
    const count = nanWins ? VECTORS : 2 * VECTORS;
    const step = 16 * count;
    fn.if(length.ge((count * 128) / laneBits(type)), () => {
      const extremes = times(VECTORS, () => fn.variable(vectorFor(type), side === 'max' ? -Infinity : Infinity));
      const sums = times(VECTORS, () => fn.variable(vectorFor(type)));
      const include = (start: Value): void => {
        for (const [index, [part]] of times(count, load(type, start).chunk).entries()) {
          extremes[index % VECTORS].set(pick(extremes[index % VECTORS], part));
          if (nanWins) sums[index % VECTORS].increase(part);
        }
      };
      // The last turn overlaps the one before, which does an extreme no harm.
      const last = address.add(length.mul(bytesOf(type))).sub(step);
      fn.for(address, last, step, include);
      include(last);
      let extreme = (extremes as Value[]).reduce(pick);
      for (let lanes = lanesOf(extreme.type); lanes > 1; lanes /= 2)
        extreme = deinterleave(extreme, extreme).reduce(pick);
      const sum = (sums as Value[]).reduce((a, b) => a.add(b));
      const isCertain = extreme.sub(extreme).eq(0).and(extreme.ne(0)).and(sum.eq(sum));
      fn.if(isCertain.allTrue(), () => found(extreme));
    });
  };
}
