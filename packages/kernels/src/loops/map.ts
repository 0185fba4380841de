import type { Build } from '../wasm/module.js';
import { isFloat, type ValueType } from '../wasm/types.js';
import type { Operand, Value, Variable } from '../wasm/value.js';
import { bytesOf, type ElementType, isInexact, laneBits, partsOf } from './elements.js';
import { inferErrors, mayUnderflow, UNDERFLOW } from './errors.js';
import { type Group, load, loadOne, loadStrided, prepareStore, prepareStridedStore } from './group.js';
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
  /** Whether the elements of an output may lie some way apart. */
  readonly hasStridedOutputs?: boolean;
  /** Whether rows are so short that a turn of the loop should take as few elements as it can. */
  readonly isShort?: boolean;
  /** The elements in every row, if they are so few that no loop should run along them. `start` must then be 0. */
  readonly rowLength?: number;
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

/** The elements in one turn of the loop: whole vectors of every type, and unless rows are short four of the widest. */
export function groupSize(program: MapProgram): number {
  const numbered = typesOf(program);
  const types = [
    ...program.inputs.map(({ type }) => type),
    ...program.outputs.map((number) => numbered[number]),
    ...program.steps.flatMap(({ inputs, results, isCast }) => {
      // A mask keeps the width of the numbers that it came from, unless a step computes on it alone.
      const isSettled = !isCast && inputs.every((type) => type === 'bool') && results.some((type) => type !== 'bool');
      return [...inputs, ...results].filter((type) => type !== 'bool' || isSettled);
    }),
  ];
  const widest = Math.max(...types.map((type) => laneBits(type) * partsOf(type)));
  return Math.max(program.isShort ? 1 : 512 / widest, ...types.map((type) => 128 / laneBits(type)));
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

/** An input or an output, as the loop walks it. */
interface Walk {
  readonly type: ElementType;
  readonly spacing: Spacing;
  readonly stride: Value;
  readonly cursor: Variable;
}

/** Emits one turn of a loop, over `count` elements: a whole group, or one. It calls `stop` before it stores anything. */
function emitTurn(
  program: MapProgram,
  vigilance: Vigilance,
  { values, outputs, count }: { values: Group[]; outputs: readonly Walk[]; count: number },
  stop: (condition: Value) => void,
  report: (step: number, flags: Value) => void,
): void {
  const { fn } = outputs[0].cursor;
  const watched = watchedSteps(program);
  const alarm = new Alarm();
  const flags = program.steps.map((step) => (vigilance !== 'quick' && canRaise(step) ? fn.variable('i32') : undefined));
  program.steps.forEach((step, index) => {
    const computed = (before: Value[][], after: Value[][]): void => {
      const { raises = 0, results } = step;
      const stepFlags = flags[index];
      if (stepFlags) {
        inferErrors(before, after, raises, (raised) => stepFlags.set(stepFlags.or(raised)));
        if (vigilance === 'underflow' && raises & UNDERFLOW) alarm.decline(mayUnderflow(before, after, results[0]));
      } else if (watched.has(step)) for (const part of after.flat()) alarm.watch(part);
    };
    const operands = step.operands.map((number) => values[number]);
    for (const result of apply(step, operands, { decline: alarm.decline, computed })) {
      // A single element is in every lane, so all its chunks are alike.
      values.push(count > 1 ? result : { ...result, chunk: () => result.chunk(0) });
    }
  });
  const stores = outputs.map(({ spacing, stride }, position) => {
    const result = values[program.outputs[position]];
    return spacing === 'packed' && count > 1 ? prepareStore(result, count) : prepareStridedStore(result, count, stride);
  });
  const rings = alarm.rings();
  if (rings) stop(rings);
  for (const [position, store] of stores.entries()) store(outputs[position].cursor);
  // Only now are the flags certain: a declined lane may have computed nonsense.
  for (const [index, raised] of flags.entries()) if (raised) fn.if(raised, () => report(index, raised));
}

/**
 * The body of `(frame, start, end, firstRow, endRow) => reached`, which maps the elements from `start` to `end` of each
 * row, a group at a time. Without the last two parameters there is one row. It stops before storing a group that was
 * declined or that `vigilance` objects to, so an in-place loop still has its inputs. `reached` is the column at which it
 * stopped, plus `end` for each row that it finished.
 *
 * `frame` points to `i32` words: the address of each input and then of each output, each step's error flags, which the
 * loop adds to, the stride of each input and output, and the stride from row to row of each.
 */
export function mapLoop(program: MapProgram, vigilance: Vigilance): Build {
  const { inputs, steps, outputs } = program;
  const size = groupSize(program);
  const types = typesOf(program);
  const slots = [
    ...inputs,
    ...outputs.map(
      (number) => ({ type: types[number], spacing: program.hasStridedOutputs ? 'strided' : 'packed' }) as const,
    ),
  ];
  return (fn, frame, start, end, firstRow = fn.variable('i32'), endRow = fn.variable('i32', 1)) => {
    const word = (index: number): Value => fn.load('i32', frame, 4 * index);
    const strides = slots.map(({ type, spacing }, slot) =>
      spacing === 'strided'
        ? word(slots.length + steps.length + slot)
        : end.like(spacing === 'packed' ? bytesOf(type) : 0),
    );
    // A last, partial group can be done as a whole one that overlaps those before it, unless they changed its inputs.
    let mayOverlap = end.sub(start).ge(size);
    for (let output = inputs.length; output < slots.length; output++) {
      for (const slot of inputs.keys()) mayOverlap = mayOverlap.and(word(slot).ne(word(output)));
    }
    const lastGroup = end.sub(size);

    const rowStrides = slots.map((_, slot) => word(2 * slots.length + steps.length + slot));
    const rowStarts = slots.map((_, slot) =>
      fn.variable(word(slot).add(firstRow.mul(rowStrides[slot])).add(start.mul(strides[slot]))),
    );

    fn.for(firstRow, endRow, 1, (row) => {
      const column = fn.variable(start);
      const walks = slots.map(
        (slot, index): Walk => ({ ...slot, stride: strides[index], cursor: fn.variable(rowStarts[index]) }),
      );
      for (const [slot, rowStart] of rowStarts.entries()) rowStart.increase(rowStrides[slot]);
      const constants = walks.map(({ type, spacing, cursor }) => spacing === 'constant' && loadOne(type, cursor));
      const advance = (count: Operand): void => {
        for (const { cursor, stride, spacing } of walks) if (spacing !== 'constant') cursor.increase(stride.mul(count));
        column.increase(count);
      };
      const turn = (count: number): void => {
        const values = walks.slice(0, inputs.length).map(({ type, spacing, cursor, stride }, slot) => {
          if (constants[slot] || count === 1) return constants[slot] || loadOne(type, cursor);
          return spacing === 'packed' ? load(type, cursor) : loadStrided(type, cursor, stride);
        });
        emitTurn(
          program,
          vigilance,
          { values, outputs: walks.slice(inputs.length), count },
          (rings) => fn.if(rings, () => fn.return(row.sub(firstRow).mul(end).add(column))),
          (step, flags) => fn.store('i32', frame, word(slots.length + step).or(flags), 4 * (slots.length + step)),
        );
        advance(count);
      };
      if (program.rowLength !== undefined) {
        for (let left = program.rowLength; left > 0; left -= left >= size ? size : 1) turn(left >= size ? size : 1);
        return;
      }
      fn.loop((again) => {
        fn.while(
          () => column.le(lastGroup),
          () => turn(size),
        );
        fn.if(mayOverlap.and(column.lt(end)), () => {
          advance(lastGroup.sub(column));
          again();
        });
      });
      fn.while(
        () => column.lt(end),
        () => turn(1),
      );
    });
    return endRow.sub(firstRow).mul(end);
  };
}
