import {
  type CallsOf,
  castTo,
  copyOf,
  define,
  deliver,
  isContiguous,
  type NDArray,
  type Order,
  toOrder,
  toResult,
} from '@ndlight/buffer/internal';
import { builtin, type Casting, checkCasting, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { silently, unmet } from '../errors.js';
import { productDType } from '../rules.js';
import { arrange, contract } from './contract.js';
import { choosePath, type MarkedPath, type Optimize } from './path.js';
import { describePath } from './report.js';
import { parseEinsum } from './subscripts.js';
import type { EinsumResult } from './typing.js';

/** `result` in memory of its own, in the layout that `order` asks for given these operands. */
function laidOut(result: NDArray, operands: readonly NDArray[], order: Order): NDArray {
  const inherited = operands.every((a) => isContiguous(a, 'F')) && !operands.every((a) => isContiguous(a));
  const layout = order === 'F' || (order !== 'C' && inherited) ? 'F' : 'C';
  return isContiguous(result, layout) && result.$storage !== operands[0].$storage ? result : copyOf(result, layout);
}

const untypedEinsum = define(
  'einsum',
  ['...operands', 'out', 'dtype', 'order', 'casting', 'optimize'],
  (
    args: unknown[],
    out: NDArray | null = null,
    dtype: DTypeLike | null = null,
    order: Order = 'K',
    casting: Casting = 'safe',
    optimize: Optimize = false,
  ): unknown => {
    const { equation, operands } = parseEinsum(args);
    const { inputs, output, lengths } = equation;
    const path = choosePath(equation, optimize);
    const layout = toOrder<Order>(order, 'K');
    const rule = checkCasting(casting);
    if (operands.length === 1 && !out && lengths.size === output.length) {
      return toResult(arrange({ array: operands[0], labels: inputs[0] }, output));
    }
    if (out && out.ndim !== output.length) {
      throw new ValueError(unmet(`einsum: out must have ${output.length} dimensions`, out));
    }
    const common = dtype === null ? productDType('einsum', out ? [...operands, out] : operands) : toDType(dtype);
    const resultType = productDType('einsum', operands, common, rule);
    const working = resultType === builtin.float16 ? builtin.float32 : resultType;
    const cast = operands.map((operand) => castTo(castTo(operand, resultType), working));
    const result = silently(() => castTo(contract(equation, cast, path), resultType));
    return out ? deliver(result, out, rule) : toResult(laidOut(result, operands, layout));
  },
);

/**
 * Evaluates Einstein summation, written as `'ij,jk->ik', a, b` or as `a, [0, 1], b, [1, 2], [0, 2]`. Operands are
 * always contracted in pairs, as matrix products, in a greedy order unless `optimize` gives another. One operand with
 * nothing to sum gives a view, and an output without subscripts a plain value.
 *
 * @example
 * ```ts
 * const a = np.array([[1, 2], [3, 4]]);
 * np.einsum('ii', a); // => 5
 * np.einsum('ij,kj->ik', a, a); // => array([[ 5., 11.], [11., 25.]])
 * ```
 */
export const einsum = untypedEinsum as <const A extends CallsOf<typeof untypedEinsum>>(...args: A) => EinsumResult<A>;

/**
 * A cheap order of contraction for the same arguments to {@link einsum}, which takes it as `optimize`, and a table of
 * its cost. The search `'optimal'` takes factorial time in the number of operands.
 */
export const einsum_path = define(
  'einsum_path',
  ['...operands', 'optimize'],
  (args: unknown[], optimize: Optimize = 'greedy'): [path: MarkedPath, report: string] => {
    const { equation } = parseEinsum(args);
    const path = choosePath(equation, optimize);
    return [['einsum_path', ...path], describePath(equation, path)];
  },
);
