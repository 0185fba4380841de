import { vectorOf } from '@ndlight/kernels';
import { addressOf, type NDArray } from '../array/ndarray.js';
import { defineKernel } from '../kernel.js';
import type { Memory } from '../memory/memory.js';

const finiteKernel = defineKernel<(memory: Memory, address: number, end: number) => boolean, 'f32' | 'f64'>({
  paysFrom: 32768,
  wasm(compile, type, twin) {
    const test = compile(['i32', 'i32'], 'i32', (fn, address, end) => {
      const spoilt = fn.variable(vectorOf(type));
      fn.for(address, end, 64, (at) => {
        for (const offset of [0, 16, 32, 48]) {
          const lanes = fn.load(vectorOf(type), at, offset);
          spoilt.set(spoilt.or(lanes.sub(lanes)));
        }
      });
      return spoilt.anyTrue();
    });
    return (memory, address, end) => {
      const whole = end - ((end - address) % 64);
      return !test(address, whole) && twin(memory, whole, end);
    };
  },
  twin: (type) => (memory, address, end) => {
    const values = type === 'f32' ? memory.f32 : memory.f64;
    const size = values.BYTES_PER_ELEMENT;
    for (let i = address / size; i < end / size; i++) if (!Number.isFinite(values[i])) return false;
    return true;
  },
});

/** Whether `count` elements from `start` on are finite, in a packed array of float32, float64 or pairs of them. */
export function areFinite(array: NDArray, start = 0, count = array.size): boolean {
  const { alignment, itemsize } = array.$dtype;
  const { memory } = array.$storage;
  const address = addressOf(array) + start * itemsize;
  const test = finiteKernel(alignment === 4 ? 'f32' : 'f64').pick(count * itemsize, memory.isHeap);
  return test(memory, address, address + count * itemsize);
}
