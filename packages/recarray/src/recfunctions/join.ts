import {
  allocateZeros,
  copyInto,
  define,
  fieldView,
  type NDArray,
  type RecArray,
  sliceAxis,
  toArray,
  toChoice,
} from '@ndlight/buffer/internal';
import {
  builtin,
  type DType,
  type Field,
  findField,
  iinfo,
  packedDType,
  promoteTypes,
  ValueError,
} from '@ndlight/dtype/internal';
import { takeArray } from '@ndlight/indexing/internal';
import { max, min } from '@ndlight/ufunc';
import { find_duplicate } from '../rec/formats.js';
import { asRecords, fieldsOf, type Member } from '../structure.js';
import { copyByName } from './assign.js';
import { type Defaults, defaultFor, fillGaps, inRequestedForm } from './fill.js';
import { forEachGroup, toPositions } from './groups.js';
import { type JoinBy, refined } from './signatures.js';

type JoinType = 'inner' | 'outer' | 'leftouter';
type Key = string | readonly string[];

/** For each row of the result, its row in the keys of both tables and in each table. One past the end is a gap. */
type Matches = Record<'keys' | 'left' | 'right', NDArray>;

/** A field of the result, and the field of `from` that it is taken from. */
interface Output extends Member {
  readonly from: keyof Matches;
  readonly source: string;
}

function holds(dtype: DType, integers: NDArray): boolean {
  if (integers.size === 0) return true;
  const limits = iinfo(dtype);
  return (min(integers) as bigint) >= limits.min && (max(integers) as bigint) <= limits.max;
}

/**
 * The dtype in which two columns of keys meet. Signed integers and uint64 promote to float64, which would pair different
 * keys. They take the dtype on the right, as in NumPy, or else another that holds them all.
 */
function keyDType(left: NDArray, right: NDArray, a: DType, b: DType): DType {
  if (a.equals(b)) return a;
  const promoted = promoteTypes(a, b);
  if (promoted.kind !== 'f' || !'iu'.includes(a.kind) || !'iu'.includes(b.kind)) return promoted;
  const exact = [b.native, a.native, builtin.int64].find((dtype) => holds(dtype, left) && holds(dtype, right));
  return exact ?? builtin.longdouble;
}

/** The key fields of both tables, one after the other, in dtypes that hold either. */
function stackKeys(key: readonly string[], left: NDArray, right: NDArray): NDArray {
  if (key.length === 0) throw new ValueError('there must be at least one key');
  const [repeated] = find_duplicate(key);
  if (repeated !== undefined) throw new ValueError(`duplicate join key '${repeated}'`);
  const members = key.map((name) => {
    const [a, b] = [left, right].map(({ dtype }, side): Field => {
      const field = findField(dtype, name);
      if (!field) throw new ValueError(`r${side + 1} does not have the key field '${name}'`);
      return field;
    });
    return { name, dtype: keyDType(fieldView(left, a), fieldView(right, b), a.dtype, b.dtype) };
  });
  const keys = allocateZeros([left.size + right.size], packedDType(members));
  copyByName(sliceAxis(keys, 0, 0, left.size), left, false);
  copyByName(sliceAxis(keys, 0, left.size, null), right, false);
  return keys;
}

function matchRows(stackedKeys: NDArray, leftCount: number, jointype: JoinType): Matches {
  const [keys, left, right]: number[][] = [[], [], []];
  const leftGap = jointype === 'outer' ? [leftCount] : [];
  const rightGap = jointype === 'inner' ? [] : [stackedKeys.size];
  const fields = fieldsOf(stackedKeys.dtype, 'the keys');
  // One plain column sorts faster than records do.
  const isPlain = fields.length === 1 && !fields[0].dtype.subdtype;
  forEachGroup(isPlain ? fieldView(stackedKeys, fields[0]) : stackedKeys, (positions) => {
    const split = positions.findLastIndex((position) => position < leftCount) + 1;
    for (const leftRow of split ? positions.subarray(0, split) : leftGap) {
      for (const rightRow of split < positions.length ? positions.subarray(split) : rightGap) {
        keys.push(positions[0]);
        left.push(leftRow);
        right.push(rightRow - leftCount);
      }
    }
  });
  return { keys: toPositions(keys), left: toPositions(left), right: toPositions(right) };
}

