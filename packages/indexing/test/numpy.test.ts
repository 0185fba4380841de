import { arange, array, asarray, zeros } from '@ndlight/buffer';
import { replayFixture } from '@ndlight/testing';
import { expect, test } from 'vitest';
import * as indexing from '../src/index.js';

const { flat, get, ndenumerate, ndindex, s_, set, slice } = indexing;

replayFixture(import.meta.url, 'indexing', indexing);

test('errors name the values at fault', () => {
  const a = zeros([2, 3]);
  expect(() => get(a, 0, 3)).toThrow('index 3 is out of bounds for axis 1 with size 3');
  expect(() => get(a, ':', [0, -4])).toThrow('index -4 is out of bounds for axis 1 with size 3');
  expect(() => get(a, array([2n ** 62n]))).toThrow(`index ${2n ** 62n} is out of bounds`);
  expect(() => get(a, zeros(1))).toThrow("convert it with astype('int64')");
  expect(() => get(a, '1;2')).toThrow("not '1;2'");
});

test('a failed assignment writes nothing', () => {
  const a = arange(100);
  expect(() => set(a, arange(101), -1)).toThrow('index 100');
  expect(() => set(a, [0, 1], array(['5', 'x']))).toThrow("'x'");
  expect(a.tolist()).toEqual(arange(100).tolist());
});

test('a field name wins over a slice, and a record also takes positions', () => {
  const a = array([[1, 2]], 'i4, i4').view([
    ['1:', 'i4'],
    ['__proto__', 'i4'],
  ]);
  expect([get(a, '1:').tolist(), get(a, '__proto__').tolist(), get(a, ':1').shape]).toEqual([[1], [2], [1]]);
  set(get(a, 0), -1, 7);
  expect(get(get(a, 0), '__proto__')).toBe(7);
});

test('assigning through a multi-field view leaves the other fields alone', () => {
  const a = array([[1, 2, 3]], 'u1, u1, u1');
  set(get(a, ['f0', 'f2']), [0], [[8, 9]]);
  expect([...a.tobytes()]).toEqual([8, 2, 9]);
});

test('object elements move by reference', () => {
  const [first, second] = [{}, () => 1];
  const a = array([first, second, null], 'O');
  set(a, [2], get(a, [1]));
  expect(get(a, [2, 0]).tolist()).toEqual([second, first]);
});

test('flat reads and writes in C order whatever the strides', () => {
  const a = arange(6).reshape(2, 3).T;
  const elements = flat(a);
  elements.set('::2', [-1, -2]);
  elements.set(-1, 9);
  expect(asarray(elements).toNumbers()).toEqual([-1, 3, -2, 4, -1, 9]);
  expect([elements.next().value, elements.index, elements.coords, [...elements].length]).toEqual([-1n, 1, [0, 1], 5]);
});

test('positions are enumerated in C order', () => {
  expect([[...ndindex([])], [...ndindex(2, 0)]]).toEqual([[[]], []]);
  expect([...ndenumerate([[5], [6]])]).toEqual([
    [[0, 0], 5],
    [[1, 0], 6],
  ]);
  expect(s_('1::2')).toEqual(slice(1, null, 2));
});

test('choose takes more choices than a call takes arguments', () => {
  const choices = Array.from({ length: 150_000 }, (_, i) => i);
  expect(indexing.choose([7, 149_999], choices).tolist()).toEqual([7, 149_999]);
  expect(indexing.choose([0, 149_999], choices.with(0, array([5], 'i4'))).tolist()).toEqual([5, 149_999]);
});
