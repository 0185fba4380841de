import { define, type NDArray, type Typed, toChoice } from '@ndlight/buffer/internal';
import {
  greater as above,
  greater_equal as atLeast,
  less_equal as atMost,
  less as below,
  equal as same,
  not_equal as unlike,
} from '@ndlight/ufunc';
import { type TextInput, toText, toTextLike } from '../engine/operands.js';
import { rstrip } from '../trim.js';

const OPERATORS = ['==', '!=', '<', '<=', '>', '>='] as const;
type Operator = (typeof OPERATORS)[number];

function compare(x1: TextInput, x2: TextInput, operator: Operator, strips: boolean): NDArray {
  const comparison = [same, unlike, below, atMost, above, atLeast][OPERATORS.indexOf(operator)];
  const first = toText(x1, 'x1');
  const texts = [first, toTextLike(first, x2, 'x2')];
  return comparison.array(
    ...texts.map((text) => (strips ? toText(rstrip(text, ' \t\n\v\f\r'), 'x', first.dtype.kind) : text)),
  );
}

const comparer = (name: string, operator: Operator) =>
  define(name, ['x1', 'x2'], (x1: TextInput, x2: TextInput): Typed<'bool'> => compare(x1, x2, operator, true));

/** Compares strings by the operator `cmp`, ignoring white space at their ends if `rstrip` is true. */
export const compare_chararrays = define(
  'compare_chararrays',
  ['a1', 'a2', 'cmp', 'rstrip'],
  (a1: TextInput, a2: TextInput, cmp: Operator, strips: boolean): Typed<'bool'> =>
    compare(a1, a2, toChoice(cmp, OPERATORS, 'cmp'), strips),
);

/** `x1 == x2`, ignoring white space at the strings' ends. */
export const equal = comparer('equal', '==');

/** `x1 != x2`, ignoring white space at the strings' ends. */
export const not_equal = comparer('not_equal', '!=');

/** `x1 < x2`, ignoring white space at the strings' ends. */
export const less = comparer('less', '<');

/** `x1 <= x2`, ignoring white space at the strings' ends. */
export const less_equal = comparer('less_equal', '<=');

/** `x1 > x2`, ignoring white space at the strings' ends. */
export const greater = comparer('greater', '>');

/** `x1 >= x2`, ignoring white space at the strings' ends. */
export const greater_equal = comparer('greater_equal', '>=');
