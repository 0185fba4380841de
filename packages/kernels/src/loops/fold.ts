import type { FunctionBuilder } from '../wasm/function.js';
import { type Build, type Callee, ModuleBuilder } from '../wasm/module.js';
import { lanesOf, signOf } from '../wasm/types.js';
import type { Value, Variable } from '../wasm/value.js';
import { convert } from './convert.js';
import { bytesOf, type ElementType, laneBits, laneFor, partsOf, times, vectorFor } from './elements.js';
import { deinterleave, type Group, load, loadOne, prepareStore, resize, settle, storeOne, uniform } from './group.js';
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
}

/** How many rows a strip of running totals stays in registers for. */
const BAND = 8;

const NEVER_DECLINES: Observer = { decline() {} };

/** Whether an operation can be part of a fold or a scan, which have no way to hand lanes back. */
export function canFold({ expression, inputs, results }: Operation): boolean {
  let declines = false;
  new ModuleBuilder().function(expression, [], null, (fn) => {
    const parts = inputs.flatMap((type) => times(partsOf(type), () => fn.constant(vectorFor(type), 0)));
    expression(parts, () => {
      declines = true;
    });
  });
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
function includeEach(fold: Fold, total: Totals, cursor: Variable, end: Value, centres: Group[]): void {
  cursor.fn.while(
    () => cursor.lt(end),
    () => {
      total.include(termsOf(fold, loadOne(fold.input, cursor), centres));
      cursor.increase(bytesOf(fold.input));
    },
  );
}

/** The total, in every lane, of a row that is not empty. */
export function foldLeaf(fold: Fold, address: Value, length: Value, centres: Group[]): Value[] {
  const { fn } = address;
  const { input } = fold;
  const presums = fold.isWideSum && laneBits(input) <= 16;
  const lanes = presums ? 512 / laneBits(input) : fold.lanes;
  const cursor = fn.variable(address);
  const end = address.add(length.mul(bytesOf(input)));
  const total = new Totals(fn, fold, 1);
  fn.if(
    length.ge(lanes),
    () => {
      const step = lanes * bytesOf(input);
      const running = new Totals(fn, fold, presums ? 1 : (lanes * laneBits(totalType(fold))) / 128);
      const terms = (): Group =>
        presums
          ? presum(narrowTermsOf(fold, load(input, cursor), centres), totalType(fold))
          : termsOf(fold, load(input, cursor), centres);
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
      cursor.increase(bytesOf(input));
    },
  );
  includeEach(fold, total, cursor, end, centres);
  return total.chunks[0];
}

// A function returns one vector, so the parts of a complex total travel in its first two lanes.
const pack = ([real, imaginary]: Value[]): Value => (imaginary ? real.withLane(1, imaginary.lane(0)) : real);
const unpack = (fold: Fold, packed: Value): Value[] =>
  partsOf(totalType(fold)) === 2 ? times(2, (lane) => packed.lane(lane).splat()) : [packed];

/** `(address, length, centre) => total`, halving at multiples of the lane count. */
function halving(caller: FunctionBuilder, fold: Fold, leaf: number): Callee {
  const result = vectorFor(totalType(fold));
  return caller.module.function(fold, ['i32', 'i32', 'i32'], result, (fn, address, length, centre) => {
    fn.if(length.le(leaf), () => fn.return(pack(foldLeaf(fold, address, length, centresAt(fold, centre, loadOne)))));
    const half = length.shr(1).and(-fold.lanes);
    const left = fn.call(halving(fn, fold, leaf), address, half, centre);
    const right = fn.call(
      halving(fn, fold, leaf),
      address.add(half.mul(bytesOf(fold.input))),
      length.sub(half),
      centre,
    );
    return pack(combine(fold.combine, unpack(fold, left), unpack(fold, right)));
  });
}

/**
 * The body of `(source, rows, length, totals, centres, fresh)`, which folds each of several consecutive rows into its
 * own total. If `fresh` is set the totals start from the rows; otherwise they go on from what they hold.
 */
export function foldRows(fold: Fold): Build {
  const { input, lanes, leaf } = fold;
  const type = totalType(fold);
  return (fn, source, rows, length, totals, centres, fresh) => {
    fn.for(0, rows, 1, () => {
      const end = source.add(length.mul(bytesOf(input)));
      const centre = centresAt(fold, centres, loadOne);
      const total = new Totals(fn, fold, 1);
      if (lanes === 1) {
        const begin = (): void => {
          total.set(termsOf(fold, loadOne(input, source), centre).chunk);
          source.increase(bytesOf(input));
        };
        fn.if(fresh, begin, () => total.set(loadOne(type, totals).chunk));
        includeEach(fold, total, source, end, centre);
      } else {
        const whole = (): void => total.set(() => foldLeaf(fold, source, length, centre));
        if (leaf) {
          const halved = (): Value[] => unpack(fold, fn.call(halving(fn, fold, leaf), source, length, centres));
          fn.if(length.le(leaf), whole, () => total.set(halved));
        } else whole();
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
