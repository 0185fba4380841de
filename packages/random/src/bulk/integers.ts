// The kernel for bounded integers: the methods of variates/bounded.ts, with no branch on a rejection.
import { defineKernel, elementsOf, type NDArray } from '@ndlight/buffer/internal';
import type { FunctionBuilder, LaneType, Value } from '@ndlight/kernels';
import { emitMultiplyWide } from '../engines/engine.js';
import { WORD, wideMaskCovering } from '../math/words.js';
import { onPage, type Page } from '../page.js';
import { bitsOf, type Whole, writerFor } from '../sampling/integer-writers.js';
import type { Source } from '../variates/source.js';
import { BULK_DRAWS, fillByBlocks } from './blocks.js';

/** Draw `i` of `width` bits. A narrow engine's 64-bit draw has its upper word first. */
function emitDraw(fn: FunctionBuilder, page: Page, i: Value, width: number, upperFirst: boolean): Value {
  if (width === 1) return fn.load('u8', i.shr(3), page.words).shr(i.and(7)).and(1).to('u64');
  const draw = fn.load(`u${width}` as LaneType, i.mul(width / 8), page.words).to('u64');
  return upperFirst ? draw.op('rotl', 32) : draw;
}

function fillSingly(source: Source, result: NDArray, low: Whole, span: Whole): void {
  const [write, { size }] = [writerFor(source, result), result];
  for (let i = 0; i < size; i++) write(i, low, span);
}

/** A variant packs the bits in a draw, the bytes in an item, whether draws are masked, and the order of their words. */
const variantOf = (width: number, itemsize: number, masks: boolean, upperFirst: boolean): number =>
  (width << 8) | (itemsize << 2) | (Number(masks) << 1) | Number(upperFirst);

const integersKernel = defineKernel<typeof fillSingly, number>({
  paysFrom: BULK_DRAWS,
  wasm: (compile, variant) =>
    onPage((page) => {
      const [width, itemsize, masks, upperFirst] = [
        variant >> 8,
        (variant & 255) >> 2,
        !!(variant & 2),
        !!(variant & 1),
      ];
      // The guard is the mask, or the threshold below which a scaled draw's fraction is biased.
      const kernel = compile(['i32', 'i32', 'u64', 'u64', 'u64'], 'i32', (fn, draws, wanted, offset, span, guard) => {
        const [made, count] = [fn.variable('i32', 0), span.add(1)];
        fn.for(0, draws, 1, (i, exit) => {
          const draw = emitDraw(fn, page, i, width, upperFirst);
          const product = draw.mul(count);
          const value = masks ? draw.and(guard) : width === 64 ? emitMultiplyWide(draw, count)[1] : product.shr(width);
          fn.store(`u${8 * itemsize}` as LaneType, made.mul(itemsize), value.add(offset), page.results);
          made.increase(masks ? value.le(span) : product.and((1n << BigInt(width)) - 1n).ge(guard));
          if (width < 32) exit(made.eq(wanted));
        });
        return made;
      });
      return ({ bits }, result, low, span) => {
        const [offset, most] = [BigInt(low), BigInt(span)];
        const guard = masks ? wideMaskCovering(most) : (1n << BigInt(width)) % (most + 1n);
        fillByBlocks(
          page,
          elementsOf(result),
          (values) => (width === 64 ? bits.take64(values) : bits.take32(Math.ceil((values * width) / 32))),
          (words, values) => kernel((32 * words) / width, values, offset, most, guard),
        );
      };
    }),
  twin: () => fillSingly,
});

/** Fills a new array with integers from `low` to `low + span`. */
export function fillBetween(source: Source, result: NDArray, low: Whole, span: Whole): void {
  const width = span >= WORD ? 64 : Math.min(bitsOf(result.dtype), 32);
  const isWholeRange = width === 64 ? span === 0xffffffffffffffffn : Number(span) + 1 === 2 ** width;
  const variant = variantOf(width, result.itemsize, source.legacy || isWholeRange, width === 64 && !source.bits.wide);
  // A span of 0 draws nothing.
  const fill = span > 0 ? integersKernel(variant).pick(result.size) : fillSingly;
  fill(source, result, low, span);
}
