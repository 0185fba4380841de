import {
  type DType,
  type DTypeLike,
  setScalarConstructor,
  type TagOf,
  type TypeTag,
  toDType,
  ValueError,
} from '@ndlight/dtype/internal';
import { copyOf } from '../cast/copy.js';
import { type AstypeOptions, astype } from '../cast/functions.js';
import { copy } from '../create/array.js';
import { typedScalar } from '../create/typed-scalar.js';
import { DISPOSE } from '../host.js';
import { releaseStorage } from '../memory/lifetime.js';
import { noStorage, Storage } from '../memory/storage.js';
import type { ArrayInput, DataOf, ElementOf, Int, Ints, Iterated, Nested, Order, RecArray } from '../typing/values.js';
import { elementAt } from '../values/elements.js';
import { exposeData, item, primitiveOf, tobytes, toDate, toLists, toNumbers } from '../values/export.js';
import { assign, fill } from '../values/to-array.js';
import { squeeze, swapaxes, transpose } from '../views/axes.js';
import { complexPart } from '../views/fields.js';
import { formatShape, sizeOf } from '../views/geometry.js';
import { getfield, view } from '../views/reinterpret.js';
import { flatten, ravel, reshape } from '../views/reshape.js';
import { reverseAxes, viewOf } from '../views/view.js';
import { type ArrayOptions, construct } from './construct.js';
import { Flags, setflags } from './flags.js';
import { become, gatherIntegers, resize, setShape } from './in-place.js';
import { asRecarray } from './records.js';

type OrderOption = Order | { order?: Order };
type RealOf<D> = D extends 'complex64'
  ? 'float32'
  : D extends 'complex128'
    ? 'float64'
    : D extends 'clongdouble'
      ? 'longdouble'
      : D;

/**
 * An n-dimensional array: a dtype, a shape and byte strides over memory that its views share. Members that begin with
 * `$` are for the library's own packages.
 *
 * @example
 * ```ts
 * new np.NDArray([2], { dtype: '>i2', buffer: Uint8Array.of(0, 1, 3, 2) }).tolist(); // => [ 1, 770 ]
 * ```
 */
export class NDArray<out D extends TypeTag = TypeTag> {
  /** @internal */
  $storage: Storage;
  /** @internal Bytes from the start of the storage to the first element. */
  $offset: number;
  /** @internal Shared between views, so replaced but never changed. */
  $shape: readonly number[];
  /** @internal */
  $strides: readonly number[];
  /** @internal */
  $dtype: DType<D>;
  /** @internal */
  $base: NDArray | null;
  /** @internal */
  $writable: boolean;

  /** Wraps `buffer` without copying it, or without one makes an array of zeros. Strides and the offset are in bytes. */
  constructor(shape: Ints, options?: ArrayOptions);
  constructor(options: ArrayOptions & { shape: Ints });
  constructor(
    shape: Ints,
    dtype: DTypeLike,
    buffer?: ArrayOptions['buffer'] | ArrayOptions,
    offset?: Int,
    strides?: Ints | null,
    order?: 'C' | 'F',
  );
  constructor(a?: unknown, b?: unknown, c?: unknown, d?: unknown, e?: unknown, f?: unknown) {
    // The library's own calls, from makeArray, lead with their storage and skip every check.
    const source = a instanceof Storage ? null : construct([a, b, c, d, e, f]);
    this.$storage = source ? source.$storage : (a as Storage);
    this.$offset = source ? source.$offset : (b as number);
    this.$shape = source ? source.$shape : (c as number[]);
    this.$strides = source ? source.$strides : (d as number[]);
    this.$dtype = (source ? source.$dtype : e) as DType<D>;
    this.$base = source ? source.$base : null;
    this.$writable = source ? source.$writable : true;
  }

  static {
    setScalarConstructor((type, args) => typedScalar(type, args));
  }

  /** The type of the elements. Assigning one reinterprets the bytes in place. */
  get dtype(): DType<D> {
    return this.$dtype;
  }
  set dtype(dtype: DTypeLike) {
    become(this, view(this, toDType(dtype)));
  }

  /** The length of each axis, as a new list. Assigning one reshapes in place, if that needs no copy. */
  get shape(): number[] {
    return this.$shape.slice();
  }
  set shape(shape: Ints) {
    setShape(this, shape);
  }

  /** The bytes from one element to the next on each axis, as a new list. */
  get strides(): number[] {
    return this.$strides.slice();
  }
  /** The number of axes. */
  get ndim(): number {
    return this.$shape.length;
  }
  /** The number of elements. */
  get size(): number {
    return sizeOf(this.$shape);
  }
  /** The bytes in one element. */
  get itemsize(): number {
    return this.$dtype.itemsize;
  }
  /** The bytes in all elements. */
  get nbytes(): number {
    return this.size * this.$dtype.itemsize;
  }
  /** Contiguity, alignment, ownership and writability. */
  get flags(): Flags {
    return new Flags(this);
  }
  /** The array or buffer whose memory this one views, or `null`. */
  get base(): object | null {
    return this.$base ?? this.$storage.borrowedFrom;
  }

