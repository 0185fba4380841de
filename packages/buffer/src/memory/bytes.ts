import { nativeBuffers } from '../host.js';
import { defineKernel } from '../kernel.js';
import { lazy } from '../memoize.js';
import { SMALLEST_JOB, shareRange } from '../threads/share.js';
import { Memory } from './memory.js';
import { noteOutside } from './reclaim.js';
import { ordinaryMemory, unlessOutOfMemory } from './storage.js';

// Copying and clearing bytes. Engines do both a byte or a word at a time in shared memory, so within the heap they are
// kernels.

/** From this many bytes a call to the engine beats a loop in JavaScript. */
const BULK = 64;
/** From this many, Node's native copy repays being called. */
const NATIVE_BULK = 2048;

const copyKernel = defineKernel<(heap: Memory, from: number, to: number, bytes: number) => void>({
  paysFrom: 1 << 16,
  accrues: true,
  wasm(compile) {
    const copy = compile(['i32', 'i32', 'i32'], null, (fn, from, to, bytes) => fn.copyMemory(to, from, bytes));
    return (_, from, to, bytes) => {
      const isShared =
        bytes >= SMALLEST_JOB &&
        shareRange(copy, bytes, bytes, 4096, (start, end) => [from + start, to + start, end - start]);
      if (!isShared) copy(from, to, bytes);
    };
  },
  twin: () => (memory, from, to, bytes) => void memory.u8.copyWithin(to, from, from + bytes),
});

const clearKernel = defineKernel<(heap: Memory, address: number, bytes: number) => void>({
  paysFrom: 1 << 16,
  accrues: true,
  wasm(compile) {
    const clear = compile(['i32', 'i32'], null, (fn, address, bytes) => fn.fillMemory(address, 0, bytes));
    return (_, address, bytes) => clear(address, bytes);
  },
  twin: () => (memory, address, bytes) => void memory.f64.fill(0, address / 8, (address + bytes) / 8),
});

/** Zeros whole, aligned 8-byte words of the heap. */
export function clearBytes(heap: Memory, address: number, bytes: number): void {
  clearKernel().pick(bytes)(heap, address, bytes);
}

/** Copies bytes between any two memories, or within one. The ranges must not overlap. */
export function copyBytes(source: Memory, from: number, target: Memory, to: number, bytes: number): void {
  if (bytes < BULK) {
    const reader = source.view;
    const writer = target.view;
    let byte = 0;
    for (; byte + 4 <= bytes; byte += 4) writer.setInt32(to + byte, reader.getInt32(from + byte, true), true);
    for (; byte < bytes; byte++) writer.setUint8(to + byte, reader.getUint8(from + byte));
  } else if (source === target) copyKernel().pick(bytes, source.isHeap)(source, from, to, bytes);
  else {
    const original = source.u8.subarray(from, from + bytes);
    const buffers = bytes >= NATIVE_BULK && (source.isHeap || target.isHeap) && nativeBuffers();
    // Filling with a pattern as long as the range is a plain `memcpy`, shared or not.
    if (buffers) buffers.from(target.buffer, to, bytes).fill(original);
    else target.u8.set(original, to);
  }
}

/**
 * glibc hands freed memory back to the system, so that each large buffer costs page faults, until it has once seen a
 * block of nearly 32 MB freed. This one is never touched.
 */
const raiseMallocThreshold = lazy(() => void new ArrayBuffer(31 << 20));

/** Memory outside the heap that is likely to die young. Unless `zeroed`, every byte must be written before it is seen. */
export function passingMemory(bytes: number, zeroed: boolean): Memory {
  const buffers = bytes >= NATIVE_BULK && nativeBuffers();
  if (buffers && bytes >= 1 << 14) raiseMallocThreshold();
  if (zeroed || !buffers) return ordinaryMemory(bytes);
  return unlessOutOfMemory(bytes, () => new Memory(buffers.allocUnsafeSlow(bytes).buffer));
}

/** A copy of some bytes, in a buffer of its own. */
export function copyOutside(source: Memory, start: number, bytes: number): Memory {
  const copy = passingMemory(bytes, false);
  copyBytes(source, start, copy, 0, bytes);
  noteOutside(bytes);
  return copy;
}
