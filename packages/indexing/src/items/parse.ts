import { type ArrayInput, definePositional } from '@ndlight/buffer/internal';
import { IndexError } from '@ndlight/dtype/internal';
import { Ellipsis, Slice } from './slice.js';

/** One item of an index. A string is a field name, or Python's text for one or more items. */
export type IndexItem = Exclude<ArrayInput, Date> | Slice | typeof Ellipsis | null;

/** Python clamps slice bounds to 64 bits, however many digits they have. */
export const finite = (integer: number): number => Math.min(Math.max(integer, -(2 ** 63)), 2 ** 63);

const INTEGER = /^[+-]?\d+$/;
const MOST_TEXTS = 4096;

/** The items in some text, and a number that stands for them in plans. */
export interface ParsedText {
  readonly serial: number;
  /** Null if the text is not an index. */
  readonly items: readonly IndexItem[] | null;
}

const parsedTexts = new Map<string, ParsedText>();
let lastSerial = 0;

/** A bound of a slice, or undefined if the text is not one. */
function parseBound(text = ''): number | null | undefined {
  const bound = text.trim();
  return bound === '' || bound === 'None' ? null : INTEGER.test(bound) ? finite(Number(bound)) : undefined;
}

function parseItem(text: string): IndexItem | undefined {
  if (text.includes(':')) {
    const parts = text.split(':');
    const [start, stop, step] = [parseBound(parts[0]), parseBound(parts[1]), parseBound(parts[2])];
    const isSlice = parts.length <= 3 && start !== undefined && stop !== undefined && step !== undefined;
    return isSlice ? new Slice(start, stop, step) : undefined;
  }
  const word = text.trim();
  if (word === '...') return Ellipsis;
  if (word === 'None' || word === 'newaxis' || word === 'np.newaxis') return null;
  return INTEGER.test(word) ? finite(Number(word)) : undefined;
}

/** Parses text such as `'1, ..., ::2'`. */
export function parseText(text: string): ParsedText {
  let parsed = parsedTexts.get(text);
  if (parsed === undefined) {
    const parts = text.split(',');
    if (parts.length > 1 && parts[parts.length - 1].trim() === '') parts.pop();
    const items = parts.map(parseItem);
    parsed = { serial: ++lastSerial, items: items.includes(undefined) ? null : (items as IndexItem[]) };
    if (parsedTexts.size >= MOST_TEXTS) parsedTexts.clear();
    parsedTexts.set(text, parsed);
  }
  return parsed;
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
    const parsed = typeof item === 'string' ? parseText(item).items : [item];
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
