import { errorState, heapKernel, type Run } from '@ndlight/buffer/internal';
import { groupSize, type MapProgram, mapLoop, type Spacing, type Vigilance } from '@ndlight/kernels';
import type { Program } from './computation.js';
import { FRAME_SLOTS, type Frame } from './frame.js';
import type { ScalarLoop } from './scalar-loop.js';
import { convertsInLoop, elementType, vectorOperation } from './vector-types.js';

type MapKernel = (frame: number, start: number, end: number) => number;

/** Elements per kernel call: the engine optimises between calls, and each call may try the quick checks again. */
const STRETCH = 16384;

/** The most inputs of one kernel, each of which takes a digit of its {@link Spacings}. */
export const MAX_INPUTS = 30;

/** The spacing of each input, as the digits of a number in base 3 from the lowest up. Zero is all packed. */
export type Spacings = number;

const SPACINGS: readonly Spacing[] = ['packed', 'constant', 'strided'];

/** `spacings` with one more input put first, whose elements of `itemsize` lie `stride` apart. */
export const withSpacing = (spacings: Spacings, stride: number, itemsize: number): Spacings =>
  3 * spacings + (stride === itemsize ? 0 : stride === 0 ? 1 : 2);

/** The program as the kernels take it, if they can run all of it. */
function lower({ inputs, steps, outputs }: Program, spacings: Spacings): MapProgram | undefined {
  const types = inputs.map(elementType);
  if (inputs.length > MAX_INPUTS || 2 * inputs.length + outputs.length + steps.length > FRAME_SLOTS) return undefined;
  if (!types.every((type) => type !== undefined)) return undefined;
  const lowered = {
    inputs: types.map((type, slot) => ({ type, spacing: SPACINGS[Math.floor(spacings / 3 ** slot) % 3] })),
    outputs,
  };
  const values = [...inputs];
  const loweredSteps = [];
  for (const { loop, dtypes, operands } of steps) {
    const operation = vectorOperation(loop, dtypes, operands.length);
    if (!operation || !operands.every((number, position) => convertsInLoop(values[number], dtypes[position]))) {
      return undefined;
    }
    values.push(...dtypes.slice(operands.length));
    loweredSteps.push({ ...operation, operands });
  }
  return { ...lowered, steps: loweredSteps };
}

/** A program's SIMD kernels, for one spacing of its inputs. What they leave undone goes to the scalar loop. */
export class VectorLoop {
  private readonly groupSize: number;
  private readonly kernels: Record<Vigilance, MapKernel | null> = { quick: null, exact: null, underflow: null };
  private readonly canRaise: boolean;

  private constructor(
    private readonly program: MapProgram,
    private readonly scalar: ScalarLoop,
  ) {
    this.groupSize = groupSize(program);
    this.canRaise = program.steps.some(({ raises }) => raises);
  }

  static of(program: Program, spacings: Spacings, scalar: ScalarLoop): VectorLoop | null {
    const lowered = lower(program, spacings);
    return lowered ? new VectorLoop(lowered, scalar) : null;
  }

  private kernel(vigilance: Vigilance): MapKernel {
    this.kernels[vigilance] ??= heapKernel(['i32', 'i32', 'i32'], 'i32', mapLoop(this.program, vigilance));
    return this.kernels[vigilance];
  }

  private usualVigilance(): Vigilance {
    return this.canRaise && errorState().under !== 'ignore' ? 'underflow' : 'quick';
  }

  /** Computes the operands whose addresses the frame holds, up to anything unusual. Returns how many elements it did. */
  attempt(frame: Frame, count: number): number {
    if (this.usualVigilance() !== 'quick') return 0;
    return (this.kernels.quick ?? this.kernel('quick'))(frame.address, 0, Math.min(count, STRETCH));
  }

  /** Computes the elements from `start` to `count` of runs in the heap, and adds to each step's flags. */
  run(frame: Frame, runs: readonly Run[], start: number, count: number, flags: number[]): void {
    const { groupSize: size, canRaise } = this;
    const usual = this.usualVigilance();
    const words = frame.memory.i32;
    const firstFlag = (frame.address >> 2) + runs.length;
    for (let slot = 0; slot < runs.length; slot++) words[(frame.address >> 2) + slot] = runs[slot].address;
    for (let step = 0; step < flags.length; step++) words[firstFlag + step] = 0;
    for (let slot = 0; slot < this.program.inputs.length; slot++)
      words[firstFlag + flags.length + slot] = runs[slot].stride;
    let position = start;
    let detour = size;
    while (position < count) {
      const end = Math.min(count, position + STRETCH);
      let vigilance: Vigilance = usual;
      while (position < end) {
        const reached = this.kernel(vigilance)(frame.address, position, end);
        const isStuck = reached === position;
        position = reached;
        if (end - position < size) break;
        if (canRaise && vigilance === 'quick') {
          vigilance = 'exact';
          continue;
        }
        // Where most groups are declined, ever longer detours save the wasted attempts.
        detour = isStuck ? Math.min(2 * detour, STRETCH) : size;
        position = Math.min(end, reached + detour);
        this.scalar(runs, reached, position, flags);
      }
      if (position < end) this.scalar(runs, position, end, flags);
      position = end;
    }
    for (let step = 0; step < flags.length; step++) flags[step] |= words[firstFlag + step];
  }
}
