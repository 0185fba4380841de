import {
  type ArrayInput,
  callOut,
  define,
  describe,
  type NDArray,
  type Typed,
  toArray,
  zeros_like,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { getArray, set } from '@ndlight/indexing/internal';
import { logical_not, logical_or } from '@ndlight/ufunc';

/** A constant, or a function of the selected elements and of any further arguments. */
export type Piece = ArrayInput | ((values: NDArray, ...args: never[]) => ArrayInput);

/**
 * Evaluates a function that is defined in pieces: where a condition holds, the piece in the same place of `funclist`
 * applies, later ones winning. One piece more is the default; without it, the default is 0. The result has `x`'s dtype.
 *
 * @example
 * ```ts
 * const x = np.array([-2, 0, 3]);
 * np.piecewise(x, [np.less(x, 0)], [(v) => np.negative(v), 1]); // => array([2., 1., 1.])
 * ```
 */
export const piecewise = define(
  'piecewise',
  ['x', 'condlist', 'funclist', '...args'],
  (x: ArrayInput, condlist: ArrayInput, funclist: readonly Piece[], args: unknown[]): Typed<'same'> => {
    if (!Array.isArray(funclist)) throw new TypeError(`funclist must be a list, not ${describe(funclist)}`);
    const a = toArray(x);
    const given = toArray(condlist, builtin.bool);
    const isSingle = given.ndim === 0 || (given.ndim === 1 && a.ndim > 0);
    const stacked = isSingle ? getArray(given, null) : given;
    const conditions = Array.from({ length: stacked.$shape[0] }, (_, i) => getArray(stacked, i));
    const count = conditions.length;
    if (funclist.length === count + 1) conditions.push(logical_not.array(logical_or.reduceArray(stacked, { axis: 0 })));
    else if (funclist.length !== count) {
      throw new ValueError(
        `with ${count} condition(s), ${count} or ${count + 1} functions are expected, not ${funclist.length}`,
      );
    }
    const result = zeros_like(a);
    for (const [i, piece] of funclist.entries()) {
      if (typeof piece !== 'function') set(result, conditions[i], piece);
      else {
        const values = getArray(a, conditions[i]);
        if (values.size > 0)
          set(
            result,
            conditions[i],
            callOut(() => piece(values, ...(args as never[]))),
          );
      }
    }
    return result;
  },
);
