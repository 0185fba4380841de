// Runs a plan over every lane of an array, a tile of neighbouring lanes at a time.
import {
  allocate,
  elementsOf,
  forEachRun,
  heapArray,
  inHeap,
  type NDArray,
  plainViewOf,
  type Run,
  release,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { Grid, Kernels, Sign } from './kernels/kernels.js';
import { transformTiles } from './kernels/replay.js';
import { scalarKernels } from './kernels/scalar.js';
import { simdKernels } from './kernels/simd.js';
import { type Kind, tileGrid, type Workspace } from './plan.js';
import { cachedPlan } from './plan-cache.js';

/** One transform of length `n`, along one axis. */
export interface Step {
  readonly kind: Kind;
  readonly axis: number;
  readonly n: number;
  readonly sign: Sign;
  readonly scale: number;
}

/** Two tiles of this many complex numbers fit in the first-level cache. */
const TILE = 1024;
/** Lanes that lie across the memory are taken at least this many at once, so that whole cache lines are used. */
const LANES_ACROSS = 8;
/** The most complex numbers in such a tile. */
const LARGEST_TILE = 1 << 15;
/** Doubles between the tiles, lest they fall on the same cache sets. */
const GAP = 136;

/** The most points that a step reads in each lane. */
export const inputLength = ({ kind, n }: Step): number => (kind === 'signal' ? Math.floor(n / 2) + 1 : n);

/** The points that a step writes in each lane. */
export const outputLength = ({ kind, n }: Step): number => (kind === 'spectrum' ? Math.floor(n / 2) + 1 : n);

/** The lanes from `first` on. With `paired`, two real samples in a row are one complex number. */
function arrayGrid(array: NDArray, axis: number, run: Run, first: number, paired: boolean): Grid {
  const step = array.$strides[axis] / 8;
  return {
    data: run.memory.f64,
    start: (run.address + first * run.stride) / 8,
    rowStep: paired ? 2 * step : step,
    laneStep: run.stride / 8,
    partStep: paired ? step : Number(array.dtype.kind === 'c'),
  };
}

/** Copies `count` points of each lane to a tile, and pads them with zeros to `rows` rows. */
function load(work: Workspace, from: Grid, count: number, rows: number, paired: boolean): void {
  const { kernels, tile, lanes } = work;
  const whole = paired ? Math.floor(count / 2) : count;
  const filled = from.partStep === 0 ? 0 : whole;
  if (filled < rows) kernels.clear(tile, 2 * filled * lanes, 2 * rows * lanes, 1);
  kernels.copy(from, tileGrid(work), whole, lanes, 1);
  if (!paired || count % 2 === 0) return;
  kernels.copy({ ...from, start: from.start + whole * from.rowStep, partStep: 0 }, tileGrid(work, whole), 1, lanes, 1);
}

function lanesAtOnce(input: NDArray, axis: number, rows: number): number {
  const across = Math.abs(input.$strides[axis]) > input.itemsize ? Math.min(LANES_ACROSS, LARGEST_TILE / rows) : 1;
  return Math.max(1, Math.floor(Math.min(Math.max(TILE / rows, across), input.size / (input.$shape[axis] || 1))));
}

/**
 * Writes the transform of `input` to `output`. Both are aligned float64 or complex128, with no stride of 0 on the
 * axis, and they are the same array or do not overlap.
 */
export function transformLanes(input: NDArray, output: NDArray, step: Step): void {
  const { kind, axis, n, sign } = step;
  if (output.size === 0) return;
  const plan = cachedPlan(kind, n, inHeap(input) && inHeap(output));
  const most = lanesAtOnce(input, axis, plan.rows);
  const size = 2 * plan.rows * most;
  const inKernelsReach = plan.heapTables && heapArray([2 * size + GAP], builtin.float64);
  const space = inKernelsReach ?? allocate([2 * size + GAP], builtin.float64);
  const tile = elementsOf<Float64Array>(space);
  const spare = tile.subarray(size + GAP);

  const even = n % 2 === 0;
  const [pairsIn, pairsOut] = [even && kind === 'spectrum', even && kind === 'signal'];
  const count = Math.min(input.$shape[axis], inputLength(step));
  const rowsIn = pairsIn ? n / 2 : pairsOut ? n / 2 + 1 : n;
  const rowsOut = pairsOut ? n / 2 : outputLength(step);
  const scale = step.scale * (pairsIn ? 0.5 : kind === 'signal' && !even ? 2 : 1);

  const others = (dims: readonly number[]): number[] => dims.filter((_, i) => i !== axis);
  const starts = [input, output].map((array) => plainViewOf(array, others(array.$shape), others(array.$strides)));
  forEachRun(starts[0].$shape, starts, ([from, to], lanes) => {
    const transform = (kernels: Kernels, index: number): void => {
      const first = index * most;
      const work: Workspace = { kernels, tile, spare, lanes: Math.min(most, lanes - first) };
      load(work, arrayGrid(input, axis, from, first, pairsIn), count, rowsIn, pairsIn);
      plan.run(work, sign);
      kernels.copy(tileGrid(work), arrayGrid(output, axis, to, first, pairsOut), rowsOut, work.lanes, scale);
    };
    const whole = inKernelsReach ? Math.floor(lanes / most) : 0;
    const [inputStep, outputStep] = [most * from.stride, most * to.stride];
    transformTiles({ count: whole, size: size / 2, inputStep, outputStep, space: tile, transform });
    for (let index = whole; index * most < lanes; index++)
      transform(inKernelsReach ? simdKernels : scalarKernels, index);
  });
  release(space);
}
