/** A list of `count` items. `Array.from` is many times slower for short ones. */
export function times<T>(count: number, make: (index: number) => T): T[] {
  const items = [];
  for (let index = 0; index < count; index++) items.push(make(index));
  return items;
}

/** The axes from `start` up to `end`. */
export const axisRange = (start: number, end: number): number[] => times(end - start, (i) => start + i);

/** The largest of a list of any length, or 0. */
export const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

/** The items that are not at these positions. */
export function without<T>(items: readonly T[], positions: readonly number[]): T[] {
  const dropped = new Set(positions);
  return items.filter((_, position) => !dropped.has(position));
}
