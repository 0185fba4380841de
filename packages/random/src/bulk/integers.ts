// The kernel for bounded integers: the methods of variates/bounded.ts, with no branch on a rejection.

import { memoize, type TypedArray } from '@ndlight/buffer/internal';
import type { FunctionBuilder, LaneType, Value } from '@ndlight/kernels';
import { emitMultiplyWide } from '../engines/engine.js';
import { wideMaskCovering } from '../math/words.js';
import { pageKernel, RESULTS, WORDS } from '../page.js';
import type { Source } from '../variates/source.js';
import { fillByBlocks } from './blocks.js';

/** Draw `i` of `width` bits. A narrow engine's 64-bit draw has its upper word first. */
function emitDraw(fn: FunctionBuilder, i: Value, width: number, upperFirst: boolean): Value {
  if (width === 1) return fn.load('u8', i.shr(3), WORDS).shr(i.and(7)).and(1).to('u64');
  const draw = fn.load(`u${width}` as LaneType, i.mul(width / 8), WORDS).to('u64');
  return upperFirst ? draw.op('rotl', 32) : draw;
}

const kernelFor = memoize((key: string) => {
  const [width, itemsize, masks, upperFirst] = key.split(',').map(Number);
  // The guard is the mask, or the threshold below which a scaled draw's fraction is biased.
  return pageKernel(['i32', 'i32', 'u64', 'u64', 'u64'], 'i32', (fn, draws, wanted, offset, span, guard) => {
    const [made, count] = [fn.variable('i32', 0), span.add(1)];
    fn.for(0, draws, 1, (i, exit) => {
      const draw = emitDraw(fn, i, width, upperFirst === 1);
      const product = draw.mul(count);
      const value = masks ? draw.and(guard) : width === 64 ? emitMultiplyWide(draw, count)[1] : product.shr(width);
      fn.store(`u${8 * itemsize}` as LaneType, made.mul(itemsize), value.add(offset), RESULTS);
      made.increase(masks ? value.le(span) : product.and((1n << BigInt(width)) - 1n).ge(guard));
      if (width < 32) exit(made.eq(wanted));
    });
    return made;
  });
});

/** Fills all of `out`, whose items have `itemBits`, with integers from `low` to `low + span`. It needs the page. */
export function bulkIntegers(
  { bits, legacy }: Source,
  out: TypedArray,
  itemBits: number,
  low: bigint,
  span: bigint,
): void {
  const width = span >> 32n ? 64 : Math.min(itemBits, 32);
  const all = 1n << BigInt(width);
  const masks = legacy || span + 1n === all;
  const guard = masks ? wideMaskCovering(span) : all % (span + 1n);
  const kernel = kernelFor(`${width},${out.BYTES_PER_ELEMENT},${Number(masks)},${Number(width === 64 && !bits.wide)}`);
  fillByBlocks(
    out,
    (values) => (width === 64 ? bits.take64(values) : bits.take32(Math.ceil((values * width) / 32))),
    (words, values) => kernel()((32 * words) / width, values, low, span, guard),
  );
}
