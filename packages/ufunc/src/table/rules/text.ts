import { allocate, forEachRun, type NDArray } from '@ndlight/buffer/internal';
import { builtin, type DType, textLength } from '@ndlight/dtype/internal';
import type { Loop } from '../../row.js';
import { ABOVE, BELOW, type CharacterSize, comparisonKernel, joinKernel, lengthKernel, SAME } from './text-kernels.js';

const characterSize = ({ kind }: DType): CharacterSize => (kind === 'S' ? 1 : 4);

/** Orders text by code point, where JavaScript's `<` orders by UTF-16 unit. */
export function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** The loop that tells whether `holds(order, 0)` for the order of two strings. */
export function textComparison(holds: (order: number, zero: number) => boolean, [left, right]: readonly DType[]): Loop {
  const widths = [textLength(left), textLength(right)];
  const outcomes = (holds(-1, 0) ? BELOW : 0) | (holds(0, 0) ? SAME : 0) | (holds(1, 0) ? ABOVE : 0);
  const kernel = comparisonKernel(characterSize(left));
  return {
    scalar: (a: string, b: string) => holds(compareText(a, b), 0),
    inMemory: (runs, start, end) => kernel.pick(end - start, runs[2].memory.isHeap)(runs, start, end, widths, outcomes),
  };
}

/** The loop that joins two strings into one as long as both. */
export function textJoin(_: DType, [left, right]: readonly DType[]): Loop {
  const widths = [textLength(left), textLength(right)];
  const kernel = joinKernel(characterSize(left));
  return {
    scalar: (a: string, b: string) => a + b,
    inMemory: (runs, start, end) => kernel.pick(end - start, runs[2].memory.isHeap)(runs, start, end, widths, 0),
  };
}

/** The characters in each string of an aligned, native array, without its padding, as `int32`. */
export function textLengths(text: NDArray): NDArray {
  const lengths = allocate(text.$shape, builtin.int32);
  const size = characterSize(text.dtype);
  const widths = [text.itemsize / size];
  forEachRun(text.$shape, [text, lengths], (runs, count) =>
    lengthKernel(size).pick(count, runs[1].memory.isHeap)(runs, 0, count, widths, 0),
  );
  return lengths;
}
