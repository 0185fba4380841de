import { array, withBackend } from '@ndlight/buffer/internal';
import { BACKENDS, expectSame, fixtureValues, property } from '@ndlight/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expr } from '../src/index.js';
import { template } from './template.js';

const { arrays, results } = fixtureValues(import.meta.url, 'expr');
const run = (text) => expr(...template(text, arrays));

describe.each(BACKENDS)('as Python reads it, on %s', (backend) => {
  test.each(Object.keys(results))('%s', (text) => withBackend(backend, () => expectSame(run(text), results[text])));
});

test.each([
  ['1 < A <= 3', '(1 < A) & (A <= 3)'],
  ['0 < A * Y < X + 5 != 6', '(0 < A * Y) & (A * Y < X + 5) & (X + 5 != 6)'],
  ['not A > 2 and M or X > 5', '(~(A > 2) & M) | (X > 5)'],
  ['A if M else B if X > -2 else 0', 'where(M, A, where(X > -2, B, 0))'],
])('%s works on each element', (text, spelled) => expectSame(run(text), run(spelled)));

test.each([
  ['A + * 2', 8, "expected a value but found '*'"],
  ['(A + 1', 10, "expected ')' but found the end"],
  ['A B', 6, 'expected an operator but found a value'],
  ['', 1, 'found the end'],
  ['2 * sine(A)', 5, "unknown function 'sine'"],
  ['2 * x', 5, "unknown name 'x'"],
  ['constructor(1)', 1, 'unknown function'],
  ['1 + sin(1, 2)', 5, 'sin() takes 1 argument, not 2'],
  ['sin(1 2)', 7, "expected ',' or ')'"],
  ['1 + modf(X)', 5, 'must be the whole expression'],
  ['1 === 2', 3, '(write ==)'],
  ['1 if 2', 7, "expected 'else'"],
  ['('.repeat(5000), 202, 'nested more than 200 deep'],
])('mistake %# is reported at its column', (text, column, problem) => {
  const message = expect.stringContaining(problem);
  expect(() => run(text)).toThrow(expect.objectContaining({ name: 'SyntaxError', line: 1, column, message }));
});

test('an error shows its line with a caret', () => {
  expect(() => run('1 +\n  2 $ 3')).toThrow('at line 2, column 5\n    2 $ 3\n      ^');
});

test('interpolated text stays text', () => {
  expectSame(expr`${array(['a'])} + ${') + sin(1'}`, array(['a) + sin(1']));
  expect(() => expr`${'sin'}(1)`).toThrow(SyntaxError);
  expect(() => expr('1 + 2')).toThrow('template tag');
  expect(() => expr`1 + ${undefined}`).toThrow('value 1 of the expression is undefined');
});

test('any text gives a value or a named error', () => {
  const words = fc.constantFrom(...'A X M 2 .5 1j ( ) , + - * ** / < & ~ @ not if else sin where e . 😀'.split(' '));
  const attempt = (text) => {
    try {
      return run(text) === undefined ? 'nothing' : 'value';
    } catch (error) {
      return /Cannot read|is not a function/.test(error.message) ? 'crash' : error.name;
    }
  };
  property(
    [fc.array(words, { maxLength: 5 })],
    (list) => expect(['value', 'SyntaxError', 'TypeError', 'ValueError']).toContain(attempt(list.join(' '))),
    2000,
  );
});