  /**
   * A typed array over the array's own memory, from its lowest element to its highest, safe to keep for ever. Elements
   * that no typed array reads (big-endian, unaligned or structured ones) are given as bytes.
   */
  get data(): DataOf<D> {
    return exposeData(this) as DataOf<D>;
  }

  /** A view with the axes reversed. */
  get T(): NDArray<D> {
    return reverseAxes(this) as NDArray<D>;
  }
  /** A view with the last two axes exchanged. */
  get mT(): NDArray<D> {
    if (this.ndim < 2) throw new ValueError(`matrix transpose needs at least 2 dimensions, not ${this.ndim}`);
    return this.swapaxes(-1, -2);
  }

  /** The real parts, as a view. */
  get real(): NDArray<RealOf<D>> {
    return complexPart(this, 'real') as never;
  }
  set real(value: ArrayInput) {
    assign(complexPart(this, 'real'), value);
  }
  /** The imaginary parts: a view of a complex array, and read-only zeros for any other. */
  get imag(): NDArray<RealOf<D>> {
    return complexPart(this, 'imag') as never;
  }
  set imag(value: ArrayInput) {
    if (this.$dtype.kind !== 'c') throw new TypeError(`an array of ${this.$dtype} has no imaginary part to set`);
    assign(complexPart(this, 'imag'), value);
  }

  /** The same elements under a new shape, given as a list or spread out: a view where possible, else a copy. */
  reshape(...shape: (Ints | { order?: Order; copy?: boolean | null })[]): NDArray<D> {
    return forward(reshape, this, gatherIntegers(shape));
  }
  /** A view with the axes in the given order, by default reversed. */
  transpose(...axes: (Ints | null)[]): NDArray<D> {
    return forward(transpose, this, gatherIntegers(axes));
  }
  /** A view with two axes exchanged. */
  swapaxes(axis1: Int, axis2: Int): NDArray<D> {
    return forward(swapaxes, this, [axis1, axis2]);
  }
  /** A view without the given axes of length one, by default all of them. */
  squeeze(axis?: Ints | null | { axis?: Ints | null }): NDArray<D> {
    return forward(squeeze, this, [axis]);
  }
  /** The elements as a contiguous 1-d array: a view where possible, else a copy. */
  ravel(order?: OrderOption): NDArray<D> {
    return forward(ravel, this, [order]);
  }
  /** The elements as a new 1-d array. */
  flatten(order?: OrderOption): NDArray<D> {
    return forward(flatten, this, [order]);
  }
  /** A copy, by default in C order. */
  copy(order?: OrderOption): this {
    if (order === undefined || order === null) return copyOf(this, 'C') as this;
    return forward(copy, this, [
      typeof order === 'object' ? { order: 'C', ...order, subok: true } : { order, subok: true },
    ]);
  }

  /** The array in another dtype, cast as C does. */
  astype<const S extends DTypeLike>(
    dtype: S | (AstypeOptions & { dtype: S }),
    ...options: (AstypeOptions | AstypeOptions[keyof AstypeOptions])[]
  ): NDArray<TagOf<S>> {
    return forward(astype, this, [dtype, ...options]);
  }

  /** The same bytes seen as another dtype, or as a record array. */
  view<T extends TypeTag>(this: NDArray<T>, type: typeof recarray | { type: typeof recarray }): RecArray<T>;
  view(type?: typeof NDArray | { type?: typeof NDArray }): NDArray<D>;
  view<const S extends DTypeLike>(dtype: S, type: typeof recarray | { type: typeof recarray }): RecArray<TagOf<S>>;
  view<const S extends DTypeLike>(options: { dtype: S; type: typeof recarray }): RecArray<TagOf<S>>;
  view<const S extends DTypeLike>(
    dtype: S | { dtype: S; type?: typeof NDArray },
    type?: typeof NDArray,
  ): NDArray<TagOf<S>>;
  view(...args: unknown[]): unknown {
    return forward(view, this, args);
  }

