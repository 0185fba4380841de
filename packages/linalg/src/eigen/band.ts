/**
 * The diagonal and the one neighbouring diagonal of a real matrix. Plain lists, because small typed arrays are slow
 * to make.
 */
export interface Band {
  readonly diagonal: number[];
  /** Entry `i` couples positions `i` and `i + 1`. */
  readonly coupling: number[];
}

/** The positions of `values`, in a stable ascending order, or a descending one for a `direction` of -1. */
export function sortedPositions(values: readonly number[], direction = 1): number[] {
  return values.map((_, position) => position).sort((i, j) => direction * (values[i] - values[j]));
}
