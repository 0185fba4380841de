import {
  builtin,
  commonTimeUnit,
  type DType,
  type DTypeLike,
  GENERIC_UNIT,
  promoteAll,
  realDType,
  timeDType,
  ValueError,
} from '@ndlight/dtype/internal';
import { bitsOf, vectorOf } from '@ndlight/kernels';
import { type Complex, Extended, NAT } from '@ndlight/scalars';
import { describe } from '../arguments.js';
import { formOf } from '../array/form.js';
import { addressOf, NDArray, redescribe } from '../array/ndarray.js';
import { castTo, copyInto, inHeap } from '../cast/copy.js';
import { define } from '../define.js';
import { defineKernel } from '../kernel.js';
import { checkSize } from '../limits.js';
import type { Typed } from '../typing/signature.js';
import type { ArrayInput } from '../typing/values.js';
import { accessorOf, cellsOf, elementsOf, fromCells } from '../values/cells.js';
import { resultType, toArray } from '../values/to-array.js';
import { fieldView } from '../views/fields.js';
import { allocate } from './allocate.js';
import { optionalDType } from './array.js';

const valueAs = <T>(value: unknown, dtype: DType): T => cellsOf(toArray(value, dtype))[0] as T;

/** Writes `start + i * step` to each element of a new array. */
type Ramp = (array: NDArray, start: never, step: never) => void;

const rampKernel = defineKernel<Ramp, 'i64' | 'f64' | 'f32'>({
  paysFrom: 1024,
  accrues: true,
  wasm(compile, type) {
    const [size, vector] = [bitsOf(type) / 8, vectorOf(type)];
    const lanes = 16 / size;
    const write = compile(['i32', 'i32', 'i32', type, type], null, (fn, address, first, end, start, step) => {
      const i = fn.variable(first);
      // Integers are exact, so they go on by additions. Floats are counted in lanes that hold every index exactly.
      const counter = type === 'f32' ? 'i32' : type;
      const counts = fn.variable(
        first
          .to(counter)
          .splat()
          .add(fn.constant(vectorOf(counter), 0, 1, 2, 3)),
      );
      const [starts, steps] = [start.splat(), step.splat()];
      const stride = type === 'i64' ? steps.mul(lanes) : counts.like(lanes);
      if (type === 'i64') counts.set(starts.add(counts.mul(steps)));
      fn.while(
        () => i.add(lanes).le(end),
        () => {
          const floats = type === 'f32' ? fn.op('f32x4.convert_i32x4_s', vector, [counts]) : counts;
          fn.store(vector, address.add(i.mul(size)), type === 'i64' ? counts : starts.add(floats.mul(steps)));
          counts.increase(stride);
          i.increase(lanes);
        },
      );
      fn.for(i, end, 1, (last) => fn.store(type, address.add(last.mul(size)), start.add(last.to(type).mul(step))));
    });
    return (array, start, step) => {
      for (let i = 0; i < array.size; i += 65536)
        write(addressOf(array), i, Math.min(i + 65536, array.size), start, step);
    };
  },
  twin: (type) => (array, start: number | bigint, step: number | bigint) => {
    const elements = elementsOf(array);
    const round = type === 'f32' ? Math.fround : Number;
    for (let i = 0; i < elements.length; i++) {
      elements[i] =
        typeof start === 'bigint' ? start + BigInt(i) * (step as bigint) : start + round(round(i) * (step as number));
    }
  },
});

/** `start + i * step` in int64, float64 or float32, rounded at each operation as NumPy's is. */
export function ramp(length: number, start: number | bigint, step: number | bigint, dtype: DType): NDArray {
  const array = allocate([length], dtype);
  const type = dtype.kind === 'i' ? 'i64' : dtype === builtin.float32 ? 'f32' : 'f64';
  rampKernel(type).pick(length, inHeap(array))(array, start as never, step as never);
  // An infinite step must not spoil the first element.
  if (length) accessorOf(array.$form).write(array.$storage.memory, addressOf(array), start);
  return array;
}

function wholeLength(start: bigint, stop: bigint, step: bigint): number {
  if (step === 0n) throw new ValueError('arange: step cannot be zero');
  return Math.max(0, Number((stop - start + step - (step > 0n ? 1n : -1n)) / step));
}

