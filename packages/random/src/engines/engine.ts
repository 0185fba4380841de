import { wasmEnabled } from '@ndlight/buffer/internal';
import { compileKernel, type FunctionBuilder, type Kernel, type Value, type Variable } from '@ndlight/kernels';

/** Writes the next `count` 32-bit words of a sequence, and moves `state` past them. */
export type Generate = (state: Uint32Array, out: Uint32Array, count: number) => void;

/** A bit generator's algorithm, apart from any state. */
export interface Engine {
  /** Whether one output has 64 bits. It then fills two words, the low one first, and counts are even. */
  readonly wide: boolean;
  readonly generate: Generate;
}

/** The most words that are generated at once: few enough to be read back from the first-level cache. */
export const BLOCK_WORDS = 4096;
/** Where a kernel writes its output. Its state is at address 0. */
export const OUTPUT = 4096;
/** Shorter runs do not repay compiling a kernel. */
const KERNEL_WORDS = 512;

/** Emits the body of a kernel that writes `bytes` bytes of output. */
export type EmitGenerate = (fn: FunctionBuilder, bytes: Value) => void;

// The kernels have one page to themselves, because a generator's state outlives every call and is no array.
let page: { memory: WebAssembly.Memory; words: Uint32Array } | null | undefined;

function reservePage(): typeof page {
  try {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 1 });
    return { memory, words: new Uint32Array(memory.buffer) };
  } catch {
    return null;
  }
}

/** Generates long runs with a Wasm kernel where there is Wasm, and everything else with its twin. */
export function accelerated(twin: Generate, emit: EmitGenerate): Generate {
  let kernel: Kernel<['i32'], null> | undefined;
  return (state, out, count) => {
    const wanted = count >= KERNEL_WORDS && wasmEnabled();
    if (wanted && page === undefined) page = reservePage();
    if (!wanted || !page) return twin(state, out, count);
    kernel ??= compileKernel(page.memory, ['i32'], null, emit);
    page.words.set(state);
    kernel(4 * count);
    state.set(page.words.subarray(0, state.length));
    out.set(page.words.subarray(OUTPUT / 4, OUTPUT / 4 + count));
  };
}

/** The upper 64 bits of `x * factor + addend`. Wasm has no wide multiply, so it is put together from halves. */
export function emitMultiplyHigh(x: Value, factor: bigint, addend?: { low: Value; high: Value }): Value {
  const [x0, x1, f0, f1] = [x.and(0xffffffffn), x.shr(32), factor & 0xffffffffn, factor >> 32n];
  const lowest = addend ? x0.mul(f0).add(addend.low) : x0.mul(f0);
  const cross = (addend ? x1.mul(f0).add(addend.high) : x1.mul(f0)).add(lowest.shr(32));
  const otherCross = x0.mul(f1).add(cross.and(0xffffffffn));
  return x1.mul(f1).add(cross.shr(32)).add(otherCross.shr(32));
}

/** Runs `body` with the first `count` 64-bit integers of the state in variables, and stores them afterwards. */
export function emitWithState(fn: FunctionBuilder, count: number, body: (state: Variable[]) => void): void {
  const origin = fn.constant('i32', 0);
  const state = Array.from({ length: count }, (_, i) => fn.variable(fn.load('u64', origin, 8 * i)));
  body(state);
  for (const [i, value] of state.entries()) fn.store('u64', origin, value, 8 * i);
}
