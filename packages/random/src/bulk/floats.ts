// Kernels for uniform floats, and for the normal and exponential variates of `RandomState`. Each gives the very values
// that single draws would, and has a variant for wide engines and one for narrow ones.
import { defineKernel } from '@ndlight/buffer/internal';
import type { FunctionBuilder, Value } from '@ndlight/kernels';
import { emitLog, logTable } from '../math/elementary.js';
import { onPage, type Page } from '../page.js';
import type { BitStream } from '../stream.js';
import { BULK_DRAWS, fillByBlocks } from './blocks.js';
import { exponentialsSingly, normalsSingly, type ScaledFill, uniformsSingly } from './singly.js';

/** The two doubles in [0, 1) that the four words at `at` make. */
function emitDoubles(fn: FunctionBuilder, page: Page, wide: boolean, at: Value): Value {
  const draws = fn.load('u64x2', at, page.words);
  const [upper, lower] = wide ? [draws.shr(32), draws.shl(32).shr(43)] : [draws.shl(32).shr(37), draws.shr(38)];
  // Vectors cannot convert 64-bit integers, so each part goes into the mantissa of a power of two, which is taken off.
  const scaled = (part: Value, unit: number): Value =>
    part
      .as('f64x2')
      .or(unit * 2 ** 52)
      .sub(unit * 2 ** 52);
  return scaled(upper, wide ? 2 ** -32 : 2 ** -27).add(scaled(lower, 2 ** -53));
}

const PARAMETERS = ['i32', 'f64', 'f64'] as const;

/** The kernel for a variate that is a function of one uniform double. The last vector may overshoot. */
const doublesKernel = (twin: ScaledFill, variate: (u: Value, page: Page) => Value) =>
  defineKernel<ScaledFill, boolean>({
    paysFrom: BULK_DRAWS,
    wasm: (compile, wide) =>
      onPage((page) => {
        const kernel = compile(PARAMETERS, 'i32', (fn, words, offset, scale) => {
          const [offsets, scales] = [offset.splat(), scale.splat()];
          fn.for(0, words.shl(2), 16, (at) => {
            const variates = variate(emitDoubles(fn, page, wide, at), page);
            fn.store('f64x2', at, offsets.add(scales.mul(variates)), page.results);
          });
          return words.shr(1);
        });
        return ({ bits }, out, offset, scale) => {
          fillByBlocks(
            page,
            out,
            (values) => bits.take64(values),
            (words) => kernel(words, offset, scale),
          );
        };
      }),
    twin: () => twin,
  });

export const uniformKernel = doublesKernel(uniformsSingly, (u) => u);

export const invertedExponentialKernel = doublesKernel(exponentialsSingly, (u, page) => {
  const rest = u.like(1).sub(u);
  const [first, second] = [0, 1].map((lane) => emitLog(rest.lane(lane), page.place(logTable())));
  return first.splat().withLane(1, second).neg();
});

function radiusOf(point: Value): Value {
  const squares = point.mul(point);
  return squares.lane(0).add(squares.lane(1));
}

/** The source must hold no spare normal. */
export const polarKernel = defineKernel<ScaledFill, boolean>({
  paysFrom: BULK_DRAWS,
  wasm: (compile, wide, twin) =>
    onPage((page) => {
      const kernel = compile(PARAMETERS, 'i32', (fn, words, offset, scale) => {
        const end = fn.variable('i32', 0);
        // The points inside the circle are kept without a branch to mispredict.
        fn.for(0, words.shl(2), 16, (at) => {
          const point = emitDoubles(fn, page, wide, at).mul(2).sub(1).shuffle([1, 0]);
          const radius = radiusOf(point);
          fn.store('f64x2', end, point, page.results);
          end.increase(radius.lt(1).and(radius.gt(0)).shl(4));
        });
        fn.for(0, end, 16, (at) => {
          const point = fn.load('f64x2', at, page.results);
          const radius = radiusOf(point);
          const factor = emitLog(radius, page.place(logTable())).mul(-2).div(radius).sqrt();
          fn.store('f64x2', at, offset.splat().add(scale.splat().mul(factor.splat().mul(point))), page.results);
        });
        return end.shr(3);
      });
      return (source, out, offset, scale) => {
        const take = (values: number): Uint32Array => source.bits.take64(values, 2);
        const done = fillByBlocks(page, out, take, (words) => kernel(words, offset, scale), 2);
        twin(source, out.subarray(done), offset, scale);
      };
    }),
  twin: () => normalsSingly,
});

/** Uniform float32, from 32 bits each. */
export const singleKernel = defineKernel<(bits: BitStream, out: Float32Array) => void>({
  paysFrom: BULK_DRAWS,
  wasm: (compile) =>
    onPage((page) => {
      const kernel = compile(['i32'], 'i32', (fn, words) => {
        fn.for(0, words.shl(2), 16, (at) => {
          const integers = fn.load('u32x4', at, page.words).shr(8);
          fn.store('f32x4', at, fn.op('f32x4.convert_i32x4_s', 'f32x4', [integers]).mul(2 ** -24), page.results);
        });
        return words;
      });
      return (bits, out) => {
        fillByBlocks(
          page,
          out,
          (values) => bits.take32(values),
          (words) => kernel(words),
        );
      };
    }),
  twin: () => (bits, out) => {
    for (let i = 0; i < out.length; i++) out[i] = bits.nextFloat();
  },
});
