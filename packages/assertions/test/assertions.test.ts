import { arange, array } from '@ndlight/buffer';
import { dtype } from '@ndlight/dtype';
import { fixtureValues } from '@ndlight/testing';
import { expect, test } from 'vitest';
import * as testing from '../src/index.js';

const { verdicts } = fixtureValues(import.meta.url, 'assertions');

function passes(assertion) {
  try {
    assertion();
    return true;
  } catch (error) {
    if (error instanceof testing.AssertionError) return false;
    throw error;
  }
}

test('each assertion passes and fails where NumPy’s does', () => {
  const wrong = verdicts.filter(
    ([name, a, b, keywords, verdict]) => passes(() => Reflect.get(testing, name)(a, b, keywords)) !== verdict,
  );
  expect(wrong.map(([name, a, b]) => [name, a.tolist(), b.tolist()])).toEqual([]);
});

test('a failure says where, and by how much', () => {
  const message = [
    'Not equal to tolerance rtol=1e-7, atol=0',
    'volts',
    'Mismatched elements: 1 / 2',
    ' [0, 1]: 3 (ACTUAL), 4.0 (DESIRED)',
    'Max difference among violations: 1.0 absolute, 0.25 relative',
    ' ACTUAL: array([[1, 3]], dtype=uint8)',
    ' DESIRED: array([[1., 4.]])',
  ].join('\n');
  expect(() => testing.assert_allclose(array([[1, 3]], 'u1'), [[1, 4]], { err_msg: 'volts' })).toThrow(message);
});

test('assert_equal goes through lists and objects', () => {
  testing.assert_equal({ a: [arange(2), NaN, null], b: dtype('f4') }, { a: [[0, 1], NaN, null], b: 'float32' });
  expect(() => testing.assert_equal({ a: [1, 2] }, { a: [1, 3] })).toThrow('2 and 3\n[a] [1]');
  expect(() => testing.assert_equal([1], [1, 2])).toThrow('only one has [1]');
  expect([passes(() => testing.assert_equal(0, -0)), passes(() => testing.assert_equal([], {}))]).toEqual([
    false,
    false,
  ]);
});
