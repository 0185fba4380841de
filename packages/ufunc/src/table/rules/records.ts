import {
  allocateZeros,
  broadcastShapes,
  castTo,
  contiguous,
  copyInto,
  elementsOf,
  fieldView,
  type NDArray,
  release,
} from '@ndlight/buffer/internal';
import { builtin, type DType, leafFields } from '@ndlight/dtype/internal';
import { type Cell, Complex, codecFor, Extended, ExtendedComplex, NAT } from '@ndlight/scalars';
import type { Loop } from '../../row.js';

function cellsEqual(a: Cell, b: Cell): boolean {
  if (a instanceof Extended) return a.compare(b as Extended) === 0;
  if (a instanceof Uint8Array) return a.every((byte, index) => byte === (b as Uint8Array)[index]);
  if (!(a instanceof Complex || a instanceof ExtendedComplex)) return a === b;
  return cellsEqual(a.re, (b as Complex).re) && cellsEqual(a.im, (b as Complex).im);
}

/** Tells whether two elements of a void or structured dtype, given as bytes, are equal field by field. */
export function recordComparer(dtype: DType): (a: Uint8Array, b: Uint8Array) => boolean {
  const leaves = leafFields(dtype);
  return (a, b) => {
    const [left, right] = [a, b].map((bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    return leaves.every(({ dtype: type, offset }) => {
      const codec = codecFor(type);
      const cell = codec.read(left, offset);
      return cellsEqual(cell, codec.read(right, offset)) && !(type.timeUnit && cell === NAT);
    });
  };
}

/** The loop that tells whether records are equal or, if not `whenEqual`, differ. `differ` compares one field of all. */
export function recordComparison(dtype: DType, whenEqual: boolean, differ: (a: NDArray, b: NDArray) => NDArray): Loop {
  const areEqual = recordComparer(dtype);
  const scalar = (a: Uint8Array, b: Uint8Array): boolean => areEqual(a, b) === whenEqual;
  if (!dtype.fieldList) return { scalar };
  const whole = (inputs: readonly NDArray[], [output]: readonly NDArray[]): void => {
    const [a, b] = inputs.map((input) => castTo(input, dtype));
    const result = allocateZeros(broadcastShapes([a.$shape, b.$shape]), builtin.bool);
    for (const leaf of leafFields(dtype)) {
      const differences = differ(fieldView(a, leaf), fieldView(b, leaf));
      const [found, all] = [contiguous(differences), result].map((mask) => elementsOf<Uint8Array>(mask));
      for (let i = 0; i < all.length; i++) all[i] |= found[i];
      release(differences);
    }
    const answers = elementsOf<Uint8Array>(result);
    if (whenEqual) for (let i = 0; i < answers.length; i++) answers[i] ^= 1;
    copyInto(output, result);
  };
  return { scalar, whole };
}
