import { broadcastShapes, memoize, type NDArray, sameShape } from '@ndlight/buffer/internal';
import { builtin, type DType, realDType } from '@ndlight/dtype/internal';
import { type Complex, INVALID, OVERFLOW, UNDERFLOW } from '@ndlight/scalars';
import { reducedShape } from '../reduce/arrangement.js';
import { withTerm } from '../reduce/reduce.js';
import type { Term } from '../reduce/reduction.js';
import { add, conjugate, multiply } from '../table/index.js';

/** `|x - centre|²`, for a float or complex dtype that kernels serve. */
export function squaredDeviation(dtype: DType): Term {
  const round = dtype.alignment === 4 ? Math.fround : (x: number): number => x;
  const square = (x: number, centre: number): number => round(round(x - centre) * round(x - centre));
  const isComplex = dtype.kind === 'c';
  return {
    dtypes: [dtype, dtype, realDType(dtype)],
    loop: {
      scalar: isComplex ? (x: Complex, centre: Complex) => square(x.re, centre.re) + square(x.im, centre.im) : square,
      vector: (parts) => {
        const count = parts.length / 2;
        const deviations = parts.slice(0, count).map((part, index) => part.sub(parts[count + index]));
        return [deviations.map((each) => each.mul(each)).reduce((a, b) => a.add(b))];
      },
      raises: OVERFLOW | UNDERFLOW | INVALID,
    },
  };
}

/** The reduction that sums {@link squaredDeviation} in one pass. */
export const summingSquares = memoize((dtype: DType) => withTerm(() => squaredDeviation(dtype)));

/** Whether deviations in `dtype` from `mean` can be summed in one pass into totals of `total`. */
export function fitsOnePass(
  array: NDArray,
  axes: readonly number[],
  mean: NDArray,
  dtype: DType,
  total?: DType | null,
): boolean {
  const shape = reducedShape(array.$shape, axes, true);
  const part = 'fc'.includes(dtype.kind) && realDType(dtype);
  return (
    (part === builtin.float32 || part === builtin.float64) &&
    (total ?? part) === part &&
    sameShape(broadcastShapes([mean.$shape, shape]), shape)
  );
}

/** The squared magnitude of each element. */
export function squaredMagnitudes(array: NDArray): NDArray {
  if (array.dtype.kind === 'O') return multiply.array(array, conjugate.array(array));
  if (array.dtype.kind !== 'c') return multiply.array(array, array);
  return add.array(squaredMagnitudes(array.real), squaredMagnitudes(array.imag));
}
