// What all transforms share: their arguments, their dtypes, and the order of their axes.
import {
  allocateLike,
  castTo,
  checkCast,
  converted,
  copyInto,
  describe,
  formatShape,
  type Int,
  inHeap,
  isAligned,
  mayOverlap,
  NDArray,
  normalizeAxis,
  requireWritable,
  sameShape,
  type Typed,
  toChoice,
  toInteger,
} from '@ndlight/buffer/internal';
import { builtin, type DType, IndexError, promoteWeak, toDType, ValueError } from '@ndlight/dtype/internal';
import { negative } from '@ndlight/ufunc';
import type { Sign } from './kernels/kernels.js';
import { outputLength, type Step, transformLanes } from './lanes.js';
import type { Kind } from './plan.js';
import { exponentsBeyondDoubles, scaled, usedPart } from './range.js';

/** Which transform is divided by `n`: the inverse (the default), the forward one, or both by its square root. */
export type Norm = 'backward' | 'forward' | 'ortho' | null;

export type Result<K extends Kind> = Typed<K extends 'signal' ? 'magnitude' : 'spectrum'>;

/** An axis, and the length to which it is cut or padded. */
export type Extent = readonly [axis: Int, n: Int | null | undefined];

/** The length of an axis. */
export function lengthOf(array: NDArray, axis: Int): number {
  const length = array.$shape.at(toInteger(axis, 'axis'));
  if (length === undefined) throw new IndexError(`axis ${axis} is out of range for ${describe(array)}`);
  return length;
}

function toStep(array: NDArray, [axis, given]: Extent, kind: Kind, sign: Sign, norm: Norm): Step {
  const own = (length: number): number => (kind === 'signal' ? 2 * (length - 1) : length);
  const n = given == null ? own(lengthOf(array, axis)) : toInteger(given, 'n');
  if (n < 1) throw new ValueError(`the number of FFT points must be positive, not ${n}`);
  const scale = norm === 'ortho' ? 1 / Math.sqrt(n) : (norm === 'forward') === sign < 0 ? 1 / n : 1;
  return { kind, axis: normalizeAxis(axis, array.ndim), n, sign, scale };
}

function resultDType(dtype: DType, kind: Kind): DType {
  if (!(kind === 'spectrum' ? 'biuf' : 'biufc').includes(dtype.kind)) {
    throw new TypeError(`the input must be ${kind === 'spectrum' ? 'real' : 'numeric'}, not ${dtype}`);
  }
  if (kind !== 'signal') return promoteWeak(dtype.native, 'c');
  return dtype.kind === 'c' ? toDType(`f${dtype.itemsize / 2}`) : promoteWeak(dtype.native, 'f');
}

function checkOut(out: unknown, shape: readonly number[], steps: readonly Step[], dtype: DType): NDArray {
  if (!(out instanceof NDArray)) throw new TypeError(`out must be an array, not ${describe(out)}`);
  const fits = (length: number, axis: number): boolean =>
    length === out.$shape[axis] || (length === 1 && !steps.some((step) => step.axis === axis));
  if (out.ndim !== shape.length || !shape.every(fits)) {
    throw new ValueError(`out has shape ${formatShape(out.$shape)}, but the result has ${formatShape(shape)}`);
  }
  checkCast(dtype, out.dtype, 'same_kind', 'the result');
  requireWritable(out, 'out');
  return out;
}

const shapeAfter = (shape: readonly number[], step: Step): readonly number[] =>
  shape.with(step.axis, outputLength(step));

/** Whether a step can read or write the array where it is. */
const servesKernels = (array: NDArray, dtype: DType): boolean =>
  array.dtype === dtype && isAligned(array) && !array.$strides.includes(0) && inHeap(array);

/**
 * Transforms along each extent; one of real `kind` does so on the last of them. The arithmetic is in double precision
 * throughout, and the result is rounded once.
 */
export function transform(
  array: NDArray,
  extents: readonly Extent[],
  kind: Kind,
  sign: Sign,
  norm: Norm | undefined,
  out: NDArray | null | undefined,
): NDArray {
  const scaling = toChoice(norm ?? 'backward', ['backward', 'forward', 'ortho'], 'norm');
  const steps = extents.map((extent, i) =>
    toStep(array, extent, i === extents.length - 1 ? kind : 'complex', sign, scaling),
  );
  // The real axis is transformed first or last, while the data is real.
  if (kind !== 'signal') steps.reverse();
  const dtype = steps.reduce((before, step) => resultDType(before, step.kind), array.dtype);
  const target = out == null ? null : checkOut(out, steps.reduce(shapeAfter, array.$shape), steps, dtype);

  const exponents = exponentsBeyondDoubles(array, steps);
  if (exponents) {
    const inRange = scaled(usedPart(array, steps).copy(), negative.array(exponents));
    const result = scaled(runSteps(inRange, steps, dtype, null), exponents);
    if (target) copyInto(target, result);
    return target ?? result;
  }
  return runSteps(array, steps, dtype, target);
}

function runSteps(array: NDArray, steps: readonly Step[], dtype: DType, target: NDArray | null): NDArray {
  const working = array.dtype.kind === 'c' ? builtin.complex128 : builtin.float64;
  let current = servesKernels(array, working) ? array : converted(array, working);
  for (const [i, step] of steps.entries()) {
    const [shape, wide] = [
      shapeAfter(current.$shape, step),
      step.kind === 'signal' ? builtin.float64 : builtin.complex128,
    ];
    const holdsResult = (other: NDArray): boolean => sameShape(other.$shape, shape) && other.dtype === wide;
    const isLast = target && i === steps.length - 1;
    let next = current;
    if (isLast && holdsResult(target) && servesKernels(target, wide) && !mayOverlap(target, current)) next = target;
    else if (current === array || !holdsResult(current)) next = allocateLike(current, wide, 'K', shape);
    transformLanes(current, next, step);
    current = next;
  }
  if (!target) return castTo(current, dtype);
  if (current !== target) copyInto(target, current);
  return target;
}
