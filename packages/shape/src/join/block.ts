import {
  type ArrayInput,
  allocate,
  copy,
  copyInto,
  define,
  formatShape,
  type NDArray,
  naturalOrder,
  sliceAxis,
  toArray,
} from '@ndlight/buffer/internal';
import { MAX_DIMS, promoteAll, ValueError } from '@ndlight/dtype/internal';
import { withUnitAxes } from '../views.js';

type Tree = NDArray | Tree[];

/** A block, or a list of blocks, whose size is known and that can be written to its place. */
interface Placement {
  readonly shape: readonly number[];
  write(target: NDArray): void;
}

function nestingOf(blocks: unknown): number {
  let depth = 0;
  for (let node = blocks; Array.isArray(node); node = node[0]) {
    if (++depth > MAX_DIMS) throw new ValueError(`lists are nested more than ${MAX_DIMS} deep, or contain themselves`);
  }
  return depth;
}

/** Turns what lies `depth` lists down into arrays, which are also added to `leaves`. */
function toTree(node: unknown, depth: number, path: string, leaves: NDArray[]): Tree {
  if (Array.isArray(node) && node.length === 0) throw new ValueError(`List at ${path} cannot be empty`);
  if (Array.isArray(node) !== depth > 0) throw new ValueError(`List depths are mismatched at ${path}`);
  if (Array.isArray(node)) return Array.from(node, (child, i) => toTree(child, depth - 1, `${path}[${i}]`, leaves));
  const leaf = toArray(node as ArrayInput);
  leaves.push(leaf);
  return leaf;
}

function place(tree: Tree, axis: number, ndim: number): Placement {
  if (!Array.isArray(tree)) {
    return { shape: withUnitAxes(tree, ndim - tree.ndim).$shape, write: (target) => copyInto(target, tree) };
  }
  const parts = tree.map((child) => place(child, axis + 1, ndim));
  const first = parts[0].shape;
  const odd = parts.find(({ shape }) => shape.some((length, i) => i !== axis && length !== first[i]));
  if (odd) {
    throw new ValueError(
      `blocks of shapes ${formatShape(first)} and ${formatShape(odd.shape)} do not join along axis ${axis}`,
    );
  }
  const length = parts.reduce((total, part) => total + part.shape[axis], 0);
  const write = (target: NDArray): void => {
    let start = 0;
    for (const part of parts) {
      part.write(sliceAxis(target, axis, start, start + part.shape[axis]));
      start += part.shape[axis];
    }
  };
  return { shape: first.with(axis, length), write };
}

/**
 * Assembles an array from nested lists of blocks, copying each once. The innermost lists join along the last axis, the
 * lists of those along the axis before, and so on.
 *
 * @example
 * ```ts
 * np.block([[np.ones([1, 2]), 0], [np.zeros([1, 2]), 5]]); // => array([[1., 1., 0.], [0., 0., 5.]])
 * ```
 */
export const block = define('block', ['arrays'], (arrays: ArrayInput): NDArray => {
  const depth = nestingOf(arrays);
  if (depth === 0) return copy(arrays);
  const leaves: NDArray[] = [];
  const tree = toTree(arrays, depth, 'arrays', leaves);
  const ndim = leaves.reduce((most, leaf) => Math.max(most, leaf.ndim), depth);
  const { shape, write } = place(tree, ndim - depth, ndim);
  const isFortran =
    leaves.every((leaf) => leaf.flags.f_contiguous) && leaves.some((leaf) => naturalOrder(leaf) === 'F');
  const result = allocate(shape, promoteAll(leaves.map((leaf) => leaf.dtype)), isFortran ? 'F' : 'C');
  write(result);
  return result;
});
