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
  type Run,
  viewOf,
} from '@ndlight/buffer/internal';
import { OverflowError } from '@ndlight/dtype';
import { builtin, flexibleDType } from '@ndlight/dtype/internal';
import { textLengths } from '@ndlight/ufunc/internal';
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

/** Walks along one run of the broadcast operands, and shows each element in place, without decoding its text. */
class Cursor {
  readonly texts: Span[];
  readonly counts: Float64Array;
  /** The runs of the texts, of their lengths, and of the counts. */
  private runs: readonly Run[] = [];
  /** Whether any operand but the first changes along the run. */
  private othersMove = false;
  private step = 0;
  private lengths: Uint32Array = new Uint32Array(0);
  private lengthAt = 0;
  private lengthStep = 0;

  constructor({ texts, counts = [] }: Operands) {
    this.texts = texts.map(({ dtype }) => new Span(dtype.kind === 'U'));
    this.counts = new Float64Array(counts.length);
  }

  enter(runs: readonly Run[]): void {
    const { texts } = this;
    const { memory, address, stride } = runs[texts.length];
    this.runs = runs;
    this.othersMove = runs.some((run, k) => run.stride !== 0 && k !== 0 && k !== texts.length);
    this.step = runs[0].stride / (texts[0].wide ? 4 : 1);
    this.lengths = memory.u32;
    this.lengthAt = address / 4;
    this.lengthStep = stride / 4;
    for (const [k, span] of texts.entries()) span.codes = span.wide ? runs[k].memory.u32 : runs[k].memory.u8;
  }

  /** Moves on to element `i`, which is the first or the next. */
  advance(i: number): void {
    if (i === 0 || this.othersMove) this.readAll(i);
    else {
      const text = this.texts[0];
      text.start += this.step;
      text.end = text.start + this.lengths[this.lengthAt + i * this.lengthStep];
    }
  }

  private readAll(i: number): void {
    const { texts, counts, runs } = this;
    for (let k = 0; k < texts.length; k++) {
      const span = texts[k];
      const { memory, address, stride } = runs[texts.length + k];
      span.start = (runs[k].address + i * runs[k].stride) / (span.wide ? 4 : 1);
      span.end = span.start + memory.u32[(address + i * stride) / 4];
    }
    for (let k = 0; k < counts.length; k++) {
      const { memory, address, stride } = runs[2 * texts.length + k];
      counts[k] = memory.f64[(address + i * stride) / 8];
    }
  }
}

/** Visits the broadcast operands in C order, a run at a time: `count` elements, of which the first has `index`. */
function forEachStretch(operands: Operands, visit: (cursor: Cursor, index: number, count: number) => void): void {
  const shape = shapeOf(operands);
  const texts = operands.texts.map((a) => contiguous(a));
  const arrays = [...texts, ...texts.map(textLengths), ...(operands.counts ?? [])].map((a) => broadcastTo(a, shape));
  const cursor = new Cursor(operands);
  let index = 0;
  const visitRun = (runs: Run[], count: number): void => {
    cursor.enter(runs);
    visit(cursor, index, count);
    index += count;
  };
  forEachRun(shape, arrays, visitRun, 'C');
}

/** A bool array of `rule`'s answers. */
export function mapToBools(operands: Operands, rule: ElementRule<boolean>): NDArray {
  const result = allocate(shapeOf(operands), builtin.bool);
  const flags = elementsOf(result) as Uint8Array;
  forEachStretch(operands, (cursor, index, count) => {
    for (let i = 0; i < count; i++) {
      cursor.advance(i);
      flags[index + i] = rule(cursor.texts, cursor.counts) ? 1 : 0;
    }
  });
  return result;
}

/** An int64 array of `rule`'s positions or counts. */
export function mapToIntegers(operands: Operands, rule: ElementRule<number>): NDArray {
  const result = allocate(shapeOf(operands), builtin.int32);
  const integers = elementsOf<Int32Array>(result);
  forEachStretch(operands, (cursor, index, count) => {
    for (let i = 0; i < count; i++) {
      cursor.advance(i);
      integers[index + i] = rule(cursor.texts, cursor.counts);
    }
  });
  return castTo(result, builtin.int64);
}

/** The length of the longest text that `rule` writes. No result is allocated, so absurd lengths are caught first. */
export function measure(operands: Operands, rule: TextRule): number {
  const ruler = new Writer(new Uint32Array(0));
  let longest = 0;
  forEachStretch(operands, (cursor, _, count) => {
    for (let i = 0; i < count; i++) {
      cursor.advance(i);
      ruler.at = 0;
      rule(ruler, cursor.texts, cursor.counts);
      if (ruler.at > longest) longest = ruler.at;
    }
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
  forEachStretch(operands, (cursor, index, count) => {
    for (let i = 0; i < count; i++) {
      cursor.advance(i);
      out.at = (index + i) * width;
      out.limit = out.at + width;
      rule(out, cursor.texts, cursor.counts);
    }
  });
  return result;
}
