import type { FunctionBuilder } from '../wasm/function.js';
import { type Build, type Callee, ModuleBuilder, RefusedKernel } from '../wasm/module.js';
import { lanesOf, signOf } from '../wasm/types.js';
import type { Value, Variable } from '../wasm/value.js';
import { convert } from './convert.js';
import { bytesOf, type ElementType, laneBits, laneFor, partsOf, times, vectorFor } from './elements.js';
import {
  deinterleave,
  type Group,
  load,
  loadOne,
  loadStrided,
  prepareStore,
  resize,
  settle,
  storeOne,
  uniform,
} from './group.js';
import { apply, type Observer, type Operation } from './operation.js';

/** A reduction: each element becomes a term, and terms are combined into a total. See {@link canFold}. */
export interface Fold {
  readonly input: ElementType;
  /** Makes the term. A second input is the centre, a value that belongs to the total, such as its mean. */
  readonly term?: Operation;
  readonly combine: Operation;
  /** How many running totals share a row, to be combined as a balanced tree. One means strictly left to right. */
  readonly lanes: number;
  /** Rows longer than this are halved, which makes a sum pairwise. */
  readonly leaf?: number;
  /** Whether `combine` adds 64-bit integers, so that narrow terms can be added in narrow lanes first. */
  readonly isWideSum?: boolean;
  /** Whether the elements of a row lie some way apart. */
  readonly isStrided?: boolean;
  /** A quicker way to the total of a row, for a fold without a term. */
  readonly shortcut?: Shortcut;
}

/** Elements that lie `stride` bytes apart. */
export interface Row {
  readonly address: Value;
  readonly length: Value;
  readonly stride: Value;
}

/** Emits a guess at the total of a packed row, and calls `found` with it, in every lane, where it is certain. */
export type Shortcut = (type: ElementType, row: Row, found: (total: Value) => void) => void;

/** How many rows a strip of running totals stays in registers for. */
const BAND = 8;

const NEVER_DECLINES: Observer = { decline() {} };

/** Whether an operation can be part of a fold or a scan, which have no way to hand lanes back. */
export function canFold({ expression, inputs, results }: Operation): boolean {
  let declines = false;
  try {
    new ModuleBuilder().function(expression, [], null, (fn) => {
      const parts = inputs.flatMap((type) => times(partsOf(type), () => fn.constant(vectorFor(type), 0)));
      expression(parts, () => {
        declines = true;
      });
    });
  } catch (error) {
    // As when there is no heap for a table that it looks in.
    if (error instanceof RefusedKernel) return false;
    throw error;
  }
  return !declines && !results.includes('f16');
}

const totalType = (fold: Fold): ElementType => fold.combine.results[0];
const centreType = (fold: Fold): ElementType | undefined => fold.term?.inputs[1];

/** Two totals, or two vectors of them, as one. */
export function combine(operation: Operation, left: Value[], right: Value[]): Value[] {
  const operands = [left, right].map((parts) => uniform(operation.results[0], parts));
  return apply(operation, operands, NEVER_DECLINES)[0].chunk(0);
}

const narrowTermsOf = (fold: Fold, elements: Group, centres: Group[]): Group =>
  fold.term ? apply(fold.term, [elements, ...centres], NEVER_DECLINES)[0] : elements;

const termsOf = (fold: Fold, elements: Group, centres: Group[]): Group =>
  settle(convert(narrowTermsOf(fold, elements, centres), totalType(fold)));

/** Four vectors of 8- or 16-bit terms, added up to one vector of 64-bit `type`. */
function presum(terms: Group, type: ElementType): Group {
  const sign = signOf(laneFor(terms.type));
  const pairUp = (part: Value, bits: number): Value =>
    part.fn.op(
      `i${2 * bits}x${64 / bits}.extadd_pairwise_i${bits}x${128 / bits}${sign}`,
      bits > 8 ? 'i32x4' : 'i16x8',
      [part],
    );
  const halved = times(4, (index) => pairUp(terms.chunk(index)[0], terms.bits)).reduce((a, b) => a.add(b));
  const words = terms.bits > 8 ? halved : pairUp(halved, 16);
  // A true mask reads as -1.
  const wide = resize(uniform('i32', [terms.type === 'bool' ? words.neg() : words]), 64);
  return uniform(type, [wide.chunk(0)[0].add(wide.chunk(1)[0]).as(vectorFor(type))]);
}

/** Totals that are carried round a loop, a list of parts for each chunk. */
class Totals {
  readonly chunks: Variable[][];

  constructor(
    fn: FunctionBuilder,
    private readonly fold: Fold,
    count: number,
  ) {
    const type = totalType(fold);
    this.chunks = times(count, () => times(partsOf(type), () => fn.variable(vectorFor(type))));
  }

