import { memoize, memoizeWeakly, type NDArray } from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import type { Value } from '@ndlight/kernels';
import { Complex, cellFromValue, Extended, ExtendedComplex } from '@ndlight/scalars';
import { mapTerm, type Term } from '@ndlight/ufunc/internal';

/** Whether an array of this dtype can hold NaN. */
export const mayHoldNaN = ({ kind }: DType): boolean => kind === 'f' || kind === 'c' || kind === 'O';

/** Whether a cell, or either part of a complex one, is NaN. */
export function isMissing(cell: unknown): boolean {
  if (typeof cell !== 'object') return Number.isNaN(cell);
  if (cell instanceof Complex || cell instanceof ExtendedComplex) return isMissing(cell.re) || isMissing(cell.im);
  return cell instanceof Extended && cell.isNaN();
}

/** The lanes of the first operand that hold a number. */
const presentLanes = (parts: Value[], dtype: DType): Value =>
  parts
    .slice(0, dtype.kind === 'c' ? 2 : 1)
    .map((part) => part.eq(part))
    .reduce((a, b) => a.and(b));

/** The term that is each element itself. */
export const elements = (dtype: DType): Term => ({
  dtypes: [dtype, dtype],
  loop: { scalar: (cell: unknown) => cell, vector: (parts) => parts },
});

/** The term that says whether an element is a number. */
export const presence = memoizeWeakly(
  (dtype: DType): Term => ({
    dtypes: [dtype, builtin.bool],
    loop: { scalar: (cell: unknown) => !isMissing(cell), vector: (parts) => [presentLanes(parts, dtype)] },
  }),
);

/** `term`, but `fill` for an element that is NaN. */
export function orWhereMissing({ dtypes, loop }: Term, fill: number): Term {
  const cell = cellFromValue(dtypes[dtypes.length - 1])(fill);
  const { scalar, vector } = loop;
  return {
    dtypes,
    loop: {
      ...loop,
      scalar: (x, centre) => (isMissing(x) ? cell : scalar(x, centre)),
      vector:
        vector &&
        ((parts, decline) => {
          const present = presentLanes(parts, dtypes[0]);
          return vector(parts, decline).map((part, index) =>
            fill === 0 || index > 0 ? part.and(present) : present.select(part, fill),
          );
        }),
    },
  };
}

const replacing = memoize((fill: number) => memoizeWeakly((dtype: DType) => orWhereMissing(elements(dtype), fill)));

/** A copy with `fill` for each NaN, or the array itself if its dtype has none. */
export function replaceNaN(array: NDArray, fill: number): NDArray {
  return mayHoldNaN(array.dtype) ? mapTerm(array, replacing(fill)(array.dtype.native)) : array;
}
