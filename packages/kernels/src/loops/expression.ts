import { lanesOf } from '../wasm/types.js';
import type { Value } from '../wasm/value.js';

/**
 * One operation on whole vectors, written with the Wasm builder. Loading, storing and unrolling are not its concern.
 *
 * - `parts` holds a vector for each real input and two, real then imaginary, for each complex one; results likewise.
 * - Every vector has the lane width of the first input, and the lane type of its own operand (`u8x16`, `f64x2`).
 *   float16 arrives and leaves as `f32x4`, and datetimes and timedeltas as `i64x2`.
 * - Booleans are masks, with all bits of a lane set or clear: `i8x16` as inputs, the first input's width as results.
 *   An integer result narrower than the first input is returned at the input's width too.
 * - `decline(mask)` hands the lanes set in `mask` to the scalar function. It suits rare cases, such as a huge argument
 *   or a zero divisor. The expression still runs to its end on those lanes, so it must not trap on them.
 */
export type VectorExpression = (parts: Value[], decline: (mask: Value) => void) => Value[];

/** Applies scalar instructions to each lane, for operations that have no vector form, such as integer division. */
export function byLane(vectors: readonly Value[], compute: (...lanes: Value[]) => Value): Value {
  let result = vectors[0];
  for (let lane = 0; lane < lanesOf(result.type); lane++) {
    result = result.withLane(lane, compute(...vectors.map((vector) => vector.lane(lane))));
  }
  return result;
}