  set(chunk: (index: number) => Value[]): void {
    for (const [index, variables] of this.chunks.entries()) {
      for (const [part, value] of chunk(index).entries()) variables[part].set(value);
    }
  }

  include(terms: Group): void {
    this.set((index) => combine(this.fold.combine, this.chunks[index], terms.chunk(index)));
  }

  /** Combines neighbouring lanes, again and again, until each holds everything. */
  collapse(): Value[] {
    const merge = (low: Value[], high: Value[]): Value[] => {
      const split = low.map((part, index) => deinterleave(part, high[index]));
      return combine(
        this.fold.combine,
        split.map(([even]) => even),
        split.map(([, odd]) => odd),
      );
    };
    let level: Value[][] = this.chunks;
    while (level.length > 1) {
      const below = level;
      level = times(below.length / 2, (pair) => merge(below[2 * pair], below[2 * pair + 1]));
    }
    let [total] = level;
    for (let lanes = lanesOf(total[0].type); lanes > 1; lanes /= 2) total = merge(total, total);
    return total;
  }
}

function centresAt(fold: Fold, address: Value, read: typeof load): Group[] {
  const type = centreType(fold);
  return type ? [read(type, address)] : [];
}

/** Adds the elements from `cursor` to `end` to one total, in order. */
function includeEach(fold: Fold, total: Totals, cursor: Variable, end: Value, stride: Value, centres: Group[]): void {
  cursor.fn.while(
    () => cursor.lt(end),
    () => {
      total.include(termsOf(fold, loadOne(fold.input, cursor), centres));
      cursor.increase(stride);
    },
  );
}

function foldLanes(fold: Fold, total: Totals, { address, length, stride }: Row, centres: Group[]): void {
  const { fn } = address;
  const { input } = fold;
  const presums = fold.isWideSum && laneBits(input) <= 16;
  const lanes = presums ? 512 / laneBits(input) : fold.lanes;
  const cursor = fn.variable(address);
  const end = address.add(length.mul(stride));
  const terms = (): Group => {
    const elements = fold.isStrided ? loadStrided(input, cursor, stride) : load(input, cursor);
    return presums ? presum(narrowTermsOf(fold, elements, centres), totalType(fold)) : termsOf(fold, elements, centres);
  };
  fn.if(
    length.ge(lanes),
    () => {
      const step = stride.mul(lanes);
      const running = new Totals(fn, fold, presums ? 1 : (lanes * laneBits(totalType(fold))) / 128);
      const last = end.sub(step);
      running.set(terms().chunk);
      cursor.increase(step);
      fn.while(
        () => cursor.le(last),
        () => {
          running.include(terms());
          cursor.increase(step);
        },
      );
      total.set(() => running.collapse());
    },
    () => {
      total.set(termsOf(fold, loadOne(input, cursor), centres).chunk);
      cursor.increase(stride);
    },
  );
  includeEach(fold, total, cursor, end, stride, centres);
}

/** The total, in every lane, of a row that is not empty. */
export function foldLeaf(fold: Fold, row: Row, centres: Group[]): Value[] {
  const { fn } = row.address;
  const total = new Totals(fn, fold, 1);
  fn.block((exit) => {
    fold.shortcut?.(fold.input, row, (certain) => {
      total.set(() => [certain]);
      exit();
    });
    foldLanes(fold, total, row, centres);
  });
  return total.chunks[0];
}

/** A row whose stride is a constant unless the fold is strided. */
const rowOf = (fold: Fold, address: Value, length: Value, stride: Value): Row => ({
  address,
  length,
  stride: fold.isStrided ? stride : stride.like(bytesOf(fold.input)),
});

// A function returns one vector, so the parts of a complex total travel in its first two lanes.
const pack = ([real, imaginary]: Value[]): Value => (imaginary ? real.withLane(1, imaginary.lane(0)) : real);
const unpack = (fold: Fold, packed: Value): Value[] =>
  partsOf(totalType(fold)) === 2 ? times(2, (lane) => packed.lane(lane).splat()) : [packed];

/** The total of a row that is not empty. One longer than a leaf is halved, at a multiple of the lane count. */
function foldRow(fold: Fold, row: Row, centre: Value): Value[] {
  const { address, length, stride } = row;
  const { fn } = address;
  const { leaf } = fold;
  const whole = (): Value[] => foldLeaf(fold, row, centresAt(fold, centre, loadOne));
  if (!leaf) return whole();
  const total = new Totals(fn, fold, 1);
  const halved = (): Value[] => unpack(fold, fn.call(halving(fn, fold), address, length, stride, centre));
  fn.if(
    length.le(leaf),
    () => total.set(whole),
    () => total.set(halved),
  );
  return total.chunks[0];
}

