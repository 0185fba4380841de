import {
  allocate,
  allocateZeros,
  castTo,
  copyWhere,
  defineKernel,
  fieldView,
  forEachBlock,
  type NDArray,
  plainViewOf,
  type Run,
  runOver,
  sliceAxis,
} from '@ndlight/buffer/internal';
import { builtin, type DType, isStructured } from '@ndlight/dtype/internal';
import type { FunctionBuilder, Value } from '@ndlight/kernels';
import { writeInt64 } from './words.js';

/** Booleans that a kernel takes at a time, one for each bit of a word. */
const GROUP = 64;
const BLOCK = { order: 'C', length: 32768 } as const;

function groupBits(fn: FunctionBuilder, address: Value): Value {
  const zeros = [0, 16, 32, 48].map((at) => fn.load('i8x16', address, at).eqz().bitmask().to('i64').shl(at));
  return zeros.reduce((bits, part) => bits.or(part)).not();
}

/** Counts the true bytes from `start` to `end` of a block. */
type Counter = (mask: Run, start: number, end: number) => number;

const countKernel = defineKernel<Counter>({
  paysFrom: 8192,
  accrues: true,
  wasm(compile, _, twin) {
    const count = compile(['i32', 'i32'], 'i32', (fn, mask, length) => {
      const total = fn.variable('i64');
      fn.for(mask, mask.add(length), GROUP, (address) => total.increase(groupBits(fn, address).op('popcnt')));
      return total.to('i32');
    });
    return (mask, start, end) => {
      const whole = (end - start) & -GROUP;
      return count(mask.address + start, whole) + twin(mask, start + whole, end);
    };
  },
  twin:
    () =>
    ({ memory: { u8 }, address }, start, end) => {
      let total = 0;
      for (let i = start; i < end; i++) if (u8[address + i]) total++;
      return total;
    },
});

/** Writes `(first + i) * scale` to `target` for each true `i` from `start` to `end`, and moves `target` past them. */
type Lister = (mask: Run, start: number, end: number, target: Run, first: number, scale: number) => void;

const positionKernel = defineKernel<Lister, number>({
  paysFrom: 8192,
  accrues: true,
  wasm(compile, width, twin) {
    const list = compile(['i32', 'i32', 'i32', 'f64', 'i32'], 'i32', (fn, mask, count, target, first, scale) => {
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
    });
    return (mask, start, end, target, first, scale) => {
      const whole = (end - start) & -GROUP;
      target.address = list(mask.address + start, whole, target.address, first + start, scale);
      twin(mask, start + whole, end, target, first, scale);
    };
  },
  twin:
    (width) =>
    ({ memory: { u8 }, address }, start, end, target, first, scale) => {
      const words = target.memory.i32;
      for (let i = start; i < end; i++) {
        if (!u8[address + i]) continue;
        if (width === 8) writeInt64(words, target.address / 4, first + i);
        else words[target.address / 4] = Math.imul(first + i, scale);
        target.address += width;
      }
    },
});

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
  forEachMaskBlock(mask, (block, count) => {
    total += countKernel().pick(count, block.memory.isHeap)(block, 0, count);
  });
  return total;
}

/** The C-order positions of a mask's true elements: as int64, or as int32 byte offsets when `scale` is a stride. */
export function truePositions(mask: NDArray, dtype: DType = builtin.int64, scale = 1): NDArray {
  const positions = allocate([countTrue(mask)], dtype);
  const target = runOver(positions, dtype.itemsize);
  let first = 0;
  forEachMaskBlock(mask, (block, count) => {
    const list = positionKernel(dtype.itemsize).pick(count, block.memory.isHeap && target.memory.isHeap);
    list(block, 0, count, target, first, scale);
    first += count;
  });
  return positions;
}
