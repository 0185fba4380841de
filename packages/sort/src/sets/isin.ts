import {
  type ArrayInput,
  allocateZeros,
  castTo,
  cellsOf,
  define,
  fromElements,
  type NDArray,
  type Typed,
  toArray,
  toChoice,
  toIndexArray,
} from '@ndlight/buffer/internal';
import { builtin, promoteTypes, ValueError } from '@ndlight/dtype/internal';
import { getArray } from '@ndlight/indexing/internal';
import { greater_equal, logical_not } from '@ndlight/ufunc';
import { membersKernel } from '../kernels/members.js';
import { keyTypeOf } from '../order/columns.js';
import { bisectMembers } from '../twins/members.js';

const isInteger = (a: NDArray): boolean => 'biu'.includes(a.dtype.kind);
const isText = (a: NDArray): boolean => 'SU'.includes(a.dtype.kind);

/** Objects need no order to be looked up. Equal numbers of different types share a key, and NaN matches nothing. */
function objectKeys(a: NDArray): unknown[] {
  return cellsOf(castTo(a, builtin.object)).map((cell: unknown) => {
    if (Number.isNaN(cell)) return {};
    return typeof cell === 'boolean' || Number.isInteger(cell) ? BigInt(cell as number) : cell;
  });
}

function objectMembership(elements: NDArray, members: NDArray): NDArray {
  const set = new Set(objectKeys(members));
  return fromElements(
    Uint8Array.from(objectKeys(elements), (key) => Number(set.has(key))),
    elements.shape,
    builtin.bool,
  );
}

/** Which of the vector `elements` equal one of the vector `members`. */
export function membership(elements: NDArray, members: NDArray): NDArray {
  const { shape, size } = elements;
  if (elements.dtype.kind === 'O' || members.dtype.kind === 'O') return objectMembership(elements, members);
  if (size === 0 || members.size === 0 || isText(elements) !== isText(members))
    return allocateZeros(shape, builtin.bool);
  const dtype = promoteTypes(elements.dtype, members.dtype);
  if (dtype.kind === 'f' && isInteger(elements) && isInteger(members)) {
    // Signed integers and uint64 meet in float64, which would round them; they can only match below 2^63.
    const signed = (a: NDArray): NDArray => castTo(a, builtin.int64);
    return membership(signed(elements), getArray(signed(members), greater_equal.array(signed(members), 0)));
  }
  const type = keyTypeOf(dtype);
  const find = type ? membersKernel(type).pick(size + members.size) : bisectMembers;
  return find(castTo(elements, dtype.native), castTo(members, dtype.native));
}

/** The 'table' method is for integers, which whole `number`s then are. */
const toTableInput = (input: ArrayInput): NDArray => toIndexArray(input, "the input of kind 'table'", ValueError);

/**
 * Whether each of `element` occurs in `test_elements`, in `element`'s shape. NaN and NaT occur nowhere. `assume_unique`
 * and `kind` are hints that do not change the result.
 *
 * @example
 * ```ts
 * np.isin([1, 2, 3, 4], [2, 4, 8]); // => array([False, True, False, True])
 * ```
 */
export const isin = define(
  'isin',
  ['element', 'test_elements', '=', 'assume_unique', 'invert', '*', 'kind'],
  (
    element: ArrayInput,
    testElements: ArrayInput,
    _assumeUnique: boolean = false,
    invert: boolean = false,
    kind: 'sort' | 'table' | null = null,
  ): Typed<'bool'> => {
    const read = toChoice(kind, [null, 'sort', 'table'], 'kind') === 'table' ? toTableInput : toArray;
    const [elements, members] = [read(element), read(testElements)];
    const found = membership(elements.ravel(), members.ravel());
    return (invert ? logical_not.array(found) : found).reshape(elements.shape);
  },
);
