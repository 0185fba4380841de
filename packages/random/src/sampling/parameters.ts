// The parameters of distributions: reading them, and holding them to their domains.
import {
  broadcastShapes,
  broadcastTo,
  checkCast,
  contiguous,
  describe,
  elementsOf,
  formatShape,
  type Ints,
  NDArray,
  sameShape,
  type TypedArray,
  toArray,
  toShape,
} from '@ndlight/buffer/internal';
import { builtin, type DType, ValueError } from '@ndlight/dtype/internal';

/** A distribution's parameter: one number, or an array of them that broadcasts. */
export type Parameter = number | bigint | boolean | NDArray | TypedArray | readonly unknown[];
/** The shape of the result. Without one, it is that of the parameters, and plain parameters give a plain value. */
export type Size = Ints | null;

/** A checked parameter. */
export type Operand = number | NDArray;

/** The values that a parameter may have. */
export interface Domain {
  readonly has: (x: number) => boolean;
  /** Completes "x must be". */
  readonly description: string;
  readonly whole?: boolean;
}

// As in NumPy, the first three let NaN through, and negative zero is negative.
export const REAL: Domain = { has: () => true, description: 'real' };
export const POSITIVE: Domain = { has: (x) => !(x <= 0), description: 'positive' };
export const NON_NEGATIVE: Domain = { has: (x) => !(x < 0 || Object.is(x, -0)), description: 'non-negative' };
export const PROBABILITY: Domain = { has: (x) => x >= 0 && x <= 1, description: 'from 0 to 1' };
export const COUNT: Domain = { has: (x) => x >= 0, description: 'non-negative', whole: true };

/** `value` as a packed array of `dtype`. Plain values convert freely, but arrays only where nothing is lost. */
export function toPacked(value: unknown, name: string, dtype: DType = builtin.float64): NDArray {
  const array = toArray(value, value instanceof NDArray || ArrayBuffer.isView(value) ? null : dtype);
  checkCast(array.dtype, dtype, 'safe', name);
  return contiguous(array, dtype);
}

function refuse(name: string, { description }: Domain, value: number): never {
  throw new ValueError(`${name} must be ${description}, not ${Object.is(value, -0) ? '-0' : value}`);
}

/** A parameter as a packed float64 array, of any number of dimensions. */
export function toParameterArray(value: unknown, name: string, domain: Domain): NDArray {
  if (value === null || typeof value === 'string')
    throw new TypeError(`${name} must be a number or an array, not ${describe(value)}`);
  const array = contiguous(toPacked(value, name, domain.whole ? builtin.int64 : builtin.float64), builtin.float64);
  const values = elementsOf<Float64Array>(array);
  if (domain !== REAL)
    for (let i = 0; i < values.length; i++) if (!domain.has(values[i])) refuse(name, domain, values[i]);
  return array;
}

/** A parameter as a number, or as an array if it has dimensions. */
export function toOperand(value: unknown, name: string, domain: Domain): Operand {
  if (typeof value === 'number' && (!domain.whole || Number.isSafeInteger(value))) {
    return domain.has(value) ? value : refuse(name, domain, value);
  }
  const array = toParameterArray(value, name, domain);
  return array.ndim ? array : (elementsOf(array)[0] as number);
}

/** The shape of the draws: `size`, to which the parameters must broadcast, or else their own. */
export function resultShape(size: Size | undefined, parameters: readonly (readonly number[])[]): number[] {
  if (size == null) return broadcastShapes(parameters);
  const shape = toShape(size);
  if (sameShape(broadcastShapes([shape, ...parameters]), shape)) return shape;
  const own = formatShape(broadcastShapes(parameters));
  throw new ValueError(`size ${formatShape(shape)} is not compatible with the parameters' shape ${own}`);
}

/** A parameter for each draw: that of draw `i` is `values[i * step]`. */
export interface Spread<T = Float64Array> {
  readonly values: T;
  readonly step: number;
}

export function spread(operand: Operand, shape: readonly number[]): Spread {
  if (typeof operand === 'number') return { values: Float64Array.of(operand), step: 0 };
  const step = operand.size === 1 ? 0 : 1;
  return { values: elementsOf(contiguous(step ? broadcastTo(operand, shape) : operand)), step };
}