function realLength(span: number, step: number, steps = span / step): number {
  if (step === 0) throw new ValueError('arange: step cannot be zero');
  if (!Number.isFinite(steps)) throw new ValueError(`arange: cannot compute the length of ${span} in steps of ${step}`);
  // A quotient that underflows to +0 still has its first element.
  return Object.is(steps, 0) && span !== 0 ? 1 : Math.max(0, Math.ceil(steps));
}

const isTime = (value: unknown): boolean =>
  value instanceof Date || (value instanceof NDArray && value.dtype.timeUnit !== null);

function timeRange(start: unknown, stop: unknown, step: unknown, wanted: DType | null): NDArray {
  const isDate = (value: unknown): boolean =>
    typeof value === 'string' || value instanceof Date || (value instanceof NDArray && value.dtype.kind === 'M');
  const kind = (wanted?.kind ?? (isDate(start) || isDate(stop) ? 'M' : 'm')) as 'M' | 'm';
  if (kind === 'M' && start === undefined) throw new ValueError('arange needs both a start and a stop for datetime64');
  if (isDate(step)) throw new ValueError('cannot use a datetime as a step in arange');
  const kinds = [kind, isDate(stop) ? kind : 'm', 'm'] as const;
  let unit = wanted?.timeUnit ?? GENERIC_UNIT;
  const parts = [start ?? 0, stop, step].map((value, i) => toArray(value, timeDType(kinds[i], unit)));
  if (unit.unit === 'generic') {
    for (const { dtype } of parts)
      unit = commonTimeUnit(unit, dtype.timeUnit ?? unit, kind === 'm', dtype.kind === 'm');
  }
  const [first, end, stride] = parts.map((part, i) => valueAs<bigint>(part, timeDType(kinds[i], unit)));
  if ([first, end, stride].includes(NAT)) throw new ValueError('arange: cannot use NaT (not-a-time) values');
  const ticks = ramp(wholeLength(first, kinds[1] === kind ? end : first + end, stride), first, stride, builtin.int64);
  redescribe(ticks, formOf(timeDType(kind, unit), ticks.$shape, ticks.$strides));
  return wanted?.isnative === false ? castTo(ticks, ticks.dtype.newbyteorder()) : ticks;
}

/** NumPy stores the first two elements in the dtype, and continues by their difference. */
function continued(length: number, first: unknown, second: unknown, dtype: DType): NDArray {
  const [a, b] = cellsOf(toArray([length > 0 ? first : 0, length > 1 ? second : 0], dtype));
  if (a instanceof Extended) {
    const step = (b as Extended).subtract(a);
    return fromCells(
      Array.from({ length }, (_, i) => a.add(step.multiply(Extended.from(i)))),
      [length],
      dtype,
    );
  }
  if (dtype.kind !== 'f') {
    const [start, next] = [BigInt(a as number), BigInt(b as number)];
    return castTo(ramp(length, BigInt.asIntN(64, start), BigInt.asIntN(64, next - start), builtin.int64), dtype);
  }
  const working = dtype.itemsize === 8 ? builtin.float64 : builtin.float32;
  const step = (b as number) - (a as number);
  const result = ramp(length, a as number, working.itemsize === 8 ? step : Math.fround(step), working);
  if (length > 1) elementsOf(result)[1] = b as number;
  return castTo(result, dtype);
}

function complexRange(bounds: unknown[], dtype: DType): NDArray {
  const [start, stop, step] = bounds.map((value) => valueAs<Complex>(value, builtin.complex128));
  const [re, im, norm] = [stop.re - start.re, stop.im - start.im, step.re ** 2 + step.im ** 2];
  const lengths = [realLength(re * step.re + im * step.im, norm), realLength(im * step.re - re * step.im, norm)];
  const anyComplex = bounds.some((value) => toArray(value).dtype.kind === 'c');
  const result = allocate([anyComplex ? Math.min(...lengths) : lengths[0]], dtype);
  const part = realDType(dtype);
  for (const [i, key] of (['re', 'im'] as const).entries()) {
    copyInto(
      fieldView(result, { dtype: part, offset: i * part.itemsize }),
      continued(result.size, start[key], start[key] + step[key], part),
    );
  }
  return result;
}

