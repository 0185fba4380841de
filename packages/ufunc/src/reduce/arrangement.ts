import { isContiguous, type NDArray, permuteAxes } from '@ndlight/buffer/internal';

/** The axes from the slowest in memory to the fastest, with the reduced ones moved up to the last of them. */
function walkingOrder({ $shape: shape, $strides: strides }: NDArray, axes: readonly number[]): number[] {
  // A broadcast axis costs least as the slowest.
  const step = (axis: number): number => (shape[axis] > 1 && Math.abs(strides[axis])) || Number.MAX_VALUE;
  const byMemory = shape.map((_, axis) => axis).sort((a, b) => step(b) - step(a));
  const isKept = (axis: number): boolean => !axes.includes(axis);
  let split = axes.some((axis) => shape[axis] !== 1) ? byMemory.length : 0;
  while (split > 0 && isKept(byMemory[split - 1])) split--;
  return byMemory
    .slice(0, split)
    .filter(isKept)
    .concat(
      byMemory.filter((axis) => !isKept(axis)),
      byMemory.slice(split).filter(isKept),
    );
}

/**
 * Any reduction seen as one down the columns of a stack of tables. The axes are ordered as they lie in memory, but for
 * bringing the reduced ones together. A `width` of one makes each table a single contiguous row to fold.
 */
export class Arrangement {
  /** The array with its axes in walking order. */
  readonly view: NDArray;
  readonly tables: number = 1;
  readonly rows: number = 1;
  readonly width: number = 1;
  /** The shape of the totals in walking order, with ones for the reduced axes. */
  readonly totalsShape: number[];
  /** The walking order, unless it is the array's own. */
  private readonly order: number[] | undefined;

  constructor(array: NDArray, axes: readonly number[]) {
    const isSimple = array.ndim < 2 || (isContiguous(array) && (axes.length < 2 || axes.length === array.ndim));
    this.order = isSimple ? undefined : walkingOrder(array, axes);
    this.view = this.arrange(array);
    this.totalsShape = this.view.shape;
    let isInside = axes.length === 0;
    for (let position = 0; position < array.ndim; position++) {
      const length = this.totalsShape[position];
      if (axes.includes(this.order?.[position] ?? position)) {
        this.rows *= length;
        this.totalsShape[position] = 1;
        isInside = true;
      } else if (isInside) this.width *= length;
      else this.tables *= length;
    }
  }

  /** Another array of as many dimensions, with its axes in walking order. */
  arrange(array: NDArray): NDArray {
    return this.order ? permuteAxes(array, this.order) : array;
  }

  /** An array in walking order, back in the caller's. */
  restore(array: NDArray): NDArray {
    const inverse = this.order?.map((_, axis, order) => order.indexOf(axis));
    return inverse ? permuteAxes(array, inverse) : array;
  }
}

/** The shape of a reduction's result. */
export function reducedShape(shape: readonly number[], axes: readonly number[], keepdims: boolean): number[] {
  if (keepdims) return shape.map((length, axis) => (axes.includes(axis) ? 1 : length));
  return shape.filter((_, axis) => !axes.includes(axis));
}
