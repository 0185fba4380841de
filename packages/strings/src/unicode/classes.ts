import { lazy } from '@ndlight/buffer/internal';

// Python's character classes, as bits. The engine's Unicode data supplies all but two short lists.

export const ALPHA = 1;
export const DECIMAL = 2;
export const DIGIT = 4;
export const NUMERIC = 8;
export const SPACE = 16;
export const LOWER = 32;
export const UPPER = 64;
const TITLE = 128;
export const CASED = LOWER | UPPER | TITLE;
/** Marks a table entry as filled in. */
const KNOWN = 256;

/** Numeric_Type=Digit: superscripts, circled digits and the like. */
const OTHER_DIGITS =
  /[²³¹\u1369-\u1371\u19da\u2070\u2074-\u2079\u2080-\u2089\u2460-\u2468\u2474-\u247c\u2488-\u2490\u24ea\u24f5-\u24fd\u24ff\u2776-\u277e\u2780-\u2788\u278a-\u2792\u{10a40}-\u{10a43}\u{10e60}-\u{10e68}\u{11052}-\u{1105a}\u{1f100}-\u{1f10a}]/u;

/** Ideographs that have a numeric value. */
const HAN_NUMERALS =
  /[㐅㒃㠪㭍一七万三九二五亖亿什仟仨伍佰億兆兩八六十千卄卅卌叁-叄四壱壹幺廾廿弌-弎弐拾捌柒漆玖百肆萬貮貳贰阡陆陌陸零\uf96b\uf973\uf978\uf9b2\uf9d1\uf9d3\uf9fd\u{20001}\u{20064}\u{200e2}\u{20121}\u{2092a}\u{20983}\u{2098c}\u{2099c}\u{20aea}\u{20afd}\u{20b19}\u{22390}\u{22998}\u{23b1b}\u{2626d}\u{2f890}]/u;

const patterns = lazy((): [RegExp, number][] => [
  [/\p{L}/u, ALPHA],
  [/\p{Nd}/u, DECIMAL | DIGIT],
  [OTHER_DIGITS, DIGIT],
  [/\p{N}/u, NUMERIC],
  [HAN_NUMERALS, NUMERIC],
  [/\p{White_Space}/u, SPACE],
  [/\p{Lowercase}/u, LOWER],
  [/\p{Uppercase}/u, UPPER],
  [/\p{Lt}/u, TITLE],
]);

const CODE_POINTS = 0x110000;

/** The ASCII file, group, record and unit separators, which are spaces in `U` but not in `S`. */
const isSeparator = (code: number): boolean => code >= 0x1c && code <= 0x1f;

let table: Uint16Array | undefined;

function classify(code: number): number {
  const character = String.fromCodePoint(code);
  return patterns().reduce((bits, [pattern, bit]) => (pattern.test(character) ? bits | bit : bits), KNOWN);
}

/** The classes of a code point (`wide`) or of a byte. */
export function classesOf(code: number, wide: boolean): number {
  if (code >= (wide ? CODE_POINTS : 0x80)) return 0;
  if (isSeparator(code)) return wide ? SPACE : 0;
  table ??= new Uint16Array(CODE_POINTS);
  return (table[code] ||= classify(code));
}
