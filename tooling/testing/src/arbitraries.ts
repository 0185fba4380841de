import { allocateZeros, copyInto, fieldView, fromCells, type NDArray, sizeOf } from '@ndlight/buffer/internal';
import { type DType, type DTypeLike, toDType } from '@ndlight/dtype/internal';
import { complex, NAT } from '@ndlight/scalars';
import fc from 'fast-check';
import { inLayout, LAYOUTS, type Layout } from './layouts.js';
import { recordSignals } from './signals.js';

const SEED = 20240229;
const SPECIAL_FLOATS = [NaN, Infinity, -Infinity, 0, -0, 5e-324, 1e-40, 3e38, -1.7e308];
// Lengths on both sides of the vector widths, their unrolled multiples, and the block sizes.
const EDGE_LENGTHS = [0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 33, 63, 65, 127, 129, 1023, 1025, 2049, 4097];

/** The boolean, integer, float and complex dtypes, long doubles aside. */
export const NUMERIC_DTYPES = [...'?bBhHiIlLefdFD'].map((code) => toDType(code).name);

/** What {@link arrays} may generate. */
export interface ArrayOptions {
  /** One dtype, or an arbitrary of them. Any numeric dtype by default. */
  dtype?: DTypeLike | fc.Arbitrary<DTypeLike>;
  /** One shape, or an arbitrary of them. By default 0-d to 3-d, empty ones too, or 1-d at a vector or block edge. */
  shape?: number[] | fc.Arbitrary<number[]>;
  layouts?: readonly Layout[];
  /** Whether to mix in NaN, infinities, NaT and extreme values. True by default. */
  special?: boolean;
}

/** Uniform numbers in [0, 1) from a 32-bit linear congruential generator. */
function uniformStream(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

function randomValues(dtype: DType, shape: number[], next: () => number, special: boolean): NDArray {
  const below = (limit: number) => Math.floor(next() * limit);
  const isSpecial = () => special && below(8) === 0;
  const float = () => (isSpecial() ? SPECIAL_FLOATS[below(SPECIAL_FLOATS.length)] : (next() - 0.5) * 200);
  const small = () => BigInt(below(200) - (dtype.kind === 'u' ? 0 : 100));
  const integer = () => (isSpecial() ? (1n << BigInt(8 * dtype.itemsize - 1)) - BigInt(below(2)) : small());
  const text = () => below(36 ** 3).toString(36);
  const time = () => (isSpecial() ? NAT : small());
  const sources = {
    b: ['?', () => next() < 0.5],
    f: ['f8', float],
    c: ['c16', () => complex(float(), float())],
    S: ['S3', text],
    U: ['U3', text],
    M: [dtype, time],
    m: [dtype, time],
  } as const;
  const [source, draw] = sources[dtype.kind as keyof typeof sources] ?? ['i8', () => BigInt.asIntN(64, integer())];
  return fromCells(
    Array.from({ length: sizeOf(shape) }, () => draw()),
    shape,
    toDType(source),
  );
}

function fill(array: NDArray, next: () => number, special: boolean): void {
  const { dtype, shape } = array;
  if (dtype.names) for (const name of dtype.names) fill(fieldView(array, name), next, special);
  else copyInto(array, randomValues(dtype, shape, next, special));
}

/** A C-ordered array of pseudo-random values, mostly within ±100, that depend only on the arguments. */
export function seededArray(dtype: DTypeLike, shape: number[], seed = 1, special = false): NDArray {
  const array = allocateZeros(shape, toDType(dtype));
  // Narrowing the extreme values overflows on purpose, so the signals are caught and dropped.
  recordSignals(() => fill(array, uniformStream(seed), special));
  return array;
}

const toArbitrary = <Value>(given: Value | fc.Arbitrary<Value>): fc.Arbitrary<Value> =>
  given instanceof fc.Arbitrary ? given : fc.constant(given);

/** Arrays of seeded values in every layout. A counterexample prints as the recipe that made it. */
export function arrays({ dtype, shape, layouts = LAYOUTS, special = true }: ArrayOptions = {}): fc.Arbitrary<NDArray> {
  const anyShape = fc.oneof(fc.array(fc.nat(6), { maxLength: 3 }), fc.tuple(fc.constantFrom(...EDGE_LENGTHS)));
  const recipes = fc.record({
    dtype: toArbitrary<DTypeLike>(dtype ?? fc.constantFrom(...NUMERIC_DTYPES)),
    shape: toArbitrary<number[]>(shape ?? anyShape),
    layout: fc.constantFrom(...layouts),
    seed: fc.nat(9999),
  });
  return recipes.map((recipe) => {
    const array = inLayout(seededArray(recipe.dtype, recipe.shape, recipe.seed, special), recipe.layout);
    return Object.defineProperty(array, fc.toStringMethod, { value: () => fc.stringify(recipe) });
  });
}

/** Checks that `predicate` holds, or does not throw, for the same `runs` samples of the arbitraries every time. */
export function property<Values extends [unknown, ...unknown[]]>(
  arbitraries: { [Key in keyof Values]: fc.Arbitrary<Values[Key]> },
  predicate: (...values: Values) => unknown,
  runs = 100,
): void {
  const holds = (values: Values) => predicate(...values) !== false;
  fc.assert(fc.property(fc.tuple<Values>(...arbitraries), holds), { seed: SEED, numRuns: runs });
}
