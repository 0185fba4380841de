import { array, zeros } from '@ndlight/buffer';
import { complex } from '@ndlight/scalars';
import { expectSame, fixtureValues, recordSignals, replayFixture } from '@ndlight/testing';
import { describe, expect, test } from 'vitest';
import * as np from '../src/index.js';
import { BY_NAME, tuplesOf, UFUNCS } from './support/ufuncs.js';

replayFixture(import.meta.url, 'ufunc_table', np);
replayFixture(import.meta.url, 'ufunc_functions', np);

const { codes, results, special, ofSpecial, underflows } = fixtureValues(import.meta.url, 'ufunc_table');

test('every element-wise ufunc of NumPy is here', () => {
  expect(UFUNCS.map(({ name }) => name).sort()).toEqual(Object.keys(results).sort());
});

test.each(UFUNCS.map(({ name }) => name))('%s has the result dtype of NumPy for all inputs', (name) => {
  const empties = [...codes].map((code) => zeros([0], 'mM'.includes(code) ? `${code}8[s]` : code));
  const resultCode = (inputs) => {
    try {
      return [BY_NAME[name](...inputs)].flat()[0].dtype.char;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      return '-';
    }
  };
  expect(tuplesOf(empties, BY_NAME[name].nin).map(resultCode).join('')).toBe(results[name]);
});

test.each(Object.keys(ofSpecial))('complex %s has the special values of C', (name) => {
  expectSame(recordSignals(() => BY_NAME[name](special)).result, ofSpecial[name], 1e-15);
});

test.each(underflows)('%s of %o underflows if it does in NumPy', (name, inputs, expected) => {
  const call = () => np.errstate({ all: 'ignore', under: 'raise' }, () => BY_NAME[name](...inputs));
  if (expected) expect(call).toThrow(/underflow/);
  else expect(call).not.toThrow();
});

test('a NaN in the input signals nothing', () => {
  for (const ufunc of UFUNCS.filter(({ types, nin }) => types.some((type) => type.startsWith(`${'d'.repeat(nin)}-`)))) {
    const inputs = Array(ufunc.nin).fill(array(Array(40).fill(NaN)));
    expect(recordSignals(() => ufunc(...inputs)).signals, ufunc.name).toEqual([]);
  }
});

describe('object arrays', () => {
  const objects = (...values) => array(values, 'O');

  test('compute on each value by its own type, with unbounded integers', () => {
    const sums = np.add(objects(2n ** 70n, 0.5, 'a', complex(0, 1)), objects(1, 1n, 'b', 2));
    expect(sums.tolist()).toEqual([2n ** 70n + 1n, 1.5, 'ab', complex(2, 1)]);
    expect(np.power(objects(2n), 100).tolist()).toEqual([2n ** 100n]);
    expect(np.floor_divide(objects(-(10n ** 30n)), 7).tolist()).toEqual([-(10n ** 30n) / 7n - 1n]);
  });

  test('ask other objects for the method of the same name', () => {
    expect(np.sqrt(objects({ sqrt: () => 'root' }, 4)).tolist()).toEqual(['root', 2]);
    expect(() => np.sqrt(objects(null))).toThrow(/'sqrt' does not support objects of type null/);
  });

  test('compare by value, and refuse to order what has no order', () => {
    expect(np.equal(objects(1, 'a', null, new Date(5)), objects(1n, 'b', null, new Date(5))).tolist()).toEqual([
      true,
      false,
      true,
      true,
    ]);
    expect(np.maximum(objects(1, 'b'), objects(2n, 'a')).tolist()).toEqual([2n, 'b']);
    expect(() => np.less(objects(1), objects('a'))).toThrow(TypeError);
  });

  test('signal an integer divided by zero', () => {
    expect(recordSignals(() => np.floor_divide(objects(1n), 0)).signals).toEqual(['divide by zero']);
  });
});
