import {
  type ArrayInput,
  allocateLike,
  castTo,
  copyInto,
  define,
  type Int,
  type Ints,
  NDArray,
  normalizeAxes,
  sliceAxis,
  toArray,
  toChoice,
  toInteger,
} from '@ndlight/buffer/internal';
import { builtin, timeDType, ValueError } from '@ndlight/dtype/internal';
import { toVector } from '@ndlight/sort/internal';
import { add, divide, multiply, negative, not_equal, subtract } from '@ndlight/ufunc';
import { alongAxis, anyOf, toOperand, trim } from '../arrays.js';
import { differences } from './diff.js';

/** One step for a whole axis, or a vector of the steps between its points. */
type Spacing = ArrayInput;

const isUneven = (spacing: Spacing): spacing is NDArray => spacing instanceof NDArray && spacing.ndim > 0;

const at = (a: NDArray, axis: number, index: number): NDArray => {
  const start = index < 0 ? a.shape[axis] + index : index;
  return sliceAxis(a, axis, start, start + 1);
};

function toSpacing(input: ArrayInput, length: number): Spacing {
  const given = toOperand(input);
  if (!isUneven(given)) return given;
  toVector(given, 'distances', length);
  const steps = differences('iu'.includes(given.dtype.kind) ? castTo(given, builtin.float64) : given, 0);
  return steps.size === 0 || anyOf(not_equal.array(steps, at(steps, 0, 0))) ? steps : at(steps, 0, 0).reshape([]);
}

/** The weights of three points, `before` and `after` apart, in their parabola's slope at the middle one. */
function middleWeights(before: NDArray, after: NDArray): NDArray[] {
  const span = add.array(before, after);
  return [
    divide.array(negative.array(after), multiply.array(before, span)),
    divide.array(subtract.array(after, before), multiply.array(before, after)),
    divide.array(before, multiply.array(after, span)),
  ];
}

/** The same for the slope at the first point, where the axis starts (`sign` is 1); -1 mirrors it for the other end. */
function endWeights(near: NDArray, far: NDArray, sign: number): NDArray[] {
  const span = add.array(near, far);
  const ratio = (top: NDArray, scale: number, x: NDArray, y: NDArray): NDArray =>
    divide.array(multiply.array(top, scale), multiply.array(x, y));
  return [ratio(add.array(span, near), -sign, near, span), ratio(span, sign, near, far), ratio(near, -sign, far, span)];
}

const combine = (points: NDArray[], weights: ArrayInput[]): NDArray =>
  points.map((point, i) => multiply.array(weights[i], point)).reduce((sum, term) => add.array(sum, term));

/** The one-sided slope at the start of `axis` (`sign` is 1), or at its end (-1). */
function endSlope(f: NDArray, axis: number, spacing: Spacing, order: number, sign: number): NDArray {
  const inward = (a: NDArray, along: number, i: number): NDArray => at(a, along, sign > 0 ? i : -1 - i);
  const points = Array.from({ length: order + 1 }, (_, i) => inward(f, axis, i));
  if (order === 1) {
    const rise = sign > 0 ? subtract.array(points[1], points[0]) : subtract.array(points[0], points[1]);
    return divide.array(rise, isUneven(spacing) ? inward(spacing, 0, 0) : spacing);
  }
  if (isUneven(spacing)) return combine(points, endWeights(inward(spacing, 0, 0), inward(spacing, 0, 1), sign));
  return combine(
    points,
    [-1.5, 2, -0.5].map((weight) => divide(sign * weight, spacing)),
  );
}

function slopeAlong(f: NDArray, axis: number, spacing: Spacing, order: number): NDArray {
  if (f.shape[axis] <= order) {
    throw new ValueError(`gradient needs at least ${order + 1} elements on axis ${axis}, not ${f.shape[axis]}`);
  }
  const slope = allocateLike(f);
  const inner = trim(slope, axis, 1, 1);
  const points = [0, 1, 2].map((i) => trim(f, axis, i, 2 - i));
  if (isUneven(spacing)) {
    const weights = middleWeights(trim(spacing, 0, 0, 1), trim(spacing, 0, 1, 0));
    copyInto(
      inner,
      combine(
        points,
        weights.map((weight) => alongAxis(weight, axis, f.ndim)),
      ),
    );
  } else {
    const twice =
      spacing instanceof NDArray
        ? multiply.array(spacing, spacing.dtype.kind === 'm' ? 2 : toArray(2))
        : multiply(2, spacing);
    divide.array(subtract.array(points[2], points[0], { out: inner }), twice, { out: inner, casting: 'unsafe' });
  }
  copyInto(at(slope, axis, 0), endSlope(f, axis, spacing, order, 1));
  copyInto(at(slope, axis, -1), endSlope(f, axis, spacing, order, -1));
  return slope;
}

/** Integers become floats, and dates time spans. */
function differentiable(f: NDArray): NDArray {
  const { kind, timeUnit, native } = f.dtype;
  if (kind === 'M' && timeUnit) return castTo(f, native).view(timeDType('m', timeUnit));
  return 'biuO'.includes(kind) ? castTo(f, builtin.float64) : f;
}

/**
 * The slope of `f` along each axis in `axis`: an array for one axis, else a list. It uses central differences inside,
 * and one-sided ones of order `edge_order` at the ends. The arguments after `f` are one step for all axes, or for each
 * axis its step or its coordinates.
 *
 * @example
 * ```ts
 * np.gradient([1, 4, 9, 16]); // => array([3., 4., 6., 7.])
 * np.gradient([1, 4, 9, 16], 2, { edge_order: 2 }); // => array([1., 2., 3., 4.])
 * ```
 */
export const gradient = define(
  'gradient',
  ['f', '...varargs', 'axis', 'edge_order'],
  (f: ArrayInput, steps: ArrayInput[], axis: Ints | null = null, edgeOrder: Int = 1): NDArray | NDArray[] => {
    const values = differentiable(toArray(f));
    const axes = axis === null ? [...values.shape.keys()] : normalizeAxes(axis, values.ndim);
    const shared = steps.length === 0 || (steps.length === 1 && toArray(steps[0]).ndim === 0);
    if (!shared && steps.length !== axes.length)
      throw new TypeError(`gradient() got ${steps.length} spacings for ${axes.length} axes`);
    const spacings = axes.map((along, i) => toSpacing(steps[shared ? 0 : i] ?? 1, values.shape[along]));
    const order = toChoice(toInteger(edgeOrder, 'edge_order'), [1, 2], 'edge_order');
    const slopes = axes.map((along, i) => slopeAlong(values, along, spacings[i], order));
    return slopes.length === 1 ? slopes[0] : slopes;
  },
);
