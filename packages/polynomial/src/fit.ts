import {
  type ArgumentFor,
  type ArrayInput,
  allocate,
  type CallsOf,
  copyInto,
  define,
  formatShape,
  type Int,
  type NDArray,
  sameShape,
  toArray,
  toInteger,
  warn,
} from '@ndlight/buffer/internal';
import { builtin, finfo, promoteTypes, ValueError } from '@ndlight/dtype/internal';
import { dot, linalg } from '@ndlight/linalg';
import { add, divide, multiply, sqrt } from '@ndlight/ufunc';
import { inexact, itemAt } from './coefficients.js';

/** A row for each power of `x`, from `terms - 1` down to 0, times `weights`; in at least double precision. */
function weightedPowers(x: NDArray, terms: number, weights: NDArray): NDArray {
  const powers = allocate([terms, x.size], promoteTypes(promoteTypes(x.dtype, weights.dtype), builtin.float64));
  copyInto(itemAt(powers, terms - 1), weights);
  for (let i = terms - 2; i >= 0; i--) multiply.array(itemAt(powers, i + 1), x, { out: itemAt(powers, i) });
  return powers;
}

function checkSamples(x: NDArray, y: NDArray, weights: NDArray | null): void {
  const fits = x.ndim === 1 && x.size > 0 && y.ndim <= 2 && y.$shape[0] === x.size;
  if (fits && (!weights || sameShape(weights.$shape, x.$shape))) return;
  const shapes = (weights ? [x, y, weights] : [x, y]).map((a) => formatShape(a.$shape)).join(' and ');
  throw new TypeError(`polyfit needs x and w of shape (M,) and y of (M,) or (M, K), with M > 0, got ${shapes}`);
}

/** `a` with trailing axes of length one, up to `ndim` axes. */
const trailing = (a: NDArray, ndim: number): NDArray => a.reshape([...a.$shape, ...new Array(ndim - a.ndim).fill(1)]);

type Names = ['x', 'y', 'deg', 'rcond', 'full', 'w', 'cov'];
type Fit<Full, Covariance> = Full extends true
  ? [coefficients: NDArray, residuals: NDArray, rank: number, singularValues: NDArray, rcond: number]
  : Covariance extends true | 'unscaled'
    ? [coefficients: NDArray, covariance: NDArray]
    : NDArray;

const untypedPolyfit = define(
  'polyfit',
  ['x', 'y', 'deg', '=', 'rcond', 'full', 'w', 'cov'],
  (
    x: ArrayInput,
    y: ArrayInput,
    deg: Int,
    rcond: number | null = null,
    full: boolean = false,
    w: ArrayInput | null = null,
    cov: boolean | 'unscaled' = false,
  ): unknown => {
    const terms = toInteger(deg, 'deg') + 1;
    if (terms < 1) throw new ValueError(`deg must not be negative, got ${deg}`);
    const [points, values] = [inexact(toArray(x)), inexact(toArray(y))];
    const weights = w === null ? null : inexact(toArray(w));
    checkSamples(points, values, weights);
    const cutoff = rcond ?? points.size * Number(finfo(points.dtype).eps);

    // Powers differ hugely in size, so each is scaled to unit length, which keeps the problem well conditioned.
    const powers = weightedPowers(points, terms, weights ?? toArray(1));
    const scales = sqrt.array(add.reduceArray(multiply.array(powers, powers), { axis: 1 }));
    const design = divide.array(powers, trailing(scales, 2), { out: powers }).T;
    const targets = weights ? multiply.array(values, trailing(weights, values.ndim)) : values;
    const [scaled, residuals, rank, singularValues] = linalg.lstsq(design, targets, cutoff);
    const coefficients = divide.array(scaled, trailing(scales, values.ndim));
    if (full) return [coefficients, residuals, rank, singularValues, cutoff];
    if (rank < terms) warn(`Polyfit may be poorly conditioned: the rank is ${rank}, not ${terms}`, 'RankWarning');
    if (!cov) return coefficients;

    const freedom = points.size - terms;
    if (cov !== 'unscaled' && freedom <= 0) {
      throw new ValueError(`cov needs more than ${terms} points, got ${points.size}`);
    }
    const unscaled = divide.array(linalg.inv(dot(design.T, design)), multiply.array(trailing(scales, 2), scales));
    const variance = cov === 'unscaled' ? 1 : divide.array(residuals, freedom);
    return [coefficients, multiply.array(trailing(unscaled, values.ndim + 1), variance)];
  },
);

/**
 * The polynomial of degree `deg`, highest power first, that fits `y` (or each of its columns) by least squares; `w`
 * weights the residuals before squaring. `full` adds the residuals, rank, singular values and `rcond` of the scaled
 * problem, and otherwise a deficient rank gives a `RankWarning`. `cov` adds the covariance of the coefficients, scaled by
 * the residual variance unless it is `'unscaled'`.
 *
 * @example
 * ```ts
 * np.polyfit([0, 1, 2, 3], [1, 3, 5, 7], 1); // => array([2., 1.])
 * ```
 */
export const polyfit = untypedPolyfit as <const A extends CallsOf<typeof untypedPolyfit>>(
  ...args: A
) => Fit<ArgumentFor<'full', Names, A>, ArgumentFor<'cov', Names, A>>;
