import { cellsOf, define, type Int, type NDArray, toIndexArray, toInteger } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype';

function toBigInt(value: Int | NDArray, name: string): bigint {
  if (typeof value === 'bigint' || Number.isInteger(value)) return BigInt(value as number | bigint);
  const array = toIndexArray(value, name);
  if (array.ndim) throw new TypeError(`${name} must be one integer, not an array of ${array.size}`);
  return BigInt(cellsOf(array)[0] as number | bigint);
}

/**
 * An integer in binary. A negative one gets a minus sign, or with `width` its two's complement; a `width` too small
 * is a `ValueError`.
 *
 * @example
 * ```ts
 * np.binary_repr(-3, 5); // => '11101'
 * ```
 */
export const binary_repr = define(
  'binary_repr',
  ['num', '=', 'width'],
  (num: Int | NDArray, width: Int | null = null): string => {
    const value = toBigInt(num, 'num');
    if (width === null) return value.toString(2);
    const bits = toInteger(width, 'width');
    const needed = value >= 0n ? value.toString(2).length : value === -1n ? 1 : (~value).toString(2).length + 1;
    if (value !== 0n && bits < needed)
      throw new ValueError(`Insufficient bit width=${bits} for ${value}, which needs ${needed}`);
    return (value < 0n ? BigInt.asUintN(bits, value) : value).toString(2).padStart(bits, '0');
  },
);

/** An integer in a base from 2 to 36, with capital letters, after `padding` extra zeros. */
export const base_repr = define(
  'base_repr',
  ['number', '=', 'base', 'padding'],
  (number: Int | NDArray, base: Int = 2, padding: Int = 0): string => {
    const value = toBigInt(number, 'number');
    const radix = toInteger(base, 'base');
    if (radix < 2 || radix > 36) throw new ValueError(`base must be from 2 to 36, not ${radix}`);
    const zeros = '0'.repeat(Math.max(0, toInteger(padding, 'padding')));
    if (value === 0n) return zeros || '0';
    return (value < 0n ? '-' : '') + zeros + (value < 0n ? -value : value).toString(radix).toUpperCase();
  },
);
