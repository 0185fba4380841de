import {
  allocate,
  arange,
  castTo,
  copyInto,
  definePositional,
  describe,
  elementsOf,
  NDArray,
  reshaped,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { Complex } from '@ndlight/scalars';
import { getArray } from '../get.js';
import { type Bound, Slice } from '../items/slice.js';

/** A slice that stands for evenly spaced numbers. */
export interface GridSlice {
  start: number;
  stop: number;
  step: number;
  /** How many points span both ends, if the step was imaginary. */
  points: number | null;
  /** Whether it was written with integers alone. */
  isInteger: boolean;
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function parseBounds(text: string): [bounds: Bound[], isInteger: boolean] | null {
  const parts = text.split(':').map((part) => part.trim());
  const bounds = parts.map((part, i) => {
    if (i === 2 && /j$/i.test(part) && NUMBER.test(part.slice(0, -1))) return new Complex(0, Number(part.slice(0, -1)));
    return NUMBER.test(part) ? Number(part) : part === '' || part === 'None' ? null : undefined;
  });
  if (parts.length < 2 || parts.length > 3 || bounds.includes(undefined)) return null;
  return [bounds as Bound[], !/[.]|\de/i.test(text)];
}

/** The numbers that a slice, or text such as `'-1:1:400j'`, stands for; null if the item is not a slice. */
export function parseGridSlice(item: unknown): GridSlice | null {
  const parsed =
    typeof item === 'string'
      ? parseBounds(item)
      : item instanceof Slice
        ? ([[item.start, item.stop, item.step], true] as const)
        : null;
  if (!parsed) return null;
  const [bounds, looksWhole] = parsed;
  const points = bounds[2] instanceof Complex ? Math.trunc(Math.hypot(bounds[2].re, bounds[2].im)) : null;
  const [start, stop, step] = [bounds[0] ?? 0, bounds[1] ?? Number.NaN, points === null ? (bounds[2] ?? 1) : 1].map(
    Number,
  );
  if (![start, stop, step].every(Number.isFinite) || step === 0) {
    throw new ValueError(
      `a grid slice needs a stop, finite real bounds and a step that is not zero: ${describe(item)}`,
    );
  }
  const hasFloatArray = bounds.some((bound) => bound instanceof NDArray && bound.dtype.kind === 'f');
  const isInteger = looksWhole && !hasFloatArray && points === null && [start, stop, step].every(Number.isInteger);
  return { start, stop, step: points === null ? step : (stop - start) / Math.max(points - 1, 1), points, isInteger };
}

function gridAxes(items: readonly (string | Slice)[]): NDArray[] {
  const slices = items
    .flatMap<unknown>((item) => (typeof item === 'string' ? item.split(',') : item))
    .map((item) => {
      const grid = parseGridSlice(item);
      if (!grid) throw new TypeError(`a grid takes slices such as '0:5' or '-1:1:50j', not ${describe(item)}`);
      return grid;
    });
  const dtype = slices.every((grid) => grid.isInteger) ? builtin.int64 : builtin.float64;
  return slices.map(({ start, stop, step, points }, axis) => {
    if (slices.length === 1 && points === null) return arange(start, stop, step, { dtype });
    const count = points ?? Math.max(Math.ceil((stop - start) / step), 0);
    const values = allocate([count], builtin.float64);
    const elements = elementsOf<Float64Array>(values);
    for (let i = 0; i < count; i++) elements[i] = i * step + start;
    return reshaped(
      castTo(values, dtype),
      slices.map((_, other) => (other === axis ? count : 1)),
    );
  });
}

type Grid = NDArray<'int64' | 'float64'>;

interface OpenGrid {
  (items: `${string},${string}`): Grid[];
  (item: string | Slice): Grid;
  (...items: (string | Slice)[]): Grid[];
}

/**
 * One array for each slice, shaped so that together they broadcast to a grid. An imaginary step is a number of points,
 * with the stop included. A single slice gives the array itself.
 *
 * @example
 * ```ts
 * np.ogrid('0:2', '-1:1:3j'); // => [ array([[0.], [1.]]), array([[-1., 0., 1.]]) ]
 * ```
 */
export const ogrid = definePositional('ogrid', (...items: (string | Slice)[]): NDArray | NDArray[] => {
  const axes = gridAxes(items);
  return axes.length === 1 ? axes[0] : axes;
}) as OpenGrid;

/**
 * Like {@link ogrid}, broadcast in full and stacked along a first axis.
 *
 * @example
 * ```ts
 * np.mgrid('0:2', '0:3').shape; // => [ 2, 2, 3 ]
 * ```
 */
export const mgrid = definePositional('mgrid', (...items: (string | Slice)[]): Grid => {
  const axes = gridAxes(items);
  if (axes.length === 1) return axes[0] as Grid;
  const grid = allocate([axes.length, ...axes.map((axis) => axis.size)], axes[0]?.dtype ?? builtin.int64);
  for (const [i, axis] of axes.entries()) copyInto(getArray(grid, i), axis);
  return grid as Grid;
});
