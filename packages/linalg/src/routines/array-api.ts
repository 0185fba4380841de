// The stricter forms that the array API standard puts in `linalg`.

import {
  type ArrayInput,
  define,
  type Int,
  normalizeAxis,
  type Typed,
  toArray,
  toInteger,
} from '@ndlight/buffer/internal';
import { type DTypeLike, ValueError } from '@ndlight/dtype/internal';
import { cross as anyCross, outer as anyOuter } from '@ndlight/products';
import { unmet } from '@ndlight/products/internal';
import { diagonal as anyDiagonal } from '@ndlight/shape';
import { trace as anyTrace } from '@ndlight/ufunc';

/** A read-only view of a diagonal of each matrix in the last two axes; a positive `offset` is above the main one. */
export const diagonal = define(
  'diagonal',
  ['x', '*', 'offset'],
  (x: ArrayInput, offset: Int = 0): Typed<'same'> => anyDiagonal(x, offset, -2, -1),
);

/** The sum along a diagonal of each matrix in the last two axes; a plain value for a single one. */
export const trace = define(
  'trace',
  ['x', '*', 'offset', 'dtype'],
  (x: ArrayInput, offset: Int = 0, dtype: DTypeLike | null = null): Typed<'sum'> => anyTrace(x, offset, -2, -1, dtype),
);

/** The outer product of two arrays, which must be one-dimensional. */
export const outer = define('outer', ['x1', 'x2'], (x1: ArrayInput, x2: ArrayInput): Typed<'common'> => {
  const operands = [toArray(x1), toArray(x2)];
  if (operands.every((a) => a.ndim === 1)) return anyOuter(operands[0], operands[1]);
  throw new ValueError(unmet('outer needs vectors', ...operands));
});

/** The cross product of the vectors along `axis`, which must have three components. */
export const cross = define(
  'cross',
  ['x1', 'x2', '*', 'axis'],
  (x1: ArrayInput, x2: ArrayInput, axis: Int = -1): Typed<'common'> => {
    const operands = [toArray(x1), toArray(x2)];
    const along = toInteger(axis, 'axis');
    if (operands.every((a) => a.$shape[normalizeAxis(along, a.ndim)] === 3))
      return anyCross(operands[0], operands[1], { axis });
    throw new ValueError(unmet(`cross needs vectors of length 3 along axis ${along}`, ...operands));
  },
);
