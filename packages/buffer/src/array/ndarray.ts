import type { DType, DTypeLike, TypeTag } from '@ndlight/dtype/internal';
import { DISPOSE } from '../host.js';
import { releaseStorage, runCall } from '../memory/lifetime.js';
import { noStorage, Storage } from '../memory/storage.js';
import type { ArrayInput, DataOf, ElementOf, Int, Ints, Iterated, Nested } from '../typing/values.js';
import { elementAt } from '../values/elements.js';
import { exposeData, primitiveOf, toLists } from '../values/export.js';
import { assign } from '../values/to-array.js';
import { complexPart } from '../views/fields.js';
import { formatShape, sizeOf } from '../views/geometry.js';
import { reverseAxes, viewOf } from '../views/view.js';
import type { ArrayOptions } from './construct.js';
import type { ArrayBasics } from './methods.js';
import { asRecarray } from './records.js';

type RealOf<D> = D extends 'complex64'
  ? 'float32'
  : D extends 'complex128'
    ? 'float64'
    : D extends 'clongdouble'
      ? 'longdouble'
      : D;

/**
 * An n-dimensional array: a dtype, a shape and byte strides over memory that its views share. Members that begin with
 * `$` are for the library's own packages. Importing `@ndlight/buffer` adds the methods that reshape, view and cast.
 *
 * @example
 * ```ts
 * new np.NDArray([2], { dtype: '>i2', buffer: Uint8Array.of(0, 1, 3, 2) }).tolist(); // => [ 1, 770 ]
 * ```
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the public entry installs those members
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
    const source = a instanceof Storage ? null : this.$construct([a, b, c, d, e, f]);
    this.$storage = source ? source.$storage : (a as Storage);
    this.$offset = source ? source.$offset : (b as number);
    this.$shape = source ? source.$shape : (c as number[]);
    this.$strides = source ? source.$strides : (d as number[]);
    this.$dtype = (source ? source.$dtype : e) as DType<D>;
    this.$base = source ? source.$base : null;
    this.$writable = source ? source.$writable : true;
  }

  /** The type of the elements. Assigning one reinterprets the bytes in place. */
  get dtype(): DType<D> {
    return this.$dtype;
  }
  set dtype(dtype: DTypeLike) {
    this.$setDType(dtype);
  }

  /** The length of each axis, as a new list. Assigning one reshapes in place, if that needs no copy. */
  get shape(): number[] {
    return this.$shape.slice();
  }
  set shape(shape: Ints) {
    this.$setShape(shape);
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
  /** The real parts, as a view. */
  get real(): NDArray<RealOf<D>> {
    return complexPart(this, 'real') as never;
  }
  set real(value: ArrayInput) {
    assign(complexPart(this, 'real'), value);
  }
  /** The imaginary parts: a view of a complex array, and read-only zeros for any other. */
  get imag(): NDArray<RealOf<D>> {
    return runCall(complexPart, null, [this, 'imag']) as never;
  }
  set imag(value: ArrayInput) {
    if (this.$dtype.kind !== 'c') throw new TypeError(`an array of ${this.$dtype} has no imaginary part to set`);
    assign(complexPart(this, 'imag'), value);
  }

  /** The elements as nested lists of plain values. */
  tolist<T extends TypeTag>(this: NDArray<T>): Nested<ElementOf<T>>[] {
    return toLists(this) as never;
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

export interface NDArray<out D extends TypeTag = TypeTag> extends ArrayBasics<D> {}

/** An array whose fields are also properties. Make one with `np.rec.array`, or with `a.view(np.recarray)`. */
export class recarray<out D extends TypeTag = TypeTag> extends NDArray<D> {
  /** @internal Tells the two classes apart for the compiler. */
  declare readonly $recarray: true;

  constructor(shape: Ints, ...options: unknown[]) {
    super(shape, ...(options as []));
    asRecarray(this);
  }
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
