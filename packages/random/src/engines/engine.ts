import { defineKernel } from '@ndlight/buffer/internal';
import type { FunctionBuilder, Value, Variable } from '@ndlight/kernels';
import { onPage, type Page } from '../page.js';

/** Writes the next `count` 32-bit words of a sequence, and moves `state` past them. */
type Generate = (state: Uint32Array, out: Uint32Array, count: number) => void;

/** A bit generator's algorithm, apart from any state. */
export interface Engine {
  /** Whether one output has 64 bits. It then fills two words, the low one first, and counts are even. */
  readonly wide: boolean;
  readonly generate: Generate;
}

/** Emits the body of a kernel that steps the page's state, and writes `bytes` bytes to its words. */
export type EmitGenerate = (fn: FunctionBuilder, bytes: Value, page: Page) => void;

/** Generates with a Wasm kernel once enough words have been asked for, and until then with its twin. */
export function accelerated(twin: Generate, emit: EmitGenerate): Generate {
  const generateKernel = defineKernel<Generate>({
    paysFrom: 4096,
    accrues: true,
    wasm: (compile) =>
      onPage((page) => {
        const kernel = compile(['i32'], null, (fn, bytes) => emit(fn, bytes, page));
        const words = page.memory.u32.subarray(page.words / 4);
        const held = page.memory.u32.subarray(page.state / 4);
        return (state, out, count) => {
          held.set(state);
          kernel(4 * count);
          state.set(held.subarray(0, state.length));
          out.set(words.subarray(0, count));
        };
      }),
    twin: () => twin,
  });
  return (state, out, count) => generateKernel().pick(count)(state, out, count);
}

const ONES = 0xffffffffn;

/**
 * The two halves of the 128-bit `x * factor + addend`. Wasm has no wide multiply, so the upper one is put together from
 * words. The lowest product is left out: its carry is whatever brings the middle sum to the lower half's upper word.
 */
export function emitMultiplyWide(x: Value, factor: Value | bigint, addend = x.like(0)): [low: Value, high: Value] {
  const [[x0, x1], [f0, f1]] = [x, x.like(factor)].map((whole) => [whole.and(ONES), whole.shr(32)]);
  const low = x.mul(factor).add(addend);
  const cross = x1.mul(f0).add(addend.shr(32));
  const otherCross = x0.mul(f1).add(low.shr(32).xor(ONES));
  const sumFits = typeof factor === 'bigint' && (factor & ONES) + (factor >> 32n) < ONES;
  const carried = sumFits ? cross.add(otherCross).shr(32) : cross.shr(32).add(cross.and(ONES).add(otherCross).shr(32));
  return [low, x1.mul(f1).add(carried)];
}

/** Runs `body` with the first `count` 64-bit integers of the state in variables, and stores them afterwards. */
export function emitWithState(fn: FunctionBuilder, page: Page, count: number, body: (state: Variable[]) => void): void {
  const origin = fn.constant('i32', page.state);
  const state = Array.from({ length: count }, (_, i) => fn.variable(fn.load('u64', origin, 8 * i)));
  body(state);
  for (const [i, value] of state.entries()) fn.store('u64', origin, value, 8 * i);
}
