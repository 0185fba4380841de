import type { DType } from '@ndlight/dtype/internal';
import { cellCast } from '@ndlight/scalars';
import { singleStep } from '../compute/computation.js';
import { elementType } from '../compute/vector-types.js';
import { memoizeWeakly } from '../memoize.js';

/** Whether kernels cast between two dtypes in their registers: native numbers, or a number and a time's count. */
export const castsInLoop = (from: DType, to: DType): boolean =>
  !!elementType(from) && !!elementType(to) && !(from.timeUnit && to.timeUnit) && from.isnative && to.isnative;

/** The computation that casts between two such dtypes. */
export const castingFrom = memoizeWeakly((from: DType) =>
  memoizeWeakly((to: DType) => singleStep('cast', { scalar: cellCast(from, to), isCast: true }, [from, to], 1)),
);
