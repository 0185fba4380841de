import { castTo, define, type Typed } from '@ndlight/buffer/internal';
import { mapToText, type TextRule } from './engine/map.js';
import { capacityOf, type TextInput, toText } from './engine/operands.js';
import type { Span } from './engine/span.js';
import { type Case, writeInCase } from './unicode/case-mapping.js';
import { CASED, classesOf, LOWER, UPPER } from './unicode/classes.js';

/** `choose` gives the case for `text.codes[at]`, or nothing to leave it alone. */
function caseChanger(name: string, choose: (text: Span, at: number) => Case | undefined) {
  const rule: TextRule = (out, texts) => {
    const text = texts[0];
    for (let at = text.start; at < text.end; at++) {
      const target = choose(text, at);
      if (target) writeInCase(out, text, at, target);
      else out.push(text.codes[at]);
    }
  };
  return define(name, ['a'], (a: TextInput): Typed<'same'> => {
    const text = toText(a, 'a');
    return castTo(mapToText({ texts: [text] }, rule, capacityOf(text)), text.dtype);
  });
}

/**
 * Each string in upper case. The dtype stays, so one that grows (`ß` to `SS`) may be cut; `S` changes only within ASCII.
 *
 * @example
 * ```ts
 * np.strings.upper(['año', 'b']); // => array(['AÑO', 'B'], dtype='<U3')
 * ```
 */
export const upper = caseChanger('upper', () => 'upper');

/** Each string in lower case, in the same dtype. */
export const lower = caseChanger('lower', () => 'lower');

/** Each string with lower and upper case exchanged, in the same dtype. */
export const swapcase = caseChanger('swapcase', ({ codes, wide }, at) => {
  const classes = classesOf(codes[at], wide);
  return classes & UPPER ? 'lower' : classes & LOWER ? 'upper' : undefined;
});

/** Each string with its first character a capital and the rest in lower case, in the same dtype. */
export const capitalize = caseChanger('capitalize', ({ start }, at) => (at === start ? 'title' : 'lower'));

/** Each string with every run of cased letters capitalised, in the same dtype. */
export const title = caseChanger('title', ({ codes, start, wide }, at) =>
  at > start && classesOf(codes[at - 1], wide) & CASED ? 'lower' : 'title',
);
