import type { DType } from '@ndlight/dtype';
import { builtin, structuredDType } from '@ndlight/dtype/internal';
import { asciiRepr, type Cell, cellText, codePointCount } from '@ndlight/scalars';
import { type NDArray, recarray } from '../array/ndarray.js';
import { callOut } from '../memory/lifetime.js';
import { cellsOf } from '../values/cells.js';
import { layOut } from './layout.js';
import { guardCycle, objectRepr } from './object-repr.js';
import { type PrintOptions, printOptions } from './options.js';
import { summarize } from './summary.js';
import { voidRepr, wordsOf } from './words.js';

/** The elements of `a` in brackets, wrapped to stand between `prefix` and `suffix`, which are not included. */
export function bracketed(a: NDArray, options: PrintOptions, separator: string, prefix = '', suffix = ''): string {
  if (a.size === 0) return '[]';
  return guardCycle(a, '...', () => {
    const { view, axes } = summarize(a, options);
    const frame = { margin: codePointCount(prefix), width: options.linewidth - codePointCount(suffix), separator };
    return layOut(wordsOf(view, { ...options, arrayRepr: inspectArray }), axes, frame);
  });
}

const shapeText = ({ $shape: shape }: NDArray): string => `(${shape.join(', ')}${shape.length === 1 ? ',' : ''})`;

/** A dtype as it is written after `dtype=`. */
function dtypeLiteral(dtype: DType): string {
  const text = String(dtype);
  return dtype.fieldList || (/^[a-z]+\d*$/.test(text) && dtype.isnative) ? text : `'${text}'`;
}

/** Whether Python would infer the dtype from the printed values. */
function isImplied({ char, isnative, fieldList }: DType): boolean {
  const defaults = [builtin.bool, builtin.int64, builtin.float64, builtin.complex128];
  return isnative && !fieldList && defaults.some((dtype) => dtype.char === char);
}

/** `a` as a call that would make it, with the shape and dtype where the elements do not tell them. */
export function reprText(a: NDArray, options: PrintOptions): string {
  const { override_repr, legacy, threshold, linewidth } = options;
  if (override_repr) return callOut(() => override_repr(a));
  const prefix = a instanceof recarray ? 'recarray(' : 'array(';
  const body = prefix + bracketed(a, options, ', ', prefix, ')');
  const keywords: string[] = [];
  if (a.size === 0 ? a.ndim > 1 : a.size > threshold && !legacy) keywords.push(`shape=${shapeText(a)}`);
  if (a.size === 0 || !isImplied(a.dtype)) keywords.push(`dtype=${dtypeLiteral(a.dtype)}`);
  if (keywords.length === 0) return `${body})`;
  const tail = `${keywords.join(', ')})`;
  const fits = codePointCount(`${body.slice(body.lastIndexOf('\n') + 1)}, ${tail}`) <= linewidth;
  return `${body},${fits ? ' ' : `\n${' '.repeat(prefix.length)}`}${tail}`;
}

/** Python's `repr(a)`, for `console.log`. It differs from `array_repr` only for record arrays. */
export function inspectArray(a: NDArray): string {
  const options = printOptions.current;
  if (!(a instanceof recarray) || options.override_repr) return reprText(a, options);
  const prefix = 'rec.array(';
  const { fieldList, itemsize, isalignedstruct } = a.dtype;
  const dtype = fieldList ? structuredDType([...fieldList], itemsize, isalignedstruct) : a.dtype;
  const shape = a.size === 0 && a.ndim > 1 ? `, shape=${shapeText(a)}` : '';
  return `${prefix}${bracketed(a, options, ', ', prefix, ',')}${shape},\n${' '.repeat(prefix.length)}dtype=${dtype})`;
}

/** The `str` of the one element of a 0-d array, which print options do not round. */
function scalarText(a: NDArray): string {
  const { dtype } = a;
  const options = printOptions.current;
  if (dtype.fieldList && dtype.kind === 'V') {
    const loneFloats = options.legacy !== '1.21' && options.legacy !== '1.25';
    return wordsOf(a, { ...options, arrayRepr: inspectArray, loneFloats })[0];
  }
  const cell = cellsOf(a)[0] as Cell;
  if (dtype.kind === 'S') return `np.bytes_(b${asciiRepr(cell as string)})`;
  if (dtype.kind === 'V') return voidRepr(cell as Uint8Array);
  if (dtype.kind !== 'O' || typeof cell === 'string') return cellText(dtype)(cell);
  return objectRepr(cell, inspectArray);
}

/** Python's `str(a)`. */
export function strText(a: NDArray, options: PrintOptions = printOptions.current): string {
  return a.ndim ? bracketed(a, options, ' ') : scalarText(a);
}
