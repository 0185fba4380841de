import { fromCells, type NDArray } from '@ndlight/buffer/internal';
import { builtin, type DType, pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { attempt, fieldParser, isOpen, isText } from './field.js';
import { shown } from './findings.js';

/** Reads up to `count` values between separators. White space may surround those, and a space in `sep` matches any. */
export function parseSeparated(text: string, dtype: DType, count: number, sep: string): NDArray {
  if (isText(dtype) || isOpen(dtype)) throw new ValueError(`values of ${dtype} cannot be read from separated text`);
  const words = sep.trim().split(/\s+/);
  const pattern = words.map((word) => word.replace(/[^\w]/g, '\\$&')).join('\\s*');
  const items = text.trim().split(new RegExp(pattern || '\\s+'));
  if (items.at(-1) === '') items.pop();
  const parse = fieldParser(dtype.kind === 'b' ? builtin.float64 : dtype);
  const cells = items.slice(0, count).map((item, i) => {
    const cell = attempt(parse, item);
    if (cell !== undefined) return dtype.kind === 'b' ? cell !== 0 : cell;
    throw new ValueError(
      `item ${i + 1}: could not convert ${shown(item)} to ${dtype}; is the separator ${pythonRepr(sep)}?`,
    );
  });
  return fromCells(cells, [cells.length], dtype);
}
