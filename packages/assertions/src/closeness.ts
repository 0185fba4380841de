import { type ArrayInput, define, toArray } from '@ndlight/buffer/internal';
import { isclose, less } from '@ndlight/ufunc';
import { assertElements, distance } from './compare.js';

/**
 * Throws an `AssertionError` unless the shapes agree and `|actual - desired| <= atol + rtol * |desired|` throughout.
 * By default `rtol` is 1e-7, `atol` is 0, and NaN equals NaN.
 *
 * @example
 * ```ts
 * np.testing.assert_allclose([0.1 + 0.2], [0.3]);
 * np.testing.assert_allclose([1e-20], [0]); // throws AssertionError
 * ```
 */
export const assert_allclose = define(
  'assert_allclose',
  ['actual', 'desired', '=', 'rtol', 'atol', 'equal_nan', 'err_msg', 'verbose', '*', 'strict'],
  (
    actual: ArrayInput,
    desired: ArrayInput,
    rtol: number = 1e-7,
    atol: number = 0,
    equalNan?: boolean,
    message?: string,
    verbose?: boolean,
    strict?: boolean,
  ): undefined =>
    assertElements(actual, desired, {
      header: `Not equal to tolerance rtol=${rtol}, atol=${atol}`,
      holds: (x, y) => toArray(isclose(x, y, rtol, atol)),
      equalNan,
      message,
      verbose,
      strict,
    }),
);

const almostEqual = (name: string, usual: number) =>
  define(
    name,
    ['actual', 'desired', '=', 'decimal', 'err_msg', 'verbose'],
    (
      actual: ArrayInput,
      desired: ArrayInput,
      decimal: number = usual,
      message?: string,
      verbose?: boolean,
    ): undefined =>
      assertElements(actual, desired, {
        header: `Arrays are not almost equal to ${decimal} decimals`,
        holds: (x, y) => less.array(distance(x, y), 1.5 * 10 ** -decimal),
        message,
        verbose,
      }),
  );

/** Throws an `AssertionError` unless `|actual - desired| < 1.5 * 10 ** -decimal` throughout; `decimal` is 6 by default. */
export const assert_array_almost_equal = almostEqual('assert_array_almost_equal', 6);

/** {@link assert_array_almost_equal}, to 7 decimals by default. */
export const assert_almost_equal = almostEqual('assert_almost_equal', 7);
