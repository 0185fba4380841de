import {
  type ArrayInput,
  allocate,
  allocateZeros,
  broadcastTo,
  callOut,
  cellsOf,
  copyInto,
  define,
  type Ints,
  lazy,
  moveaxis,
  NDArray,
  naturalOrder,
  normalizeAxis,
  sliceAxis,
  type Typed,
  toArray,
  toChoice,
  toIndexArray,
} from '@ndlight/buffer/internal';
import { isPlainObject, ValueError } from '@ndlight/dtype/internal';
import { getArray, ndindex } from '@ndlight/indexing/internal';
import { fillEdge, fillMargins, fillMirror, fillRamp, fillWrap, type Margins, nearest, type Side } from './margins.js';
import { STATISTICS } from './statistics.js';

/** Fills the margins of `vector` in place. It is one lane of the result, with zeros where the margins are. */
export type PadFunction = (vector: NDArray, widths: [before: number, after: number], axis: number) => void;

/** One width for all margins, a `[before, after]` pair, a pair for each axis, or either of the first two by axis. */
export type PadWidth = Ints | readonly Ints[] | { readonly [axis: number]: Ints };

/** The keyword that each mode takes, if any. */
const KEYWORDS = {
  constant: 'constant_values',
  edge: null,
  linear_ramp: 'end_values',
  maximum: 'stat_length',
  mean: 'stat_length',
  median: 'stat_length',
  minimum: 'stat_length',
  reflect: 'reflect_type',
  symmetric: 'reflect_type',
  wrap: null,
  empty: null,
} as const;

/** How `pad` fills the margins. */
export type PadMode = keyof typeof KEYWORDS;

type Pair = [before: number, after: number];

/** Spreads a value, a pair or a pair for each axis to the shape `[ndim, 2]`. */
function perSide(values: NDArray, ndim: number): NDArray {
  return broadcastTo(values, [ndim, 2]);
}

function toPairs(value: unknown, ndim: number, what: string): Pair[] {
  const sizes = cellsOf(perSide(toIndexArray(value as ArrayInput, what), ndim)).map(Number);
  const negative = sizes.find((size) => size < 0);
  if (negative !== undefined) throw new ValueError(`${what} can't contain negative values, such as ${negative}`);
  return Array.from({ length: ndim }, (_, axis) => [sizes[2 * axis], sizes[2 * axis + 1]]);
}

function toWidths(pad_width: PadWidth, ndim: number): Pair[] {
  if (!isPlainObject(pad_width)) return toPairs(pad_width, ndim, 'pad_width');
  const widths = toPairs(0, ndim, 'pad_width');
  for (const [axis, width] of Object.entries(pad_width)) {
    widths[normalizeAxis(Number(axis), ndim)] = toPairs(width, 1, 'pad_width')[0];
  }
  return widths;
}

/** Reads the mode's keyword, and returns what fills the margins of one axis. */
function marginFiller(mode: PadMode, option: unknown, a: NDArray): (margins: Margins) => void {
  switch (mode) {
    case 'constant': {
      const given = (option === undefined ? 0 : option) as ArrayInput;
      const values = perSide(given instanceof NDArray ? given : toArray(given, a.dtype), a.ndim);
      return (margins) => fillMargins(margins, (side) => getArray(values, margins.axis, side));
    }
    case 'linear_ramp': {
      const values = perSide(toArray((option ?? 0) as ArrayInput), a.ndim);
      return (margins) => fillRamp(margins, (side) => getArray(values, margins.axis, side));
    }
    case 'reflect':
    case 'symmetric': {
      const odd = toChoice(option ?? 'even', ['even', 'odd'], 'reflect_type') === 'odd';
      return (margins) => fillMirror(margins, mode === 'symmetric', odd);
    }
    case 'edge':
      return fillEdge;
    case 'wrap':
      return fillWrap;
    case 'empty':
      return () => {};
    default: {
      const lengths = toPairs(option ?? Math.max(...a.$shape, 1), a.ndim, 'stat_length');
      if (mode.endsWith('imum') && lengths.flat().includes(0)) {
        throw new ValueError('stat_length of 0 yields no value for padding');
      }
      return (margins) => {
        const { axis, start, stop } = margins;
        const statistic = (side: Side, count: number): NDArray => STATISTICS[mode](nearest(margins, side, count), axis);
        const ofAll = lazy(() => statistic(0, stop - start));
        fillMargins(margins, (side) =>
          lengths[axis][side] < stop - start ? statistic(side, lengths[axis][side]) : ofAll(),
        );
      };
    }
  }
}

