import {
  allocateForm,
  type Form,
  formOf,
  type NDArray,
  ownerInForm,
  Plans,
  packedForm,
  viewInForm,
} from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';

/** The axes from the slowest in memory to the fastest, with the reduced ones moved up to the last of them. */
function walkingOrder({ shape, strides }: Form, axes: readonly number[]): number[] {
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

const permuted = ({ dtype, shape, strides }: Form, axes: readonly number[]): Form =>
  formOf(
    dtype,
    axes.map((axis) => shape[axis]),
    axes.map((axis) => strides[axis]),
  );

/**
 * Any reduction seen as one down the columns of a stack of tables. The axes are ordered as they lie in memory, but for
 * bringing the reduced ones together. A `width` of one makes each table a single contiguous row to fold.
 */
export class Arrangement {
  readonly tables: number = 1;
  readonly rows: number = 1;
  readonly width: number = 1;
  /** The shape of the totals in walking order, with ones for the reduced axes. */
  readonly totalsShape: number[];
  /** The walking order, unless it is the array's own. */
  readonly order: number[] | undefined;
  private totals: Form | undefined = undefined;

  constructor(form: Form, axes: readonly number[]) {
    const ndim = form.shape.length;
    const isSimple = ndim < 2 || (form.isC && (axes.length < 2 || axes.length === ndim));
    this.order = isSimple ? undefined : walkingOrder(form, axes);
    this.totalsShape = this.order?.map((axis) => form.shape[axis]) ?? form.shape.slice();
    let isInside = axes.length === 0;
    for (let position = 0; position < ndim; position++) {
      const length = this.totalsShape[position];
      if (axes.includes(this.order?.[position] ?? position)) {
        this.rows *= length;
        this.totalsShape[position] = 1;
        isInside = true;
      } else if (isInside) this.width *= length;
      else this.tables *= length;
    }
  }

  /** An array of as many dimensions, with its axes in walking order. */
  arrange(array: NDArray): NDArray {
    return this.order ? viewInForm(array, permuted(array.$form, this.order), 0) : array;
  }

  /** A new array for totals of `dtype`, in walking order. */
  newTotals(dtype: DType): NDArray {
    if (this.totals?.dtype !== dtype) this.totals = packedForm(this.totalsShape, dtype);
    return allocateForm(this.totals, false, 'heap');
  }

  /** A form in walking order, back in the caller's. */
  restoreForm(form: Form): Form {
    return this.order
      ? permuted(
          form,
          this.order.map((_, axis, order) => order.indexOf(axis)),
        )
      : form;
  }

  /** A new array in walking order, back in the caller's. */
  restore(array: NDArray): NDArray {
    return ownerInForm(array, this.restoreForm(array.$form));
  }
}

const arrangements = new Plans<Arrangement>();

/** Some of the first 30 axes as one number, to look plans up by; -1 for any others. */
export function axesKey(axes: readonly number[]): number {
  let key = 0;
  for (let i = 0; i < axes.length; i++) key |= axes[i] < 30 ? 1 << axes[i] : -1;
  return key;
}

/** How to reduce these axes of an array. */
export function arrangementOf({ $form: form }: NDArray, axes: readonly number[]): Arrangement {
  const key = axesKey(axes);
  if (key < 0) return new Arrangement(form, axes);
  return arrangements.find(form.id, key) ?? arrangements.add(new Arrangement(form, axes), form.id, key);
}

/** The shape of a reduction's result. */
export function reducedShape(shape: readonly number[], axes: readonly number[], keepdims: boolean): number[] {
  if (keepdims) return shape.map((length, axis) => (axes.includes(axis) ? 1 : length));
  return shape.filter((_, axis) => !axes.includes(axis));
}
