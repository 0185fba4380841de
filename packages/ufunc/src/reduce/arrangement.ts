import { type NDArray, permuteAxes, sizeOf } from '@ndlight/buffer/internal';

/**
 * Any reduction seen as one down the columns of a stack of tables. The axes are ordered as they lie in memory, but for
 * bringing the reduced ones together. A `width` of one makes each table a single contiguous row to fold.
 */
export class Arrangement {
  /** The array with its axes in walking order. */
  readonly view: NDArray;
  readonly tables: number;
  readonly rows: number;
  readonly width: number;
  /** The shape of the totals in walking order, with ones for the reduced axes. */
  readonly totalsShape: number[];
  private readonly order: number[];
  private readonly isInOrder: boolean;

  constructor(array: NDArray, axes: readonly number[]) {
    const { $shape: shape, $strides: strides } = array;
    const isReduced = (axis: number): boolean => axes.includes(axis);
    // A broadcast axis costs least as the slowest.
    const step = (axis: number): number => (shape[axis] > 1 && Math.abs(strides[axis])) || Number.MAX_VALUE;
    const byMemory = [...shape.keys()].sort((a, b) => step(b) - step(a));
    let split = byMemory.length;
    if (axes.some((axis) => shape[axis] !== 1)) while (!isReduced(byMemory[split - 1])) split--;
    else split = 0;
    const outer = byMemory.slice(0, split).filter((axis) => !isReduced(axis));
    const reduced = byMemory.filter(isReduced);
    const inner = byMemory.slice(split).filter((axis) => !isReduced(axis));
    const size = (group: number[]): number => sizeOf(group.map((axis) => shape[axis]));
    this.order = [...outer, ...reduced, ...inner];
    this.isInOrder = this.order.every((axis, position) => axis === position);
    this.view = this.arrange(array);
    this.tables = size(outer);
    this.rows = size(reduced);
    this.width = size(inner);
    this.totalsShape = this.order.map((axis) => (isReduced(axis) ? 1 : shape[axis]));
  }

  /** Another array of as many dimensions, with its axes in walking order. */
  arrange(array: NDArray): NDArray {
    return this.isInOrder ? array : permuteAxes(array, this.order);
  }

  /** An array in walking order, back in the caller's. */
  restore(array: NDArray): NDArray {
    const { order } = this;
    return this.isInOrder
      ? array
      : permuteAxes(
          array,
          order.map((_, axis) => order.indexOf(axis)),
        );
  }
}

/** The shape of a reduction's result. */
export function reducedShape(shape: readonly number[], axes: readonly number[], keepdims: boolean): number[] {
  return shape.flatMap((length, axis) => (axes.includes(axis) ? (keepdims ? [1] : []) : [length]));
}