/** `(address, length, stride, centre) => total`, for a row longer than a leaf. */
function halving(caller: FunctionBuilder, fold: Fold): Callee {
  const build: Build = (_, address, length, given, centre) => {
    const half = length.shr(1).and(-fold.lanes);
    const first = rowOf(fold, address, half, given);
    const second = rowOf(fold, address.add(half.mul(first.stride)), length.sub(half), given);
    return pack(combine(fold.combine, foldRow(fold, first, centre), foldRow(fold, second, centre)));
  };
  return caller.module.function(fold, ['i32', 'i32', 'i32', 'i32'], vectorFor(totalType(fold)), build);
}

/**
 * The body of `(source, rows, length, stride, totals, centres, fresh)`, which folds each of several consecutive rows
 * into its own total. If `fresh` is set the totals start from the rows; otherwise they go on from what they hold.
 */
export function foldRows(fold: Fold): Build {
  const { input, lanes } = fold;
  const type = totalType(fold);
  return (fn, source, rows, length, given, totals, centres, fresh) => {
    const row = rowOf(fold, source, length, given);
    fn.for(0, rows, 1, () => {
      const end = source.add(length.mul(row.stride));
      const total = new Totals(fn, fold, 1);
      if (lanes === 1) {
        const centre = centresAt(fold, centres, loadOne);
        const begin = (): void => {
          total.set(termsOf(fold, loadOne(input, source), centre).chunk);
          source.increase(row.stride);
        };
        fn.if(fresh, begin, () => total.set(loadOne(type, totals).chunk));
        includeEach(fold, total, source, end, row.stride, centre);
      } else {
        total.set(() => foldRow(fold, row, centres));
        fn.if(fresh.eqz(), () =>
          total.set(() => combine(fold.combine, loadOne(type, totals).chunk(0), total.chunks[0])),
        );
      }
      storeOne(type, total.chunks[0], totals);
      source.set(end);
      totals.increase(bytesOf(type));
      centres.increase(bytesOf(centreType(fold) ?? type));
    });
  };
}

/** How many columns to take at once: four vectors of totals if there are so many, else one, else a single column. */
function stripWidths(fold: Fold): number[] {
  const least = 128 / Math.min(laneBits(fold.input), laneBits(totalType(fold)));
  const unrolled = 512 / (laneBits(totalType(fold)) * partsOf(totalType(fold)));
  return unrolled > least ? [unrolled, least, 1] : [least, 1];
}

/**
 * The body of `(source, tables, rows, width, totals, centres, fresh)`, which folds the columns of several consecutive
 * tables, top to bottom, into `width` totals each. `fresh` is as in {@link foldRows}.
 */
export function foldColumns(fold: Fold): Build {
  const { input } = fold;
  const type = totalType(fold);
  const centreBytes = bytesOf(centreType(fold) ?? type);
  return (fn, source, tables, rows, width, totals, centres, fresh) => {
    const pitch = width.mul(bytesOf(input));
    const foldStrip = (strip: number, column: Value, end: Value, starts: Value): void => {
      const read = strip === 1 ? loadOne : load;
      const cursor = fn.variable(source.add(column.mul(bytesOf(input))));
      const target = totals.add(column.mul(bytesOf(type)));
      const centre = centres.add(column.mul(centreBytes));
      const running = new Totals(fn, fold, Math.ceil((strip * laneBits(type)) / 128));
      const terms = (): Group => termsOf(fold, read(input, cursor), centresAt(fold, centre, read));
      const begin = (): void => {
        running.set(terms().chunk);
        cursor.increase(pitch);
      };
      fn.if(starts, begin, () => running.set(read(type, target).chunk));
      fn.while(
        () => cursor.lt(end),
        () => {
          running.include(terms());
          cursor.increase(pitch);
        },
      );
      if (strip === 1) storeOne(type, running.chunks[0], target);
      else prepareStore({ type, bits: laneBits(type), chunk: (index) => running.chunks[index] }, strip)(target);
    };

    fn.for(0, tables, 1, () => {
      fn.for(0, rows, BAND, (row) => {
        const end = source.add(rows.sub(row).min(BAND).mul(pitch));
        const starts = fresh.and(row.eqz());
        const column = fn.variable('i32');
        for (const strip of stripWidths(fold)) {
          fn.while(
            () => column.add(strip).le(width),
            () => {
              foldStrip(strip, column, end, starts);
              column.increase(strip);
            },
          );
        }
        source.set(end);
      });
      totals.increase(width.mul(bytesOf(type)));
      centres.increase(width.mul(centreBytes));
    });
  };
}
