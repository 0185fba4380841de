import { type ArrayInput, formatShape, type NDArray, toArray } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';

/** Weights that broadcast against `a`. They come in `a`'s shape, or in that of its reduced `axes`, in their order. */
export function alignWeights(input: ArrayInput, a: NDArray, axes: readonly number[] | null): NDArray {
  const weights = toArray(input);
  const { shape } = a;
  const [given, whole] = [formatShape(weights.shape), formatShape(shape)];
  if (given === whole) return weights;
  if (!axes) throw new TypeError(`weights must have shape ${whole}, not ${given}, unless axis is given`);
  const reduced = formatShape(axes.map((axis) => shape[axis]));
  if (given !== reduced) {
    throw new ValueError(`weights must have shape ${whole} or ${reduced}, not ${given}`);
  }
  const rising = [...axes.keys()].sort((i, j) => axes[i] - axes[j]);
  return weights.transpose(rising).reshape(shape.map((size, axis) => (axes.includes(axis) ? size : 1)));
}
