import type { DType } from '@ndlight/dtype/internal';
import { cellCast } from '@ndlight/scalars';
import { errorState } from '../errstate.js';
import type { Run } from '../iterate/runs.js';
import { lazy, memoizeWeakly } from '../memoize.js';
import { STRESS, wasmEnabled } from '../memory/heap.js';
import { accessorFor } from '../values/cells.js';
import { cellFromAny, elementFromCell } from '../values/elements.js';
import { isStructured } from '../views/fields.js';
import { CAST_BATCH, castKernel, realTypeOf } from './kernel.js';
import { swapBlock } from './swap.js';
import type { recodeText } from './text.js';
import type { timeKernel } from './time.js';

/** One conversion of a contiguous block into another. */
export interface CastStep {
  readonly to: DType;
  run(source: Run, target: Run, count: number): void;
}

/** Faster ways to cast times and text. The public entry supplies them, so a bundle for numbers alone can do without. */
export const quickCasts: { timeKernel?: typeof timeKernel; recodeText?: typeof recodeText } = {};

/** Below this, compiling a kernel costs more than it is likely to save. */
const KERNEL_COUNT = STRESS ? CAST_BATCH : 4 * CAST_BATCH;

const isTime = (dtype: DType): boolean => dtype.kind === 'M' || dtype.kind === 'm';
const isText = (dtype: DType): boolean => dtype.kind === 'S' || dtype.kind === 'U';

/** Whether two dtypes hold the same values in the same bytes, but perhaps for their order. */
function sameValues(a: DType, b: DType): boolean {
  if (a.itemsize !== b.itemsize) return false;
  if (isStructured(a) || isStructured(b)) return a.key === b.key;
  if (a.timeUnit && b.timeUnit) {
    return a.kind !== b.kind || a.timeUnit.unit === 'generic' || a.native === b.native;
  }
  const family = (dtype: DType): string => (isTime(dtype) || dtype.kind === 'u' ? 'i' : dtype.kind);
  return family(a) === family(b);
}

function cellLoop(from: DType, to: DType): (source: Run, target: Run, first: number, end: number) => void {
  if (isStructured(from) || isStructured(to)) throw new TypeError(`Cannot cast from ${from} to ${to} inside a loop`);
  const { read } = accessorFor(from);
  const { write } = accessorFor(to);
  const cast = (to.kind === 'O' ? elementFromCell(from) : from.kind === 'O' ? cellFromAny(to) : cellCast(from, to)) as (
    cell: unknown,
  ) => unknown;
  return (source, target, first, end) => {
    for (let i = first; i < end; i++) {
      write(
        target.memory,
        target.address + i * to.itemsize,
        cast(read(source.memory, source.address + i * from.itemsize)),
      );
    }
  };
}

function numericStep(from: DType, to: DType): CastStep {
  const scalar = cellLoop(from, to);
  const changesUnit = isTime(from) && isTime(to);
  const compile = lazy(() => (changesUnit ? quickCasts.timeKernel?.(from, to) : castKernel(from, to)));
  const mayUnderflow = 'fc'.includes(from.kind) && 'fc'.includes(to.kind) && to.alignment < from.alignment;
  const run: CastStep['run'] = (source, target, count) => {
    let done = 0;
    const vectorised = count >= KERNEL_COUNT && source.memory.isHeap && target.memory.isHeap && wasmEnabled();
    const kernel = vectorised && !(mayUnderflow && errorState().under !== 'ignore') && compile();
    if (kernel) {
      const whole = count - (count % CAST_BATCH);
      while (done < whole) {
        done += kernel(source.address + done * from.itemsize, target.address + done * to.itemsize, whole - done);
        if (done === whole) break;
        scalar(source, target, done, done + CAST_BATCH);
        done += CAST_BATCH;
      }
    }
    scalar(source, target, done, count);
  };
  return { to, run };
}

function textStep(from: DType, to: DType): CastStep {
  const scalar = cellLoop(from, to);
  return {
    to,
    run: (source, target, count) =>
      scalar(source, target, quickCasts.recodeText?.(from, to, source, target, count) ?? 0, count),
  };
}

const swapStep = (to: DType): CastStep => ({
  to,
  run: (source, target, count) => swapBlock(to, source, target, count),
});

function planSteps(from: DType, to: DType): CastStep[] {
  if (sameValues(from, to)) return from.isnative === to.isnative ? [] : [swapStep(to)];
  const areText = isText(from) && isText(to);
  if (areText || (realTypeOf(from) && realTypeOf(to) && !(from.kind === 'c' && to.kind === 'b'))) {
    const before = from.isnative ? [] : [swapStep(from.native)];
    return [
      ...before,
      (areText ? textStep : numericStep)(from.native, to.native),
      ...(to.isnative ? [] : [swapStep(to)]),
    ];
  }
  const loop = cellLoop(from, to);
  return [{ to, run: (source, target, count) => loop(source, target, 0, count) }];
}

const stepsFrom = memoizeWeakly((from: DType) => memoizeWeakly((to: DType) => planSteps(from, to)));
const NONE: readonly CastStep[] = [];

/** The conversions that take a block from one dtype to another: none where the bytes stay as they are. */
export function castSteps(from: DType, to: DType): readonly CastStep[] {
  return from === to ? NONE : stepsFrom(from)(to);
}
