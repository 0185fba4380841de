import { type ArrayInput, define, deliver, type Elementwise, type NDArray, toArray } from '@ndlight/buffer/internal';
import { equal } from '../table/comparison.js';

function equalsInfinity(name: string, x: ArrayInput, infinity: number): NDArray {
  const array = toArray(x);
  if (!'biuf'.includes(array.dtype.kind)) throw new TypeError(`${name} needs real numbers, not ${array.dtype}`);
  return equal.array(array, infinity);
}

/** Whether each element is `-inf`. Complex numbers are refused. */
export const isneginf = define(
  'isneginf',
  ['x', '=', 'out'],
  (x: ArrayInput, out: NDArray | null = null): Elementwise<'bool'> =>
    deliver(equalsInfinity('isneginf', x, -Infinity), out),
);

/** Whether each element is `inf`. Complex numbers are refused. */
export const isposinf = define(
  'isposinf',
  ['x', '=', 'out'],
  (x: ArrayInput, out: NDArray | null = null): Elementwise<'bool'> =>
    deliver(equalsInfinity('isposinf', x, Infinity), out),
);
