import { type DType, isPlainObject, isStructured, MAX_DIMS, ValueError } from '@ndlight/dtype/internal';
import { formatShape, sameShape } from '../array/dims.js';
import { NDArray } from '../array/ndarray.js';
import { wrapTypedArray } from '../create/borrow.js';
import { callOut } from '../memory/lifetime.js';

// The shape of nested lists, and a walk over their leaves.

/** `value` as an array, if it is one or a typed array. Where the dtype is text or void, bytes are a single value. */
export function asBlock(value: unknown, dtype: DType | null): NDArray | null {
  if (typeof value !== 'object') return null;
  if (value instanceof NDArray) return value;
  if (value instanceof Uint8Array && dtype && 'SUV'.includes(dtype.kind) && !isStructured(dtype)) return null;
  // NumPy's protocol for things that stand for an array, such as `a.flat`.
  const { __array__: convert } = (value ?? {}) as { __array__?: unknown };
  return typeof convert === 'function'
    ? asBlock(
        callOut(() => convert.call(value)),
        dtype,
      )
    : wrapTypedArray(value);
}

const isWholeRecord = (value: unknown): boolean =>
  isPlainObject(value) || (value instanceof NDArray && isStructured(value.dtype));

/** Whether `value` can fill a field: exactly, or with `loosely` also by broadcasting. */
function fitsField(value: unknown, dtype: DType, loosely: boolean): boolean {
  const { base, shape } = dtype;
  if (dtype.kind === 'O') return true;
  for (let depth = 0; depth < shape.length; depth++) {
    const block = asBlock(value, base);
    if (block) return loosely ? depth + block.ndim <= shape.length : sameShape(block.$shape, shape.slice(depth));
    if (!Array.isArray(value)) return loosely;
    if (value.length !== shape[depth] && !loosely) return false;
    if (value.length === 0) return true;
    value = value[0];
  }
  if (!isStructured(base))
    return base.kind === 'O' || !(Array.isArray(value) || isWholeRecord(value) || asBlock(value, base)?.ndim);
  return Array.isArray(value) ? fitsRecord(value, base, loosely) : loosely || isWholeRecord(value);
}

function fitsRecord(list: readonly unknown[], dtype: DType, loosely: boolean): boolean {
  const fields = dtype.fieldList ?? [];
  return list.length === fields.length && fields.every((field, i) => fitsField(list[i], field.dtype, loosely));
}

/** How many lists lie outside the records. Lists that match the fields exactly win over ones that could broadcast. */
function depthOfRecords(levels: readonly unknown[][], dtype: DType): number {
  for (const loosely of [false, true]) {
    const holdsRecords = (list: unknown[]): boolean =>
      list.length > 0 &&
      list.every((item) => (Array.isArray(item) ? fitsRecord(item, dtype, loosely) : isWholeRecord(item)));
    const depth = levels.findIndex((list) => fitsRecord(list, dtype, loosely) && !holdsRecords(list));
    if (depth >= 0) return depth;
  }
  const innermost = levels.at(-1);
  const holdsElements =
    !innermost?.length ||
    dtype.fieldList?.length === 1 ||
    isWholeRecord(innermost[0]) ||
    asBlock(innermost[0], dtype)?.ndim;
  return holdsElements ? levels.length : levels.length - 1;
}

/** The shape that nested lists have if they are not ragged, judged by their first items. */
export function leadingShape(value: unknown, dtype: DType | null, maxDims = Infinity): number[] {
  const levels: unknown[][] = [];
  for (; Array.isArray(value) && levels.length < maxDims; value = value[0]) {
    if (levels.includes(value)) throw new ValueError('cannot make an array of a list that contains itself');
    if (levels.push(value) > 2 * MAX_DIMS) break;
  }
  const depth = dtype && isStructured(dtype) ? depthOfRecords(levels, dtype) : levels.length;
  const shape = levels.slice(0, depth).map((list) => list.length);
  if (depth === levels.length) shape.push(...(asBlock(value, dtype)?.$shape ?? []));
  return shape.slice(0, maxDims);
}

/** The leading part of `shape` that all of `value` has: where an `object` array's axes end. */
export function sharedShape(value: unknown, shape: readonly number[]): number[] {
  let ndim = shape.length;
  const visit = (item: unknown, depth: number): void => {
    if (depth >= ndim) return;
    if (Array.isArray(item) && item.length === shape[depth]) {
      if (depth + 1 < ndim) for (const child of item) visit(child, depth + 1);
      return;
    }
    const own = asBlock(item, null)?.$shape ?? [];
    let agreed = depth;
    while (agreed < ndim && own[agreed - depth] === shape[agreed]) agreed++;
    ndim = agreed;
  };
  visit(value, 0);
  return shape.slice(0, ndim);
}

/** The error for lists that do not make a rectangle. */
export function ragged(shape: readonly number[]): Error {
  return new ValueError(
    `setting an array element with a sequence. The lists are ragged: inhomogeneous after ${shape.length} dimensions, of shape ${formatShape(shape)}`,
  );
}

interface LeafVisitor {
  /** A list of elements along the last axis. */
  row(items: readonly unknown[]): void;
  /** An array that spans all remaining axes. */
  block(array: NDArray): void;
}

/** Visits the contents of nested lists in C order. Throws where they leave `shape`. */
export function walkLeaves(value: unknown, shape: readonly number[], dtype: DType | null, visitor: LeafVisitor): void {
  const visit = (item: unknown, depth: number): void => {
    if (Array.isArray(item)) {
      if (item.length !== shape[depth]) throw ragged(shape.slice(0, depth));
      if (depth === shape.length - 1) visitor.row(item);
      else for (let i = 0; i < shape[depth]; i++) visit(item[i], depth + 1);
      return;
    }
    const block = asBlock(item, dtype);
    if (block && sameShape(block.$shape, shape.slice(depth))) visitor.block(block);
    else if (block?.ndim && dtype?.kind === 'O') visit([...block], depth);
    else throw ragged(shape.slice(0, depth));
  };
  if (shape.length) visit(value, 0);
  else visitor.row([value]);
}
