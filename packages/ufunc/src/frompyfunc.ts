import { callOut, define, describe, type Int, requireFunction, toInteger } from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { newRow, type Row } from './row.js';
import { defineUfunc, type Ufunc } from './ufunc.js';

/** A function of elements, whose types only its author knows. */
export type ElementFunction = (...args: never[]) => unknown;

/** The most inputs and outputs of one ufunc. */
const MAX_OPERANDS = 64;

/** The row of a ufunc that calls `func` on objects. */
export function functionRow(func: (...args: unknown[]) => unknown, nin: number, nout: number, identity?: unknown): Row {
  const name = `${func.name || '?'} (vectorized)`;
  const dtypes = new Array(nin + nout).fill(builtin.object);
  const scalar = (...cells: unknown[]): unknown => {
    const result = callOut(() => func(...cells));
    if (nout === 1 || (Array.isArray(result) && result.length === nout)) return result;
    throw new ValueError(`${name} must return a list of ${nout} values, not ${describe(result)}`);
  };
  return newRow({
    name,
    nin,
    nout,
    identity: (identity ?? undefined) as Row['identity'],
    reorderable: identity !== undefined,
    types: () => [`${'O'.repeat(nin)}->${'O'.repeat(nout)}`],
    resolve: ({ fixed }) => {
      const other = fixed.find((dtype) => dtype && dtype.kind !== 'O');
      if (other) throw new TypeError(`ufunc '${name}' computes on objects and has no loop for ${other}`);
      return dtypes;
    },
    loop: () => ({ scalar }),
  });
}

/**
 * Makes a ufunc of a function of `nin` elements, which returns a list if `nout` is more than one. Its results are object
 * arrays. An `identity`, even `null`, lets it reduce several axes at once.
 *
 * @example
 * ```ts
 * const join = np.frompyfunc((a: string, b: string) => `${a}-${b}`, 2, 1);
 * join.reduce(['a', 'b', 'c']); // => 'a-b-c'
 * ```
 */
export const frompyfunc = define(
  'frompyfunc',
  ['func', 'nin', 'nout', '*', 'identity'],
  (func: ElementFunction, nin: Int, nout: Int, identity?: unknown): Ufunc<'object', number, number> => {
    requireFunction(func, 'frompyfunc');
    const [inputs, outputs] = [toInteger(nin, 'nin'), toInteger(nout, 'nout')];
    if (inputs < 1 || outputs < 1 || inputs + outputs > MAX_OPERANDS) {
      throw new ValueError(
        `a ufunc has at least one input and one output and at most ${MAX_OPERANDS} in all, not ${inputs} and ${outputs}`,
      );
    }
    return defineUfunc(functionRow(func, inputs, outputs, identity));
  },
);
