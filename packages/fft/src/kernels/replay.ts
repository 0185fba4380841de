// Every tile of a batch takes the same calls. They are recorded for the first, and one kernel replays them for the rest,
// which needs no JavaScript between tiles, and so can run on any thread.
import {
  addressOf,
  type Compile,
  cached,
  defineKernel,
  heapArray,
  release,
  SCRATCH,
  STRESS,
  shareRange,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { Kernels } from './kernels.js';
import { integers, kernelsBy, type Routine } from './routines.js';
import { simdKernels } from './simd.js';

/** Tiles at even steps through arrays in the heap. */
export interface Tiles {
  readonly count: number;
  /** The complex numbers in each. */
  readonly size: number;
  /** The bytes from one tile's lanes to the next's. */
  readonly inputStep: number;
  readonly outputStep: number;
  /** All the working memory that `transform` uses. */
  readonly space: Float64Array;
  readonly transform: (kernels: Kernels, tile: number) => void;
}

interface Recorded {
  readonly routine: Routine;
  readonly args: number[];
}

/** What an address is counted from. */
const [HEAP, SPACE, INPUT, OUTPUT] = [0, 1, 2, 3];
/** A call is written as its routine's number, the origins of its two addresses, and its arguments, in 8 bytes each. */
const [HEADER, CALL_BYTES] = [3, 128];
/** The fewest complex numbers, and tiles, that repay a recording. */
const LEAST_WORK = STRESS ? 0 : 1 << 15;
const FEWEST_TILES = 2;

function record({ transform }: Tiles): Recorded[] {
  const calls: Recorded[] = [];
  transform(
    kernelsBy((routine) => routine.through((...args) => calls.push({ routine, args }))),
    0,
  );
  return calls;
}

function write(
  calls: readonly Recorded[],
  routines: readonly Routine[],
  space: Float64Array,
  view: DataView,
  at: number,
): void {
  for (const { routine, args } of calls) {
    const origins = [INPUT, OUTPUT].map((array, i) => {
      const offset = args[i] - space.byteOffset;
      const isInSpace = routine.kernel === 'clear' || (offset >= 0 && offset < space.byteLength);
      if (isInSpace) args[i] = offset;
      return isInSpace ? SPACE : routine.kernel === 'copy' ? array : HEAP;
    });
    for (const [i, value] of [routines.indexOf(routine), ...origins, ...args].entries()) {
      if (routine.parameters[i - HEADER] === 'f64') view.setFloat64(at + 8 * i, value, true);
      else view.setInt32(at + 8 * i, value, true);
    }
    at += CALL_BYTES;
  }
}

const compileReplay = (compile: Compile, routines: readonly Routine[]) =>
  compile(integers(7), null, (fn, calls, callsEnd, space, inputStep, outputStep, first, end) =>
    fn.for(first, end, 1, (tile) =>
      fn.for(calls, callsEnd, CALL_BYTES, (call) => {
        const origins = [8, 16].map((at) => {
          const origin = fn.load('i32', call, at);
          const step = origin.eq(INPUT).select(inputStep, origin.eq(OUTPUT).select(outputStep, 0));
          return origin.eq(SPACE).select(space, tile.mul(step));
        });
        for (const [number, routine] of routines.entries()) {
          fn.if(fn.load('i32', call).eq(number), () => {
            const args = routine.parameters.map((type, i) => fn.load(type, call, 8 * (HEADER + i)));
            const callee = fn.module.function(routine, routine.parameters, null, routine.build);
            fn.call(callee, args[0].add(origins[0]), args[1].add(origins[1]), ...args.slice(2));
          });
        }
      }),
    ),
  );

function oneByOne({ count, transform }: Tiles): void {
  for (let tile = 0; tile < count; tile++) transform(simdKernels, tile);
}

/** For each set of routines. */
const replayKernel = defineKernel<(tiles: Tiles, calls: readonly Recorded[]) => void, readonly Routine[]>({
  paysFrom: LEAST_WORK,
  wasm(compile, routines, twin) {
    const replay = compileReplay(compile, routines);
    return (tiles, calls) => {
      const { count, size, space, inputStep, outputStep } = tiles;
      const list = heapArray([calls.length * CALL_BYTES], builtin.uint8);
      if (!list) return twin(tiles, calls);
      const at = addressOf(list);
      write(calls, routines, space, list.$storage.memory.view, at);
      const using = (room: number, first: number, end: number): number[] => [
        at,
        at + list.size,
        room,
        inputStep,
        outputStep,
        first,
        end,
      ];
      if (!shareRange(replay, count * size, count, 1, (first, end) => using(SCRATCH, first, end), space.byteLength))
        replay(...using(space.byteOffset, 0, count));
      release(list);
    };
  },
  twin: () => oneByOne,
});

const routineSets = new Map<string, readonly Routine[]>();

const nameOf = ({ kernel, variant }: Routine): string => `${kernel} ${variant}`;

export function transformTiles(tiles: Tiles): void {
  const work = tiles.count * tiles.size;
  if (tiles.count < FEWEST_TILES || work < LEAST_WORK) {
    oneByOne(tiles);
    return;
  }
  const calls = record(tiles);
  const used = [...new Set(calls.map(({ routine }) => routine))];
  replayKernel(cached(routineSets, used.map(nameOf).sort().join(), () => used)).pick(work)(tiles, calls);
}
