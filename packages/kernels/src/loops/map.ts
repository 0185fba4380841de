import type { Build } from '../wasm/module.js';
import { isFloat, type ValueType } from '../wasm/types.js';
import type { Operand, Value, Variable } from '../wasm/value.js';
import { bytesOf, type ElementType, isInexact, laneBits, partsOf, times } from './elements.js';
import { inferErrors, mayUnderflow, UNDERFLOW } from './errors.js';
import { load, loadOne, loadStrided, prepareStore } from './group.js';
import { apply, type Operation } from './operation.js';

/** An operation on numbered values: a program's inputs come first, then the results of each step in turn. */
export interface MapStep extends Operation {
  readonly operands: readonly number[];
}

/** How an input's elements lie: side by side, some way apart, or as one that stands for all. */
export type Spacing = 'packed' | 'strided' | 'constant';

/** An element-wise computation. */
export interface MapProgram {
  readonly inputs: readonly { readonly type: ElementType; readonly spacing: Spacing }[];
  readonly steps: readonly MapStep[];
  /** The numbers of the values to store. */
  readonly outputs: readonly number[];
}

/**
 * How a loop looks for floating-point errors. `quick` costs one addition a vector, and stops at the first group with an
 * infinity or NaN; `exact` works out the errors and goes on; `underflow` also stops where a result is tiny.
 */
export type Vigilance = 'quick' | 'exact' | 'underflow';

const typesOf = ({ inputs, steps }: MapProgram): ElementType[] => [
  ...inputs.map(({ type }) => type),
  ...steps.flatMap(({ results }) => results),
];

/** The elements in one turn of the loop: whole vectors of every type, and four of the widest. */
export function groupSize(program: MapProgram): number {
  const types = [...typesOf(program), ...program.steps.flatMap(({ inputs }) => inputs)];
  const widest = Math.max(...types.map((type) => laneBits(type) * partsOf(type)));
  return Math.max(512 / widest, ...types.map((type) => 128 / laneBits(type)));
}

const canRaise = ({ raises, results }: MapStep): boolean => !!raises && results.some(isInexact);

/** The steps whose results `quick` must watch, because an infinity or NaN in them might not show later. */
function watchedSteps(program: MapProgram): Set<MapStep> {
  const watched = new Set<MapStep>();
  const showsLater = new Set<number>();
  let number = typesOf(program).length;
  for (const step of [...program.steps].reverse()) {
    number -= step.results.length;
    const isCovered = step.results.length === 1 && showsLater.has(number);
    if (canRaise(step) && !isCovered) watched.add(step);
    if (!isCovered && !watched.has(step)) continue;
    for (const [position, operand] of step.operands.entries()) {
      if (step.keepsNonFinite?.[position]) showsLater.add(operand);
    }
  }
  return watched;
}

/** Gathers the reasons to stop at a group. A sum is finite only if all its terms are. */
class Alarm {
  private readonly sums = new Map<ValueType, Value>();
  private declined?: Value;

  readonly decline = (mask: Value): void => {
    this.declined = this.declined?.or(mask) ?? mask;
  };

  watch(part: Value): void {
    if (isFloat(part.type)) this.sums.set(part.type, this.sums.get(part.type)?.add(part) ?? part);
  }

  rings(): Value | undefined {
    for (const sum of this.sums.values()) this.decline(sum.sub(sum));
    return this.declined?.anyTrue();
  }
}

/** Reads the `bytes` from `address` on, and returns the step that puts them back. */
function preserve(address: Value, bytes: number): () => void {
  const { fn } = address;
  const saved = times(Math.ceil(bytes / 16), (index) => fn.load('i8x16', address, 16 * index));
  return () => {
    for (const [index, vector] of saved.entries()) fn.store('i8x16', address, vector, 16 * index);
  };
}

/**
 * The body of `(frame, start, end) => reached`, which maps the elements from `start` to `end`, a group at a time. It
 * stops before storing a group that was declined or that `vigilance` objects to, so an in-place loop still has its
 * inputs.
 *
 * A `quick` loop with one output and no strides also takes a last, partial group: it runs past the end and then restores the bytes
 * there. Whatever lies past the inputs can at worst stop it. Other loops leave that group undone.
 *
 * `frame` points to `i32` words: the address of each input, that of each output, each step's error flags, which the
 * loop adds to, and the stride of each input.
 */
export function mapLoop(program: MapProgram, vigilance: Vigilance): Build {
  const { inputs, steps, outputs } = program;
  const size = groupSize(program);
  const types = typesOf(program);
  const watched = watchedSteps(program);
  return (fn, frame, start, end) => {
    const word = (index: number): Value => fn.load('i32', frame, 4 * index);
    const cursors: [Variable, Value][] = [];
    const cursor = (slot: number, stride: Operand): Value => {
      const address = fn.variable(word(slot).add(start.mul(stride)));
      cursors.push([address, start.like(stride).mul(size)]);
      return address;
    };
    // Loads are emitted on demand, inside the loop; constants are read here.
    const values = inputs.map(({ type, spacing }, slot) => {
      if (spacing === 'constant') return loadOne(type, word(slot));
      if (spacing === 'packed') return load(type, cursor(slot, bytesOf(type)));
      const stride = word(inputs.length + outputs.length + steps.length + slot);
      return loadStrided(type, cursor(slot, stride), stride);
    });
    const targets = outputs.map((number, position) => cursor(inputs.length + position, bytesOf(types[number])));
    const flags = steps.map((step) => (vigilance !== 'quick' && canRaise(step) ? fn.variable('i32') : undefined));
    const outputBytes = bytesOf(types[outputs[0]]);
    const overruns =
      vigilance === 'quick' && outputs.length === 1 && inputs.every(({ spacing }) => spacing !== 'strided');
    const restore = overruns && preserve(word(inputs.length).add(end.mul(outputBytes)), size * outputBytes);
    const last = end.sub(overruns ? 1 : size);

    fn.while(
      () => start.le(last),
      (exit) => {
        const alarm = new Alarm();
        steps.forEach((step, index) => {
          const computed = (before: Value[][], after: Value[][]): void => {
            const { raises = 0, results } = step;
            const stepFlags = flags[index];
            if (stepFlags) {
              inferErrors(before, after, raises, (raised) => stepFlags.set(stepFlags.or(raised)));
              if (vigilance === 'underflow' && raises & UNDERFLOW)
                alarm.decline(mayUnderflow(before, after, results[0]));
            } else if (watched.has(step)) for (const part of after.flat()) alarm.watch(part);
          };
          const operands = step.operands.map((number) => values[number]);
          values.push(...apply(step, operands, { decline: alarm.decline, computed }));
        });
        const stores = outputs.map((number) => prepareStore(values[number], size));
        const rings = alarm.rings();
        if (rings) exit(rings);

        for (const [position, store] of stores.entries()) store(targets[position]);
        // Only now are the flags certain: a declined lane may have computed nonsense.
        for (const [index, raised] of flags.entries()) {
          const slot = inputs.length + outputs.length + index;
          if (raised) fn.if(raised, () => fn.store('i32', frame, word(slot).or(raised), 4 * slot));
        }
        for (const [address, step] of cursors) address.increase(step);
        start.increase(size);
      },
    );
    if (restore) restore();
    return start.min(end);
  };
}