const asDouble = (value: unknown): number => valueAs<number>(value, builtin.float64);

/** One operation on two bounds, rounded to their own precision where that is less than a double's. */
function inPrecisionOf(x: unknown, y: unknown, operate: (a: number, b: number) => number): unknown {
  const dtype = resultType([x, y]);
  if (dtype.kind !== 'f' || dtype.itemsize >= 8) return operate(asDouble(x), asDouble(y));
  return toArray(operate(valueAs(x, dtype), valueAs(y, dtype)), dtype);
}

function numberRange(bounds: unknown[], wanted: DType | null): NDArray {
  const dtypes = bounds.map((value) => {
    const array = toArray(value);
    if (array.ndim || !'biufc'.includes(array.dtype.kind))
      throw new TypeError(`arange() needs numbers or times, not ${describe(value)}`);
    return Number.isSafeInteger(value) ? builtin.int64 : array.dtype;
  });
  const dtype = wanted ?? promoteAll([builtin.int64, ...dtypes]);
  if (dtype.kind === 'O') return castTo(numberRange(bounds, null), dtype);
  if (dtype.kind === 'c') return complexRange(bounds, dtype);
  if (!'biuf'.includes(dtype.kind)) throw new TypeError(`arange() is not supported for dtype ${dtype}`);
  let [length, first, second]: [number, unknown, unknown] = [0, 0, 0];
  if (dtypes.every(({ kind }) => 'biu'.includes(kind))) {
    const [start, stop, step] = bounds.map((value) => BigInt(cellsOf(toArray(value))[0] as number));
    [length, first, second] = [wholeLength(start, stop, step), start, start + step];
  } else if (dtypes.includes(builtin.longdouble)) {
    // The bounds may lie beyond a double's range, although the number of steps does not.
    const [start, stop, step] = bounds.map((value) => valueAs<Extended>(value, builtin.longdouble));
    const [span, zero] = [stop.subtract(start), Extended.from(0)];
    const asArray = (value: Extended): NDArray => fromCells([value], [], builtin.longdouble);
    length = realLength(span.compare(zero), step.compare(zero), asDouble(asArray(span.divide(step))));
    [first, second] = [asArray(start), asArray(start.add(step))];
  } else {
    const [start, stop, step] = bounds;
    const span = inPrecisionOf(stop, start, (a, b) => a - b);
    const steps = inPrecisionOf(span, step, (a, b) => a / b);
    length = realLength(asDouble(span), asDouble(step), asDouble(steps));
    [first, second] = [asDouble(start), asDouble(inPrecisionOf(start, step, (a, b) => a + b))];
  }
  if (dtype.kind === 'b' && length > 2)
    throw new TypeError(`arange() of booleans has at most 2 elements, not ${length}`);
  checkSize([length], dtype.itemsize);
  return continued(length, first, second, dtype);
}

/**
 * Evenly spaced values from `start`, by default 0, up to but not including `stop`. Whole arguments give int64. Dates
 * and durations work too. For a fractional step, `linspace` is usually the better choice.
 *
 * @example
 * ```ts
 * np.arange(2, 11, 4); // => array([ 2, 6, 10])
 * np.arange('2024-02', '2024-04', { dtype: 'M8[M]' }); // => array(['2024-02', '2024-03'], dtype='datetime64[M]')
 * ```
 */
export const arange = define(
  'arange',
  ['=', 'start', 'stop', 'step', 'dtype'],
  (start?: ArrayInput, stop?: ArrayInput | null, step?: ArrayInput | null, spec: DTypeLike = null): Typed<'range'> => {
    if (stop == null) [start, stop] = [undefined, start];
    if (stop == null) throw new TypeError('arange() requires stop to be specified');
    const dtype = optionalDType(spec);
    if (dtype ? dtype.timeUnit : [start, stop, step].some(isTime)) return timeRange(start, stop, step ?? 1, dtype);
    return numberRange([start ?? 0, stop, step ?? 1], dtype);
  },
);
