import { definePositional, type Int } from '@ndlight/buffer/internal';
import type { Complex } from '@ndlight/scalars';

/** A bound or step of a slice. Only grids take fractions, and a complex step, which is a number of points. */
export type Bound = Int | Complex | null;

/** Python's `start:stop:step`. */
export class Slice {
  constructor(
    readonly start: Bound,
    readonly stop: Bound,
    readonly step: Bound,
  ) {}
}

/**
 * Python's `slice(stop)` or `slice(start, stop, step)`, for bounds that are not literal.
 *
 * @example
 * ```ts
 * np.arange(6).get(np.slice(1, null, 2)); // => array([1, 3, 5])
 * ```
 */
export const slice: (startOrStop: Bound, stop?: Bound, step?: Bound) => Slice = definePositional(
  'slice',
  (...bounds: (Bound | undefined)[]): Slice => {
    if (bounds.length < 1 || bounds.length > 3)
      throw new TypeError(`slice() takes 1 to 3 bounds, not ${bounds.length}`);
    const [start = null, stop = null, step = null] = bounds.length === 1 ? [null, bounds[0]] : bounds;
    return new Slice(start, stop, step);
  },
);

/** The index item `...`: all the axes that the other items leave. */
export const Ellipsis: unique symbol = Symbol.for('ndlight.Ellipsis');

/** The index item that adds an axis of length one. */
export const newaxis: null = null;
