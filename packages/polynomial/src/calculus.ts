import {
  type ArrayInput,
  arange,
  concatenate,
  define,
  type Int,
  type NDArray,
  toArray,
  toInteger,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { divide, multiply } from '@ndlight/ufunc';
import { span, toCoefficients, toSequence } from './coefficients.js';

function toOrder(m: Int): number {
  const order = toInteger(m, 'm');
  if (order < 0) throw new ValueError(`m must not be negative, got ${order}`);
  return order;
}

/**
 * The `m`th derivative of a polynomial, highest power first. That of a constant has no coefficients.
 *
 * @example
 * ```ts
 * np.polyder([1, 1, 1, 1]); // => array([3., 2., 1.])
 * ```
 */
export const polyder = define('polyder', ['p', '=', 'm'], (p: ArrayInput, m: Int = 1): NDArray => {
  let result = toCoefficients(toSequence(p, 'polyder'));
  for (let left = Math.min(toOrder(m), result.size + 1); left > 0; left--) {
    const degree = Math.max(result.size - 1, 0);
    result = multiply.array(span(result, 0, degree), arange(degree, 0, -1));
  }
  return result;
});

/** The `m`th antiderivative of a polynomial. `k` is the constant of every integration, or of each in turn; 0 by default. */
export const polyint = define(
  'polyint',
  ['p', '=', 'm', 'k'],
  (p: ArrayInput, m: Int = 1, k: ArrayInput | null = null): NDArray => {
    const order = toOrder(m);
    const constants = toArray(k ?? 0).ravel();
    if (constants.size !== 1 && constants.size < order) {
      throw new ValueError(`k must be a scalar or a list of ${order}, got ${constants.size}`);
    }
    let result = toCoefficients(toSequence(p, 'polyint'));
    for (let step = 0; step < order; step++) {
      const position = constants.size === 1 ? 0 : step;
      result = concatenate([divide.array(result, arange(result.size, 0, -1)), span(constants, position, position + 1)]);
    }
    return result;
  },
);
