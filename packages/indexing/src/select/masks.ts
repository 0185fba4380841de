import {
  addressOf,
  allocate,
  allocateZeros,
  castTo,
  copyWhere,
  fieldView,
  forEachBlock,
  heapKernel,
  inHeap,
  isStructured,
  lazy,
  memoize,
  type NDArray,
  plainViewOf,
  type Run,
  sliceAxis,
  wasmEnabled,
} from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import type { FunctionBuilder, Value } from '@ndlight/kernels';
import { writeInt64 } from './words.js';

/** Booleans that a kernel takes at a time, one for each bit of a word. */
const GROUP = 64;
const BLOCK = { order: 'C', length: 32768 } as const;

function groupBits(fn: FunctionBuilder, address: Value): Value {
  const zeros = [0, 16, 32, 48].map((at) => fn.load('i8x16', address, at).eqz().bitmask().to('i64').shl(at));
  return zeros.reduce((bits, part) => bits.or(part)).not();
}

const countKernel = lazy(() =>
  heapKernel(['i32', 'i32'], 'i32', (fn, mask, count) => {
    const total = fn.variable('i64');
    fn.for(mask, mask.add(count), GROUP, (address) => total.increase(groupBits(fn, address).op('popcnt')));
    return total.to('i32');
  }),
);

/** Writes `(first + i) * scale` for each true `i`, and returns the address after the last. */
const positionKernel = memoize((width: number) =>
  heapKernel(['i32', 'i32', 'i32', 'f64', 'i32'], 'i32', (fn, mask, count, target, first, scale) => {
    const type = width === 8 ? 'i64' : 'i32';
    const [start, factor] = [first.to('i64').to(type), scale.to(type)];
    fn.for(0, count, GROUP, (i) => {
      const [bits, base] = [fn.variable(groupBits(fn, mask.add(i))), start.add(i.to(type))];
      fn.while(
        () => bits.ne(0),
        () => {
          fn.store(type, target, base.add(bits.op('ctz').to(type)).mul(factor));
          target.increase(width);
          bits.set(bits.and(bits.sub(1)));
        },
      );
    });
    return target;
  }),
);

const wholeGroups = (count: number): number => (wasmEnabled() ? count - (count % GROUP) : 0);

function forEachMaskBlock(mask: NDArray, visit: (block: Run, count: number) => void): void {
  forEachBlock(mask.$shape, [{ array: mask, dtype: builtin.bool }], (blocks, count) => visit(blocks[0], count), BLOCK);
}

/** Python's truth of each element. A record is true if any of its fields is. */
export function truthOf(array: NDArray): NDArray {
  if (array.dtype.kind !== 'V') return castTo(array, builtin.bool);
  const truth = allocateZeros(array.$shape, builtin.bool);
  const include = (part: NDArray): void => {
    if (part.ndim === truth.ndim) {
      const flags = truthOf(part);
      copyWhere(truth, flags, flags);
      return;
    }
    for (let i = 0; i < part.$shape[part.ndim - 1]; i++) {
      const one = sliceAxis(part, part.ndim - 1, i, i + 1);
      include(plainViewOf(one, one.$shape.slice(0, -1), one.$strides.slice(0, -1)));
    }
  };
  if (isStructured(array.dtype)) for (const field of array.dtype.fieldList ?? []) include(fieldView(array, field));
  else include(plainViewOf(array, [...array.$shape, array.itemsize], [...array.$strides, 1], 0, builtin.uint8));
  return truth;
}

export function countTrue(mask: NDArray): number {
  let total = 0;
  forEachMaskBlock(mask, ({ memory: { u8 }, address }, count) => {
    const done = wholeGroups(count);
    if (done) total += countKernel()(address, done);
    for (let i = done; i < count; i++) if (u8[address + i]) total++;
  });
  return total;
}

/** The C-order positions of a mask's true elements: as int64, or as int32 byte offsets when `scale` is a stride. */
export function truePositions(mask: NDArray, dtype: DType = builtin.int64, scale = 1): NDArray {
  const positions = allocate([countTrue(mask)], dtype);
  const [words, width] = [positions.$storage.memory.i32, dtype.itemsize];
  let target = addressOf(positions);
  let first = 0;
  forEachMaskBlock(mask, ({ memory: { u8 }, address }, count) => {
    const done = inHeap(positions) ? wholeGroups(count) : 0;
    let at = done ? positionKernel(width)(address, done, target, first, scale) : target;
    for (let i = done; i < count; i++) {
      if (!u8[address + i]) continue;
      if (width === 8) writeInt64(words, at / 4, first + i);
      else words[at / 4] = Math.imul(first + i, scale);
      at += width;
    }
    target = at;
    first += count;
  });
  return positions;
}
