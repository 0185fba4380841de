import type { Loop } from '@ndlight/buffer/internal';
import type { Casting, DType } from '@ndlight/dtype/internal';
import type { Shortcut } from '@ndlight/kernels';

export type { Loop };

/** The kind of a plain JavaScript value, which takes its precision from the arrays beside it (NEP 50). */
export type WeakKind = 'b' | 'i' | 'f' | 'c';

/** What a type rule decides on. */
export interface TypeRequest {
  readonly name: string;
  /** The inputs' dtypes in native order. A weak scalar shows its default: int64, float64 or complex128. */
  readonly inputs: readonly DType[];
  /** Which inputs are weak. Booleans never are, but all the inputs may be. */
  readonly weak: readonly (WeakKind | null)[];
  /** The dtypes that the caller fixed, inputs then outputs. `dtype=` fixes the outputs; a reduction, input 0 too. */
  readonly fixed: readonly (DType | null)[];
  readonly casting: Casting;
}

/**
 * A ufunc, as data. The driver supplies broadcasting, casts, keywords, errstate and the methods.
 *
 * ```text
 * export const add = defineUfunc({
 *   name: 'add', nin: 2, identity: 0, reorderable: true, widens: true,
 *   types: () => ['??->?', 'bb->b', …],
 *   resolve: (request) => [common, common, common],
 *   loop: ([dtype]) => ({
 *     scalar: (a: number, b: number) => a + b,
 *     vector: ([a, b]) => [a.add(b)],
 *     raises: OVERFLOW | INVALID,
 *     keepsNonFinite: [true, true],
 *   }),
 * });
 * ```
 */
export interface Row {
  /** A number that no other row has, under which plans are kept. */
  readonly serial: number;
  readonly name: string;
  readonly nin: number;
  /** One unless given. */
  readonly nout?: number;
  /** The result of reducing nothing. It is cast as C would, so -1 sets every bit. */
  readonly identity?: number | boolean;
  /** Whether the order of a reduction is free, which allows several axes at once and vector accumulators. */
  readonly reorderable?: boolean;
  /** A quicker way for kernels to reduce floats. */
  readonly floatShortcut?: Shortcut;
  /** Whether reductions take booleans and small integers to 64 bits, as sums and products do. */
  readonly widens?: boolean;
  /** For each input, whether whole `number`s there, alone or in lists, are integers even with no array beside them. */
  readonly integerInputs?: readonly boolean[];
  /**
   * Whether a weak integer outside the loop's integer type is compared by value, where other ufuncs throw. The driver
   * replaces it with a float64 infinity of its sign.
   */
  readonly comparesByValue?: boolean;
  /** The loops as NumPy lists them, such as `'dd->d'`. */
  readonly types: () => readonly string[];
  /**
   * The type rule: the native dtypes to compute in, inputs then outputs, or a `TypeError` if there is no loop. The
   * driver caches the answer, checks the casts of the operands against `casting`, and converts weak scalars.
   */
  readonly resolve: (request: TypeRequest) => readonly DType[];
  /** The loop for dtypes that `resolve` chose. It is asked once for each combination. */
  readonly loop: (dtypes: readonly DType[]) => Loop;
}

let lastSerial = 0;

/** A row with every member in one order, since the driver reads objects of one layout fastest. */
export function newRow(row: Omit<Row, 'serial'>): Row {
  return {
    serial: ++lastSerial,
    name: row.name,
    nin: row.nin,
    nout: row.nout,
    identity: row.identity,
    reorderable: row.reorderable,
    floatShortcut: row.floatShortcut,
    widens: row.widens,
    integerInputs: row.integerInputs,
    comparesByValue: row.comparesByValue,
    types: row.types,
    resolve: row.resolve,
    loop: row.loop,
  };
}
