import { type ArrayInput, define, type Elementwise, toResult } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype';
import { mapToText, type TextRule } from './engine/map.js';
import { capacityOf, type TextInput, toCounts, toText, toTextLike } from './engine/operands.js';
import { classesOf, SPACE } from './unicode/classes.js';

function stripper(name: string, left: boolean, right: boolean) {
  const rule: TextRule = (out, texts) => {
    const { codes, wide } = texts[0];
    let { start, end } = texts[0];
    if (texts.length > 1) {
      if (left) start += texts[0].countAmong(texts[1], start, 1, end - start);
      if (right) end -= texts[0].countAmong(texts[1], end - 1, -1, end - start);
    } else {
      while (left && start < end && classesOf(codes[start], wide) & SPACE) start++;
      while (right && start < end && (codes[end - 1] === 0 || classesOf(codes[end - 1], wide) & SPACE)) end--;
    }
    out.copy(texts[0], start, end);
  };
  return define(name, ['a', '=', 'chars'], (a: TextInput, chars: TextInput | null = null): Elementwise<'same'> => {
    const text = toText(a, 'a');
    const texts = chars === null ? [text] : [text, toTextLike(text, chars, 'chars')];
    return toResult(mapToText({ texts }, rule, capacityOf(text)));
  });
}

/**
 * Each string without white space, or any of `chars`, at either end.
 *
 * @example
 * ```ts
 * np.strings.strip([' a ', 'b\n']); // => array(['a', 'b'], dtype='<U3')
 * ```
 */
export const strip = stripper('strip', true, true);

/** Each string without white space, or any of `chars`, at its start. */
export const lstrip = stripper('lstrip', true, false);

/** Each string without white space, or any of `chars`, at its end. */
export const rstrip = stripper('rstrip', false, true);

/** A slice bound as a position from `least` to `most`. NaN, a bound left out, is `otherwise`. */
function clampBound(bound: number, length: number, least: number, most: number, otherwise: number): number {
  return Number.isNaN(bound) ? otherwise : Math.max(least, Math.min(bound < 0 ? bound + length : bound, most));
}

const sliceRule: TextRule = (out, texts, counts) => {
  const { codes, start, length } = texts[0];
  const step = counts[2];
  if (step === 0) throw new ValueError('slice step cannot be zero');
  const least = step > 0 ? 0 : -1;
  const most = length + least;
  const from = clampBound(counts[0], length, least, most, step > 0 ? least : most);
  const to = clampBound(counts[1], length, least, most, step > 0 ? most : least);
  for (let at = from; step > 0 ? at < to : at > to; at += step) out.push(codes[start + at]);
};

/**
 * Python's `text[start:stop:step]` for each string. A single bound is `stop`; `null` leaves one open.
 *
 * @example
 * ```ts
 * np.strings.slice(['abc', 'de'], null, null, -1); // => array(['cba', 'ed'], dtype='<U3')
 * ```
 */
export const slice = define(
  'slice',
  ['a', '=', 'start', 'stop', 'step'],
  (
    a: TextInput,
    start: ArrayInput | null = null,
    stop?: ArrayInput | null,
    step: ArrayInput | null = null,
  ): Elementwise<'same'> => {
    const text = toText(a, 'a');
    const [from, to] = stop === undefined ? [null, start] : [start, stop];
    const counts = [toCounts(from, 'start'), toCounts(to, 'stop'), toCounts(step ?? 1, 'step')];
    return toResult(mapToText({ texts: [text], counts }, sliceRule, capacityOf(text)));
  },
);
