// Kernels for uniform doubles, and for the normal variates of `RandomState`. Each function fills a
// leading part of `out` with the very values that single draws would give, and returns its length.
import { memoize } from '@ndlight/buffer/internal';
import type { FunctionBuilder, Value } from '@ndlight/kernels';
import { emitLog, logTable } from '../math/elementary.js';
import { pageKernel, placeTable, RESULTS, WORDS } from '../page.js';
import type { BitStream } from '../stream.js';
import { fillByBlocks } from './blocks.js';

/** The two doubles in [0, 1) that the four words at `at` make. */
function emitDoubles(fn: FunctionBuilder, wide: boolean, at: Value): Value {
  const draws = fn.load('u64x2', at, WORDS);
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

/** Words become `offset + scale * u`, for uniform doubles `u`. The last vector may overshoot. */
const uniformKernel = memoize((wide: boolean) =>
  pageKernel(PARAMETERS, 'i32', (fn, words, offset, scale) => {
    const [offsets, scales] = [offset.splat(), scale.splat()];
    fn.for(0, words.shl(2), 16, (at) =>
      fn.store('f64x2', at, offsets.add(scales.mul(emitDoubles(fn, wide, at))), RESULTS),
    );
    return words.shr(1);
  }),
);

function radiusOf(point: Value): Value {
  const squares = point.mul(point);
  return squares.lane(0).add(squares.lane(1));
}

const polarKernel = memoize((wide: boolean) =>
  pageKernel(PARAMETERS, 'i32', (fn, words, offset, scale) => {
    const end = fn.variable('i32', 0);
    // The points inside the circle are kept without a branch to mispredict.
    fn.for(0, words.shl(2), 16, (at) => {
      const point = emitDoubles(fn, wide, at).mul(2).sub(1).shuffle([1, 0]);
      const radius = radiusOf(point);
      fn.store('f64x2', end, point, RESULTS);
      end.increase(radius.lt(1).and(radius.gt(0)).shl(4));
    });
    fn.for(0, end, 16, (at) => {
      const point = fn.load('f64x2', at, RESULTS);
      const radius = radiusOf(point);
      const factor = emitLog(radius, placeTable(logTable())).mul(-2).div(radius).sqrt();
      fn.store('f64x2', at, offset.splat().add(scale.splat().mul(factor.splat().mul(point))), RESULTS);
    });
    return end.shr(3);
  }),
);

export const bulkUniform = (bits: BitStream, out: Float64Array, offset: number, scale: number): number =>
  fillByBlocks(
    out,
    (values) => bits.take64(values),
    (words) => uniformKernel(bits.wide)()(words, offset, scale),
  );

export const bulkPolarNormal = (bits: BitStream, out: Float64Array, offset: number, scale: number): number =>
  fillByBlocks(
    out,
    (values) => bits.take64(values, 2),
    (words) => polarKernel(bits.wide)()(words, offset, scale),
    2,
  );