/** The padded array without the margins of the axes from `first` on. */
function interior(padded: NDArray, widths: readonly Pair[], first: number): NDArray {
  const trim = (view: NDArray, [before, after]: Pair, axis: number): NDArray =>
    axis < first ? view : sliceAxis(view, axis, before, view.$shape[axis] - after);
  return widths.reduce(trim, padded);
}

function padWithFunction(result: NDArray, widths: readonly Pair[], fill: PadFunction): void {
  for (const [axis, [before, after]] of widths.entries()) {
    const lanes = moveaxis(result, axis, -1);
    for (const position of ndindex(lanes.$shape.slice(0, -1)))
      callOut(() => fill(getArray(lanes, ...position), [before, after], axis));
  }
}

function padWithMode(result: NDArray, a: NDArray, widths: readonly Pair[], mode: PadMode, option: unknown): void {
  const empty = a.$shape.findIndex((length, axis) => length === 0 && result.$shape[axis] > 0);
  if (empty >= 0 && mode !== 'constant' && mode !== 'empty') {
    throw new ValueError(`can't extend empty axis ${empty} using modes other than 'constant' or 'empty'`);
  }
  const fill = marginFiller(mode, option, a);
  if (result.size === 0) return;
  // Each axis is padded across the margins of those before it, which is what fills the corners.
  for (const [axis, [start]] of widths.entries()) {
    fill({ array: interior(result, widths, axis + 1), axis, start, stop: start + a.$shape[axis] });
  }
}

/**
 * A copy of an array with margins around it. They hold `constant_values` (zeros by default); or, by `mode`, the `'edge'`
 * entries, a `'linear_ramp'` to `end_values`, the `'maximum'`, `'mean'`, `'median'` or `'minimum'` of the nearest
 * `stat_length` entries, a mirror image without (`'reflect'`) or with (`'symmetric'`) the edge, the other end
 * (`'wrap'`), anything at all (`'empty'`), or what a function writes.
 *
 * @example
 * ```ts
 * np.pad(np.arange(1, 4), [1, 2]); // => array([0, 1, 2, 3, 0, 0])
 * np.pad(np.arange(1, 4), 2, 'reflect'); // => array([3, 2, 1, 2, 3, 2, 1])
 * ```
 */
export const pad = define(
  'pad',
  ['array', 'pad_width', '=', 'mode', '*', 'constant_values', 'end_values', 'stat_length', 'reflect_type'],
  (
    array: ArrayInput,
    pad_width: PadWidth,
    mode: PadMode | PadFunction = 'constant',
    constant_values?: ArrayInput,
    end_values?: ArrayInput,
    stat_length?: Ints | readonly Ints[] | null,
    reflect_type?: 'even' | 'odd',
  ): Typed<'same'> => {
    const a = toArray(array);
    const widths = toWidths(pad_width, a.ndim);
    const isCustom = typeof mode === 'function';
    if (!isCustom && !Object.hasOwn(KEYWORDS, mode)) throw new ValueError(`mode '${mode}' is not supported`);
    const keyword = isCustom ? null : KEYWORDS[mode];
    const options = { constant_values, end_values, stat_length, reflect_type };
    const stray = Object.entries(options).find(([name, value]) => value !== undefined && name !== keyword);
    if (stray) throw new ValueError(`unsupported keyword '${stray[0]}' for mode '${isCustom ? 'function' : mode}'`);

    const shape = widths.map(([before, after], axis) => before + a.$shape[axis] + after);
    const result = (isCustom ? allocateZeros : allocate)(shape, a.dtype, naturalOrder(a));
    copyInto(interior(result, widths, 0), a);
    if (isCustom) padWithFunction(result, widths, mode);
    else padWithMode(result, a, widths, mode, keyword ? options[keyword] : undefined);
    return result;
  },
);
