import {
  type ArrayInput,
  allocate,
  allocateForm,
  broadcastShapes,
  castTo,
  commonLayout,
  convertsInLoop,
  copyInto,
  copyWhere,
  define,
  describe,
  elementType,
  formsOf,
  NDArray,
  packedForm,
  passInForms,
  produce,
  resultType,
  type TagOfInput,
  type Typed,
  toArray,
  weakKind,
} from '@ndlight/buffer/internal';
import { type DType, type Promote, type TypeTag, ValueError } from '@ndlight/dtype/internal';
import { choosing } from '../select/choosing.js';
import { truthOf } from '../select/masks.js';
import { nonzero } from './nonzero.js';

/** The values as arrays, and the dtype in which they meet. Plain scalars take that dtype, and must fit it. */
function promoted(values: readonly unknown[]): [NDArray[], DType] {
  const operands = values.map((value) => (weakKind(value) ? value : toArray(value)));
  const dtype = resultType(operands);
  return [operands.map((operand) => (operand instanceof NDArray ? operand : toArray(operand, dtype))), dtype];
}

type TagOf<T> = Extract<TagOfInput<T>, TypeTag>;
/** Beside floats a `number` changes nothing; beside integers it depends on whether it is whole. */
type BesideNumber<D extends TypeTag> = D extends `float${string}` | `complex${string}`
  ? D
  : D extends 'bool'
    ? 'int64' | 'float64'
    : D | 'float64';
type Chosen<X, Y> = X extends number
  ? BesideNumber<TagOf<Y>>
  : Y extends number
    ? BesideNumber<TagOf<X>>
    : Promote<TagOf<X>, TagOf<Y>>;

interface Where {
  (condition: ArrayInput): NDArray<'int64'>[];
  <X extends ArrayInput, Y extends ArrayInput>(condition: ArrayInput, x: X, y: Y): NDArray<Chosen<X, Y>>;
}

/**
 * Elements from `x` where the condition holds, and from `y` elsewhere. With the condition alone, {@link nonzero}.
 *
 * @example
 * ```ts
 * const a = np.arange(5);
 * np.where(np.less(a, 2), a, -1); // => array([ 0, 1, -1, -1, -1])
 * ```
 */
export const where = define(
  'where',
  ['condition', '=', 'x', 'y'],
  (condition: ArrayInput, x?: unknown, y?: unknown) => {
    if (x === undefined && y === undefined) return nonzero(condition);
    if (x === undefined || y === undefined) throw new ValueError('either both or neither of x and y should be given');
    const mask = truthOf(toArray(condition));
    const [choices, dtype] = promoted([x, y]);
    const inputs = [mask, ...choices];
    const shape = broadcastShapes(inputs.map((input) => input.$shape));
    const form = packedForm(shape, dtype, shape.length > 1 ? commonLayout(shape, formsOf(inputs)) : 'C');
    if (elementType(dtype) && dtype.isnative) {
      const [first, second] = choices.map((array) =>
        convertsInLoop(array.dtype, dtype) ? array : castTo(array, dtype),
      );
      return produce(passInForms(choosing(dtype), mask.$form, first.$form, second.$form, form), [mask, first, second]);
    }
    const result = allocateForm(form);
    copyInto(result, choices[1]);
    copyWhere(result, choices[0], mask);
    return result;
  },
) as Where;

/**
 * For each element, the choice whose condition is the first to hold there, or else the default.
 *
 * @example
 * ```ts
 * const a = np.arange(5);
 * np.select([np.less(a, 1), np.greater(a, 2)], [a, np.negative(a)], 9); // => array([ 0, 9, 9, -3, -4])
 * ```
 */
export const select = define(
  'select',
  ['condlist', 'choicelist', '=', 'default'],
  (
    condlist: readonly ArrayInput[] | NDArray,
    choicelist: readonly ArrayInput[] | NDArray,
    fallback: ArrayInput = 0,
  ): Typed<'second'> => {
    const masks = [...condlist].map((condition) => toArray(condition));
    const [choices, dtype] = promoted([...choicelist, fallback]);
    if (masks.length !== choices.length - 1) {
      throw new ValueError(`there are ${masks.length} conditions, but ${choices.length - 1} choices`);
    }
    if (masks.length === 0) throw new ValueError('select with an empty condition list is not possible');
    const wrong = masks.findIndex((mask) => mask.dtype.kind !== 'b');
    if (wrong >= 0) throw new TypeError(`condition ${wrong} must be a boolean array, not ${describe(masks[wrong])}`);
    const result = allocate(broadcastShapes([...masks, ...choices].map((array) => array.$shape)), dtype);
    copyInto(result, choices[masks.length]);
    for (let i = masks.length - 1; i >= 0; i--) copyWhere(result, choices[i], masks[i]);
    return result;
  },
);
