import type { FunctionBuilder, Value } from '@ndlight/kernels';

/** The pairs that Batcher's odd-even merge sort compares, for any length. */
function* comparators(length: number): Generator<[number, number]> {
  for (let run = 1; run < length; run *= 2) {
    for (let gap = run; gap >= 1; gap >>= 1) {
      for (let start = gap % run; start + gap < length; start += 2 * gap) {
        for (let i = start; i < Math.min(start + gap, length - gap); i++) {
          if ((i ^ (i + gap)) < 2 * run) yield [i, i + gap];
        }
      }
    }
  }
}

/** Emits a sort of exactly `length` keys, in place and without a branch. */
export function emitNetwork(fn: FunctionBuilder, keys: Value, length: number): void {
  const held = Array.from({ length }, (_, i) => fn.load('u64', keys, i * 8));
  for (const [i, j] of comparators(length)) {
    const inOrder = held[i].lt(held[j]);
    [held[i], held[j]] = [inOrder.select(held[i], held[j]), inOrder.select(held[j], held[i])];
  }
  for (const [i, key] of held.entries()) fn.store('u64', keys, key, i * 8);
}
