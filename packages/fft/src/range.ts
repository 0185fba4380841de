// Transforms work in doubles. They are linear, so long doubles beyond that range are scaled by a power of two.
import { complexPart, elementsOf, type NDArray, sliceAxis } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { absolute, fmax, frexp, ldexp } from '@ndlight/ufunc';
import { inputLength, type Step } from './lanes.js';

/** Within this binary exponent of one, a signal leaves a double room for its sums and for its small terms. */
const SAFE_EXPONENT = 900;

const partsOf = (a: NDArray): NDArray[] =>
  a.dtype.kind === 'c' ? [complexPart(a, 'real'), complexPart(a, 'imag')] : [a];

/** What the steps read of `a`. Only the first step on an axis sees its original entries. */
export const usedPart = (a: NDArray, steps: readonly Step[]): NDArray =>
  steps
    .filter((step) => step === steps.find(({ axis }) => axis === step.axis))
    .reduce((part, step) => sliceAxis(part, step.axis, 0, inputLength(step)), a);

/** The binary exponent of the largest number in each signal; null if doubles can hold them all. */
export function exponentsBeyondDoubles(a: NDArray, steps: readonly Step[]): NDArray | null {
  if (!'gG'.includes(a.dtype.char) || a.size === 0 || steps.length === 0) return null;
  const axes = steps.map(({ axis }) => axis);
  const sizes = partsOf(usedPart(a, steps))
    .map((part) => absolute.array(part))
    .reduce((x, y) => fmax.array(x, y));
  const [, exponents] = frexp(fmax.reduceArray(sizes, { axis: [...new Set(axes)], keepdims: true })) as NDArray[];
  const isBeyond = elementsOf<Int32Array>(exponents.astype(builtin.int32, 'C')).some(
    (e) => Math.abs(e) > SAFE_EXPONENT,
  );
  return isBeyond ? exponents : null;
}

/** Multiplies `a` by two to the `exponents`, in place. */
export function scaled(a: NDArray, exponents: NDArray): NDArray {
  for (const part of partsOf(a)) ldexp.array(part, exponents, { out: part });
  return a;
}
