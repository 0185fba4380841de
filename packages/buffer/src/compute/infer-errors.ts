import type { DType } from '@ndlight/dtype/internal';
import { DIVIDE, Extended, INVALID, OVERFLOW, raiseFlags, UNDERFLOW } from '@ndlight/scalars';
import type { Loop } from './loop.js';

const HAS_NAN = 1;
const HAS_INFINITY = 2;
const HAS_SUBNORMAL = 4;
const IS_ZERO = 8;

/** The least positive normal number of a float or complex dtype, as far as a double can say. */
export const smallestNormal = ({ alignment }: DType): number =>
  2 ** (alignment === 2 ? -14 : alignment === 4 ? -126 : -1022);

function traitsOf(cell: unknown, normal: number): number {
  if (typeof cell !== 'object') {
    const size = Math.abs(Number(cell));
    if (size < normal) return size === 0 ? IS_ZERO : HAS_SUBNORMAL;
    return size < Infinity ? 0 : size === Infinity ? HAS_INFINITY : HAS_NAN;
  }
  if (cell instanceof Extended) {
    if (!cell.isFinite()) return cell.isNaN() ? HAS_NAN : HAS_INFINITY;
    return cell.mantissa >> 63n ? 0 : cell.mantissa ? HAS_SUBNORMAL : IS_ZERO;
  }
  const { re, im } = cell as { re: unknown; im: unknown };
  const real = traitsOf(re, normal);
  const imaginary = traitsOf(im, normal);
  return ((real | imaginary) & ~IS_ZERO) | (real & imaginary);
}

/** Raises the errors that a stored result shows, by the rules of {@link Loop.raises}. The kernels do likewise. */
export function inferErrors(loop: Loop, normal: number, result: unknown, a: unknown, b: unknown): void {
  const after = traitsOf(result, normal);
  if (after === 0) return;
  const { raises = 0, isExact } = loop;
  const before = traitsOf(a, normal) | (b === undefined ? 0 : traitsOf(b, normal));
  if (before & HAS_NAN) return;
  if (after & HAS_NAN) raiseFlags(raises & INVALID);
  if (before & HAS_INFINITY) return;
  if (after & HAS_INFINITY) {
    const listed = raises & (DIVIDE | OVERFLOW);
    raiseFlags(listed !== (DIVIDE | OVERFLOW) ? listed : before & IS_ZERO ? DIVIDE : OVERFLOW);
  }
  const mayUnderflow = raises & UNDERFLOW && after & (IS_ZERO | HAS_SUBNORMAL) && !(before & IS_ZERO);
  if (mayUnderflow && !isExact?.(result as never, a as never, b as never)) raiseFlags(UNDERFLOW);
}
