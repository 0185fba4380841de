import type { DType } from '@ndlight/dtype/internal';
import { type Cell, Complex, codecFor, Extended, ExtendedComplex, NAT } from '@ndlight/scalars';

/** The unstructured values in one element, with their offsets. Padding belongs to none. */
function leavesOf(dtype: DType, offset = 0): { dtype: DType; offset: number }[] {
  if (dtype.fieldList) return dtype.fieldList.flatMap((field) => leavesOf(field.dtype, offset + field.offset));
  if (!dtype.subdtype) return [{ dtype, offset }];
  const { base } = dtype;
  const length = dtype.shape.reduce((product, size) => product * size, 1);
  return Array.from({ length }, (_, index) => leavesOf(base, offset + index * base.itemsize)).flat();
}

function cellsEqual(a: Cell, b: Cell): boolean {
  if (a instanceof Extended) return a.compare(b as Extended) === 0;
  if (a instanceof Uint8Array) return a.every((byte, index) => byte === (b as Uint8Array)[index]);
  if (!(a instanceof Complex || a instanceof ExtendedComplex)) return a === b;
  return cellsEqual(a.re, (b as Complex).re) && cellsEqual(a.im, (b as Complex).im);
}

/** Tells whether two elements of a void or structured dtype, given as bytes, are equal field by field. */
export function recordComparer(dtype: DType): (a: Uint8Array, b: Uint8Array) => boolean {
  const leaves = leavesOf(dtype).map((leaf) => ({ ...leaf, codec: codecFor(leaf.dtype) }));
  return (a, b) => {
    const [left, right] = [a, b].map((bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    return leaves.every(({ dtype: { timeUnit }, offset, codec }) => {
      const cell = codec.read(left, offset);
      return cellsEqual(cell, codec.read(right, offset)) && !(timeUnit && cell === NAT);
    });
  };
}
