/// <reference lib="esnext.disposable" preserve="true" />
import type { DType, DTypeLike, TagOf, TypeTag } from '@ndlight/dtype/internal';
import type { AstypeOptions } from '../cast/functions.js';
import type { ArrayInput, DataOf, ElementOf, Int, Ints, Iterated, Nested, Order, RecArray } from '../typing/values.js';
import type { Flags } from './flags.js';
import type { NDArray, recarray } from './ndarray.js';

declare module '@ndlight/dtype' {
  interface ScalarCall<D extends TypeTag> {
    /** A 0-d array of this type, or a list cast to it. The second argument is a time unit, or an imaginary part. */
    // biome-ignore lint/style/useShorthandFunctionType: only an interface merges
    (value?: unknown, second?: unknown): NDArray<D>;
  }
}

type RealOf<D> = D extends 'complex64'
  ? 'float32'
  : D extends 'complex128'
    ? 'float64'
    : D extends 'clongdouble'
      ? 'longdouble'
      : D;

export type OrderOption = Order | { order?: Order };

/** The members of every array that do more than read its fields. */
export interface ArrayMembers<out D extends TypeTag> {
  /** The type of the elements. Assigning one reinterprets the bytes in place. */
  get dtype(): DType<D>;
  set dtype(dtype: DTypeLike);
  /** The length of each axis, as a new list. Assigning one reshapes in place, if that needs no copy. */
  get shape(): number[];
  set shape(shape: Ints);
  /**
   * A typed array over the array's own memory, from its lowest element to its highest, safe to keep for ever. Elements
   * that no typed array reads (big-endian, unaligned or structured ones) are given as bytes.
   */
  readonly data: DataOf<D>;
  /** A view with the axes reversed. */
  readonly T: NDArray<D>;
  /** The real parts, as a view. */
  get real(): NDArray<RealOf<D>>;
  set real(value: ArrayInput);
  /** The imaginary parts: a view of a complex array, and read-only zeros for any other. */
  get imag(): NDArray<RealOf<D>>;
  set imag(value: ArrayInput);
  /** Contiguity, alignment, ownership and writability. */
  readonly flags: Flags;
  /** A view with the last two axes exchanged. */
  readonly mT: NDArray<D>;

  /** The same elements under a new shape, given as a list or spread out: a view where possible, else a copy. */
  reshape(...shape: (Ints | { order?: Order; copy?: boolean | null })[]): NDArray<D>;
  /** A view with the axes in the given order, by default reversed. */
  transpose(...axes: (Ints | null)[]): NDArray<D>;
  /** A view with two axes exchanged. */
  swapaxes(axis1: Int, axis2: Int): NDArray<D>;
  /** A view without the given axes of length one, by default all of them. */
  squeeze(axis?: Ints | null | { axis?: Ints | null }): NDArray<D>;
  /** The elements as a contiguous 1-d array: a view where possible, else a copy. */
  ravel(order?: OrderOption): NDArray<D>;
  /** The elements as a new 1-d array. */
  flatten(order?: OrderOption): NDArray<D>;
  /** A copy, by default in C order. */
  copy(order?: OrderOption): this;

  /** The array in another dtype, cast as C does. */
  astype<const S extends DTypeLike>(
    dtype: S | (AstypeOptions & { dtype: S }),
    ...options: (AstypeOptions | AstypeOptions[keyof AstypeOptions])[]
  ): NDArray<TagOf<S>>;

  /** The same bytes seen as another dtype, or as a record array. */
  view<T extends TypeTag>(this: NDArray<T>, type: typeof recarray | { type: typeof recarray }): RecArray<T>;
  view(type?: typeof NDArray | { type?: typeof NDArray }): NDArray<D>;
  view<const S extends DTypeLike>(dtype: S, type: typeof recarray | { type: typeof recarray }): RecArray<TagOf<S>>;
  view<const S extends DTypeLike>(options: { dtype: S; type: typeof recarray }): RecArray<TagOf<S>>;
  view<const S extends DTypeLike>(
    dtype: S | { dtype: S; type?: typeof NDArray },
    type?: typeof NDArray,
  ): NDArray<TagOf<S>>;

  /** A view of the bytes at `offset` in each element, as `dtype`. */
  getfield<const S extends DTypeLike>(dtype: S, offset?: number | { offset?: number }): NDArray<TagOf<S>>;
  /** Assigns to the view that {@link getfield} gives. */
  setfield(value: ArrayInput, dtype: DTypeLike, offset?: number | { offset?: number }): undefined;
  /** Sets every element to one value. */
  fill(value: unknown): undefined;
  /** Changes the shape and size in place, cutting the elements or padding them with zeros. Existing views keep the old memory. */
  resize(...shape: (Ints | { refcheck?: boolean })[]): undefined;
  /** Makes the array read-only or writable: `a.setflags({ write: false })`. */
  setflags(write?: boolean | null | { write?: boolean | null }): undefined;

  /** One element as a plain value: the only one, or the one at a flat index or at one index per axis. */
  item<T extends TypeTag>(this: NDArray<T>, ...index: Ints[]): ElementOf<T>;
  /** A copy of the elements' bytes, by default in C order. */
  tobytes(order?: OrderOption): Uint8Array<ArrayBuffer>;
  /** The elements as nested lists of `number`s. Throws if an integer would not be exact. */
  toNumbers(): Nested<number>[];
  /** The one datetime in the array as a `Date`, rounded down to milliseconds. NaT is an invalid `Date`. */
  toDate(): Date;

  /** The elements as nested lists of plain values. */
  tolist<T extends TypeTag>(this: NDArray<T>): Nested<ElementOf<T>>[];
  /**
   * A new typed array of the elements in C order and native byte order, whatever the layout. Complex parts are
   * interleaved, float16 is given as its bits, and what no typed array reads as bytes.
   */
  toTypedArray(): DataOf<D>;
  /** The value of a 0-d array. Any other throws, since JavaScript's operators cannot work on arrays. */
  valueOf(): number | bigint | boolean | string;
  /** NumPy's `str`. */
  toString(): string;
  /** What `JSON.stringify` writes: where the `ndlight` package is imported, the form that `deserialize` reads. */
  toJSON(): unknown;
  [Symbol.toPrimitive](hint: string): number | bigint | boolean | string;
  /** Iterates over the first axis: elements for a 1-d array, and views for any other. */
  [Symbol.iterator](): Generator<Iterated<D> | NDArray<D>, void>;
  /** Releases the array, for `using`. One that owns its memory takes its views with it; a view ends only itself. */
  [Symbol.dispose](): void;
}
