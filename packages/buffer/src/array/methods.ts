import {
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
import { definePositional } from '../define.js';
import type { ArrayInput, ElementOf, Int, Ints, Nested, Order, RecArray } from '../typing/values.js';
import { item, tobytes, toDate, toNumbers } from '../values/export.js';
import { assign, fill } from '../values/to-array.js';
import { squeeze, swapaxes, transpose } from '../views/axes.js';
import { getfield, view } from '../views/reinterpret.js';
import { flatten, ravel, reshape } from '../views/reshape.js';
import { construct } from './construct.js';
import { Flags, setflags } from './flags.js';
import { become, gatherIntegers, resize, setShape } from './in-place.js';
import { NDArray, type recarray } from './ndarray.js';

declare module '@ndlight/dtype' {
  interface ScalarCall<D extends TypeTag> {
    /** A 0-d array of this type, or a list cast to it. The second argument is a time unit, or an imaginary part. */
    // biome-ignore lint/style/useShorthandFunctionType: only an interface merges
    (value?: unknown, second?: unknown): NDArray<D>;
  }
}

type OrderOption = Order | { order?: Order };

/** The members of an array that {@link installArrayBasics} adds, since a bundler cannot drop those of a class. */
export interface ArrayBasics<out D extends TypeTag> {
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

  /** @internal */
  $setDType(dtype: DTypeLike): void;
  /** @internal */
  $setShape(shape: Ints): void;
  /** @internal */
  $construct(args: unknown[]): NDArray;
}

/** Makes methods of functions whose first argument is the array. */
export function installMethods(functions: Readonly<Record<string | symbol, CallableFunction>>): void {
  for (const key of Reflect.ownKeys(functions)) {
    const target = functions[key] as (...all: unknown[]) => unknown;
    function method(this: NDArray, ...args: unknown[]): unknown {
      return target(this, ...args);
    }
    Object.defineProperty(method, 'name', { value: String(key) });
    Object.defineProperty(NDArray.prototype, key, { value: method, writable: true, configurable: true });
  }
}

/** Gives arrays a property that is computed when it is read. */
export function installProperty(
  name: string,
  read: (array: NDArray) => unknown,
  write?: (array: NDArray, value: unknown) => void,
): void {
  Object.defineProperty(NDArray.prototype, name, {
    configurable: true,
    get(this: NDArray) {
      return read(this);
    },
    set:
      write &&
      function (this: NDArray, value: unknown) {
        write(this, value);
      },
  });
}

/** `target`, also taking its list of integers spread out. */
const spreading =
  (target: CallableFunction) =>
  (array: NDArray, ...args: unknown[]): unknown =>
    target(array, ...gatherIntegers(args));

function copyInOrder(array: NDArray, order?: OrderOption | null): NDArray {
  if (order == null) return copyOf(array, 'C');
  return copy(array, typeof order === 'object' ? { order: 'C', ...order, subok: true } : { order, subok: true });
}

/** Completes `NDArray`, and makes the scalar types callable. */
export function installArrayBasics(): void {
  installMethods({
    reshape: spreading(reshape),
    transpose: spreading(transpose),
    resize: spreading(resize),
    swapaxes,
    squeeze,
    ravel,
    flatten,
    copy: definePositional('copy', copyInOrder),
    astype,
    view,
    getfield,
    setfield: (array: NDArray, value: ArrayInput, dtype: DTypeLike, offset?: number) =>
      assign(array.getfield(dtype, offset), value),
    fill,
    setflags,
    item: (array: NDArray, ...index: unknown[]) => item(array, index),
    tobytes,
    toNumbers,
    toDate,
    $setDType: (array: NDArray, dtype: DTypeLike) => become(array, view(array, toDType(dtype))),
    $setShape: setShape,
    $construct: (_: NDArray, args: unknown[]) => construct(args),
  });
  installProperty('flags', (array) => new Flags(array));
  installProperty('mT', (array) => {
    if (array.ndim < 2) throw new ValueError(`matrix transpose needs at least 2 dimensions, not ${array.ndim}`);
    return array.swapaxes(-1, -2);
  });
  setScalarConstructor(typedScalar);
}
