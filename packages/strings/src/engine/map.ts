import {
  allocate,
  allocateZeros,
  broadcastShapes,
  broadcastTo,
  castTo,
  contiguous,
  elementsOf,
  forEachRun,
  type NDArray,
  viewOf,
} from '@ndlight/buffer/internal';
import { OverflowError } from '@ndlight/dtype';
import { builtin, flexibleDType } from '@ndlight/dtype/internal';
import { capacityOf } from './operands.js';
import { type Codes, Span, Writer } from './span.js';

/** The arrays that a string function broadcasts: its text, then its integers from `toCounts`. */
export interface Operands {
  readonly texts: readonly NDArray[];
  readonly counts?: readonly NDArray[];
}

/** A function of one element of each operand. */
export type ElementRule<T> = (texts: readonly Span[], counts: Float64Array) => T;

/** Writes one element of a text result. */
export type TextRule = (out: Writer, texts: readonly Span[], counts: Float64Array) => void;

const MAX_ITEMSIZE = 2 ** 31 - 1;

const shapeOf = ({ texts, counts = [] }: Operands): number[] =>
  broadcastShapes([...texts, ...counts].map((a) => a.$shape));

/** Visits the broadcast operands in C order, without copying or decoding their text. */
function forEachElement(
  operands: Operands,
  visit: (texts: readonly Span[], counts: Float64Array, index: number) => void,
): void {
  const { texts, counts = [] } = operands;
  const shape = shapeOf(operands);
  const spans = texts.map(({ dtype }) => new Span(dtype.kind === 'U'));
  const capacities = texts.map(capacityOf);
  const numbers = new Float64Array(counts.length);
  const arrays = [...texts.map((a) => contiguous(a)), ...counts].map((a) => broadcastTo(a, shape));
  let index = 0;
  forEachRun(
    shape,
    arrays,
    (runs, length) => {
      spans.forEach((span, k) => {
        span.codes = span.wide ? runs[k].memory.u32 : runs[k].memory.u8;
      });
      for (let i = 0; i < length; i++) {
        for (let k = 0; k < spans.length; k++) {
          const { address, stride } = runs[k];
          if (i > 0 && stride === 0) continue;
          const span = spans[k];
          const start = span.wide ? (address + i * stride) / 4 : address + i * stride;
          let end = start + capacities[k];
          while (end > start && span.codes[end - 1] === 0) end--;
          span.start = start;
          span.end = end;
        }
        for (let k = 0; k < numbers.length; k++) {
          const { memory, address, stride } = runs[spans.length + k];
          numbers[k] = memory.f64[(address + i * stride) / 8];
        }
        visit(spans, numbers, index++);
      }
    },
    'C',
  );
}

/** A bool array of `rule`'s answers. */
export function mapToBools(operands: Operands, rule: ElementRule<boolean>): NDArray {
  const result = allocate(shapeOf(operands), builtin.bool);
  const flags = elementsOf(result) as Uint8Array;
  forEachElement(operands, (texts, counts, index) => {
    flags[index] = rule(texts, counts) ? 1 : 0;
  });
  return result;
}

/** An int64 array of `rule`'s positions or lengths. */
export function mapToIntegers(operands: Operands, rule: ElementRule<number>): NDArray {
  const result = allocate(shapeOf(operands), builtin.int32);
  const integers = elementsOf<Int32Array>(result);
  forEachElement(operands, (texts, counts, index) => {
    integers[index] = rule(texts, counts);
  });
  return castTo(result, builtin.int64);
}

/** The length of the longest text that `rule` writes. Nothing is allocated, so absurd lengths are caught first. */
export function measure(operands: Operands, rule: TextRule): number {
  const ruler = new Writer(new Uint32Array(0));
  let longest = 0;
  forEachElement(operands, (texts, counts) => {
    ruler.at = 0;
    rule(ruler, texts, counts);
    longest = Math.max(longest, ruler.at);
  });
  return longest;
}

/** An array of what `rule` writes: `width` characters each, by default what the longest needs. */
export function mapToText(
  operands: Operands,
  rule: TextRule,
  width = Math.max(measure(operands, rule), 1),
  kind = operands.texts[0].dtype.kind as 'S' | 'U',
): NDArray {
  const unit = kind === 'U' ? builtin.uint32 : builtin.uint8;
  if (width * unit.itemsize > MAX_ITEMSIZE) throw new OverflowError(`a string of ${width} characters is too long`);
  const result = allocateZeros(shapeOf(operands), flexibleDType(kind, width));
  const out = new Writer(elementsOf(viewOf(result, [result.size * width], [unit.itemsize], 0, unit)) as Codes);
  forEachElement(operands, (texts, counts, index) => {
    out.at = index * width;
    out.limit = out.at + width;
    rule(out, texts, counts);
  });
  return result;
}
