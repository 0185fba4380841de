import * as np from 'ndlight';

const MAX_ROWS = 20;
const MAX_COLUMNS = 24;
const MAX_CHARACTERS = 200;

/** The corner of an array, as text. */
export interface Table {
  header: string[];
  rows: string[][];
  /** Which part of the array this is, if not all of it. */
  note: string;
}

/** `array` without the axes before its last `ndim`, and the index that dropped them. */
export function firstPlane(array: np.NDArray, ndim: number): { plane: np.NDArray; index: string } {
  const zeros = Array<number>(Math.max(array.ndim - ndim, 0)).fill(0);
  const plane = np.atleast_1d(array.get(...zeros, np.Ellipsis) as np.NDArray) as np.NDArray;
  return { plane, index: zeros.length ? `[${zeros.join(', ')}]` : '' };
}

function cell(array: np.NDArray, ...position: number[]): string {
  const text = String(array.get(...position, np.Ellipsis));
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
}

const upTo = (length: number, limit: number): number[] => Array.from({ length: Math.min(length, limit) }, (_, i) => i);

/** The first rows and columns of an array that has elements. A column is a field, or a position on the last axis. */
export function tableOf(array: np.NDArray): Table {
  const { names } = array.dtype;
  const { plane, index } = firstPlane(array, names ? 1 : 2);
  const [height, width = names?.length ?? 1] = plane.shape;
  const columns = upTo(width, MAX_COLUMNS).map((i): [string, np.NDArray] => {
    if (names) return [names[i], plane.get(names[i]) as np.NDArray];
    return plane.ndim === 2 ? [String(i), plane.get(np.Ellipsis, i) as np.NDArray] : ['value', plane];
  });
  const notes = [
    index && `those at ${index}`,
    height > MAX_ROWS && `the first ${MAX_ROWS} of ${height} rows`,
    width > MAX_COLUMNS && `the first ${MAX_COLUMNS} of ${width} columns`,
  ];
  return {
    header: columns.map(([name]) => name),
    rows: upTo(height, MAX_ROWS).map((row) => columns.map(([, column]) => cell(column, row))),
    note: notes.filter(Boolean).join('; '),
  };
}
