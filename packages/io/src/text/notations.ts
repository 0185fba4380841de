// What the text of a field looks like, and the ways to write a number that the readers do not guess at.

const NUMBER = /^[+\-−]?(?:(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:e[+-]?\d+)?|nan|inf(?:inity)?)$/i;
const USUAL_GAP = /^(?:n\/?a|null|none|-+|\?+|\.)$/i;
/** What a spreadsheet writes in place of a value that it could not compute, in English and for "not available" abroad. */
export const SPREADSHEET_ERROR = /^#(?:N\/[ABD]|NV|DIV\/0!|NAME\?|(?:NULL|NUM|REF|VALUE|SPILL|CALC|ERROR)!)$/;
/** Longer text is never a number, and would be slow to test. */
const MAX_NUMBER_LENGTH = 400;

/** Whether `text` is a number, with either decimal mark. */
export const looksNumeric = (text: string): boolean => text.length < MAX_NUMBER_LENGTH && NUMBER.test(text.trim());

/** Whether `text` is one of the usual ways to write that a value is missing. */
export const isUsualGap = (text: string): boolean => USUAL_GAP.test(text.trim()) || SPREADSHEET_ERROR.test(text.trim());

export const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, '$2');

/** The share of numbers, quoted or not, among the fields that are not blank. */
export function numericShare(fields: readonly string[]): number {
  const filled = fields.filter((field) => field.trim());
  return filled.filter((field) => looksNumeric(unquoted(field))).length / Math.max(1, filled.length);
}

/** A way to write a number. */
export interface Notation {
  /** What must be so for a field to be meant this way. */
  readonly condition: string;
  readonly pattern: RegExp;
  /** The replacements that make a plain number of it; with none, it is normalised. */
  readonly steps: readonly (readonly [RegExp, string])[];
  /** Whether text that is no number often looks the same. */
  readonly isWeak?: boolean;
}

const GROUPED = 'its digits are grouped';
const NEGATIVE = 'it is a negative number';
const FORTRAN = 'it has a Fortran exponent';
const BRACKETS = [/\((.*)\)/, '-$1'] as const;
const COMMA = [/,/, '.'] as const;

const NOTATIONS: readonly Notation[] = [
  { condition: "',' is its decimal mark", pattern: /^[+-]?\d*,\d+(?:e[+-]?\d+)?$/i, steps: [COMMA] },
  { condition: GROUPED, pattern: /^[+-]?[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$/, steps: [[/,/g, '']] },
  { condition: GROUPED, pattern: /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+,\d+$/, steps: [[/\./g, ''], COMMA] },
  {
    condition: GROUPED,
    // Four groups that could be bytes are an IP address, and fewer may be a version.
    pattern: /^(?!(?:[012]?\d?\d\.){3}[012]\d\d$)[+-]?[1-9]\d{0,2}(?:\.\d{3})+$/,
    steps: [[/\./g, ''], COMMA],
    isWeak: true,
  },
  {
    condition: GROUPED,
    pattern: /^[+-]?[1-9]\d{0,2}(?:['’\xa0\u2009\u202f]\d{3})+(?:[.,]\d+)?$/,
    steps: [[/['’\s]/g, ''], COMMA],
  },
  {
    condition: GROUPED,
    pattern: /^[+-]?[1-9]\d{0,2}(?:[ _]\d{3})+(?:[.,]\d+)?$/,
    steps: [[/[ _]/g, ''], COMMA],
    isWeak: true,
  },
  { condition: NEGATIVE, pattern: /^\(\d+\)$/, steps: [BRACKETS], isWeak: true },
  { condition: NEGATIVE, pattern: /^\(\d+\.\d+\)$/, steps: [BRACKETS] },
  {
    condition: NEGATIVE,
    pattern: /^\(\d{1,3}(?:,\d{3})+\.\d+\)$/,
    steps: [BRACKETS, [/,/g, '']],
  },
  { condition: NEGATIVE, pattern: /^\d+(?:\.\d+)?-$/, steps: [[/([\d.]+)-\s*$/, '-$1']] },
  { condition: FORTRAN, pattern: /^[+-]?(?:(?:\d+\.\d*|\.\d+)[dq][+-]?|\d+[dq][+-])\d+$/i, steps: [[/[dq]/i, 'e']] },
  // Fortran leaves out the letter to make room for a third digit.
  { condition: FORTRAN, pattern: /^[+-]?\d?\.\d+[+-]\d{3}$/, steps: [[/(\d)[de]?([+-])/i, '$1e$2']] },
  {
    condition: 'its digits are full-width',
    pattern: /^(?=.*[０-９])[+\-＋－]?[\d０-９]+(?:[.．][\d０-９]+)?$/,
    steps: [],
  },
  { condition: 'it is a percentage', pattern: /^[+-]?\d+(?:[.,]\d+)?\s?%$/, steps: [[/%/, ''], COMMA], isWeak: true },
  {
    condition: 'it is an amount of money',
    pattern: /^-?[$€£¥]\s?-?\d+(?:,\d{3})*(?:\.\d+)?$/,
    steps: [[/[$€£¥,\s]/g, '']],
    isWeak: true,
  },
  {
    condition: 'it is an amount of money',
    pattern: /^-?\d+(?:[.,]\d\d?)?\s?[$€£¥]$/,
    steps: [[/[$€£¥]/, ''], COMMA],
    isWeak: true,
  },
];

/** The notations in which a field that did not parse could be a number. */
export const notationsOf = (text: string): Notation[] =>
  text.length < MAX_NUMBER_LENGTH ? NOTATIONS.filter(({ pattern }) => pattern.test(text.trim())) : [];

/** What the converter of a notation makes of a field, before it parses it. */
export const rewrite = ({ steps }: Notation, text: string): string =>
  steps.length ? steps.reduce((done, [from, to]) => done.replace(from, to), text) : text.normalize('NFKC');

/** The source of that converter. `parseFloat`, unlike `Number`, leaves a gap a gap. */
export function converterSource({ steps }: Notation): string {
  const calls = steps.map(([from, to]) => `.replace(${from}, '${to}')`).join('') || ".normalize('NFKC')";
  return `(s) => parseFloat(s${calls})`;
}
