import { type ArrayInput, broadcastShapes, define, describe, type NDArray, zeros } from '@ndlight/buffer/internal';
import { builtin, DType, isPlainObject } from '@ndlight/dtype/internal';
import { equal, less } from '@ndlight/ufunc';
import { AssertionError, assertElements } from './compare.js';

/** Python's `==`, under which dtypes that cannot be compared are unequal. */
function equalElements(x: NDArray, y: NDArray): NDArray {
  try {
    return equal.array(x, y);
  } catch (error) {
    if (error instanceof TypeError) return zeros(broadcastShapes([x.$shape, y.$shape]), builtin.bool);
    throw error;
  }
}

/**
 * Throws an `AssertionError` unless the shapes and all elements are equal. NaN equals NaN, and a scalar stands for any
 * shape. With `strict` it does not, and the dtypes must agree too.
 *
 * @example
 * ```ts
 * np.testing.assert_array_equal(np.arange(2), [0, 1]);
 * np.testing.assert_array_equal(np.arange(2), [0, 1], { strict: true }); // throws AssertionError
 * ```
 */
export const assert_array_equal = define(
  'assert_array_equal',
  ['actual', 'desired', '=', 'err_msg', 'verbose', '*', 'strict'],
  (actual: ArrayInput, desired: ArrayInput, message?: string, verbose?: boolean, strict?: boolean): undefined =>
    assertElements(actual, desired, { header: 'Arrays are not equal', holds: equalElements, message, verbose, strict }),
);

/** Throws an `AssertionError` unless each element of `x` is less than that of `y`, or both are NaN. */
export const assert_array_less = define(
  'assert_array_less',
  ['x', 'y', '=', 'err_msg', 'verbose', '*', 'strict'],
  (x: ArrayInput, y: ArrayInput, message?: string, verbose?: boolean, strict?: boolean): undefined =>
    assertElements(x, y, {
      header: 'Arrays are not strictly ordered `x < y`',
      holds: less.array,
      equalInf: false,
      message,
      verbose,
      strict,
    }),
);

const isContainer = (value: unknown): value is Record<string, unknown> => Array.isArray(value) || isPlainObject(value);

/** Values that are compared as themselves, and not as arrays. Among them, the two zeros differ. */
const isSimple = (value: unknown): boolean => value == null || typeof value === 'number' || typeof value === 'function';

function assertEqual(
  actual: unknown,
  desired: unknown,
  message: string,
  verbose?: boolean,
  strict?: boolean,
): undefined {
  const refuse = (what: string): never => {
    throw new AssertionError([`Items are not equal: ${what}`, message].filter(Boolean).join('\n'));
  };
  if (isContainer(actual) && isContainer(desired) && Array.isArray(actual) === Array.isArray(desired)) {
    const keys = Object.keys(desired);
    const odd = [...keys, ...Object.keys(actual)].find(
      (key) => Object.hasOwn(actual, key) !== Object.hasOwn(desired, key),
    );
    if (odd !== undefined) refuse(`only one has [${odd}]`);
    for (const key of keys) assertEqual(actual[key], desired[key], `${message} [${key}]`.trim(), verbose, strict);
  } else if (actual instanceof DType || desired instanceof DType) {
    const [dtype, other] = actual instanceof DType ? [actual, desired] : [desired as DType, actual];
    if (!dtype.equals(other)) refuse(`${actual} and ${desired}`);
  } else if ((isSimple(actual) && isSimple(desired)) || isPlainObject(actual) || isPlainObject(desired)) {
    if (!Object.is(actual, desired)) refuse(`${describe(actual)} and ${describe(desired)}`);
  } else assert_array_equal(actual as ArrayInput, desired as ArrayInput, message, verbose, { strict });
}

/** Like {@link assert_array_equal}, for any values: it goes through lists and plain objects item by item. */
export const assert_equal = define(
  'assert_equal',
  ['actual', 'desired', '=', 'err_msg', 'verbose', '*', 'strict'],
  (actual: unknown, desired: unknown, message: string = '', verbose?: boolean, strict?: boolean): undefined =>
    assertEqual(actual, desired, message, verbose, strict),
);
