import { builtin, type DType, promoteAll } from '@ndlight/dtype/internal';
import type { Value, VectorExpression } from '@ndlight/kernels';
import { isTruthy } from '@ndlight/scalars';
import type { Loop, TypeRequest } from '../row.js';
import { defineUfunc, type Ufunc } from '../ufunc.js';
import { conjunction, difference, disjunction, negation } from './rules/booleans.js';
import type { Definition } from './rules/definition.js';
import { recordComparer } from './rules/records.js';
import { isNumeric } from './rules/resolve.js';
import { toRow } from './rules/ufunc.js';

/** The truth of an element: a void or record is true unless it equals one of zero bytes. */
function truthOf(dtype: DType): (cell: never) => boolean {
  if (dtype.kind !== 'V') return isTruthy;
  const [areEqual, zero] = [recordComparer(dtype), new Uint8Array(dtype.itemsize)];
  return (bytes: Uint8Array) => !areEqual(bytes, zero);
}

/** Applies a loop on booleans to the truth of other elements. */
function onTruth({ scalar, vector }: Loop, inputs: readonly DType[]): Loop {
  const [first, second = first] = inputs.map(truthOf);
  const combine = scalar as (a: boolean, b: boolean) => boolean;
  const truths = (parts: Value[]): Value[] => {
    const masks = parts.map((part) => part.ne(0));
    return inputs[0].kind === 'c' ? inputs.map((_, at) => masks[2 * at].or(masks[2 * at + 1])) : masks;
  };
  return {
    scalar: (a: never, b: never) => combine(first(a), second(b)),
    vector: inputs.every(isNumeric)
      ? (parts, decline) => (vector as VectorExpression)(truths(parts), decline)
      : undefined,
  };
}

/** Any two dtypes have a truth. Promotion keeps it, provided that weak scalars are not narrowed. */
function anyInputs(_: unknown, { inputs, fixed }: TypeRequest): readonly DType[] | undefined {
  if (fixed[0] || fixed[1] || (fixed[2] ? fixed[2] !== builtin.bool : inputs.includes(builtin.object)))
    return undefined;
  const common = inputs.every(isNumeric) ? promoteAll(inputs) : undefined;
  return [common ?? inputs[0], common ?? inputs[1], builtin.bool];
}

function logical<Inputs extends number>(
  traits: Pick<Definition, 'name' | 'identity'> & { nin: Inputs },
  bool: Loop,
  object: (a: unknown, b: unknown) => unknown,
): Ufunc<'bool', Inputs> {
  const { nin } = traits;
  const general = (dtypes: readonly DType[]): Loop => onTruth(bool, dtypes.slice(0, nin));
  const numeric = (_: DType, dtypes: readonly DType[]): Loop => general(dtypes);
  const row = toRow({
    ...traits,
    reorderable: nin === 2,
    signatures: [`${'x'.repeat(nin)}->?`],
    prefer: nin === 2 ? anyInputs : undefined,
    loops: () => ({
      bool,
      integer: numeric,
      real: numeric,
      complex: numeric,
      [`${'O'.repeat(nin)}->O`]: { scalar: object },
    }),
  });
  const isListed = (dtypes: readonly DType[]): boolean => dtypes.every(isNumeric) || dtypes[nin] === builtin.object;
  return defineUfunc({ ...row, loop: (dtypes) => (isListed(dtypes) ? row.loop(dtypes) : general(dtypes)) });
}

/**
 * Whether both elements of each pair are true. Anything but zero and the empty string is, NaN included.
 *
 * @example
 * ```ts
 * np.logical_and([1, 0, NaN], true); // => array([ True, False, True])
 * ```
 */
export const logical_and: Ufunc<'bool', 2> = logical(
  { name: 'logical_and', nin: 2, identity: true },
  conjunction,
  (a, b) => (isTruthy(a) ? b : a),
);

/** Whether either element of each pair is true. */
export const logical_or: Ufunc<'bool', 2> = logical(
  { name: 'logical_or', nin: 2, identity: false },
  disjunction,
  (a, b) => (isTruthy(a) ? a : b),
);

/** Whether exactly one element of each pair is true. */
export const logical_xor: Ufunc<'bool', 2> = logical(
  { name: 'logical_xor', nin: 2, identity: false },
  difference,
  (a, b) => isTruthy(a) !== isTruthy(b),
);

/** Whether each element is false or zero. */
export const logical_not: Ufunc<'bool', 1> = logical({ name: 'logical_not', nin: 1 }, negation, (x) => !isTruthy(x));
