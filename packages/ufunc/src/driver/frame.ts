import { addressOf, heapArray, keep, type NDArray, wasmEnabled } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';

/** How many `i32` words a frame has. */
export const FRAME_SLOTS = 256;

/** The heap memory through which kernels take their operands and report errors. No call spans another's use of it. */
export interface Frame {
  readonly memory: NDArray['$storage']['memory'];
  readonly address: number;
}

let frame: (Frame & { owner: NDArray }) | undefined;

/** The frame, unless there is no Wasm to use it. */
export function kernelFrame(): Frame | undefined {
  if (!wasmEnabled()) return undefined;
  if (frame) return frame;
  const owner = heapArray([FRAME_SLOTS], builtin.int32);
  if (!owner) return undefined;
  keep(owner);
  frame = { owner, memory: owner.$storage.memory, address: addressOf(owner) };
  return frame;
}
