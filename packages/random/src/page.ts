// The kernels of this package have a small memory to themselves, because a generator's state outlives every call and is
// no array. What goes in and out is copied, a cache-sized block at a time.
import { lazy, memoize, wasmEnabled } from '@ndlight/buffer/internal';
import { type Build, compileKernel, type Kernel, type ScalarType } from '@ndlight/kernels';

/** The most words, or results, in a block. */
export const BLOCK_LENGTH = 4096;
/** Where things are, in bytes, after an engine's state at 0. */
export const WORDS = 4096;
export const RESULTS = 20736;
const TABLES = 53760;

interface Page {
  readonly memory: WebAssembly.Memory;
  readonly u8: Uint8Array;
  readonly u32: Uint32Array;
  readonly f64: Float64Array;
}

const reservedPage = lazy((): Page | null => {
  try {
    const memory = new WebAssembly.Memory({ initial: 2, maximum: 2 });
    return {
      memory,
      u8: new Uint8Array(memory.buffer),
      u32: new Uint32Array(memory.buffer),
      f64: new Float64Array(memory.buffer),
    };
  } catch {
    return null;
  }
});

/** Fewer words or draws than this do not repay a kernel. */
const KERNEL_LENGTH = 256;

/** The page, if there is Wasm and a job of `length` is worth it. */
export const pageFor = (length: number): Page | null =>
  length >= KERNEL_LENGTH && wasmEnabled() ? reservedPage() : null;

/** A kernel over the page, compiled on first use. Use it only once {@link pageFor} has given the page. */
export const pageKernel = <const P extends readonly ScalarType[], R extends ScalarType | null>(
  parameters: P,
  result: R,
  build: Build,
): (() => Kernel<P, R>) => lazy(() => compileKernel((reservedPage() as Page).memory, parameters, result, build));

let tablesEnd = TABLES;

/** The address of a constant table, for a kernel that is being built. */
export const placeTable = memoize((table: Float64Array): number => {
  (reservedPage() as Page).f64.set(table, tablesEnd / 8);
  tablesEnd += table.byteLength;
  return tablesEnd - table.byteLength;
});
