import { cellsOf, type NDArray, sliceAxis, viewOf } from '@ndlight/buffer/internal';
import { type DType, type Leaf, pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { type Cell, cellText, percentFormat } from '@ndlight/scalars';

const BATCH_FIELDS = 2 ** 15;
/** Few enough that their strings are joined and dropped before a collection has to copy them. */
const YIELDED_FIELDS = 2 ** 9;
const SPECIFIER = /%[-+ #0]*\d*(?:\.\d*)?[hlL]?(.?)/gs;

/** The conversion letters of a `%` template, in order. */
export const conversionsOf = (template: string): string[] =>
  Array.from(template.matchAll(SPECIFIER), (match) => match[1]).filter((letter) => letter !== '%');

/** Readies cells for a conversion: `%s` shows them as NumPy's `str` does, which depends on the dtype. */
function preparer(dtype: DType, conversion: string): (cell: Cell) => unknown {
  return conversion === 's' ? cellText(dtype) : (cell) => cell;
}

/** Formats each row of `array`, along its first axis, with a `%` template. It yields batches of lines. */
export function* formatRows(array: NDArray, slots: readonly Leaf[], template: string): Generator<string[]> {
  const conversions = conversionsOf(template);
  if (conversions.length !== slots.length) {
    throw new ValueError(
      `the format ${pythonRepr(template)} has ${conversions.length} fields for ${slots.length} values`,
    );
  }
  const format = percentFormat(template);
  const prepare = slots.map(({ dtype }, i) => preparer(dtype, conversions[i]));
  const [length] = array.shape;
  const step = Math.ceil(BATCH_FIELDS / Math.max(1, slots.length));
  for (let first = 0; first < length; first += step) {
    const batch = sliceAxis(array, 0, first, Math.min(length, first + step));
    const [rows] = batch.shape;
    const columns = slots.map(({ dtype, offset }) =>
      cellsOf(viewOf(batch, [rows], [batch.$strides[0]], offset, dtype)),
    );
    for (let row = 0; row < rows; ) {
      const lines: string[] = [];
      for (; row < rows && lines.length * slots.length < YIELDED_FIELDS; row++) {
        lines.push(format(columns.map((cells, i) => prepare[i](cells[row]))));
      }
      yield lines;
    }
  }
}
