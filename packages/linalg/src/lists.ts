/** A list of `count` items. `Array.from` is many times slower for short ones. */
export function times<T>(count: number, make: (index: number) => T): T[] {
  const items = [];
  for (let index = 0; index < count; index++) items.push(make(index));
  return items;
}

/** The axes from `start` up to `end`. */
export const axisRange = (start: number, end: number): number[] => times(end - start, (i) => start + i);
