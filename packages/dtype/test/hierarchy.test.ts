import { expect, test } from 'vitest';
import * as np from '../src/index.js';

test('issubdtype follows the hierarchy upwards only', () => {
  const abstract = [
    np.generic,
    np.number,
    np.integer,
    np.signedinteger,
    np.inexact,
    np.floating,
    np.flexible,
    np.character,
  ];
  const above = (spec) => abstract.filter((type) => np.issubdtype(spec, type)).map((type) => type.name);
  expect(above('bool')).toEqual(['generic']);
  expect(above('m8[s]')).toEqual(['generic', 'number', 'integer', 'signedinteger']);
  expect(above(np.half)).toEqual(['generic', 'number', 'inexact', 'floating']);
  expect(above('i4, f4')).toEqual(['generic', 'flexible']);
  expect(np.issubdtype(np.floating, np.float64)).toBe(false);
});

test('every name and character code parses', () => {
  for (const [name, type] of Object.entries(np.sctypeDict)) expect(np.dtype(name).type).toBe(type);
  expect([...'?bhilqnpBHILQNPefdgFDGSUVOMm'].map((code) => np.dtype(code).kind).join('')).toBe(
    'biiiiiiiuuuuuuuffffcccSUVOMm',
  );
});

test('abstract types are neither dtypes nor constructors', () => {
  expect(() => np.dtype(np.integer)).toThrow(TypeError);
  expect(() => np.integer(1)).toThrow(/abstract/);
});

test('result_type does not depend on the order of its arguments', () => {
  expect([np.result_type('i1', 'u1', 'f2').name, np.result_type('f2', 'u1', 'i1').name]).toEqual([
    'float16',
    'float16',
  ]);
  expect(np.result_type(new Int16Array(1), 1n).name).toBe('int16');
});
