import { castTo, contiguous, define, deliver, type Elementwise, type NDArray, toCount } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { textLengths } from '@ndlight/ufunc/internal';
import { mapToBools } from './engine/map.js';
import { type TextInput, toText } from './engine/operands.js';
import type { Span } from './engine/span.js';
import { ALPHA, CASED, classesOf, DECIMAL, DIGIT, LOWER, NUMERIC, SPACE, UPPER } from './unicode/classes.js';

function predicate(name: string, test: (text: Span) => boolean, kinds = 'SU') {
  return define(name, ['a', '=', 'out'], (a: TextInput, out: NDArray | null = null): Elementwise<'bool'> => {
    const text = toText(a, 'a');
    if (!kinds.includes(text.dtype.kind)) throw new TypeError(`${name} needs Unicode text, not ${text.dtype}`);
    return deliver(
      mapToBools({ texts: [text] }, (texts) => test(texts[0])),
      out,
    );
  });
}

/** There is a character, and each is in one of `classes`. */
function consistsOf(classes: number): (text: Span) => boolean {
  return ({ codes, start, end, wide }) => {
    for (let at = start; at < end; at++) {
      if (!(classesOf(codes[at], wide) & classes)) return false;
    }
    return end > start;
  };
}

/** There is a cased character, and each is in the case `only`. */
function casedAs(only: number): (text: Span) => boolean {
  return ({ codes, start, end, wide }) => {
    let seen = 0;
    for (let at = start; at < end; at++) seen |= classesOf(codes[at], wide);
    return (seen & CASED) === only;
  };
}

function isTitled({ codes, start, end, wide }: Span): boolean {
  let seen = false;
  let inWord = false;
  for (let at = start; at < end; at++) {
    const letterCase = classesOf(codes[at], wide) & CASED;
    if (letterCase && (letterCase === LOWER) !== inWord) return false;
    inWord = letterCase !== 0;
    seen ||= inWord;
  }
  return seen;
}

/** Whether each string is one or more letters. */
export const isalpha = predicate('isalpha', consistsOf(ALPHA));

/** Whether each string is one or more letters or numerals. */
export const isalnum = predicate('isalnum', consistsOf(ALPHA | NUMERIC));

/** Whether each string is one or more decimal digits, of any script. Not for `S`. */
export const isdecimal = predicate('isdecimal', consistsOf(DECIMAL), 'U');

/** Whether each string is one or more digits, superscript and circled ones included. */
export const isdigit = predicate('isdigit', consistsOf(DIGIT));

/** Whether each string is one or more characters with a numeric value, such as `½`. Not for `S`. */
export const isnumeric = predicate('isnumeric', consistsOf(NUMERIC), 'U');

/** Whether each string is one or more white-space characters. */
export const isspace = predicate('isspace', consistsOf(SPACE));

/** Whether each string has cased characters, all of them lower case. */
export const islower = predicate('islower', casedAs(LOWER));

/** Whether each string has cased characters, all of them upper case. */
export const isupper = predicate('isupper', casedAs(UPPER));

/** Whether each string has words, each a capital followed by lower case. */
export const istitle = predicate('istitle', isTitled);

/**
 * The length of each string, in code points for `U` and bytes for `S`. A single length is a `number`.
 *
 * @example
 * ```ts
 * np.strings.str_len(['', 'né', '😊']); // => array([0, 2, 1])
 * ```
 */
export const str_len = define(
  'str_len',
  ['a', '=', 'out'],
  (a: TextInput, out: NDArray | null = null): Elementwise<'index'> => {
    const lengths = castTo(textLengths(contiguous(toText(a, 'a'))), builtin.int64);
    return out ? deliver(lengths, out) : toCount(lengths);
  },
);
