import {
  type ArrayInput,
  arange,
  castTo,
  cellsOf,
  copyInto,
  define,
  elementsOf,
  type Int,
  moveaxis,
  type NDArray,
  ramp,
  resultType,
  type Scalar,
  sliceAxis,
  type TagOfInput,
  toArray,
  toInteger,
  toResult,
  weakKind,
} from '@ndlight/buffer/internal';
import {
  builtin,
  type DType,
  type DTypeLike,
  type Promote,
  promoteAll,
  promoteWeak,
  type TagOf,
  type TypeTag,
  toDType,
  ValueError,
} from '@ndlight/dtype/internal';
import { add, divide, equal, floor, log10, logical_or, multiply, power, sign, subtract } from '@ndlight/ufunc';

/** The dtype of samples between bounds `A` and `B`: plain numbers give `float64`, and are weak beside an array. */
type SampleTag<A, B> = A extends number | bigint
  ? B extends number | bigint
    ? 'float64'
    : Inexact<TagOfInput<B>>
  : Inexact<B extends number | bigint ? TagOfInput<A> : Promote<TagOfInput<A>, TagOfInput<B>>>;
type Inexact<D> = D extends 'bool' | `${'' | 'u'}int${string}` ? 'float64' : Extract<D, TypeTag>;

/** The samples' dtype: that of the `dtype` keyword in `K`, or else of the bounds. */
type Samples<A, B, K> = NDArray<
  K extends { dtype: infer S extends NonNullable<DTypeLike> } ? TagOf<S> : SampleTag<A, B>
>;

/** The keywords that all three spacings take. */
export interface SpacingKeywords {
  num?: Int;
  endpoint?: boolean;
  dtype?: DTypeLike;
  axis?: Int;
}

/** A spacing that also takes the keywords `Own`, and `Rest` by position after `endpoint`. */
export interface Spacing<Own, Rest extends unknown[]> {
  <A extends ArrayInput, B extends ArrayInput, const K extends SpacingKeywords & Own = Record<never, never> & Own>(
    start: A,
    stop: B,
    ...rest: [keywords?: K] | [num: Int, keywords?: K] | [num: Int, endpoint: boolean, keywords?: K]
  ): K extends { retstep: true } ? [samples: Samples<A, B, K>, step: Step<A, B>] : Samples<A, B, K>;
  (start: ArrayInput, stop: ArrayInput, num: Int, endpoint: boolean, ...rest: Rest): NDArray;
}
type Step<A, B> = A | B extends number | bigint ? number : NDArray | Scalar;

/** `linspace`, whose result is a pair if `retstep` is true. */
export interface Linspace extends Spacing<{ retstep?: boolean }, [retstep: false, dtype?: DTypeLike, axis?: Int]> {
  (
    start: ArrayInput,
    stop: ArrayInput,
    num: Int,
    endpoint: boolean,
    retstep: true,
    dtype?: DTypeLike,
    axis?: Int,
  ): [samples: NDArray, step: NDArray | Scalar];
}

const hasZero = (a: NDArray): boolean => cellsOf(logical_or.reduceArray(equal.array(a, 0), { axis: null }))[0] === true;

/** The inexact dtype in which to space values between two bounds. */
function workingDType(start: ArrayInput, stop: ArrayInput): DType {
  return resultType([...[start, stop].map((bound) => (weakKind(bound) ? bound : toArray(bound))), 0.5]);
}

function toCount(num: Int): number {
  const count = toInteger(num, 'num');
  if (count < 0) throw new ValueError(`Number of samples, ${count}, must be non-negative.`);
  return count;
}

/** Writes the bounds themselves over the first and last samples, which rounding may have moved. */
function pin(samples: NDArray, position: number, bound: NDArray): void {
  copyInto(sliceAxis(samples, 0, position, position + 1), bound);
}

/** {@link spaced} for plain numbers, in one pass. Null for a step that could overflow or underflow on the way. */
function spacedNumbers(start: number, stop: number, count: number, endpoint: boolean): [NDArray, NDArray] | null {
  const step = (stop - start) / (endpoint ? count - 1 : count);
  if (count < 2 || !(Math.abs(step) > 1e-290 && Math.abs(step) < 1e290)) return null;
  // The first sample is a sum too, which may lose the sign of a zero.
  const samples = ramp(count, start + 0 * step, step, builtin.float64);
  if (endpoint) elementsOf(samples)[count - 1] = stop;
  return [samples, toArray(step, builtin.float64)];
}

