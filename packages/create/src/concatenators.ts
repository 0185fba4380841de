import {
  type ArrayInput,
  arange,
  array,
  concatenate,
  definePositional,
  describe,
  type NDArray,
  resultType,
  swapaxes,
  toArray,
  transpose,
  weakKind,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { parseGridSlice, type Slice } from '@ndlight/indexing/internal';
import { linspace } from './spaces.js';

/** Joins its items: arrays, scalars and slices, perhaps after a directive. */
export type Concatenator = (...items: (ArrayInput | Slice)[]) => NDArray;

/** The axis to join along, the least dimensions of an item, and where the own axes of a smaller item start. */
type Directive = readonly [axis: number, ndmin: number, start: number];

const isDirective = (item: unknown): item is string => typeof item === 'string' && !item.includes(':');

function parseDirective(text: string, defaults: Directive): Directive {
  if (!/^\s*[+-]?\d+\s*(,\s*[+-]?\d+\s*){0,2}$/.test(text)) {
    throw new ValueError(`unknown special directive ${describe(text)}: use 'r', 'c', or 'axis, ndmin, start'`);
  }
  const [axis, ndmin = defaults[1], start = defaults[2]] = text.split(',').map(Number);
  return [axis, ndmin, start];
}

/** The numbers that a slice stands for; null for an item that is data. */
function expandSlice(item: unknown): NDArray | null {
  const grid = parseGridSlice(item);
  if (!grid && typeof item === 'string')
    throw new ValueError(`${describe(item)} is not a slice, and a directive must come first`);
  if (!grid) return null;
  const { start, stop, step, points, isInteger } = grid;
  return points === null
    ? arange(start, stop, step, { dtype: isInteger ? builtin.int64 : builtin.float64 })
    : linspace(start, stop, points);
}

/** One string may hold several slices and numbers. */
function splitItems(item: unknown): unknown[] {
  if (typeof item !== 'string' || !item.includes(':')) return [item];
  return item.split(',').map((part) => (part.trim() && Number.isFinite(Number(part)) ? Number(part) : part));
}

function widened(a: NDArray, [, ndmin, start]: Directive, isSlice: boolean): NDArray {
  const added = ndmin - a.ndim;
  if (added <= 0) return a;
  const wide = array(a, { copy: null, ndmin });
  if (isSlice) return swapaxes(wide, -1, start);
  const before = start < 0 ? start + added + 1 : start;
  const axes = [...wide.$shape.keys()];
  return transpose(wide, [...axes.slice(0, before), ...axes.slice(added), ...axes.slice(before, added)]);
}

function join(items: readonly unknown[], directive: Directive): NDArray {
  if (items.length === 0) throw new ValueError('need at least one array to concatenate');
  const slices = items.map(expandSlice);
  const values = items.map((item, i) => slices[i] ?? (weakKind(item) ? item : toArray(item)));
  const dtype = resultType(values);
  return concatenate(
    values.map((value, i) => widened(toArray(value, dtype), directive, slices[i] !== null)),
    directive[0],
  );
}

function concatenator(name: string, defaults: Directive): Concatenator {
  return definePositional(name, (...given: unknown[]): NDArray => {
    const items = given.flatMap(splitItems);
    const [first, ...rest] = items;
    if (!isDirective(first)) return join(items, defaults);
    if (first !== 'r' && first !== 'c') return join(rest, parseDirective(first, defaults));
    const joined = join(rest, defaults);
    return joined.ndim > 1 ? joined : joined.reshape(first === 'r' ? [1, joined.size] : [joined.size, 1]);
  });
}

/**
 * Joins arrays, scalars and slices along the first axis. A slice stands for its `arange`, or with an imaginary step for
 * that many points of `linspace`. A first string `'axis, ndmin, start'` sets the axis, the least dimensions of an item,
 * and where a smaller item's own axes go; `'r'` and `'c'` make a row and a column.
 *
 * @example
 * ```ts
 * np.r_('1:4', 0, np.arange(2)); // => array([1, 2, 3, 0, 0, 1])
 * np.r_('0:1:3j', 5); // => array([0. , 0.5, 1. , 5. ])
 * ```
 */
export const r_: Concatenator = concatenator('r_', [0, 1, -1]);

/**
 * Like {@link r_}, along the last axis, taking vectors as columns.
 *
 * @example
 * ```ts
 * np.c_('0:2', '5:7'); // => array([[0, 5], [1, 6]])
 * ```
 */
export const c_: Concatenator = concatenator('c_', [-1, 2, 0]);
