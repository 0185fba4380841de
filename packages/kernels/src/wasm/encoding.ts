import { bitsOf, isFloat, isVector, lanesOf, prefixOf, type ValueType } from './types.js';

export function unsignedLeb(value: number): number[] {
  const bytes = [];
  for (; value > 127; value >>>= 7) bytes.push((value & 127) | 128);
  bytes.push(value);
  return bytes;
}

function signedLeb(value: bigint): number[] {
  const bytes = [];
  for (; value > 63n || value < -64n; value >>= 7n) bytes.push(Number(value & 127n) | 128);
  return [...bytes, Number(value & 127n)];
}

/** Items after their count, which is how Wasm writes lists, names and sized bodies. */
export const counted = (items: readonly (number | readonly number[])[]): number[] =>
  unsignedLeb(items.length).concat(...items);

export const sized = (bytes: number[]): number[] => unsignedLeb(bytes.length).concat(bytes);

export const typeCode = (type: ValueType): number =>
  isVector(type) ? 0x7b : 0x7f - (isFloat(type) ? 2 : 0) - (bitsOf(type) === 64 ? 1 : 0);

const view = new DataView(new ArrayBuffer(24));

/** The instruction that pushes a constant. A vector repeats `lanes` until it is full. */
export function constantCode(type: ValueType, lanes: readonly (number | bigint)[]): number[] {
  const bits = bitsOf(type);
  const first = lanes[0];
  if ((type === 'i32' || type === 'u32') && typeof first === 'number' && first >= -64 && first < 64)
    return [0x41, first & 127];
  if (!isFloat(type) && !isVector(type)) {
    return [prefixOf(type) === 'i32' ? 0x41 : 0x42, ...signedLeb(BigInt.asIntN(bits, BigInt(lanes[0])))];
  }
  // Each integer lane is written as 8 bytes, and the next lane overwrites what is too much.
  for (let lane = 0; lane < lanesOf(type); lane++) {
    const value = lanes[lane % lanes.length];
    if (!isFloat(type)) view.setBigInt64((lane * bits) / 8, BigInt(value), true);
    else if (bits === 32) view.setFloat32(lane * 4, Number(value), true);
    else view.setFloat64(lane * 8, Number(value), true);
  }
  const code = isVector(type) ? [0xfd, 12] : [bits === 32 ? 0x43 : 0x44];
  for (let byte = 0, end = (lanesOf(type) * bits) / 8; byte < end; byte++) code.push(view.getUint8(byte));
  return code;
}
