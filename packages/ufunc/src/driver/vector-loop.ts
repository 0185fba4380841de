import { heapKernel, type Run } from '@ndlight/buffer/internal';
import { canConvert, groupSize, type MapProgram, mapLoop, type Vigilance } from '@ndlight/kernels';
import type { Program } from './computation.js';
import { FRAME_SLOTS, type Frame } from './frame.js';
import type { ScalarLoop } from './scalar-loop.js';
import { elementType, vectorOperation } from './vector-types.js';

type MapKernel = (frame: number, start: number, end: number) => number;

/** Elements per kernel call: the engine optimises between calls, and each call may try the quick checks again. */
const STRETCH = 16384;

/** The program as the kernels take it, if they can run all of it. */
function lower({ inputs, steps, outputs }: Program, constants: readonly boolean[]): MapProgram | undefined {
  const types = inputs.map(elementType);
  if (inputs.length + outputs.length + steps.length > FRAME_SLOTS) return undefined;
  if (!types.every((type) => type !== undefined)) return undefined;
  const lowered = { inputs: types.map((type, slot) => ({ type, constant: constants[slot] })), outputs };
  const loweredSteps = [];
  for (const { loop, dtypes, operands } of steps) {
    const operation = vectorOperation(loop, dtypes, operands.length);
    if (!operation?.inputs.every((type, position) => canConvert(types[operands[position]], type))) return undefined;
    types.push(...operation.results);
    loweredSteps.push({ ...operation, operands });
  }
  return { ...lowered, steps: loweredSteps };
}

/** A program's SIMD kernels, for one choice of constant inputs. What they leave undone goes to the scalar loop. */
export class VectorLoop {
  readonly groupSize: number;
  private readonly kernels: Partial<Record<Vigilance, MapKernel>> = {};
  private readonly canRaise: boolean;

  private constructor(
    private readonly program: MapProgram,
    private readonly itemsizes: readonly number[],
    private readonly scalar: ScalarLoop,
  ) {
    this.groupSize = groupSize(program);
    this.canRaise = program.steps.some(({ raises }) => raises);
  }

  static of(program: Program, constants: readonly boolean[], scalar: ScalarLoop): VectorLoop | null {
    const lowered = lower(program, constants);
    return lowered
      ? new VectorLoop(
          lowered,
          program.inputs.map(({ itemsize }) => itemsize),
          scalar,
        )
      : null;
  }

  private kernel(vigilance: Vigilance): MapKernel {
    this.kernels[vigilance] ??= heapKernel(['i32', 'i32', 'i32'], 'i32', mapLoop(this.program, vigilance));
    return this.kernels[vigilance];
  }

  private fillFrame({ memory, address }: Frame, runs: readonly Run[]): void {
    const { i32: words, u8: bytes } = memory;
    const { inputs, steps } = this.program;
    const first = address >> 2;
    for (let slot = 0; slot < runs.length; slot++) {
      const run = runs[slot];
      const isConstant = slot < inputs.length && inputs[slot].constant;
      const place = isConstant ? address + 4 * FRAME_SLOTS + 16 * slot : run.address;
      words[first + slot] = place;
      if (!isConstant) continue;
      const source = run.memory.u8;
      for (let byte = 0; byte < this.itemsizes[slot]; byte++) bytes[place + byte] = source[run.address + byte];
    }
    for (let step = 0; step < steps.length; step++) words[first + runs.length + step] = 0;
  }

  /** Computes `count` elements of runs in the heap, and adds to each step's flags. */
  run(frame: Frame, runs: readonly Run[], count: number, flags: number[], watchesUnderflow: boolean): void {
    const { groupSize: size, canRaise } = this;
    const usual = canRaise && watchesUnderflow ? 'underflow' : 'quick';
    this.fillFrame(frame, runs);
    let position = 0;
    let detour = size;
    while (position < count) {
      const end = Math.min(count, position + STRETCH);
      let vigilance: Vigilance = usual;
      while (end - position >= size) {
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
    const firstFlag = (frame.address >> 2) + runs.length;
    for (let step = 0; step < flags.length; step++) flags[step] |= frame.memory.i32[firstFlag + step];
  }
}