  /** A view of the bytes at `offset` in each element, as `dtype`. */
  getfield<const S extends DTypeLike>(dtype: S, offset?: number | { offset?: number }): NDArray<TagOf<S>> {
    return forward(getfield, this, offset === undefined ? [dtype] : [dtype, offset]);
  }
  /** Assigns to the view that {@link getfield} gives. */
  setfield(value: ArrayInput, dtype: DTypeLike, offset?: number | { offset?: number }): undefined {
    assign(this.getfield(dtype, offset), value);
  }
  /** Sets every element to one value. */
  fill(value: unknown): undefined {
    fill(this, value);
  }
  /** Changes the shape and size in place, cutting the elements or padding them with zeros. Existing views keep the old memory. */
  resize(...shape: (Ints | { refcheck?: boolean })[]): undefined {
    forward(resize, this, gatherIntegers(shape));
  }
  /** Makes the array read-only or writable: `a.setflags({ write: false })`. */
  setflags(write?: boolean | null | { write?: boolean | null }): undefined {
    forward(setflags, this, [write]);
  }

  /** One element as a plain value: the only one, or the one at a flat index or at one index per axis. */
  item<T extends TypeTag>(this: NDArray<T>, ...index: Ints[]): ElementOf<T> {
    return item(this, index) as ElementOf<T>;
  }
  /** The elements as nested lists of plain values. */
  tolist<T extends TypeTag>(this: NDArray<T>): Nested<ElementOf<T>>[] {
    return toLists(this) as never;
  }
  /** The elements as nested lists of `number`s. Throws if an integer would not be exact. */
  toNumbers(): Nested<number>[] {
    return toNumbers(this) as never;
  }
  /** A copy of the elements' bytes, by default in C order. */
  tobytes(order?: OrderOption): Uint8Array<ArrayBuffer> {
    return forward(tobytes, this, [order]);
  }
  /** The one datetime in the array as a `Date`, rounded down to milliseconds. NaT is an invalid `Date`. */
  toDate(): Date {
    return toDate(this);
  }

  /** The value of a 0-d array. Any other throws, since JavaScript's operators cannot work on arrays. */
  valueOf(): number | bigint | boolean | string {
    return primitiveOf(this);
  }

  /** NumPy's `str` where the `ndlight` package is imported; otherwise the shape and dtype. */
  toString(): string {
    return `NDArray(shape=${formatShape(this.$shape)}, dtype=${this.$dtype})`;
  }

  /** What `JSON.stringify` writes: where the `ndlight` package is imported, the form that `deserialize` reads. */
  toJSON(): unknown {
    throw new TypeError('to write an array as JSON, use tolist(), or serialize() from @ndlight/io');
  }

  [Symbol.toPrimitive](hint: string): number | bigint | boolean | string {
    if (hint === 'string') return this.toString();
    const value = this.valueOf();
    return hint === 'number' && typeof value === 'bigint' && Number.isSafeInteger(Number(value))
      ? Number(value)
      : value;
  }

  /** Iterates over the first axis: elements for a 1-d array, and views for any other. */
  *[Symbol.iterator](): Generator<Iterated<D> | NDArray<D>, void> {
    if (this.ndim === 0) throw new TypeError('iteration over a 0-d array');
    const [shape, strides] = [this.$shape.slice(1), this.$strides.slice(1)];
    const whole = viewOf(this, this.$shape, this.$strides);
    for (let i = 0; i < whole.$shape[0]; i++) {
      const shift = i * whole.$strides[0];
      yield (
        shape.length ? viewOf(whole, shape, strides, shift) : elementAt(whole, addressOf(whole) + shift)
      ) as NDArray<D>;
    }
  }

  /** Releases the array, for `using`. One that owns its memory takes its views with it; a view ends only itself. */
  [DISPOSE](): void {
    if (this.base === null) releaseStorage(this.$storage);
    else this.$storage = noStorage();
  }
}

/** An array whose fields are also properties. Make one with `np.rec.array`, or with `a.view(np.recarray)`. */
export class recarray<out D extends TypeTag = TypeTag> extends NDArray<D> {
  /** @internal Tells the two classes apart for the compiler. */
  declare readonly $recarray: true;

  constructor(shape: Ints, ...options: unknown[]) {
    super(shape, ...(options as []));
    asRecarray(this);
  }
}

/** Calls a public function as a method. Its static result comes from the method's signature. */
function forward<R>(target: unknown, array: NDArray, args: unknown[]): R {
  return (target as (...all: unknown[]) => R)(array, ...args);
}

/** An array over `storage`, unchecked. It takes over `shape` and `strides`. */
export function makeArray(
  storage: Storage,
  offset: number,
  shape: readonly number[],
  strides: readonly number[],
  dtype: DType,
): NDArray {
  return new (NDArray as new (...args: unknown[]) => NDArray)(storage, offset, shape, strides, dtype);
}

/** The address of the first element in `$storage.memory`. It holds until the next call into users' code. */
export function addressOf(array: NDArray): number {
  const storage = array.$storage;
  storage.check();
  return storage.start + array.$offset;
}
