import {
  broadcastShapes,
  commonLayout,
  copyOf,
  describe,
  type Form,
  formatShape,
  isHazard,
  type Layout,
  NDArray,
  type Order,
  requireWritable,
  sameShape,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { Ellipsis } from '@ndlight/indexing/internal';

function toOutput(array: unknown): NDArray | null {
  if (array == null) return null;
  if (!(array instanceof NDArray)) throw new TypeError(`'out' must be an NDArray, not ${describe(array)}`);
  requireWritable(array, 'output array');
  return array;
}

/** An `out` argument as one writable array, or `null`, for each of `count` outputs. */
export function toOutputs(out: unknown, count: number): (NDArray | null)[] {
  if (out == null || out === Ellipsis) return count === 1 ? [null] : new Array(count).fill(null);
  if (!Array.isArray(out) && count === 1) return [toOutput(out)];
  if (!Array.isArray(out)) throw new TypeError(`'out' must be a list of ${count} arrays`);
  if (out.length !== count) {
    throw new ValueError(`The 'out' list must have exactly one entry per ufunc output: ${count}, not ${out.length}`);
  }
  return out.map(toOutput);
}

function broadcastPair(a: readonly number[], b: readonly number[]): readonly number[] {
  return b.length === 0 || sameShape(a, b) ? a : a.length === 0 ? b : broadcastShapes([a, b]);
}

/** The shape that these broadcast to. */
export function commonShape(shapes: readonly (readonly number[])[]): readonly number[] {
  return shapes.reduce(broadcastPair);
}

/** The shape that inputs of a common shape and outputs broadcast to. An output may not be stretched. */
export function resultShape(common: readonly number[], outputs: readonly (NDArray | null)[]): readonly number[] {
  let shape = common;
  for (const output of outputs) if (output) shape = broadcastPair(shape, output.$shape);
  for (const output of outputs) {
    if (!output || sameShape(output.$shape, shape)) continue;
    throw new ValueError(
      `non-broadcastable output operand with shape ${formatShape(output.$shape)} doesn't match the broadcast shape ${formatShape(shape)}`,
    );
  }
  return shape;
}

/** The layout of a new result, as `order` says; `'K'` follows the inputs. */
export function resultLayout(shape: readonly number[], order: Order, inputs: readonly Form[]): Layout {
  if (shape.length < 2) return 'C';
  if (order === 'C' || order === 'F') return order;
  if (order === 'A') return inputs.every(({ isF }) => isF) ? 'F' : 'C';
  if (inputs.every(({ isC }) => isC)) return 'C';
  const isFortran = (input: Form): boolean => input.shape.length === 0 || (sameShape(input.shape, shape) && input.isF);
  return inputs.every(isFortran) ? 'F' : commonLayout(shape, inputs);
}

/** Replaces each input by a copy if writing `output` could change what is yet to be read. */
export function shieldFrom(output: NDArray, inputs: unknown[]): void {
  for (let position = 0; position < inputs.length; position++) {
    const input = inputs[position];
    if (input instanceof NDArray && isHazard(input, output)) inputs[position] = copyOf(input);
  }
}
