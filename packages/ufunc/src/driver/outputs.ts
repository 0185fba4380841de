import {
  addressOf,
  allocate,
  allocateZeros,
  broadcastShapes,
  commonLayout,
  copyOf,
  describe,
  formatShape,
  isContiguous,
  mayOverlap,
  NDArray,
  type Order,
  requireWritable,
  sameShape,
} from '@ndlight/buffer/internal';
import { type DType, ValueError } from '@ndlight/dtype/internal';

/** An `out` argument as one writable array, or `null`, for each of `count` outputs. */
export function toOutputs(out: unknown, count: number): (NDArray | null)[] {
  if (out == null) return new Array(count).fill(null);
  if (!Array.isArray(out) && count > 1) throw new TypeError(`'out' must be a list of ${count} arrays`);
  const given: unknown[] = Array.isArray(out) ? out : [out];
  if (given.length !== count) {
    throw new ValueError(`The 'out' list must have exactly one entry per ufunc output: ${count}, not ${given.length}`);
  }
  return given.map((array) => {
    if (array == null) return null;
    if (!(array instanceof NDArray)) throw new TypeError(`'out' must be an NDArray, not ${describe(array)}`);
    requireWritable(array, 'output array');
    return array;
  });
}

/** The shape that inputs and outputs broadcast to. An output may not be stretched. */
export function resultShape(inputs: readonly NDArray[], outputs: readonly (NDArray | null)[]): readonly number[] {
  let shape: readonly number[] = inputs.length ? inputs[0].$shape : [];
  const include = (array: NDArray | null): void => {
    if (!array || array.$shape.length === 0 || sameShape(array.$shape, shape)) return;
    shape = shape.length === 0 ? array.$shape : broadcastShapes([shape, array.$shape]);
  };
  inputs.forEach(include);
  outputs.forEach(include);
  for (const output of outputs) {
    if (!output || sameShape(output.$shape, shape)) continue;
    throw new ValueError(
      `non-broadcastable output operand with shape ${formatShape(output.$shape)} doesn't match the broadcast shape ${formatShape(shape)}`,
    );
  }
  return shape;
}

function resultLayout(shape: readonly number[], order: Order, inputs: readonly NDArray[]): 'C' | 'F' | number[] {
  if (shape.length < 2) return 'C';
  if (order === 'C' || order === 'F') return order;
  if (order === 'A') return inputs.every((input) => isContiguous(input, 'F')) ? 'F' : 'C';
  return inputs.every((input) => isContiguous(input)) ? 'C' : commonLayout(shape, inputs);
}

/** A new result, laid out as `order` says; `'K'` follows the inputs. */
export function allocateResult(
  shape: readonly number[],
  dtype: DType,
  order: Order,
  inputs: readonly NDArray[],
  zeroed = false,
): NDArray {
  return (zeroed ? allocateZeros : allocate)(shape, dtype, resultLayout(shape, order, inputs));
}

/** Whether each element of `input` is read just before the same memory is written, as in `a += b`. */
function isInPlace(input: NDArray, output: NDArray): boolean {
  return (
    input.$storage.memory.buffer === output.$storage.memory.buffer &&
    addressOf(input) === addressOf(output) &&
    input.itemsize === output.itemsize &&
    sameShape(input.$shape, output.$shape) &&
    input.$strides.every(
      (stride, axis) => input.$shape[axis] === 1 || (stride !== 0 && stride === output.$strides[axis]),
    )
  );
}

/** `input`, or a copy of it if writing the outputs could change what is yet to be read. */
export function shieldFrom(outputs: readonly (NDArray | null)[], input: NDArray): NDArray {
  const overlaps = outputs.some((output) => output && mayOverlap(input, output) && !isInPlace(input, output));
  return overlaps ? copyOf(input) : input;
}
