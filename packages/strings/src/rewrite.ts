import { type ArrayInput, castTo, define, type Typed } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype';
import { isPlainObject, pythonRepr } from '@ndlight/dtype/internal';
import { codePointCount, requireEncodable, textToBytes } from '@ndlight/scalars';
import { mapToText, measure, type TextRule } from './engine/map.js';
import { capacityOf, type TextInput, toCounts, toText, toTextLike } from './engine/operands.js';

/** Each string repeated `i` times; empty when `i` is not positive. */
export const multiply = define(
  'multiply',
  ['a', 'i'],
  (a: TextInput, i: ArrayInput): Typed<'same'> =>
    mapToText({ texts: [toText(a, 'a')], counts: [toCounts(i, 'i')] }, (out, texts, counts) =>
      out.repeat(texts[0], counts[0]),
    ),
);

const replaceRule: TextRule = (out, texts, counts) => {
  const text = texts[0];
  const old = texts[1];
  let copied = text.start;
  for (let left = counts[0], from = copied; left !== 0; left--) {
    const at = text.find(old, from, text.end);
    if (at < 0) break;
    out.copy(text, copied, at);
    out.copy(texts[2]);
    copied = at + old.length;
    from = at + (old.length || 1);
  }
  out.copy(text, copied);
};

/**
 * Each string with its first `count` occurrences of `old` replaced, or all when `count` is negative. The result is as
 * wide as it needs.
 *
 * @example
 * ```ts
 * np.strings.replace(['a-b-c'], '-', ', '); // => array(['a, b, c'], dtype='<U7')
 * ```
 */
export const replace = define(
  'replace',
  ['a', 'old', 'new', '=', 'count'],
  (a: TextInput, old: TextInput, replacement: TextInput, count: ArrayInput = -1): Typed<'same'> => {
    const text = toText(a, 'a');
    const texts = [text, toTextLike(text, old, 'old'), toTextLike(text, replacement, 'new')];
    return mapToText({ texts, counts: [toCounts(count, 'count')] }, replaceRule);
  },
);

function partitioner(name: string, fromEnd: boolean) {
  const partRule =
    (part: number): TextRule =>
    (out, texts) => {
      const { start, end } = texts[0];
      const sep = texts[1];
      if (sep.length === 0) throw new ValueError('empty separator');
      const found = fromEnd ? texts[0].findLast(sep, start, end) : texts[0].find(sep, start, end);
      const before = found >= 0 ? found : fromEnd ? start : end;
      const after = found >= 0 ? found + sep.length : before;
      out.copy(
        texts[0],
        part === 0 ? start : part === 1 ? before : after,
        part === 0 ? before : part === 1 ? after : end,
      );
    };
  return define(name, ['a', 'sep'], (a: TextInput, sep: TextInput): [Typed<'same'>, Typed<'same'>, Typed<'same'>] => {
    const text = toText(a, 'a');
    const operands = { texts: [text, toTextLike(text, sep, 'sep')] };
    // As in NumPy, a side that is empty throughout has width zero.
    const side = (rule: TextRule) => mapToText(operands, rule, measure(operands, rule));
    return [side(partRule(0)), mapToText(operands, partRule(1)), side(partRule(2))];
  });
}

/** Three arrays: what precedes the first `sep`, the separator, and what follows. A string without it is in the first. */
export const partition = partitioner('partition', false);

/** Three arrays: what precedes the last `sep`, the separator, and what follows. A string without it is in the third. */
export const rpartition = partitioner('rpartition', true);

/** What a character becomes: text, a code point, or nothing. */
type Replacement = string | number | null;

/** Replacements by code point or by character; or for bytes, the 256 that the byte values become. */
export type Translation =
  ReadonlyMap<string | number, Replacement> | Readonly<Record<string, Replacement>> | Uint8Array | null;

function translationEntries(table: Translation): [string | number, Replacement][] {
  if (table === null) return [];
  if (table instanceof Map) return [...table];
  // Property names are strings, so digits there spell a code point, as in `{ 97: 'b' }`.
  if (isPlainObject(table))
    return Object.entries(table).map(([key, value]) => [/^\d+$/.test(key) ? Number(key) : key, value as Replacement]);
  if (!(table instanceof Uint8Array))
    throw new TypeError(`table must be a Map, an object or bytes, not ${pythonRepr(table)}`);
  if (table.length !== 256) throw new ValueError(`a table of bytes must be 256 long, not ${table.length}`);
  return [...table.entries()];
}

function toCharacters(value: Replacement): string {
  if (typeof value === 'string' || value === null) return value ?? '';
  if (Number.isInteger(value) && value >= 0 && value <= 0x10ffff) return String.fromCodePoint(value);
  throw new ValueError(`a translation holds text, code points or null, not ${pythonRepr(value)}`);
}

/**
 * Each string with its characters replaced through `table`, in the same dtype. `deletechars` applies only to `S`.
 *
 * @example
 * ```ts
 * np.strings.translate(['a-b'], { a: 'A', '-': null }); // => array(['Ab'], dtype='<U3')
 * ```
 */
export const translate = define(
  'translate',
  ['a', 'table', '=', 'deletechars'],
  (a: TextInput, table: Translation, deletechars: string | Uint8Array | null = null): Typed<'same'> => {
    const text = toText(a, 'a');
    const bytes = text.dtype.kind === 'S';
    const replacements = new Map<number, string>();
    for (const [key, value] of translationEntries(table)) {
      const [from, to] = [toCharacters(key), toCharacters(value)];
      if (codePointCount(from) !== 1)
        throw new ValueError(`a translation's key must be one character, not ${pythonRepr(from)}`);
      replacements.set(from.codePointAt(0) as number, bytes ? requireEncodable(to, 'latin-1') : to);
    }
    if (bytes && deletechars !== null) {
      for (const byte of typeof deletechars === 'string' ? textToBytes(deletechars) : deletechars)
        replacements.set(byte, '');
    }
    const rule: TextRule = (out, [{ codes, start, end }]) => {
      for (let at = start; at < end; at++) {
        const replacement = replacements.get(codes[at]);
        if (replacement === undefined) out.push(codes[at]);
        else out.write(replacement);
      }
    };
    return castTo(mapToText({ texts: [text] }, rule, capacityOf(text)), text.dtype);
  },
);
