import type { NDArray } from '@ndlight/buffer/internal';
import { maximum, minimum } from '@ndlight/ufunc';
import { doublesOf, FEW_VALUES, numberOf } from '../arrays.js';

/** The smallest and the largest of `values`, which are not empty, as 0-d arrays. */
export const extremesOf = (values: NDArray): [NDArray, NDArray] => [
  minimum.reduceArray(values, { axis: null }),
  maximum.reduceArray(values, { axis: null }),
];

/** {@link extremesOf} as `number`s. */
export function numericExtremes(values: NDArray): [number, number] {
  if (values.size > FEW_VALUES) return extremesOf(values).map(numberOf) as [number, number];
  const doubles = doublesOf(values);
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < doubles.length; i++) {
    const x = doubles[i];
    if (x >= low && x <= high) continue;
    low = Math.min(low, x);
    high = Math.max(high, x);
  }
  return [low, high];
}
