import { isPlainObject } from '@ndlight/dtype/internal';
import { valueText } from '@ndlight/scalars';
import { shown } from './findings.js';
import type { Schema } from './schema.js';
import type { Table } from './table.js';

/** An option for every column, a list with one for each, or an object of them by position, name or `null` for the rest. */
export type ByColumn<Value> = Value | readonly Value[] | Readonly<Record<string | number, Value>> | null;

type OptionName = 'converters' | 'missing_values' | 'filling_values';

function groupColumns<Key>(keys: readonly Key[]): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (const [column, key] of keys.entries()) {
    const group = groups.get(key);
    if (group) group.push(column);
    else groups.set(key, [column]);
  }
  return groups;
}

/**
 * Finds the table's columns that a key means. JavaScript cannot tell the key `0` from `'0'`, so an integer is a position
 * if the rows have it, and only otherwise a name.
 */
function columnFinder(name: OptionName, table: Table, { names, allNames }: Schema): (key: string) => number[] {
  const { columns, usecols, width, findings } = table;
  const byName = groupColumns(names?.slice(0, columns) ?? []);
  const byPosition = groupColumns(Array.from({ length: columns }, (_, column) => table.fileColumn(column)));
  const known = new Set(allNames);
  const atPosition = (position: number): number[] | undefined => {
    const inFile = byPosition.get(position < 0 ? position + width : position);
    // As in NumPy, the options for gaps count among the chosen columns where the key is not one of them.
    const countsChosen = usecols && name !== 'converters' && (position < 0 || !inFile);
    if (countsChosen && position >= -columns && position < columns) return [(position + columns) % columns];
    return inFile ?? (position >= -width && position < width ? [] : undefined);
  };
  return (key) => {
    const named = byName.get(key);
    const placed = /^(?:0|-?[1-9]\d*)$/.test(key) ? atPosition(Number(key)) : undefined;
    if (placed && named && !placed.includes(named[0])) {
      const problem = `the key ${key} of ${name} was taken for a position, though it is also a name`;
      const advice = `for the column of that name, use the key ${table.fileColumn(named[0])}`;
      findings.push({ kind: 'note', problem, advice });
    } else if (!placed && !named && !known.has(key)) {
      findings.push({ kind: 'note', problem: `the key ${shown(key)} of ${name} is no column's position or name` });
    }
    return placed ?? named ?? [];
  };
}

/** For each column of the table, the values that an option gives it, the most specific first. */
export function byColumn<Value>(
  name: OptionName,
  option: ByColumn<Value> | undefined,
  table: Table,
  schema: Schema,
): Value[][] {
  const each = (values: (column: number) => Value[]): Value[][] =>
    Array.from({ length: table.columns }, (_, column) => values(column));
  if (option === null || option === undefined) return each(() => []);
  if (Array.isArray(option)) return each((column) => option.slice(column, column + 1));
  if (!isPlainObject(option)) return each(() => [option as Value]);
  const find = columnFinder(name, table, schema);
  const entries = Object.entries(option as Record<string, Value>);
  const rest = schema.allNames?.includes('null') ? undefined : entries.find(([key]) => key === 'null');
  const values = each(() => (rest ? [rest[1]] : []));
  for (const entry of entries.filter((one) => one !== rest)) {
    const [key, value] = entry;
    for (const column of find(key)) {
      // A key that only counts among the chosen columns yields to one that is the column's own.
      const isCounted = key === String(column) && column !== table.fileColumn(column);
      const own = values[column];
      own.splice(isCounted ? own.length - (rest ? 1 : 0) : 0, 0, value);
    }
  }
  return values;
}

/** For each column, the texts that mark a gap. */
export function missingMarks(option: ByColumn<unknown> | undefined, table: Table, schema: Schema): Set<string>[] {
  return byColumn('missing_values', option, table, schema).map((values) => {
    const marks = typeof option === 'string' ? option.split(',') : values.flat();
    return new Set(['', ...marks.map((mark) => valueText(mark).trim())]);
  });
}
