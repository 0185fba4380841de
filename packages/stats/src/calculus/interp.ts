import {
  type ArrayInput,
  allocate,
  castTo,
  concatenate,
  copyInto,
  define,
  elementsOf,
  type NDArray,
  type Scalar,
  toArray,
  toResult,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { takeArray } from '@ndlight/indexing/internal';
import { argsort, insertionPoints, toVector, wordsOf } from '@ndlight/sort/internal';
import { add, remainder } from '@ndlight/ufunc';
import { doublesOf, numberOf, requireCastable, trim } from '../arrays.js';

const toDoubles = (a: NDArray, what: string): NDArray =>
  castTo(requireCastable(a, builtin.float64, what), builtin.float64);

/** Sorts the points into one period, and adds the nearest point beyond each end of it. */
function wrapRound(xp: NDArray, fp: NDArray, period: number): [NDArray, NDArray] {
  const phases = remainder.array(xp, period);
  const order = argsort(phases);
  const extend = (a: NDArray, shift: number): NDArray => {
    const sorted = takeArray(a, order, 0);
    return concatenate([
      add.array(trim(sorted, 0, a.size - 1, 0), -shift),
      sorted,
      add.array(trim(sorted, 0, 0, a.size - 1), shift),
    ]);
  };
  return [extend(phases, period), extend(fp, 0)];
}

/** The value at `x` on the line through points `i` and `i + 1`. */
function onSegment(x: number, xs: Float64Array, ys: Float64Array, i: number): number {
  const slope = (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]);
  const fromLeft = slope * (x - xs[i]) + ys[i];
  if (!Number.isNaN(fromLeft)) return fromLeft;
  // An infinity at one end may leave the line well defined from the other.
  const fromRight = slope * (x - xs[i + 1]) + ys[i + 1];
  return Number.isNaN(fromRight) && ys[i] === ys[i + 1] ? ys[i] : fromRight;
}

/** Interpolates real values; `places` says how many of `xp` each of `x` has reached. */
function evaluate(x: NDArray, places: NDArray, xp: NDArray, fp: NDArray, left: number, right: number): NDArray {
  const result = allocate(x.shape, builtin.float64);
  const [values, reached, xs, ys] = [doublesOf(x), wordsOf(places), doublesOf(xp), doublesOf(fp)];
  const out = elementsOf(result) as Float64Array;
  const last = xs.length - 1;
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    const i = reached[2 * k] - 1;
    if (Number.isNaN(value)) out[k] = last ? value : ys[0];
    else if (i < 0) out[k] = left;
    else if (value === xs[i]) out[k] = ys[i];
    else out[k] = i === last ? right : onSegment(value, xs, ys, i);
  }
  return result;
}

/**
 * The values at `x` of the broken line through the points `(xp, fp)`, where `xp` must rise; this is not checked. Outside
 * them it gives `left` and `right`, by default the end values. With `period` the line repeats, and `xp` may be in any order.
 *
 * @example
 * ```ts
 * np.interp(2.5, [1, 2, 3], [30, 20, 0]); // => 10
 * np.interp([0, 1.5], [1, 2], [10, 20], { left: -1 }); // => array([-1., 15.])
 * ```
 */
export const interp = define(
  'interp',
  ['x', 'xp', 'fp', '=', 'left', 'right', 'period'],
  (
    x: ArrayInput,
    xp: ArrayInput,
    fp: ArrayInput,
    left: ArrayInput | null = null,
    right: ArrayInput | null = null,
    period: ArrayInput | null = null,
  ): NDArray | Scalar => {
    let [at, knots, values] = [toDoubles(toArray(x), 'x'), toDoubles(toVector(xp, 'xp'), 'xp'), toVector(fp, 'fp')];
    const dtype = values.dtype.kind === 'c' ? builtin.complex128 : builtin.float64;
    values = castTo(requireCastable(values, dtype, 'fp'), dtype);
    if (knots.size !== values.size)
      throw new ValueError(`fp and xp are not of the same length: ${values.size} and ${knots.size}`);
    if (knots.size === 0) throw new ValueError('array of sample points is empty');
    if (period !== null) {
      const length = Math.abs(numberOf(period));
      if (length === 0) throw new ValueError('period must be a non-zero value');
      at = remainder.array(at, length);
      [knots, values] = wrapRound(knots, values, length);
    }
    const outside = [left ?? trim(values, 0, 0, values.size - 1), right ?? trim(values, 0, values.size - 1, 0)].map(
      (end) => castTo(requireCastable(toArray(end), dtype, 'left and right'), dtype),
    );
    const places = insertionPoints(knots, at, 'right');
    const partAt = (part: 'real' | 'imag'): NDArray =>
      evaluate(at, places, knots, values[part], numberOf(outside[0][part]), numberOf(outside[1][part]));
    if (dtype.kind === 'f') return toResult(partAt('real'));
    const result = allocate(at.shape, dtype);
    for (const part of ['real', 'imag'] as const) copyInto(result[part], partAt(part));
    return toResult(result);
  },
);
