import {
  type ArrayInput,
  addressOf,
  assignElement,
  checkIndex,
  copyOf,
  definePositional,
  type ElementOf,
  elementAt,
  flatOffset,
  type Ints,
  type Iterated,
  type NDArray,
  sizeOf,
  type TagOfInput,
  toArray,
  toShape,
} from '@ndlight/buffer/internal';
import type { TypeTag } from '@ndlight/dtype/internal';
import { get } from '../get.js';
import type { IndexItem } from '../items/parse.js';
import { select, selectedShape, toItems } from '../select/selection.js';
import { requireTarget, set } from '../set.js';
import { cycled, flatValues } from './put.js';
import { changeFlat, flattened } from './take.js';

type TagOf<A> = Extract<TagOfInput<A>, TypeTag>;

function* positionsIn(shape: readonly number[]): Generator<number[], void> {
  const position = shape.map(() => 0);
  for (let left = sizeOf(shape); left > 0; left--) {
    yield position.slice();
    for (let axis = shape.length - 1; axis >= 0 && ++position[axis] === shape[axis]; axis--) position[axis] = 0;
  }
}

/**
 * Every position in a shape, given as a list or spread out, in C order.
 *
 * @example
 * ```ts
 * [...np.ndindex(2, 1)]; // => [ [ 0, 0 ], [ 1, 0 ] ]
 * ```
 */
export function ndindex(...shape: Ints[]): Generator<number[], void> {
  return positionsIn(toShape(shape.length === 1 ? shape[0] : shape));
}

/** Every position in an array, in C order, with its element. */
export function* ndenumerate<A extends ArrayInput>(arr: A): Generator<[number[], ElementOf<TagOf<A>>], void> {
  const array = toArray(arr);
  for (const position of positionsIn(array.$shape)) yield [position, get(array, ...position) as ElementOf<TagOf<A>>];
}

const getFlat = definePositional('flat.get', (array: NDArray, item: IndexItem): unknown => {
  const result = get(flattened(array), item) as NDArray;
  return result.ndim > 0 && result.$storage === array.$storage ? copyOf(result) : result;
});

const setFlat = definePositional('flat.set', (array: NDArray, item: IndexItem, value: unknown): void => {
  const values = flatValues(array, value);
  changeFlat(array, (target) => {
    const shape = selectedShape(select(target, toItems(target, [item])));
    if (values.size > 0) set(target, item, cycled(values, shape));
  });
});

/** An array's elements in C order, whatever its strides: an iterator that can also be indexed. */
export class flatiter<out D extends TypeTag = TypeTag> {
  /** The flat position of the next element. */
  index = 0;

  constructor(readonly base: NDArray<D>) {}

  /** The number of elements. */
  get length(): number {
    return this.base.size;
  }

  /** The coordinates of the next element. */
  get coords(): number[] {
    const shape = this.base.$shape;
    return shape.map((length, axis) => {
      const whole = Math.floor(this.index / (sizeOf(shape.slice(axis + 1)) || 1));
      return axis === 0 ? whole : whole % (length || 1);
    });
  }

  private addressAt(position: number | bigint): number {
    return addressOf(this.base) + flatOffset(this.base, checkIndex(Number(position), this.length, 0));
  }

  /** `a.flat[item]`: an element, or a copy of several. */
  get<T extends TypeTag>(this: flatiter<T>, position: number | bigint): ElementOf<T>;
  get(item: IndexItem): NDArray<D>;
  get(item: IndexItem): unknown {
    return isWhole(item) ? elementAt(this.base, this.addressAt(item)) : getFlat(this.base, item);
  }

  /** `a.flat[item] = value`. The values repeat if there are too few. */
  set(item: IndexItem, value: unknown): undefined {
    requireTarget(this.base, 'flat.set');
    if (isWhole(item)) assignElement(this.base, this.addressAt(item), value);
    else setFlat(this.base, item, value);
  }

  /** The elements as a new 1-d array. */
  copy(): NDArray<D> {
    return this.base.flatten();
  }

  /** Lets functions take the iterator where they take an array. */
  __array__(): NDArray<D> {
    return this.base.ravel();
  }

  next<T extends TypeTag>(this: flatiter<T>): IteratorResult<ElementOf<T>> {
    return this.index < this.length ? { done: false, value: this.get(this.index++) } : { done: true, value: undefined };
  }

  [Symbol.iterator](): Iterator<Iterated<D>> {
    return this as never;
  }
}

const isWhole = (item: unknown): item is number | bigint => Number.isInteger(item) || typeof item === 'bigint';

/**
 * NumPy's `a.flat`.
 *
 * @example
 * ```ts
 * np.flat(np.arange(6).reshape(2, 3).T).get('1:4'); // => array([3, 1, 4])
 * ```
 */
export function flat<A extends ArrayInput>(a: A): flatiter<TagOf<A>> {
  return new flatiter(toArray(a) as NDArray<TagOf<A>>);
}
