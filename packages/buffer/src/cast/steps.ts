import { type DType, isStructured } from '@ndlight/dtype/internal';
import { cellCast } from '@ndlight/scalars';
import { errorState } from '../errstate.js';
import type { Run } from '../iterate/tiling.js';
import { defineKernel } from '../kernel.js';
import { memoizeWeakly } from '../memoize.js';
import { accessorFor } from '../values/cells.js';
import { cellFromAny, elementFromCell } from '../values/elements.js';
import { CAST_BATCH, castKernel, realTypeOf } from './kernel.js';
import { swapBlock } from './swap.js';
import { recodeText } from './text.js';
import { timeKernel } from './time.js';

/** One conversion of a contiguous block into another. */
export interface CastStep {
  readonly to: DType;
  run(source: Run, target: Run, count: number): void;
}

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

function cellLoop(from: DType, to: DType): CastLoop {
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

/** Casts the elements from `first` to `end` of a contiguous block. */
type CastLoop = (source: Run, target: Run, first: number, end: number) => void;

/** Elements per kernel call, between which the engine can optimise it. */
const STRETCH = 32768;

const numericKernel = defineKernel<CastLoop, { from: DType; to: DType }>({
  paysFrom: 512,
  accrues: true,
  wasm(compile, { from, to }, twin) {
    const kernel = isTime(from) && isTime(to) ? timeKernel(compile, from, to) : castKernel(compile, from, to);
    if (!kernel) return null;
    return (source, target, first, end) => {
      if (end - first < CAST_BATCH) return twin(source, target, first, end);
      for (let done = first; done < end; ) {
        // The last batch overlaps the one before it.
        done = Math.min(done, end - CAST_BATCH);
        const whole = Math.min(end - done, STRETCH) & -CAST_BATCH;
        const reached = kernel(source.address + done * from.itemsize, target.address + done * to.itemsize, whole);
        done += reached;
        if (reached < whole) twin(source, target, done, (done += CAST_BATCH));
      }
    };
  },
  twin: ({ from, to }) => cellLoop(from, to),
});

function numericStep(from: DType, to: DType): CastStep {
  const loops = numericKernel({ from, to });
  const mayUnderflow = 'fc'.includes(from.kind) && 'fc'.includes(to.kind) && to.alignment < from.alignment;
  const run: CastStep['run'] = (source, target, count) => {
    // Only the twin can tell underflow.
    const suitsWasm =
      source.memory.isHeap && target.memory.isHeap && !(mayUnderflow && errorState().under !== 'ignore');
    loops.pick(count, suitsWasm)(source, target, 0, count);
  };
  return { to, run };
}

function textStep(from: DType, to: DType): CastStep {
  const scalar = cellLoop(from, to);
  return {
    to,
    run: (source, target, count) => scalar(source, target, recodeText(from, to, source, target, count), count),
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
