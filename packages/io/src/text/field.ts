import { type DType, OverflowError, ValueError } from '@ndlight/dtype/internal';
import { type Cell, cellFromValue, discoverTimeUnit, parseInteger } from '@ndlight/scalars';

/** Reads one field. It throws a `ValueError` or an `OverflowError` for text that is no value of its dtype. */
export type FieldParser = (text: string) => Cell;

/** Whether only the values can settle `dtype`: text without a length, or times without a unit. */
export const isOpen = ({ itemsize, timeUnit, kind }: DType): boolean =>
  itemsize === 0 || (kind === 'M' && timeUnit?.unit === 'generic');

export const isText = ({ kind }: DType): boolean => 'SUVO'.includes(kind);

/** Rewrites a number as the scalar parsers read it: a point, an ASCII minus, and `1-2j` for the `1+-2j` of savetxt. */
export function standardNumber(text: string, decimal: string): string {
  if (decimal !== '.' && text.includes('.')) throw new ValueError('the decimal mark is not a point');
  // Python reads `2024_01` as one number, which in a file it never is.
  if (text.includes('_')) throw new ValueError('a number has no underscores');
  return text
    .trim()
    .replace(decimal, '.')
    .replaceAll('−', '-')
    .replace(/(?<=.)\+-/, '-');
}

/** The parser of fields of `dtype`. For an open dtype it checks the text and returns it. */
export function fieldParser(dtype: DType, decimal = '.'): FieldParser {
  if (dtype.kind === 'b') return (text) => parseInteger(standardNumber(text, decimal)) !== 0n;
  const convert = cellFromValue(dtype);
  if (isText(dtype)) return convert;
  if (!dtype.timeUnit) return (text) => convert(standardNumber(text, decimal));
  if (!isOpen(dtype)) return (text) => convert(text.trim());
  return (text) => {
    discoverTimeUnit('M', text.trim());
    return text.trim();
  };
}

/** Runs a parser, and gives `undefined` in place of its refusal. */
export function attempt<Value>(parse: (text: string) => Value, text: string): Value | undefined {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof ValueError || error instanceof OverflowError) return undefined;
    throw error;
  }
}

/** The least and greatest values of the dtypes that are read straight from bytes, through a double. */
export function scannedRange({ kind, itemsize }: DType): [number, number] | undefined {
  if (kind === 'f' && itemsize <= 8) return [-Infinity, Infinity];
  if (kind === 'u') return [0, 2 ** (8 * itemsize) - 1];
  if (kind === 'i') return [-(2 ** (8 * itemsize - 1)), 2 ** (8 * itemsize - 1) - 1];
}
