import { type ArrayInput, concatenate, define, expand_dims, type Typed } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype';
import { mapToObjects, mapToText } from '../engine/map.js';
import { type TextInput, toCounts, toText, toTextLike } from '../engine/operands.js';
import type { Span } from '../engine/span.js';
import { partition as aroundFirst, rpartition as aroundLast } from '../rewrite.js';
import { classesOf, SPACE } from '../unicode/classes.js';

/** The runs between white space, taken from one end. After `most` of them, the rest is one piece. */
function words(text: Span, most: number, step: 1 | -1): string[] {
  const pieces = [];
  const isSpace = (at: number): boolean => (classesOf(text.codes[at], text.wide) & SPACE) !== 0;
  const end = step > 0 ? text.end : text.start - 1;
  for (let at = step > 0 ? text.start : text.end - 1; ; ) {
    while (at !== end && isSpace(at)) at += step;
    if (at === end) return pieces;
    const first = at;
    while (at !== end && (pieces.length === most || !isSpace(at))) at += step;
    pieces.push(step > 0 ? text.slice(first, at) : text.slice(at + 1, first + 1));
  }
}

/** What lies between occurrences of `sep`, taken from one end. After `most` pieces, the rest is one more. */
function fields(text: Span, sep: Span, most: number, step: 1 | -1): string[] {
  if (sep.length === 0) throw new ValueError('empty separator');
  const pieces = [];
  let { start, end } = text;
  while (pieces.length !== most) {
    const at = step > 0 ? text.find(sep, start, end) : text.findLast(sep, start, end);
    if (at < 0) break;
    pieces.push(step > 0 ? text.slice(start, at) : text.slice(at + sep.length, end));
    if (step > 0) start = at + sep.length;
    else end = at;
  }
  return [...pieces, text.slice(start, end)];
}

const splitter = (name: string, step: 1 | -1) =>
  define(
    name,
    ['a', '=', 'sep', 'maxsplit'],
    (a: TextInput, sep: TextInput | null = null, maxsplit: ArrayInput | null = null): Typed<'object'> => {
      const text = toText(a, 'a');
      const operands = {
        texts: sep === null ? [text] : [text, toTextLike(text, sep, 'sep')],
        counts: [toCounts(maxsplit, 'maxsplit')],
      };
      return mapToObjects(operands, ([whole, separator], [most]) => {
        const pieces = separator ? fields(whole, separator, most, step) : words(whole, most, step);
        return step > 0 ? pieces : pieces.reverse();
      });
    },
  );

/**
 * A list for each string, of its pieces between `sep`, or between runs of white space. It is cut at most `maxsplit` times.
 *
 * @example
 * ```ts
 * np.char.split(['a b', 'c']).tolist(); // => [ [ 'a', 'b' ], [ 'c' ] ]
 * ```
 */
export const split = splitter('split', 1);

/** Like {@link split}, counting `maxsplit` from the end. */
export const rsplit = splitter('rsplit', -1);

const endsLine = (code: number, wide: boolean): boolean =>
  (wide ? '\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029' : '\n\r').includes(String.fromCodePoint(code));

function lines(text: Span, keepsEnds: boolean): string[] {
  const pieces = [];
  for (let start = text.start, at = start; start < text.end; start = at) {
    while (at < text.end && !endsLine(text.codes[at], text.wide)) at++;
    const stop = at;
    if (at < text.end) at += text.slice(at, Math.min(at + 2, text.end)) === '\r\n' ? 2 : 1;
    pieces.push(text.slice(start, keepsEnds ? at : stop));
  }
  return pieces;
}

/** A list for each string, of its lines: with their line breaks if `keepends`. */
export const splitlines = define(
  'splitlines',
  ['a', '=', 'keepends'],
  (a: TextInput, keepends: boolean | null = false): Typed<'object'> =>
    mapToObjects({ texts: [toText(a, 'a')] }, ([text]) => lines(text, Boolean(keepends))),
);

/** The characters of each string in `seq`, with `sep` between them. */
export const join = define('join', ['sep', 'seq'], (sep: TextInput, seq: TextInput): Typed<'second'> => {
  const text = toText(seq, 'seq');
  return mapToText({ texts: [text, toTextLike(text, sep, 'sep')] }, (out, [{ codes, start, end }, separator]) => {
    for (let at = start; at < end; at++) {
      if (at > start) out.copy(separator);
      out.push(codes[at]);
    }
  });
});

const stacked = (name: string, around: typeof aroundFirst) =>
  define(
    name,
    ['a', 'sep'],
    (a: TextInput, sep: TextInput): Typed<'same'> =>
      concatenate(
        around(a, sep).map((part) => expand_dims(part, -1)),
        -1,
      ),
  );

/** What precedes the first `sep`, the separator and what follows, along a new last axis. */
export const partition = stacked('partition', aroundFirst);

/** What precedes the last `sep`, the separator and what follows, along a new last axis. */
export const rpartition = stacked('rpartition', aroundLast);
