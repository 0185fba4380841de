// What the public products share: their dtype, and their floating-point errors.
import { areFinite, checkCast, contiguous, elementsOf, type NDArray, signal } from '@ndlight/buffer/internal';
import { builtin, type Casting, type DType, promoteTypes } from '@ndlight/dtype/internal';
import { INVALID, OVERFLOW } from '@ndlight/scalars';

/** The kinds of dtype that have both a sum and a product. */
const MULTIPLIABLE = 'biufcO';

/** The native dtype of a product: the one asked for, or else that of the operands. `extraKinds` admits more kinds. */
export function productDType(
  name: string,
  operands: readonly NDArray[],
  requested: DType | null = null,
  casting: Casting = 'unsafe',
  extraKinds = '',
): DType {
  let dtype = requested ?? operands[0].dtype;
  if (!requested)
    for (const operand of operands) if (operand.dtype !== dtype) dtype = promoteTypes(dtype, operand.dtype);
  dtype = dtype.native;
  if (!MULTIPLIABLE.includes(dtype.kind) && !extraKinds.includes(dtype.kind)) {
    throw new TypeError(`${name} cannot multiply arrays of dtype ${operands.map((a) => a.dtype).join(' and ')}`);
  }
  for (const operand of operands)
    if (operand.dtype !== dtype) checkCast(operand.dtype, dtype, casting, `an input of ${name}`);
  return dtype;
}

const HAS_NAN = 1;
const HAS_INFINITY = 2;

function nonFiniteKinds(a: NDArray): number {
  const { kind, char } = a.dtype;
  if (kind !== 'f' && kind !== 'c') return 0;
  const wider = kind === 'c' ? builtin.complex128 : builtin.float64;
  const packed = contiguous(a, 'fdFD'.includes(char) ? a.dtype : wider);
  if (areFinite(packed)) return 0;
  let kinds = 0;
  for (const value of elementsOf<Float32Array | Float64Array>(packed))
    if (!Number.isFinite(value)) kinds |= Number.isNaN(value) ? HAS_NAN : HAS_INFINITY;
  return kinds;
}

/** Signals the infinities and NaNs that a product made, as opposed to those that it was given. */
export function signalProduct(name: string, result: NDArray, a: NDArray, b: NDArray): void {
  // Long doubles are multiplied by ufuncs, which have signalled already.
  const made = result.dtype.alignment > 8 ? 0 : nonFiniteKinds(result);
  if (made === 0) return;
  const given = nonFiniteKinds(a) | nonFiniteKinds(b);
  const overflowed = given === 0 || (made & ~given & HAS_INFINITY) !== 0;
  signal((overflowed ? OVERFLOW : 0) | (made & ~given & HAS_NAN ? INVALID : 0), name);
}
