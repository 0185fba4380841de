import {
  type ArrayInput,
  allocate,
  BLOCK_LENGTH,
  castTo,
  concatenate,
  copyInto,
  define,
  type ElementOf,
  elementsOf,
  type NDArray,
  type Scalar,
  type TagOfInput,
  toArray,
  toResult,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { takeArray } from '@ndlight/indexing/internal';
import { argsort, insertionPoints, toVector, wordsOf } from '@ndlight/sort/internal';
import { add, remainder } from '@ndlight/ufunc';
import { doublesOf, numberOf, requireCastable, toDoubles, trim } from '../arrays.js';

type Bound = ArrayInput | null;
type Keywords = { left?: Bound; right?: Bound; period?: Bound };
type ResultTag<D> = D extends `complex${string}` ? 'complex128' : 'float64';

type Interp = <X extends ArrayInput, F extends ArrayInput>(
  x: X,
  xp: ArrayInput,
  fp: F,
  ...rest: [left?: Bound | Keywords, right?: Bound | Keywords, period?: Bound | Keywords]
) => X extends Scalar ? ElementOf<ResultTag<TagOfInput<F>>> : NDArray<ResultTag<TagOfInput<F>>>;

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

/** A broken line of real values, and what it gives before its points, after them and at NaN. */
interface Line {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly outside: readonly [left: number, right: number, atNaN: number];
}

/** The value at `x`, which has reached `reached` of the points, where the plain formula fails or does not apply. */
function awkwardValue({ xs, ys, outside: [left, right, atNaN] }: Line, x: number, reached: number): number {
  const last = xs.length - 1;
  if (Number.isNaN(x)) return last ? atNaN : ys[0];
  if (x < xs[0]) return left;
  const i = Math.max(reached - 1, 0);
  if (x === xs[i]) return ys[i];
  if (i === last) return right;
  // An infinity at one end may leave the line well defined from the other.
  const slope = (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]);
  const fromRight = slope * (x - xs[i + 1]) + ys[i + 1];
  return Number.isNaN(fromRight) && ys[i] === ys[i + 1] ? ys[i] : fromRight;
}

function evaluateBlock(
  line: Line,
  values: Float64Array,
  reached: Uint32Array,
  out: Float64Array,
  first: number,
  end: number,
): void {
  const { xs, ys } = line;
  for (let k = first; k < end; k++) {
    const i = reached[2 * k] | 0;
    if (i > 0 && i < xs.length) {
      const value = ((ys[i] - ys[i - 1]) / (xs[i] - xs[i - 1])) * (values[k] - xs[i - 1]) + ys[i - 1];
      out[k] = value;
      if (!Number.isNaN(value)) continue;
    }
    out[k] = awkwardValue(line, values[k], i);
  }
}

/** The line's values at `x`; `places` says how many of its points each has reached. */
function evaluate(line: Line, x: NDArray, places: NDArray): NDArray {
  const result = allocate(x.shape, builtin.float64);
  const [values, reached, out] = [doublesOf(x), wordsOf(places), elementsOf<Float64Array>(result)];
  // The engine optimises a function that is called often better than one long loop.
  for (let first = 0; first < out.length; first += BLOCK_LENGTH) {
    evaluateBlock(line, values, reached, out, first, Math.min(first + BLOCK_LENGTH, out.length));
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
    toVector(values, 'fp', knots.size);
    if (knots.size === 0) throw new ValueError('xp cannot be empty');
    if (period !== null) {
      const length = Math.abs(numberOf(period));
      if (length === 0) throw new ValueError('period cannot be 0');
      at = remainder.array(at, length);
      [knots, values] = wrapRound(knots, values, length);
    }
    const outside = [left ?? trim(values, 0, 0, values.size - 1), right ?? trim(values, 0, values.size - 1, 0)].map(
      (end) => castTo(requireCastable(toArray(end), dtype, 'left and right'), dtype),
    );
    const places = insertionPoints(knots, at, 'right');
    const partAt = (part: 'real' | 'imag'): NDArray => {
      const [before, after] = outside.map((end) => numberOf(end[part]));
      const line: Line = {
        xs: doublesOf(knots),
        ys: doublesOf(values[part]),
        outside: [before, after, part === 'real' ? NaN : 0],
      };
      return evaluate(line, at, places);
    };
    if (dtype.kind === 'f') return toResult(partAt('real'));
    const result = allocate(at.shape, dtype);
    for (const part of ['real', 'imag'] as const) copyInto(result[part], partAt(part));
    return toResult(result);
  },
) as Interp;
