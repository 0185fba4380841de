import {
  allocate,
  allocateZeros,
  type BlockOperand,
  broadcastShapes,
  defineKernel,
  forEachBlock,
  formatShape,
  type NDArray,
  type Run,
  toChoice,
} from '@ndlight/buffer/internal';
import { builtin, IndexError } from '@ndlight/dtype/internal';
import { readInt64 } from './words.js';

/** What becomes of an index out of range. Under `'raise'`, negative ones count from the end. */
export type Mode = 'raise' | 'wrap' | 'clip';

/** Integer positions along one axis of an array. */
export interface AxisIndex {
  positions: NDArray;
  axis: number;
  length: number;
  stride: number;
}

export const toMode = (mode: unknown): Mode => toChoice(mode ?? 'raise', ['raise', 'wrap', 'clip'], 'mode');

/** Turns a block of positions into offsets. Returns how many it did, which is fewer than `count` at one out of range. */
type Offsetter = (positions: Run, offsets: Run, count: number, index: AxisIndex) => number;

/** A mode, and whether the offsets are added to those that are there. */
type Variant = `${Mode} ${boolean}`;

const offsetKernel = defineKernel<Offsetter, Variant>({
  paysFrom: 4096,
  accrues: true,
  wasm(compile, key) {
    const run = compile(['i32', 'i32', 'i32', 'f64', 'i32'], 'i32', (fn, positions, offsets, count, size, stride) => {
      const length = size.to('i64');
      fn.for(0, count, 1, (i) => {
        let position = fn.load('i64', positions.add(i.shl(3)));
        if (key.startsWith('clip')) position = position.max(0).min(length.sub(1));
        else {
          if (key.startsWith('wrap')) position = position.rem(length);
          position = position.add(position.shr(63).and(length));
          fn.if(position.as('u64').ge(length), () => fn.return(i));
        }
        const [target, offset] = [offsets.add(i.shl(2)), position.to('i32').mul(stride)];
        fn.store('i32', target, key.endsWith('true') ? offset.add(fn.load('i32', target)) : offset);
      });
      return count;
    });
    return (positions, offsets, count, { length, stride }) =>
      run(positions.address, offsets.address, count, length, stride);
  },
  twin(key) {
    const [clips, wraps, adds] = [key.startsWith('clip'), key.startsWith('wrap'), key.endsWith('true')];
    return (source, target, count, { length, stride }) => {
      const [words, offsets] = [source.memory.i32, target.memory.i32];
      for (let i = 0, from = source.address / 4, to = target.address / 4; i < count; i++, from += 2, to++) {
        let position = readInt64(words, from);
        if (clips) position = Math.min(Math.max(position, 0), length - 1);
        else if (wraps) {
          position = Number.isSafeInteger(position)
            ? position % length
            : Number(source.memory.i64[from / 2] % BigInt(length));
        }
        if (position < 0) position += length;
        if (position < 0 || position >= length) return i;
        offsets[to] = Math.imul(position, stride) + (adds ? offsets[to] : 0);
      }
      return count;
    };
  },
});

function addOffsets(offsets: NDArray, index: AxisIndex, mode: Mode, adds: boolean): void {
  const { positions, axis, length } = index;
  const rule = length === 0 ? 'raise' : mode;
  const operands: BlockOperand[] = [
    { array: positions, dtype: builtin.int64 },
    { array: offsets, dtype: builtin.int32, write: true, read: adds },
  ];
  const kernels = offsetKernel(`${rule} ${adds}`);
  forEachBlock(
    offsets.$shape,
    operands,
    ([source, target], count) => {
      const done = kernels.pick(count, source.memory.isHeap && target.memory.isHeap)(source, target, count, index);
      if (done === count) return;
      const position = source.memory.i64[source.address / 8 + done];
      throw new IndexError(`index ${position} is out of bounds for axis ${axis} with size ${length}`);
    },
    { length: 4096 },
  );
}

/** The shape that index arrays broadcast to. */
function indexShape(shapes: readonly (readonly number[])[]): number[] {
  try {
    return broadcastShapes(shapes);
  } catch {
    const shown = shapes.map(formatShape).join(' ');
    throw new IndexError(`shape mismatch: indexing arrays could not be broadcast together with shapes ${shown}`);
  }
}

/** The byte offset of each position that the indices name together, checked against their axes, as int32 modulo 2^32. */
export function offsetsOf(indices: readonly AxisIndex[], mode: Mode = 'raise'): NDArray {
  const shape = indexShape(indices.map(({ positions }) => positions.$shape));
  const offsets = (indices.length ? allocate : allocateZeros)(shape, builtin.int32);
  for (const [i, index] of indices.entries()) addOffsets(offsets, index, mode, i > 0);
  return offsets;
}
