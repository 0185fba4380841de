/** A shape, or strides. */
export type Dims = readonly number[];

/** A shape as Python writes a tuple. */
export function formatShape(shape: Dims): string {
  return `(${shape.join(',')}${shape.length === 1 ? ',' : ''})`;
}

/** The number of elements in a shape. */
export function sizeOf(shape: Dims): number {
  let size = 1;
  for (let axis = 0; axis < shape.length; axis++) size *= shape[axis];
  return size || 0;
}

export function sameShape(a: Dims, b: Dims): boolean {
  if (a.length !== b.length) return false;
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return false;
  return true;
}

/** The strides of a gapless array in C or Fortran order, or with its axes laid out from outermost to innermost. */
export function packedStrides(shape: Dims, itemsize: number, order: 'C' | 'F' | Dims = 'C'): number[] {
  const ndim = shape.length;
  const strides = shape.slice();
  let stride = itemsize;
  for (let i = ndim - 1; i >= 0; i--) {
    const axis = order === 'C' ? i : order === 'F' ? ndim - 1 - i : order[i];
    strides[axis] = stride;
    stride *= shape[axis] || 1;
  }
  return strides;
}

/** The first byte that strided elements touch and the one past their last, counted from the first element. */
export function byteExtent(shape: Dims, strides: Dims, itemsize: number): [low: number, high: number] {
  let [low, high] = [0, itemsize];
  for (let axis = 0; axis < shape.length; axis++) {
    if (shape[axis] === 0) return [0, 0];
    const reach = strides[axis] * (shape[axis] - 1);
    if (reach < 0) low += reach;
    else high += reach;
  }
  return [low, high];
}
