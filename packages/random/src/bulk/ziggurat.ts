// The kernel takes the 98 draws in 100 that need no test, and hands each of the others back to the single sampler.
import { defineKernel } from '@ndlight/buffer/internal';
import type { Value } from '@ndlight/kernels';
import { onPage } from '../page.js';
import type { BitStream } from '../stream.js';
import { zigguratExponential, zigguratNormal } from '../variates/ziggurat.js';
import { exponentialZiggurat, normalZiggurat, type Ziggurat } from '../variates/ziggurat-tables.js';
import { BULK_DRAWS } from './blocks.js';
import { exponentialsSingly, normalsSingly, type ScaledFill } from './singly.js';

/** What a 64-bit draw chooses. `sign` is the sign bit of a double. */
type Split = (draw: Value) => { layer: Value; position: Value; sign?: Value };

const zigguratKernel = (
  ziggurat: () => Ziggurat,
  split: Split,
  single: (bits: BitStream) => number,
  twin: ScaledFill,
) =>
  defineKernel<ScaledFill, boolean>({
    paysFrom: BULK_DRAWS,
    wasm: (compile, wide) =>
      onPage((page) => {
        const kernel = compile(['i32', 'i32', 'i32', 'f64', 'f64'], 'i32', (fn, from, to, result, offset, scale) => {
          const { widths, limits } = ziggurat().double;
          fn.for(from, to, 8, (at) => {
            const words = fn.load('u64', at, page.words);
            const { layer, position, sign } = split(wide ? words : words.op('rotl', 32));
            const [entry, x] = [layer.to('i32').and(255).shl(3), position.as('i64').to('f64')];
            fn.if(x.ge(fn.load('f64', entry, page.place(limits))), () => fn.return(at));
            const magnitude = x.mul(fn.load('f64', entry, page.place(widths)));
            const variate = sign ? magnitude.as('u64').or(sign).as('f64') : magnitude;
            fn.store('f64', result, offset.add(scale.mul(variate)), page.results);
            result.increase(8);
          });
          return to;
        });
        const results = page.memory.f64.subarray(page.results / 8);
        return ({ bits }, out, offset, scale) => {
          for (let done = 0, made = 0; done < out.length; done += made, made = 0) {
            const end = 2 * bits.pairsReady(out.length - done) + bits.at;
            page.memory.u32.set(bits.words, page.words / 4);
            for (const { blocks } = bits; bits.blocks === blocks && bits.at < end; ) {
              const stop = kernel(4 * bits.at, 4 * end, 8 * made, offset, scale) >> 2;
              made += (stop - bits.at) >> 1;
              bits.at = stop;
              if (stop < end) results[made++] = offset + scale * single(bits);
            }
            out.set(results.subarray(0, made), done);
          }
        };
      }),
    twin: () => twin,
  });

export const zigguratNormalKernel = zigguratKernel(
  normalZiggurat,
  (draw) => ({ layer: draw, position: draw.shl(3).shr(12), sign: draw.shr(8).shl(63) }),
  zigguratNormal,
  normalsSingly,
);

export const zigguratExponentialKernel = zigguratKernel(
  exponentialZiggurat,
  (draw) => ({ layer: draw.shr(3), position: draw.shr(11) }),
  zigguratExponential,
  exponentialsSingly,
);
