import {
  type ArrayInput,
  define,
  type ElementOf,
  type Ints,
  type NDArray,
  plainViewOf,
} from '@ndlight/buffer/internal';
import { type Casting, checkCasting, type DType, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { callRow } from './driver/call.js';
import type { UfuncKeywords } from './driver/keywords.js';
import { outputCount, requireCast, resolvePlan } from './driver/loop-choice.js';
import { toInput } from './driver/operands.js';
import { fixedDTypes, type LoopSignature } from './driver/signature.js';
import { accumulateRow } from './reduce/accumulate.js';
import { applyAt } from './reduce/at.js';
import { finish, type ReduceKeywords, reduceRow } from './reduce/reduce.js';
import { reduceatRow } from './reduce/reduceat.js';
import { reductionPlan } from './reduce/resolve.js';
import type { Row } from './row.js';
import type { KeywordsIn, MethodArguments, OuterTag, ResultRule, TotalTag, UfuncCall } from './typing.js';

export type { ResultRule };

type AlongKeywords = Pick<ReduceKeywords, 'axis' | 'dtype' | 'out'>;

/** The members of a {@link Ufunc}. The methods other than `at` need two inputs and one output. */
export interface UfuncMembers<Rule extends ResultRule = ResultRule> {
  /** The number of inputs. */
  readonly nin: number;
  /** The number of outputs. */
  readonly nout: number;
  /** The number of inputs and outputs. */
  readonly nargs: number;
  /** The result of reducing nothing, or `null`. */
  readonly identity: number | boolean | null;
  /** The loops, by their type codes, such as `'dd->d'`. */
  readonly types: string[];
  /** The number of loops. */
  readonly ntypes: number;
  /** Always `null`: the function works on single elements. */
  readonly signature: null;
  /** Combines the elements along `axis`, which is 0 by default and all axes if `null`. With no axes left the result is a plain value. */
  reduce<
    X extends ArrayInput,
    const A extends MethodArguments<ReduceKeywords, [keepdims?: boolean, initial?: unknown, where?: ArrayInput]>,
  >(array: X, ...args: A): NDArray<TotalTag<Rule, X, KeywordsIn<A>>> | ElementOf<TotalTag<Rule, X, KeywordsIn<A>>>;
  /** The running results of {@link reduce} along one axis, 0 by default. */
  accumulate<X extends ArrayInput, const A extends MethodArguments<AlongKeywords>>(
    array: X,
    ...args: A
  ): NDArray<TotalTag<Rule, X, KeywordsIn<A>>>;
  /** Reduces from each index to the next, and from the last to the end. Where the next is no greater, takes one element. */
  reduceat<X extends ArrayInput, const A extends MethodArguments<AlongKeywords>>(
    array: X,
    indices: ArrayInput,
    ...args: A
  ): NDArray<TotalTag<Rule, X, KeywordsIn<A>>>;
  /** Applies the function to every pair of an element of `a` and one of `b`. */
  outer<X extends ArrayInput, Y extends ArrayInput, const K extends UfuncKeywords | undefined = undefined>(
    a: X,
    b: Y,
    keywords?: K,
  ): NDArray<OuterTag<Rule, X, Y, K>>;
  /**
   * Applies the function in place to `a[indices]`, once for each time that an element is selected. A list of integers
   * or booleans indexes the first axis; any other list has an item for each axis.
   */
  at(a: NDArray, indices: unknown, b?: ArrayInput): void;
  /** The dtypes that a call would compute in, given those of its inputs and then, or `null`, of its outputs. */
  resolve_dtypes(
    dtypes: readonly (DTypeLike | null)[],
    keywords?: { signature?: LoopSignature; casting?: Casting; reduction?: boolean },
  ): DType[];
  /** The call, giving the first output as an array even when it has no dimensions. @internal */
  array(...args: unknown[]): NDArray;
  /** {@link reduce}, giving an array even when it has no dimensions. @internal */
  reduceArray(array: ArrayInput, keywords?: ReduceKeywords): NDArray;
  /** The table row. @internal */
  readonly row: Row;
}

/**
 * An element-wise function. Its inputs broadcast and promote, and it takes the keywords `out`, `where`, `dtype`,
 * `casting`, `order` and `signature`. A result with no dimensions is a plain value.
 */
export type Ufunc<
  Rule extends ResultRule = ResultRule,
  Inputs extends number = number,
  Outputs extends number = 1,
> = UfuncCall<Rule, Inputs, Outputs> & UfuncMembers<Rule>;

const KEYWORDS = ['where', 'casting', 'order', 'dtype', 'signature', 'subok'];

const numbered = (stem: string, count: number): string[] =>
  count === 1 ? [stem] : Array.from({ length: count }, (_, position) => stem + (position + 1));

/** Several outputs, which may have come one by one or as the list `out`. */
function gatherOutputs(separate: unknown[], count: number, out: unknown): unknown {
  if (separate.every((output) => output === undefined)) return out;
  if (out !== undefined) throw new TypeError("cannot specify 'out' as both a positional and keyword argument");
  return Array.from({ length: count }, (_, position) => separate[position]);
}

/** The keywords among a call's bound arguments. */
function keywordsOf(row: Row, args: readonly unknown[]): UfuncKeywords | undefined {
  if (args.length <= row.nin) return undefined;
  const count = outputCount(row);
  const at = count > 1 ? row.nin + count : row.nin;
  return {
    out: count > 1 ? gatherOutputs(args.slice(row.nin, at), count, args[at]) : args[at],
    where: args[at + 1],
    casting: args[at + 2],
    order: args[at + 3],
    dtype: args[at + 4],
    signature: args[at + 5],
  } as UfuncKeywords;
}

/** Outputs that the caller gave come back as they are; new ones with no dimensions become plain values. */
export function presentOutputs(outputs: NDArray[], keywords?: UfuncKeywords): unknown {
  const out = keywords?.out;
  if (outputs.length === 1) return finish(outputs[0], out);
  return outputs.map((output, position) => finish(output, Array.isArray(out) ? out[position] : out));
}

function outer(row: Row, a: unknown, b: unknown, keywords: UfuncKeywords): unknown {
  if (row.nin !== 2)
    throw new ValueError(`outer product only supported for binary functions, and ${row.name} is not one`);
  const [left, right] = [toInput(row, 0, a), toInput(row, 1, b)];
  const spread = plainViewOf(
    left,
    [...left.$shape, ...right.$shape.map(() => 1)],
    [...left.$strides, ...right.$shape.map(() => 0)],
  );
  return presentOutputs(callRow(row, [spread, right], keywords), keywords);
}

function resolveDTypes(
  row: Row,
  specs: readonly (DTypeLike | null)[],
  signature?: LoopSignature,
  casting: Casting = 'same_kind',
  reduction = false,
): DType[] {
  const count = row.nin + outputCount(row);
  if (!Array.isArray(specs) || specs.length !== count)
    throw new TypeError(`${row.name}.resolve_dtypes takes a list of ${count} dtypes`);
  const given = specs.map((spec) => (spec === null ? null : toDType(spec)));
  const inputs = given.slice(reduction ? 1 : 0, row.nin);
  if (!inputs.every((dtype) => dtype !== null))
    throw new TypeError(`${row.name}.resolve_dtypes needs the dtype of every input`);
  if (reduction) return [...reductionPlan(row, 'reduce', inputs[0], given[0]).dtypes];
  const { dtypes } = resolvePlan(row, inputs, fixedDTypes(row, null, signature), checkCasting(casting));
  for (let slot = row.nin; slot < count; slot++)
    requireCast(row, 'output', dtypes[slot], given[slot] ?? dtypes[slot], casting);
  return [...dtypes];
}

/** Each member's value for a row. They are made on first use, which keeps the import of many ufuncs cheap. */
const MEMBERS: { readonly [Name in keyof UfuncMembers]: (row: Row) => unknown } = {
  row: (row) => row,
  nin: (row) => row.nin,
  nout: outputCount,
  nargs: (row) => row.nin + outputCount(row),
  identity: (row) => row.identity ?? null,
  types: (row) => [...row.types()],
  ntypes: (row) => row.types().length,
  signature: () => null,
  array:
    (row) =>
    (...args: unknown[]) =>
      callRow(row, args, args[row.nin] as UfuncKeywords | undefined)[0],
  reduceArray: (row) => (array: ArrayInput, keywords?: ReduceKeywords) =>
    reduceRow(row, array, { axis: 0, ...keywords }),
  reduce: (row) =>
    define(
      'reduce',
      ['array', '=', 'axis', 'dtype', 'out', 'keepdims', 'initial', 'where'],
      (
        array: ArrayInput,
        axis: Ints | null = 0,
        dtype?: DTypeLike | null,
        out?: NDArray | null,
        keepdims?: boolean,
        initial?: unknown,
        where?: ArrayInput,
      ) => finish(reduceRow(row, array, { axis, dtype, out, keepdims, initial, where }), out),
    ),
  accumulate: (row) => define('accumulate', ['array', '=', 'axis', 'dtype', 'out'], accumulateRow.bind(null, row)),
  reduceat: (row) => define('reduceat', ['array', 'indices', '=', 'axis', 'dtype', 'out'], reduceatRow.bind(null, row)),
  outer: (row) =>
    define('outer', ['A', 'B', '*', 'out', ...KEYWORDS], (a: unknown, b: unknown, ...rest: unknown[]) => {
      const [out, where, casting, order, dtype, signature] = rest;
      return outer(row, a, b, { out, where, casting, order, dtype, signature } as UfuncKeywords);
    }),
  at: (row) => define('at', ['a', 'indices', '=', 'b'], applyAt.bind(null, row)),
  resolve_dtypes: (row) =>
    define('resolve_dtypes', ['dtypes', '*', 'signature', 'casting', 'reduction'], resolveDTypes.bind(null, row)),
};

const rows = new WeakMap<object, Row>();

function makePrototype(): object {
  const prototype = Object.create(Function.prototype);
  for (const [name, make] of Object.entries(MEMBERS)) {
    Object.defineProperty(prototype, name, {
      get(this: object) {
        const row = rows.get(this);
        return row && Object.defineProperty(this as Record<string, unknown>, name, { value: make(row) })[name];
      },
    });
  }
  function show(this: { name: string }): string {
    return `<ufunc '${this.name}'>`;
  }
  return Object.assign(prototype, { toString: show, [Symbol.for('nodejs.util.inspect.custom')]: show });
}

const UFUNC_PROTOTYPE = makePrototype();

/** Whether `value` is a ufunc. */
export const isUfunc = (value: unknown): value is Ufunc => typeof value === 'function' && rows.has(value);

/** Makes a ufunc of a table row. */
export function defineUfunc<Rule extends ResultRule, Inputs extends number, Outputs extends number = 1>(
  row: Row,
): Ufunc<Rule, Inputs, Outputs> {
  const { nin } = row;
  const count = outputCount(row);
  const outputs = count === 1 ? ['out', '*'] : [...numbered('out', count), '*', 'out'];
  const call = define(row.name, [...numbered('x', nin), '=', ...outputs, ...KEYWORDS], (...args: unknown[]) => {
    const keywords = keywordsOf(row, args);
    return presentOutputs(callRow(row, args, keywords), keywords);
  });
  rows.set(call, row);
  return Object.setPrototypeOf(call, UFUNC_PROTOTYPE);
}