/** The keys, the left table's other fields, each followed by its namesake on the right, and the right's remaining ones. */
function outputFields(keys: NDArray, left: NDArray, right: NDArray, postfixes: readonly [string, string]): Output[] {
  const output = (field: Field, from: Output['from'], postfix = ''): Output => ({
    ...field,
    name: field.name + postfix,
    from,
    source: field.name,
  });
  const leftFields = fieldsOf(left.dtype, 'r1');
  const keyFields = leftFields.flatMap(({ name }) => findField(keys.dtype, name) ?? []);
  const fromLeft = leftFields.flatMap((field) => {
    if (findField(keys.dtype, field.name)) return [];
    const namesake = findField(right.dtype, field.name);
    if (!namesake) return [output(field, 'left')];
    if (postfixes[0] === postfixes[1])
      throw new ValueError(`r1 and r2 both have '${field.name}', so r1postfix and r2postfix must differ`);
    return [
      output({ ...field, title: null }, 'left', postfixes[0]),
      output({ ...namesake, title: null }, 'right', postfixes[1]),
    ];
  });
  const onlyRight = fieldsOf(right.dtype, 'r2').filter(({ name }) => !findField(left.dtype, name));
  return [
    ...keyFields.map((field) => output(field, 'keys')),
    ...fromLeft,
    ...onlyRight.map((field) => output(field, 'right')),
  ];
}

/** A column followed by one more row, which holds the value for gaps. */
function withGapRow(column: NDArray, fill: unknown): NDArray {
  const [length, ...inner] = column.shape;
  const padded = allocateZeros([length + 1, ...inner], column.dtype);
  copyInto(sliceAxis(padded, 0, 0, length), column);
  fillGaps(sliceAxis(padded, 0, length, null), fill);
  return padded;
}

function join(
  key: Key,
  r1: NDArray,
  r2: NDArray,
  jointype: JoinType,
  postfixes: [string, string],
  defaults: Defaults,
): NDArray {
  toChoice(jointype, ['inner', 'outer', 'leftouter'], 'jointype');
  const [left, right] = [r1, r2].map((table) => toArray(table).ravel());
  const tables = { keys: stackKeys([key].flat(), left, right), left, right };
  const outputs = outputFields(tables.keys, left, right, postfixes);
  const matches = matchRows(tables.keys, left.size, jointype);
  const records = allocateZeros([matches.keys.size], packedDType(outputs));
  for (const { name, from, source } of outputs) {
    const column = fieldView(tables[from], source);
    const padded = from === 'keys' || jointype === 'inner' ? column : withGapRow(column, defaultFor(defaults, name));
    copyInto(fieldView(records, name), takeArray(padded, matches[from], 0));
  }
  return records;
}

/**
 * Joins two structured arrays on the fields `key`, sorted by them. Other fields that both have get a postfix. Rows
 * without a partner get the values in `defaults`, or else a placeholder (999999, 1e20, `'N/A'`). A repeated key gives
 * every pairing, as in SQL.
 *
 * @example
 * ```ts
 * const ages = np.array([[2, 40], [1, 30]], [['id', 'u1'], ['age', 'u1']]);
 * const towns = np.array([[1, 'Oslo']], [['id', 'u1'], ['town', 'U4']]);
 * String(np.lib.recfunctions.join_by('id', ages, towns, 'outer')); // => "[(1, 30, 'Oslo') (2, 40, 'N/A')]"
 * ```
 */
export const join_by = refined<JoinBy<'plain'>>()(
  define(
    'join_by',
    ['key', 'r1', 'r2', '=', 'jointype', 'r1postfix', 'r2postfix', 'defaults', 'usemask', 'asrecarray'],
    (
      key: Key,
      r1: NDArray,
      r2: NDArray,
      jointype: JoinType = 'inner',
      r1postfix: string = '1',
      r2postfix: string = '2',
      defaults: Defaults = null,
      usemask: false = false,
      asrecarray: boolean = false,
    ): NDArray => inRequestedForm(join(key, r1, r2, jointype, [r1postfix, r2postfix], defaults), usemask, asrecarray),
  ),
);

/** Like {@link join_by}, and gives a record array. */
export const rec_join = refined<JoinBy<'records'>>()(
  define(
    'rec_join',
    ['key', 'r1', 'r2', '=', 'jointype', 'r1postfix', 'r2postfix', 'defaults'],
    (
      key: Key,
      r1: NDArray,
      r2: NDArray,
      jointype: JoinType = 'inner',
      r1postfix: string = '1',
      r2postfix: string = '2',
      defaults: Defaults = null,
    ): RecArray => asRecords(join(key, r1, r2, jointype, [r1postfix, r2postfix], defaults)),
  ),
);
