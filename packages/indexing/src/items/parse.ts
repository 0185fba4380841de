import { type ArrayInput, definePositional } from '@ndlight/buffer/internal';
import { IndexError } from '@ndlight/dtype/internal';
import { Ellipsis, Slice } from './slice.js';

/** One item of an index. A string is a field name, or Python's text for one or more items. */
export type IndexItem = Exclude<ArrayInput, Date> | Slice | typeof Ellipsis | null;

const INTEGER = /^[+-]?\d+$/;
const CACHE_LIMIT = 512;
const cache = new Map<string, readonly IndexItem[] | null>();

/** Python clamps slice bounds to 64 bits, however many digits they have. */
export const finite = (integer: number): number => Math.min(Math.max(integer, -(2 ** 63)), 2 ** 63);

function parseItem(text: string): IndexItem | undefined {
  if (text === '...') return Ellipsis;
  if (text === 'None' || text === 'newaxis' || text === 'np.newaxis') return null;
  if (INTEGER.test(text)) return finite(Number(text));
  const parts = text.split(':').map((part) => part.trim());
  const isBound = (part: string): boolean => part === '' || part === 'None' || INTEGER.test(part);
  if (parts.length < 2 || parts.length > 3 || !parts.every(isBound)) return undefined;
  const [start, stop, step = null] = parts.map((part) => (INTEGER.test(part) ? finite(Number(part)) : null));
  return new Slice(start, stop, step);
}

/** The items in text such as `'1, ..., ::2'`, or null if it is not an index. */
export function parseItems(text: string): readonly IndexItem[] | null {
  let items = cache.get(text);
  if (items === undefined) {
    const parts = text.split(',').map((part) => part.trim());
    if (parts.length > 1 && parts.at(-1) === '') parts.pop();
    const parsed = parts.map(parseItem);
    items = parsed.includes(undefined) ? null : (parsed as IndexItem[]);
    if (cache.size >= CACHE_LIMIT) cache.clear();
    cache.set(text, items);
  }
  return items;
}

export function invalidIndex(shown: string): IndexError {
  return new IndexError(
    `only integers, slices (':'), ellipsis ('...'), newaxis (null) and integer or boolean arrays are valid indices, not ${shown}`,
  );
}

/** The index with each string replaced by the items in it. */
export function expandText(index: readonly unknown[]): unknown[] {
  const items: unknown[] = [];
  for (const item of index) {
    const parsed = typeof item === 'string' ? parseItems(item) : [item];
    if (!parsed) throw invalidIndex(`'${item}'`);
    for (const part of parsed) items.push(part);
  }
  return items;
}

/** The items of an index as a list, to keep and spread into `get` or `set`. */
export const index_exp: (...index: IndexItem[]) => IndexItem[] = definePositional(
  'index_exp',
  (...index: IndexItem[]): IndexItem[] => expandText(index) as IndexItem[],
);

/** Like {@link index_exp}, but a single item is returned as it is: `np.s_('::2')` is a slice. */
export const s_: (...index: IndexItem[]) => IndexItem | IndexItem[] = definePositional(
  's_',
  (...index: IndexItem[]): IndexItem | IndexItem[] => {
    const items = index_exp(...index);
    return items.length === 1 ? items[0] : items;
  },
);
