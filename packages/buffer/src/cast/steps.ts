import { type DType, isStructured } from '@ndlight/dtype/internal';
import { cellCast, raiseFlags } from '@ndlight/scalars';
import { warn } from '../host.js';
import type { Run } from '../iterate/tiling.js';
import { defineKernel } from '../kernel.js';
import { memoizeWeakly } from '../memoize.js';
import { accessorFor } from '../values/cells.js';
import { cellFromAny, elementFromCell } from '../values/elements.js';
import { castingFrom, castsInLoop } from './numeric.js';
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

function numericStep(from: DType, to: DType): CastStep {
  const computation = castingFrom(from)(to);
  const loop = computation.loopFor([from.itemsize, to.itemsize], Infinity);
  const run: CastStep['run'] = (source, target, count) => {
    const packed = ({ memory, address }: Run, { itemsize }: DType): Run => ({
      memory,
      address,
      stride: itemsize,
      rowStride: 0,
    });
    loop.compute([packed(source, from), packed(target, to)], count, 1);
    raiseFlags(computation.flags[0]);
    computation.flags[0] = 0;
  };
  return { to, run };
}

/** Elements per kernel call, between which the engine can optimise it. */
const STRETCH = 16384;

const unitKernel = defineKernel<CastLoop, { from: DType; to: DType }>({
  paysFrom: 512,
  accrues: true,
  wasm(compile, { from, to }, twin) {
    const convert = timeKernel(compile, from, to);
    if (!convert) return null;
    return (source, target, first, end) => {
      for (let done = first; done < end; ) {
        const count = Math.min(end - done, STRETCH);
        const reached = convert(source.address + 8 * done, target.address + 8 * done, count);
        done += reached;
        if (reached < count) twin(source, target, done, ++done);
      }
    };
  },
  twin: ({ from, to }) => cellLoop(from, to),
});

function unitStep(from: DType, to: DType): CastStep {
  const loops = unitKernel({ from, to });
  return {
    to,
    run: (source, target, count) =>
      loops.pick(count, source.memory.isHeap && target.memory.isHeap)(source, target, 0, count),
  };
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
  const areAlike = (test: (dtype: DType) => boolean): boolean => test(from) && test(to);
  const step = areAlike(isText)
    ? textStep
    : areAlike(isTime)
      ? unitStep
      : castsInLoop(from.native, to.native) && numericStep;
  if (step) {
    const [before, after] = [from.isnative ? [] : [swapStep(from.native)], to.isnative ? [] : [swapStep(to)]];
    return [...before, step(from.native, to.native), ...after];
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

/** Warns, as NumPy does, of a cast that drops imaginary parts. */
export function warnOfCast(from: DType, to: DType): void {
  if (from.kind === 'c' && 'iuf'.includes(to.kind)) {
    warn('Casting complex values to real discards the imaginary part', 'ComplexWarning');
  }
}
