import { type ArrayInput, castTo, define, type Typed } from '@ndlight/buffer/internal';
import { flexibleDType, pythonRepr } from '@ndlight/dtype/internal';
import { mapToText, measure, type TextRule } from './engine/map.js';
import { capacityOf, type TextInput, toCounts, toText } from './engine/operands.js';

const [TAB, LINE_FEED, RETURN, BLANK, PLUS, MINUS, ZERO] = [0x09, 0x0a, 0x0d, 0x20, 0x2b, 0x2d, 0x30];

/** `before` says how much of the padding precedes the text. */
function justifier(name: string, before: (padding: number, width: number) => number) {
  const rule: TextRule = (out, texts, counts) => {
    const fill = texts[1];
    if (fill.length !== 1)
      throw new TypeError(`fillchar must be exactly one character, not ${pythonRepr(String(fill))}`);
    const padding = Math.max(counts[0] - texts[0].length, 0);
    const leading = before(padding, counts[0]);
    out.fill(fill.codes[fill.start], leading);
    out.copy(texts[0]);
    out.fill(fill.codes[fill.start], padding - leading);
  };
  return define(
    name,
    ['a', 'width', '=', 'fillchar'],
    (a: TextInput, width: ArrayInput, fillchar: TextInput = ' '): Typed<'same'> => {
      const text = toText(a, 'a');
      const kind = text.dtype.kind as 'S' | 'U';
      const fill = toText(fillchar, 'fillchar', kind);
      const texts = [text, castTo(fill, flexibleDType(kind, capacityOf(fill)))];
      return mapToText({ texts, counts: [toCounts(width, 'width')] }, rule);
    },
  );
}

/**
 * Each string centred in `width` characters of `fillchar`. A longer one is left whole.
 *
 * @example
 * ```ts
 * np.strings.center(['a', 'bcd'], 5, '*'); // => array(['**a**', '*bcd*'], dtype='<U5')
 * ```
 */
export const center = justifier('center', (padding, width) => Math.floor(padding / 2) + (padding & width & 1));

/** Each string followed by `fillchar` up to `width` characters. */
export const ljust = justifier('ljust', () => 0);

/** Each string preceded by `fillchar` up to `width` characters. */
export const rjust = justifier('rjust', (padding) => padding);

const zeroFill: TextRule = (out, texts, counts) => {
  const { codes, start, end } = texts[0];
  const digits = end > start && (codes[start] === PLUS || codes[start] === MINUS) ? start + 1 : start;
  out.copy(texts[0], start, digits);
  out.fill(ZERO, counts[0] - (end - start));
  out.copy(texts[0], digits, end);
};

/** Each string filled with zeros up to `width` characters, after its sign if it has one. */
export const zfill = define(
  'zfill',
  ['a', 'width'],
  (a: TextInput, width: ArrayInput): Typed<'same'> =>
    mapToText({ texts: [toText(a, 'a')], counts: [toCounts(width, 'width')] }, zeroFill),
);

/** Writes each character other than a tab `copies` times. */
function tabExpander(copies: number): TextRule {
  return (out, texts, counts) => {
    const { codes, start, end } = texts[0];
    for (let at = start, column = 0; at < end; at++) {
      const code = codes[at];
      if (code !== TAB) {
        out.fill(code, copies);
        column = code === LINE_FEED || code === RETURN ? 0 : column + 1;
      } else if (counts[0] > 0) {
        out.fill(BLANK, counts[0] - (column % counts[0]));
        column = 0;
      }
    }
  };
}

/** Each string with its tabs replaced by spaces, up to the next multiple of `tabsize` columns. */
export const expandtabs = define(
  'expandtabs',
  ['a', '=', 'tabsize'],
  (a: TextInput, tabsize: ArrayInput = 8): Typed<'same'> => {
    const operands = { texts: [toText(a, 'a')], counts: [toCounts(tabsize, 'tabsize')] };
    // NumPy sizes the result by the characters' bytes, so a `U` result has room to spare.
    const width = measure(operands, tabExpander(operands.texts[0].dtype.kind === 'U' ? 4 : 1));
    return mapToText(operands, tabExpander(1), Math.max(width, 1));
  },
);