/** Evenly spaced samples along a new first axis, and the step between them, which one sample does not have. */
function spaced(start: ArrayInput, stop: ArrayInput, count: number, endpoint: boolean): [NDArray, NDArray | null] {
  const plain = typeof start === 'number' && typeof stop === 'number' && spacedNumbers(start, stop, count, endpoint);
  if (plain) return plain;
  const dtype = workingDType(start, stop);
  const [first, last] = [start, stop].map((bound) => toArray(bound, dtype));
  const span = subtract.array(last, first);
  const intervals = endpoint ? count - 1 : count;
  const step = intervals > 0 ? divide.array(span, intervals) : null;
  const counts = arange(count, { dtype }).reshape([count, ...span.$shape.map(() => 1)]);
  const out = span.ndim === 0 ? counts : undefined;
  // A step that underflows to zero would lose the span, so the division is then done on the counts.
  const underflows = step !== null && hasZero(step);
  if (underflows) divide.array(counts, intervals, { out: counts });
  const samples = multiply.array(counts, step === null || underflows ? span : step, { out });
  add.array(samples, first, { out: samples });
  if (endpoint && count > 1) pin(samples, count - 1, last);
  return [samples, step];
}

function finish(samples: NDArray, axis: Int, dtype: DTypeLike): NDArray {
  const moved = axis === 0 ? samples : moveaxis(samples, 0, axis);
  return dtype === null ? moved : castTo(moved, toDType(dtype));
}

/**
 * `num` evenly spaced values from `start` to `stop`, which is left out if `endpoint` is false. Array bounds broadcast,
 * and the samples run along `axis`. An integer `dtype` rounds down. With `retstep`, the result is `[samples, step]`.
 *
 * @example
 * ```ts
 * np.linspace(0, 1, 5); // => array([0. , 0.25, 0.5 , 0.75, 1. ])
 * ```
 */
export const linspace = define(
  'linspace',
  ['start', 'stop', '=', 'num', 'endpoint', 'retstep', 'dtype', 'axis'],
  (
    start: ArrayInput,
    stop: ArrayInput,
    num: Int = 50,
    endpoint: boolean = true,
    retstep: boolean = false,
    dtype: DTypeLike = null,
    axis: Int = 0,
  ): NDArray | [NDArray, NDArray | Scalar] => {
    const [samples, step] = spaced(start, stop, toCount(num), endpoint);
    if (dtype !== null && 'iu'.includes(toDType(dtype).kind)) floor.array(samples, { out: samples });
    const result = finish(samples, axis, dtype);
    return retstep ? [result, step ? toResult(step) : NaN] : result;
  },
) as Linspace;

/**
 * `base` to the power of `num` evenly spaced exponents from `start` to `stop`.
 *
 * @example
 * ```ts
 * np.logspace(0, 3, 4, { base: 2 }); // => array([1., 2., 4., 8.])
 * ```
 */
export const logspace = define(
  'logspace',
  ['start', 'stop', '=', 'num', 'endpoint', 'base', 'dtype', 'axis'],
  (
    start: ArrayInput,
    stop: ArrayInput,
    num: Int = 50,
    endpoint: boolean = true,
    base: ArrayInput = 10,
    dtype: DTypeLike = null,
    axis: Int = 0,
  ): NDArray => {
    const [exponents] = spaced(start, stop, toCount(num), endpoint);
    const bases = weakKind(base) ? null : toArray(base);
    // The samples' axis must stay in front of every axis that the bases bring.
    const missing = Math.max((bases?.ndim ?? 0) - exponents.ndim + 1, 0);
    const aligned = exponents.reshape(exponents.$shape.toSpliced(1, 0, ...Array(missing).fill(1)));
    return finish(power.array(bases ?? base, aligned), axis, dtype);
  },
) as Spacing<{ base?: ArrayInput }, [base: ArrayInput, dtype?: DTypeLike, axis?: Int]>;

/**
 * `num` values from `start` to `stop`, each a constant multiple of the one before. The bounds come out exactly, and
 * neither may be zero.
 *
 * @example
 * ```ts
 * np.geomspace(1, 1000, 4); // => array([ 1., 10., 100., 1000.])
 * ```
 */
export const geomspace = define(
  'geomspace',
  ['start', 'stop', '=', 'num', 'endpoint', 'dtype', 'axis'],
  (
    start: ArrayInput,
    stop: ArrayInput,
    num: Int = 50,
    endpoint: boolean = true,
    dtype: DTypeLike = null,
    axis: Int = 0,
  ): NDArray => {
    const count = toCount(num);
    const bounds = [toArray(start), toArray(stop)];
    if (bounds.some(hasZero)) throw new ValueError('Geometric sequence cannot include zero');
    const working = promoteWeak(promoteAll([...bounds.map((bound) => bound.dtype), toDType(dtype)]), 'f');
    // Turned so that it starts on the positive real axis, the sequence has real logarithms if it can.
    const direction = sign.array(castTo(bounds[0], working));
    const [first, last] = bounds.map((bound) => divide.array(castTo(bound, working), direction));
    const [samples] = spaced(log10.array(first), log10.array(last), count, endpoint);
    power.array(10, samples, { out: samples });
    if (count > 0) pin(samples, 0, first);
    if (count > 1 && endpoint) pin(samples, count - 1, last);
    return finish(multiply.array(samples, direction, { out: samples }), axis, dtype);
  },
) as Spacing<object, [dtype: DTypeLike, axis?: Int]>;
