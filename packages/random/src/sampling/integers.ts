// Uniform integers between bounds, of any integer dtype.
import {
  allocate,
  broadcastTo,
  cellsOf,
  contiguous,
  describe,
  elementsOf,
  NDArray,
  type Scalar,
  sizeOf,
  toArray,
  toResult,
  toShape,
} from '@ndlight/buffer/internal';
import { builtin, type DType, type DTypeLike, OverflowError, toDType, ValueError } from '@ndlight/dtype/internal';
import { fillBetween } from '../bulk/integers.js';
import { WORD } from '../math/words.js';
import { bounded32 } from '../variates/bounded.js';
import type { Source } from '../variates/source.js';
import { bitsOf, type Whole, writerFor } from './integer-writers.js';
import { type Parameter, resultShape, type Size, type Spread, spread } from './parameters.js';

const EXACT = 2 ** 52;
const isSmall = (value: Whole): boolean => value > -EXACT && value < EXACT;

function areSmall(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) >= EXACT) return false;
  return true;
}

function toWhole(value: unknown): Whole {
  if (value instanceof NDArray) value = cellsOf(value)[0];
  if (typeof value === 'boolean') return Number(value);
  if (typeof value === 'bigint') return isSmall(value) ? Number(value) : value;
  if (typeof value !== 'number') throw new TypeError(`bounds must be integers, not ${describe(value)}`);
  if (isSmall(value)) return Math.trunc(value) + 0;
  if (Number.isFinite(value)) return BigInt(value);
  throw new (Number.isNaN(value) ? ValueError : OverflowError)(`bounds must be finite, not ${value}`);
}

/** Lists stay JS values, because they may hold a bound of 2^64, which no dtype does. */
function toBound(value: unknown): Whole | NDArray {
  if (typeof value !== 'object' || value === null) return toWhole(value);
  const array = toArray(value, Array.isArray(value) ? builtin.object : null);
  return array.ndim ? array : toWhole(array);
}

function spreadBound(bound: Whole | NDArray, shape: readonly number[]): Spread<ArrayLike<Whole>> {
  if (!(bound instanceof NDArray)) return { values: [bound], step: 0 };
  if ('biu'.includes(bound.dtype.kind)) {
    const doubles = contiguous(bound, builtin.float64);
    if (areSmall(elementsOf(doubles))) return spread(doubles, shape);
  }
  return { values: cellsOf(broadcastTo(bound, shape)).map(toWhole), step: 1 };
}

function toIntegerDType(spec: DTypeLike): DType {
  const dtype = toDType(spec);
  if (!'biu'.includes(dtype.kind)) throw new TypeError(`dtype must be an integer or boolean type, not ${dtype}`);
  if (!dtype.isnative) throw new ValueError(`dtype must be in native byte order, not ${dtype}`);
  return dtype;
}

/** Checks bounds against a dtype, and gives how far the largest value is from `low`. */
function spanChecker(dtype: DType, endpoint: boolean): (low: Whole, high: Whole) => Whole {
  const least = dtype.kind === 'i' ? -(2 ** (bitsOf(dtype) - 1)) : 0;
  const end = least + 2 ** bitsOf(dtype);
  return (low, high) => {
    const outside = low < least || (endpoint ? high >= end : high > end);
    if (outside) throw new ValueError(`low (${low}) or high (${high}) is out of bounds for ${dtype}`);
    if (endpoint ? low > high : low >= high)
      throw new ValueError(`low (${low}) ${endpoint ? '>' : '>='} high (${high})`);
    if (typeof low === 'number' && typeof high === 'number') return high - low - (endpoint ? 0 : 1);
    return BigInt(high) - BigInt(low) - (endpoint ? 0n : 1n);
  };
}

/** Integers from `low` to `high`, or from 0 to `low` if there is no `high`. */
export function drawIntegers(
  source: Source,
  low: Parameter,
  high: Parameter | null | undefined,
  size: Size | undefined,
  spec: DTypeLike | undefined,
  endpoint: boolean,
): NDArray | Scalar {
  const dtype = spec === undefined ? builtin.int64 : toIntegerDType(spec);
  // As in NumPy, bounds that no draw uses may be anything.
  if (size != null && sizeOf(toShape(size)) === 0) return allocate(toShape(size), dtype);
  const [from, to] = high == null ? [0, toBound(low)] : [toBound(low), toBound(high)];
  const spanOf = spanChecker(dtype, endpoint);
  if (!(from instanceof NDArray || to instanceof NDArray)) {
    const span = spanOf(from, to);
    if (size == null && dtype === builtin.int64 && typeof from === 'number' && span < WORD) {
      return BigInt(from + bounded32(source, Number(span)));
    }
    const result = allocate(toShape(size ?? []), dtype);
    fillBetween(source, result, from, span);
    return size == null ? toResult(result) : result;
  }
  const shape = resultShape(
    size,
    [from, to].map((bound) => (bound instanceof NDArray ? bound.$shape : [])),
  );
  const result = allocate(shape, dtype);
  const [lows, highs, count] = [spreadBound(from, shape), spreadBound(to, shape), result.size];
  const spanAt = (i: number): Whole => spanOf(lows.values[i * lows.step], highs.values[i * highs.step]);
  // All are checked first, so that a refusal leaves the stream where it was.
  for (let i = 0; i < count; i++) spanAt(i);
  const write = writerFor(source, result);
  for (let i = 0; i < count; i++) write(i, lows.values[i * lows.step], spanAt(i));
  return result;
}
