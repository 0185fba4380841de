import type { DType } from '@ndlight/dtype/internal';
import type { Spacing } from '@ndlight/kernels';
import { cached } from '../memoize.js';
import type { Loop } from './loop.js';
import type { Span } from './map-kernel.js';
import type { Program } from './program.js';
import { rowByRow, scalarLoop } from './scalar-loop.js';
import { stepwise } from './stepwise.js';
import { TileLoop } from './tile-loop.js';
import { convertsInLoop, type Lowered, lower } from './vector-types.js';

/** Rows of fewer bytes are taken a vector at a time. */
const SHORT_ROW_BYTES = 128;

/** A longer program has work enough in one vector. */
const MOST_UNROLLED_STEPS = 12;

let lastSerial = 0;

const SPACINGS: readonly Spacing[] = ['packed', 'constant', 'strided'];

const spacingOf = (stride: number, itemsize: number): Spacing =>
  stride === itemsize ? 'packed' : stride === 0 ? 'constant' : 'strided';

/** A program ready to run: on SIMD kernels where it can, and on its scalar functions elsewhere. */
export class Computation {
  /** A number that no other computation has. */
  readonly serial: number = ++lastSerial;
  /** The dtypes of the inputs, then of the outputs. */
  readonly dtypes: readonly DType[];
  /** Whether its steps may call users' code. */
  readonly hasObjects: boolean;
  /** Whether kernels can run all of it, given Wasm. */
  readonly isVectorised: boolean;
  /** The floating-point errors that each step has met in the present run. */
  readonly flags: number[];
  private readonly twin: Span;
  private readonly lowered: Lowered | undefined;
  private readonly loops = new Map<number, TileLoop>();
  private readonly variants = new Map<string, Computation>();

  /** A program of several steps comes with `parts`, the computation of each alone, reading the dtypes that it is given. */
  constructor(
    readonly program: Program,
    parts?: readonly Computation[],
  ) {
    const { inputs, steps, outputs } = program;
    const values = [...inputs, ...steps.flatMap(({ dtypes, operands }) => dtypes.slice(operands.length))];
    this.dtypes = [...inputs, ...outputs.map((number) => values[number])];
    this.hasObjects = values.some(({ hasobject }) => hasobject);
    this.flags = steps.map(() => 0);
    this.twin = parts ? stepwise(program, parts, this.flags) : rowByRow(scalarLoop(program), this.flags);
    this.lowered = lower(program);
    this.isVectorised = this.lowered !== undefined;
  }

  /** The same, but reading inputs of these dtypes as they are wherever kernels can widen them in registers. */
  reading(given: readonly DType[]): Computation {
    const { program } = this;
    const inputs = program.inputs.map((wanted, slot) =>
      convertsInLoop(given[slot].native, wanted) ? given[slot].native : wanted,
    );
    if (!this.isVectorised || inputs.every((dtype, slot) => dtype === this.dtypes[slot])) return this;
    const key = inputs.map(({ char }) => char).join('');
    const variant = cached(this.variants, key, () => new Computation({ ...program, inputs }));
    return variant.isVectorised ? variant : this;
  }

  /**
   * The loop over tiles whose runs have these strides, inputs then outputs, and about this many elements. With
   * `isExactCount` they have just so many, and fewer than 8.
   */
  loopFor(strides: readonly number[], count: number, isExactCount = false): TileLoop {
    const { dtypes, lowered } = this;
    const inputCount = this.program.inputs.length;
    let key = 0;
    let hasStridedOutputs = false;
    let bytes = Infinity;
    for (let slot = 0; slot < strides.length; slot++) {
      const spacing = spacingOf(strides[slot], dtypes[slot].itemsize);
      if (slot < inputCount) key = 3 * key + SPACINGS.indexOf(spacing);
      else hasStridedOutputs ||= spacing !== 'packed';
      // Gathering narrow elements takes so many instructions that one vector of them is work enough.
      if (spacing !== 'constant')
        bytes = Math.min(bytes, spacing === 'strided' && dtypes[slot].itemsize < 4 ? 0 : count * dtypes[slot].itemsize);
    }
    const isShort = bytes < SHORT_ROW_BYTES || this.flags.length > MOST_UNROLLED_STEPS;
    const rowLength = isExactCount ? count : undefined;
    key = lowered ? 4 * (8 * key + (rowLength ?? 0)) + 2 * Number(hasStridedOutputs) + Number(isShort) : 0;
    let loop = this.loops.get(key);
    if (!loop) {
      const spaced = lowered && {
        ...lowered,
        inputs: lowered.inputs.map((type, slot) => ({
          type,
          spacing: spacingOf(strides[slot], dtypes[slot].itemsize),
        })),
        hasStridedOutputs,
        isShort,
        rowLength,
      };
      this.loops.set(key, (loop = new TileLoop(spaced, this.twin, this.flags)));
    }
    return loop;
  }
}

/** The computation that is one loop. `dtypes` lists its `nin` inputs, then its outputs. */
export function singleStep(name: string, loop: Loop, dtypes: readonly DType[], nin: number): Computation {
  const numbers = [...dtypes.keys()];
  const step = { name, loop, dtypes, operands: numbers.slice(0, nin) };
  return new Computation({ inputs: dtypes.slice(0, nin), steps: [step], outputs: numbers.slice(nin) });
}
