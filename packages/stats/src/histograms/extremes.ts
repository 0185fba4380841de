import { defineKernel, type NDArray } from '@ndlight/buffer/internal';
import { maximum, minimum } from '@ndlight/ufunc';
import { doublesOf, numberOf } from '../arrays.js';

/** The smallest and the largest of `values`, which are not empty, as 0-d arrays. */
export const extremesOf = (values: NDArray): [NDArray, NDArray] => [
  minimum.reduceArray(values, { axis: null }),
  maximum.reduceArray(values, { axis: null }),
];

function scanExtremes(values: NDArray): [number, number] {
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

/** The Wasm form is two reductions, which have kernels of their own and take longer to set up than a short scan. */
const extremesKernel = defineKernel<typeof scanExtremes>({
  paysFrom: 3000,
  wasm: () => (values) => extremesOf(values).map(numberOf) as [number, number],
  twin: () => scanExtremes,
});

/** {@link extremesOf} as `number`s. */
export const numericExtremes = (values: NDArray): [number, number] => extremesKernel().pick(values.size)(values);
