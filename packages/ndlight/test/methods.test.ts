import { inspect } from 'node:util';
import { expectSame } from '@ndlight/testing';
import { expect, test } from 'vitest';
import * as np from '../src/index.js';

const sample = () =>
  np.array(
    [
      [5, 1, 4],
      [2, 6, 3],
    ],
    'i4',
  );
const ALONG_AXIS = 'all any argmax argmin argsort cumprod cumsum max mean min prod std sum var'.split(' ');
const BINARY = `add subtract multiply divide floor_divide remainder power equal not_equal less less_equal greater
  greater_equal bitwise_and bitwise_or bitwise_xor`.split(/\s+/);

test.each([
  ...ALONG_AXIS.map((name) => [name, [{ axis: 1 }]]),
  ...BINARY.map((name) => [name, [4]]),
  ...'conj conjugate diagonal invert negative nonzero trace byteswap'.split(' ').map((name) => [name, []]),
  ...'argpartition repeat round take'.split(' ').map((name) => [name, [1]]),
  ['dot', [[1, 2, 3]]],
  ['matmul', [[1, 2, 3]]],
  ['clip', [2, 4]],
])('a.%s is the function of that name', (name, args) => {
  expectSame(sample()[name](...args), Reflect.get(np, name)(sample(), ...args));
});

test('methods that differ from their functions follow NumPy', () => {
  const a = sample();
  expect(a.compress([false, true], { axis: 0 }).tolist()).toEqual([[2, 6, 3]]);
  expect(a.clip(2, { max: 3 }).tolist()[0]).toEqual([3, 2, 3]);
  expect(a.sort()).toBeUndefined();
  a.put({ indices: [0], values: 9 });
  expect(a.tolist()[0]).toEqual([9, 4, 5]);
  a.flat = [1, 2];
  expect([...a.T.flat]).toEqual([1, 2, 2, 1, 1, 2]);
});

test('arrays print as in NumPy, and survive JSON', () => {
  const a = np.int8([1, 20]);
  expect([String(a), inspect(a)]).toEqual(['[ 1 20]', 'array([ 1, 20], dtype=int8)']);
  expectSame(np.deserialize(JSON.parse(JSON.stringify({ a })).a), a);
});

test("a field may take an operator's name, but not that of one of NumPy's members", () => {
  const records = np.rec.fromarrays([[1], [2]], { names: ['power', 'sum'] });
  expect([records.power.tolist(), typeof records.sum, records.get('sum').tolist()]).toEqual([[1], 'function', [2]]);
});

test('conj keeps a real array, and conjugates a complex one', () => {
  const mask = np.array([true, false]);
  expect(mask.conj()).toBe(mask);
  expect(mask.conjugate(np.zeros(2)).tolist()).toEqual([1, 0]);
  expect(
    np
      .array([new np.Complex(1, 2)])
      .conj()
      .imag.tolist(),
  ).toEqual([-2]);
  expect(() => np.array(['a']).conj()).toThrow(TypeError);
});

test('arithmetic between dates and null is refused', () => {
  expect(() => np.subtract(np.array(['2020-01-01'], 'M8[D]'), null as never)).toThrow(/ufunc 'subtract'/);
});
