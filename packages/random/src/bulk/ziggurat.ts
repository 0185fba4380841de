// The kernel takes the 98 draws in 100 that need no test, and hands each of the others back to the single sampler.
import { memoize } from '@ndlight/buffer/internal';
import type { Value } from '@ndlight/kernels';
import { pageFor, pageKernel, placeTable, RESULTS, WORDS } from '../page.js';
import type { BitStream } from '../stream.js';
import { zigguratExponential, zigguratNormal } from '../variates/ziggurat.js';
import { exponentialZiggurat, normalZiggurat, type Ziggurat } from '../variates/ziggurat-tables.js';

/** What a 64-bit draw chooses. `sign` is the sign bit of a double. */
type Split = (draw: Value) => { layer: Value; position: Value; sign?: Value };

function bulkZiggurat(ziggurat: () => Ziggurat, split: Split, single: (bits: BitStream) => number) {
  const kernelFor = memoize((wide: boolean) =>
    pageKernel(['i32', 'i32', 'i32', 'f64', 'f64'], 'i32', (fn, from, to, result, offset, scale) => {
      const { widths, limits } = ziggurat().double;
      fn.for(from, to, 8, (at) => {
        const words = fn.load('u64', at, WORDS);
        const { layer, position, sign } = split(wide ? words : words.op('rotl', 32));
        const [entry, x] = [layer.to('i32').and(255).shl(3), position.as('i64').to('f64')];
        fn.if(x.ge(fn.load('f64', entry, placeTable(limits))), () => fn.return(at));
        const magnitude = x.mul(fn.load('f64', entry, placeTable(widths)));
        const variate = sign ? magnitude.as('u64').or(sign).as('f64') : magnitude;
        fn.store('f64', result, offset.add(scale.mul(variate)), RESULTS);
        result.increase(8);
      });
      return to;
    }),
  );

  /** Fills a leading part of `out`, and returns its length. */
  return (bits: BitStream, out: Float64Array, offset: number, scale: number): number => {
    const page = pageFor(out.length);
    if (!page) return 0;
    const kernel = kernelFor(bits.wide)();
    const results = page.f64.subarray(RESULTS / 8);
    for (let done = 0, made = 0; done < out.length; done += made, made = 0) {
      const end = 2 * bits.pairsReady(out.length - done) + bits.at;
      page.u32.set(bits.words, WORDS / 4);
      for (const { blocks } = bits; bits.blocks === blocks && bits.at < end; ) {
        const stop = kernel(4 * bits.at, 4 * end, 8 * made, offset, scale) >> 2;
        made += (stop - bits.at) >> 1;
        bits.at = stop;
        if (stop < end) results[made++] = offset + scale * single(bits);
      }
      out.set(results.subarray(0, made), done);
    }
    return out.length;
  };
}

export const bulkZigguratNormal = bulkZiggurat(
  normalZiggurat,
  (draw) => ({ layer: draw, position: draw.shl(3).shr(12), sign: draw.shr(8).shl(63) }),
  zigguratNormal,
);

export const bulkZigguratExponential = bulkZiggurat(
  exponentialZiggurat,
  (draw) => ({ layer: draw.shr(3), position: draw.shr(11) }),
  zigguratExponential,
);
