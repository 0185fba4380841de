import { type ArrayInput, define, type Elementwise, toCount, toResult } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype';
import { pythonRepr } from '@ndlight/dtype/internal';
import { type ElementRule, mapToBools, mapToIntegers, type Operands } from './engine/map.js';
import { capacityOf, type TextInput, toCounts, toText, toTextLike } from './engine/operands.js';
import type { Span } from './engine/span.js';

/** Looks for `sub` within `text.codes[from]` up to `text.codes[to]`. `from` may lie beyond `to`. */
type Search<T> = (text: Span, sub: Span, from: number, to: number) => T;

function searchOperands(
  a: TextInput,
  sub: TextInput,
  name: string,
  start: ArrayInput | null,
  end: ArrayInput | null,
): Operands {
  const text = toText(a, 'a');
  const texts = [text, toTextLike(text, sub, name)];
  if ((start ?? 0) === 0 && end === null) return { texts };
  return { texts, counts: [toCounts(start ?? 0, 'start'), toCounts(end ?? capacityOf(text), 'end')] };
}

/** Reads the two counts, if there are any, as Python's `start` and `end`. */
function withinRange<T>(search: Search<T>): ElementRule<T> {
  return (texts, counts) => {
    if (counts.length === 0) return search(texts[0], texts[1], texts[0].start, texts[0].end);
    const { start, length } = texts[0];
    const from = counts[0] < 0 ? Math.max(counts[0] + length, 0) : Math.min(counts[0], length + 1);
    const to = counts[1] < 0 ? Math.max(counts[1] + length, 0) : Math.min(counts[1], length);
    return search(texts[0], texts[1], start + (from | 0), start + (to | 0));
  };
}

function locator(name: string, search: Search<number>) {
  return define(
    name,
    ['a', 'sub', '=', 'start', 'end'],
    (a: TextInput, sub: TextInput, start: ArrayInput | null = 0, end: ArrayInput | null = null): Elementwise<'index'> =>
      toCount(mapToIntegers(searchOperands(a, sub, 'sub', start, end), withinRange(search))),
  );
}

const relative = (text: Span, at: number): number => (at < 0 ? -1 : at - text.start);
const first: Search<number> = (text, sub, from, to) => relative(text, text.find(sub, from, to));
const last: Search<number> = (text, sub, from, to) => relative(text, text.findLast(sub, from, to));

function required(search: Search<number>): Search<number> {
  return (text, sub, from, to) => {
    const position = search(text, sub, from, to);
    if (position < 0)
      throw new ValueError(`substring ${pythonRepr(String(sub))} not found in ${pythonRepr(String(text))}`);
    return position;
  };
}

/**
 * The first position of `sub` in each string, between `start` and `end`, or -1.
 *
 * @example
 * ```ts
 * np.strings.find(['😊 a', 'b'], 'a'); // => array([ 2, -1])
 * ```
 */
export const find = locator('find', first);

/** The last position of `sub` in each string, between `start` and `end`, or -1. */
export const rfind = locator('rfind', last);

/** Like {@link find}, but a string without `sub` is a `ValueError`. */
export const index = locator('index', required(first));

/** Like {@link rfind}, but a string without `sub` is a `ValueError`. */
export const rindex = locator('rindex', required(last));

/** How often `sub` occurs in each string without overlapping, between `start` and `end`. */
export const count = locator('count', (text, sub, from, to) => {
  const step = sub.length || 1;
  let total = 0;
  for (let at = text.find(sub, from, to); at >= 0; at = text.find(sub, at + step, to)) total++;
  return total;
});

const begins: Search<boolean> = (text, sub, from, to) => to - from >= sub.length && text.holdsAt(from, sub);
const ends: Search<boolean> = (text, sub, from, to) => to - from >= sub.length && text.holdsAt(to - sub.length, sub);

/** Whether each string, from `start` to `end`, begins with `prefix`. */
export const startswith = define(
  'startswith',
  ['a', 'prefix', '=', 'start', 'end'],
  (a: TextInput, prefix: TextInput, start: ArrayInput | null = 0, end: ArrayInput | null = null): Elementwise<'bool'> =>
    toResult(mapToBools(searchOperands(a, prefix, 'prefix', start, end), withinRange(begins))),
);

/** Whether each string, from `start` to `end`, finishes with `suffix`. */
export const endswith = define(
  'endswith',
  ['a', 'suffix', '=', 'start', 'end'],
  (a: TextInput, suffix: TextInput, start: ArrayInput | null = 0, end: ArrayInput | null = null): Elementwise<'bool'> =>
    toResult(mapToBools(searchOperands(a, suffix, 'suffix', start, end), withinRange(ends))),
);
