import type { DType } from '@ndlight/dtype/internal';
import type { Run } from '../iterate/tiling.js';
import { defineKernel } from '../kernel.js';

/** Reverses each number in the bytes from `start` to `end` of a block. */
type Swap = (source: Run, target: Run, start: number, end: number) => void;

const swapKernel = defineKernel<Swap, number>({
  paysFrom: 4096,
  accrues: true,
  wasm(compile, unit, twin) {
    const swap = compile(['i32', 'i32', 'i32'], null, (fn, source, target, bytes) => {
      const reversed = Array.from({ length: 16 }, (_, byte) => byte ^ (unit - 1));
      const order = fn.constant('i8x16', ...reversed);
      fn.for(0, bytes, 64, (at) => {
        const [from, to] = [source.add(at), target.add(at)];
        for (const offset of [0, 16, 32, 48])
          fn.store('i8x16', to, fn.load('i8x16', from, offset).op('swizzle', order), offset);
      });
    });
    return (source, target, start, end) => {
      const whole = end - ((end - start) % 64);
      swap(source.address + start, target.address + start, whole - start);
      twin(source, target, whole, end);
    };
  },
  twin: (unit) => (source, target, start, end) => {
    const [from, to] = [source.memory.u8, target.memory.u8];
    for (let at = start; at < end; at += unit) {
      for (let low = at, high = at + unit - 1; low <= high; low++, high--) {
        const byte = from[source.address + low];
        to[target.address + low] = from[source.address + high];
        to[target.address + high] = byte;
      }
    }
  },
});

/** The width of the numbers in an element whose bytes are reversed; 1 where byte order means nothing. */
export function swapUnit({ kind, itemsize }: DType): number {
  return kind === 'U' ? 4 : 'SVO'.includes(kind) ? 1 : kind === 'c' ? itemsize / 2 : itemsize;
}

/** Reverses the bytes of each number in a contiguous block. The target may be the source. */
export function swapBlock(dtype: DType, source: Run, target: Run, count: number): void {
  const bytes = count * dtype.itemsize;
  swapKernel(swapUnit(dtype)).pick(bytes, source.memory.isHeap && target.memory.isHeap)(source, target, 0, bytes);
}
