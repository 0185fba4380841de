// Draws a distribution over broadcast parameters, in C order.

import {
  addressOf,
  allocate,
  castTo,
  elementsOf,
  fromElements,
  NDArray,
  ownerInForm,
  packedForm,
  type Scalar,
  sizeOf,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { subtract } from '@ndlight/ufunc';
import type { Source } from '../variates/source.js';
import { type Operand, resultShape, type Size, type Spread, spread } from './parameters.js';

/** One draw, for up to three parameters. */
export type Variate = (source: Source, a: number, b: number, c: number) => number;
/** Many draws at once, for constant parameters. */
export type Fill<Out = Float64Array> = (source: Source, out: Out, a: number, b: number, c: number) => void;
export type Operands = readonly Operand[];

/** No offset, even to a zero, and no scale. */
export const UNSCALED: Operands = [-0, 1];

const INT64_END = 2 ** 63;

export const shapesOf = (operands: Operands): (readonly number[])[] =>
  operands.map((operand) => (typeof operand === 'number' ? [] : operand.$shape));

const arePlain = (operands: Operands): operands is readonly number[] =>
  operands.every((operand) => typeof operand === 'number');

const spreadAll = (operands: Operands, shape: readonly number[]): Spread[] =>
  [0, 1, 2].map((i) => spread(operands[i] ?? 0, shape));

/** Calls `check` with each combination of parameters, for conditions that tie them together. */
export function checkTogether(operands: Operands, check: (a: number, b: number, c: number) => void): void {
  if (arePlain(operands)) {
    check(operands[0], operands[1], operands[2]);
    return;
  }
  const shape = resultShape(null, shapesOf(operands));
  const [[a, b, c], count] = [spreadAll(operands, shape), sizeOf(shape)];
  for (let i = 0; i < count; i++) check(a.values[i * a.step], b.values[i * b.step], c.values[i * c.step]);
}

/** `a - b`, broadcast. */
export const difference = (a: Operand, b: Operand): Operand =>
  typeof a === 'number' && typeof b === 'number' ? a - b : subtract.array(a, b);

/** Fills `out`, which has the given shape. */
export function drawInto<Out extends Float64Array | Float32Array>(
  source: Source,
  out: Out,
  shape: readonly number[],
  variate: Variate,
  operands: Operands,
  fill?: Fill<Out>,
): void {
  if (arePlain(operands)) {
    const [a, b, c] = operands;
    if (fill) fill(source, out, a, b, c);
    else for (let i = 0; i < out.length; i++) out[i] = variate(source, a, b, c);
    return;
  }
  const [a, b, c] = spreadAll(operands, shape);
  for (let i = 0; i < out.length; i++) {
    out[i] = variate(source, a.values[i * a.step], b.values[i * b.step], c.values[i * c.step]);
  }
}

/** Draws of float64. */
export function draw(
  source: Source,
  size: Size | undefined,
  variate: Variate,
  operands: Operands,
  fill?: Fill,
): NDArray | Scalar {
  if (size == null && arePlain(operands)) return variate(source, operands[0], operands[1], operands[2]);
  const result = allocate(resultShape(size, shapesOf(operands)), builtin.float64);
  drawInto(source, elementsOf<Float64Array>(result), result.$shape, variate, operands, fill);
  return result;
}

/** Draws of `offset + scale * x`, where `fill` is given an offset and a scale. Array parameters too draw in bulk. */
export function drawScaled(
  source: Source,
  size: Size | undefined,
  variate: Variate,
  operands: Operands,
  fill: Fill,
): NDArray | Scalar {
  if (arePlain(operands)) return draw(source, size, variate, operands, fill);
  const result = draw(source, resultShape(size, shapesOf(operands)), variate, [0, 1], fill) as NDArray;
  const [[offset, scale], out] = [spreadAll(operands, result.$shape), elementsOf<Float64Array>(result)];
  for (let i = 0; i < out.length; i++) out[i] = offset.values[i * offset.step] + scale.values[i * scale.step] * out[i];
  return result;
}

/** The memory of a packed array, as words. */
export const wordsOf = (array: NDArray): Uint32Array =>
  new Uint32Array(array.$storage.memory.buffer, array.size ? addressOf(array) : 0, array.nbytes / 4);

/** Turns a new float64 array of counts into int64, in its own memory. Counts too large for that saturate. */
export function asCounts(array: NDArray): NDArray {
  const [counts, words] = [elementsOf<Float64Array>(array), wordsOf(array)];
  for (let i = 0; i < counts.length; i++) {
    const count = counts[i];
    words[2 * i] = count < INT64_END ? count : -1;
    words[2 * i + 1] = count < INT64_END ? count / 4294967296 : 0x7fffffff;
  }
  return ownerInForm(array, packedForm(array.$shape, builtin.int64));
}

/** Draws of int64, from a variate whose values are whole and not negative. */
export function drawCounts(
  source: Source,
  size: Size | undefined,
  variate: Variate,
  operands: Operands,
): NDArray | Scalar {
  const counts = draw(source, size, variate, operands);
  if (counts instanceof NDArray) return asCounts(counts);
  return (counts as number) < INT64_END ? BigInt(counts as number) : BigInt(INT64_END) - 1n;
}

/** Positions as a new int64 array. */
export const indexArray = (positions: Uint32Array): NDArray =>
  castTo(fromElements(positions, [positions.length], builtin.uint32), builtin.int64);
