import { define, describe } from '@ndlight/buffer/internal';
import { type DType, type DTypeLike, packedDType, structuredDType, toDType, ValueError } from '@ndlight/dtype/internal';

/** The types of the fields: a list, or anything that describes a dtype, such as `'i4, f8'`. */
export type Formats = DTypeLike | readonly DTypeLike[];
/** A list of names, or one string with commas between them. */
export type Names = string | readonly string[];

/** The arguments, after `formats`, with which the `rec` functions name and lay out fields. */
export type Labels = [
  names?: Names | null,
  titles?: readonly (string | null)[] | null,
  aligned?: boolean,
  byteorder?: string | null,
];

/** The names of `formats` and the {@link Labels}, as parameters. */
export const FORMAT_PARAMETERS = ['formats', 'names', 'titles', 'aligned', 'byteorder'] as const;

/** The items that occur more than once in a list, in the order in which they first appear. */
export function find_duplicate<Item>(list: Iterable<Item>): Item[] {
  const counts = new Map<Item, number>();
  for (const item of list) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].filter(([, count]) => count > 1).map(([item]) => item);
}

function toNames(names: Names | null | undefined): string[] {
  const list: unknown = typeof names === 'string' && names ? names.split(',') : names || [];
  if (Array.isArray(list) && list.every((name) => typeof name === 'string')) return list.map((name) => name.trim());
  throw new TypeError(`names must be a string or a list of strings, not ${describe(names)}`);
}

function toLayout(formats: Formats, aligned: boolean): DType {
  const dtypes = Array.isArray(formats) ? formats.map((format) => toDType(format, aligned)) : undefined;
  const whole = dtypes ? undefined : toDType(formats as DTypeLike, aligned);
  if (whole?.fieldList) return whole;
  return packedDType(
    (dtypes ?? [whole as DType]).map((dtype, i) => ({ name: `f${i}`, dtype })),
    aligned,
  );
}

/** The structure that formats and labels describe. It ends with its last field, even if it is aligned. */
export function parseFormats(formats: Formats, ...[names, titles, aligned = false, byteorder]: Labels): DType {
  const given = toNames(names);
  const fields = (toLayout(formats, aligned).fieldList ?? []).map((field, i) => ({
    ...field,
    name: given[i] ?? `f${i}`,
    title: titles?.[i]?.trim(),
  }));
  const itemsize = fields.reduce((end, { offset, dtype }) => Math.max(end, offset + dtype.itemsize), 0);
  const dtype = structuredDType(fields, itemsize);
  return byteorder ? dtype.newbyteorder(byteorder) : dtype;
}

/** The dtype that `dtype` gives or, failing that, `formats` and the labels; `undefined` if neither does. */
export function givenDType(dtype: DTypeLike | null, formats: Formats | null, labels: Labels): DType | undefined {
  if (dtype !== null) return toDType(dtype);
  return formats === null ? undefined : parseFormats(formats, ...labels);
}

/**
 * Builds a structured dtype from the types of its fields and, optionally, their names and titles. Fields beyond the
 * names are called `f0`, `f1`, … by position.
 *
 * @example
 * ```ts
 * String(np.rec.format_parser(['i4', 'f8'], 'id', null).dtype); // => "[('id', '<i4'), ('f1', '<f8')]"
 * ```
 */
export const format_parser = define(
  'format_parser',
  ['formats', '=', 'names', 'titles', 'aligned', 'byteorder'],
  (formats: Formats, ...labels: Labels): { dtype: DType } => {
    if (formats === null) throw new ValueError('formats must be given');
    return { dtype: parseFormats(formats, ...labels) };
  },
);
