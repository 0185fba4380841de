import type { DType, DTypeLike, TypeTag } from '@ndlight/dtype/internal';
import type { Storage } from '../memory/storage.js';
import type { Int, Ints } from '../typing/values.js';
import type { ArrayOptions } from './construct.js';
import type { Form } from './form.js';
import type { ArrayMembers } from './member-types.js';

/** What the constructor hands its arguments to, when they are a user's. */
export const CONSTRUCT: unique symbol = Symbol('construct');

/**
 * An n-dimensional array: a dtype, a shape and byte strides over memory that its views share. Members that begin with
 * `$` are for the library's own packages.
 *
 * @example
 * ```ts
 * new np.NDArray([2], { dtype: '>i2', buffer: Uint8Array.of(0, 1, 3, 2) }).tolist(); // => [ 1, 770 ]
 * ```
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: members.ts defines them, so that this file needs no other
export class NDArray<out D extends TypeTag = TypeTag> {
  /** @internal */
  readonly $storage: Storage;
  /** @internal Bytes from the start of the storage to the first element. */
  readonly $offset: number;
  /** @internal */
  readonly $form: Form;
  /** @internal Those of the form, nearer to hand. */
  readonly $shape: readonly number[];
  /** @internal */
  readonly $strides: readonly number[];
  /** @internal */
  readonly $dtype: DType<D>;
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
  constructor(...args: unknown[]) {
    const source: NDArray = (this as never as Record<symbol, (all: unknown[]) => NDArray>)[CONSTRUCT](args);
    this.$storage = source.$storage;
    this.$offset = source.$offset;
    this.$form = source.$form;
    this.$shape = source.$shape;
    this.$strides = source.$strides;
    this.$dtype = source.$dtype as DType<D>;
    this.$base = source.$base;
    this.$writable = source.$writable;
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
    return this.$form.size;
  }

  /** The bytes in one element. */
  get itemsize(): number {
    return this.$dtype.itemsize;
  }

  /** The bytes in all elements. */
  get nbytes(): number {
    return this.$form.size * this.$dtype.itemsize;
  }

  /** The array or buffer whose memory this one views, or `null`. */
  get base(): object | null {
    return this.$base ?? this.$storage.borrowedFrom;
  }
}

export interface NDArray<out D extends TypeTag = TypeTag> extends ArrayMembers<D> {}

/** An array whose fields are also properties. Make one with `np.rec.array`, or with `a.view(np.recarray)`. */
export class recarray<out D extends TypeTag = TypeTag> extends NDArray<D> {
  /** @internal Tells the two classes apart for the compiler. */
  declare readonly $recarray: true;

  constructor(shape: Ints, ...options: unknown[]) {
    super(shape, ...(options as []));
  }
}

type Fields = { -readonly [Name in keyof NDArray & `$${string}`]: NDArray[Name] };

/** The library's own way to make an array, with none of the constructor's checks. */
function Unchecked(this: Fields, storage: Storage, offset: number, form: Form, base: NDArray | null): void {
  this.$storage = storage;
  this.$offset = offset;
  this.$form = form;
  this.$shape = form.shape;
  this.$strides = form.strides;
  this.$dtype = form.dtype;
  this.$base = base;
  this.$writable = true;
}
Unchecked.prototype = NDArray.prototype;

/** An array over `storage`, which it is trusted to stay inside. */
export function makeArray(storage: Storage, offset: number, form: Form, base: NDArray | null = null): NDArray {
  return new (Unchecked as unknown as new (...args: Parameters<typeof Unchecked>) => NDArray)(
    storage,
    offset,
    form,
    base,
  );
}

/** Makes `array` itself describe other elements. It is for the few members that change an array in place. */
export function redescribe(array: NDArray, form: Form, storage = array.$storage, offset = array.$offset): void {
  const { $base: base, $writable: writable } = array;
  Unchecked.call(array, storage, offset, form, base);
  array.$writable = writable;
}

/** The address of the first element in `$storage.memory`. It holds until the next call into users' code. */
export function addressOf(array: NDArray): number {
  const storage = array.$storage;
  storage.check();
  return storage.start + array.$offset;
}
