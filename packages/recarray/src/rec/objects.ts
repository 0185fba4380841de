import {
  type ArrayInput,
  allocateZeros,
  cellsOf,
  copyInto,
  define,
  fieldView,
  fromCells,
  NDArray,
  type RecArray,
  sizeOf,
  toArray,
} from '@ndlight/buffer/internal';
import {
  builtin,
  canCast,
  type DTypeLike,
  isPlainObject,
  packedDType,
  subarrayDType,
  timeDType,
  toDType,
  ValueError,
} from '@ndlight/dtype/internal';
import { type Cell, Complex, NAT, timeToDate } from '@ndlight/scalars';
import { asRecords, fieldsOf } from '../structure.js';
import type { Labels } from './formats.js';
import { defineMaker } from './maker.js';

type Plain = Record<string, unknown>;

const MAX_DEPTH = 32;

/** What stands for a missing value among values of each kind. Other kinds have nothing that could. */
const GAPS = new Map<string, unknown>([
  ['number', NaN],
  ['Date', new Date(NaN)],
  ['Object', {}],
]);

function kindOf(value: unknown): string {
  if (typeof value !== 'object') return typeof value;
  return isPlainObject(value)
    ? 'Object'
    : value instanceof Date
      ? 'Date'
      : Array.isArray(value)
        ? 'Array'
        : String(value?.constructor?.name);
}

/** One property of every object, as an array. Values that no one dtype holds are kept as objects. */
function inferColumn(values: unknown[], depth: number): NDArray {
  if (depth > MAX_DEPTH)
    throw new ValueError(`the objects are nested more than ${MAX_DEPTH} deep, or contain themselves`);
  const asObjects = () => fromCells(values.map((value) => value ?? null) as Cell[], [values.length], builtin.object);
  const [kind, ...otherKinds] = new Set(values.filter((value) => value != null).map(kindOf));
  if (otherKinds.length || (values.some((value) => value == null) && !GAPS.has(kind))) return asObjects();
  const filled = values.map((value) => value ?? GAPS.get(kind));
  if (kind === 'Object') return inferStructure(filled as Plain[], depth + 1, false);
  if (kind === 'Array') {
    const lists = filled as unknown[][];
    if (lists.some((list) => list.length !== lists[0].length) || lists[0].length === 0) return asObjects();
    const items = inferColumn(lists.flat(), depth + 1);
    return items.reshape([lists.length, lists[0].length, ...items.shape.slice(1)]);
  }
  const isElement =
    /^(number|bigint|boolean|string|Date)$/.test(kind) || filled[0] instanceof Complex || filled[0] instanceof NDArray;
  return isElement || ArrayBuffer.isView(filled[0]) ? toArray(filled as ArrayInput) : asObjects();
}

function inferStructure(objects: readonly Plain[], depth: number, aligned: boolean): NDArray {
  const names = new Set<string>();
  for (const object of objects) for (const name of Object.keys(object)) names.add(name);
  const columns = [...names].map((name) => {
    const values = inferColumn(
      objects.map((object) => (Object.hasOwn(object, name) ? object[name] : null)),
      depth,
    );
    return { name, values, dtype: subarrayDType(values.dtype, values.shape.slice(1)) };
  });
  const records = allocateZeros([objects.length], packedDType(columns, aligned));
  for (const { name, values } of columns) copyInto(fieldView(records, name), values);
  return records;
}

/** Records of the dtype that the objects' properties suggest. */
export function inferRecords(
  objects: readonly unknown[],
  [names, titles, aligned = false, byteorder]: Labels = [],
): NDArray {
  if (names || titles) throw new TypeError('the keys of the objects name the fields: pass dtype to choose others');
  const stray = objects.findIndex((object) => !isPlainObject(object));
  if (stray >= 0) throw new TypeError(`item ${stray} must be a plain object, not ${kindOf(objects[stray])}`);
  const records = inferStructure(objects as Plain[], 0, aligned);
  return byteorder ? records.astype(records.dtype.newbyteorder(byteorder)) : records;
}

/**
 * Makes a record array from plain objects. Without `dtype`, each key becomes a field: nested objects are nested fields,
 * and lists of one length are sub-arrays. A missing number is NaN and a missing `Date` NaT; a field with other gaps, or
 * with values of several kinds, has the `object` dtype.
 *
 * @example
 * ```ts
 * const towns = np.rec.fromobjects([{ name: 'Oslo', rain: 0.5 }, { name: 'Lima' }]);
 * towns.rain; // => array([0.5, nan])
 * ```
 */
export const fromobjects = defineMaker(
  'fromobjects',
  ['objects', '=', 'dtype'],
  (objects: Iterable<object>, dtype: DTypeLike | null = null): RecArray => {
    if (dtype === null) return asRecords(inferRecords([...objects]));
    const structure = toDType(dtype);
    fieldsOf(structure, 'dtype');
    return asRecords(toArray([...objects] as ArrayInput, structure));
  },
);

/** Groups a flat list into nested lists of the given shape. */
function nest(flat: unknown[], shape: readonly number[], start = 0): unknown {
  if (shape.length === 0) return flat[start];
  const [length, ...inner] = shape;
  const step = sizeOf(inner);
  return Array.from({ length }, (_, i) => (inner.length ? nest(flat, inner, start + i * step) : flat[start + i]));
}

/** The elements in C order, with records as objects. */
function plainValues(array: NDArray): unknown[] {
  const { fieldList, kind, timeUnit } = array.dtype;
  if (fieldList) {
    const columns = fieldList.map((field) => {
      const view = fieldView(array, field);
      return nest(plainValues(view), [array.size, ...view.shape.slice(array.ndim)]) as unknown[];
    });
    // Copies of one object share its shape, which is quick, and have even `__proto__` as an ordinary property.
    const blank: Plain = Object.fromEntries(fieldList.map(({ name }) => [name, null]));
    return Array.from({ length: array.size }, (_, row) => {
      const object = { ...blank };
      for (let i = 0; i < fieldList.length; i++) object[fieldList[i].name] = columns[i][row];
      return object;
    });
  }
  if (kind === 'M' && timeUnit && canCast(array.dtype, timeDType('M', { unit: 'ms', count: 1 }), 'safe')) {
    return cellsOf(array).map((time) => (time === NAT ? null : timeToDate(time as bigint, timeUnit)));
  }
  return array.flatten().tolist() as unknown[];
}

/**
 * The records of a structured array as plain objects, in lists nested as its axes are. Datetimes no finer than
 * milliseconds become `Date`s, or `null` for NaT; other values are as `tolist` gives them.
 *
 * @example
 * ```ts
 * np.rec.toobjects(np.array([[7, [1, 2]]], [['id', 'u1'], ['at', 'f4', [2]]])); // => [ { id: 7, at: [ 1, 2 ] } ]
 * ```
 */
export const toobjects = define('toobjects', ['a'], (a: NDArray): Plain[] => {
  const array = toArray(a);
  fieldsOf(array.dtype, 'the array');
  return nest(plainValues(array), array.shape) as Plain[];
});
