import { array, empty, fromCells } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { expect, test } from 'vitest';
import { isin, partitionInPlace, searchsorted, sort, sortInPlace, unique, unique_all } from '../src/internal.js';

const objects = (...items) => fromCells(items, [items.length], builtin.object);

test('objects order as Python would order them', () => {
  expect(sort(objects(2.5, NaN, 10n, true, -1)).tolist()).toEqual([-1, true, 2.5, 10n, NaN]);
  expect(sort(objects('\u{1f600}', '\uffee', 'a')).tolist()).toEqual(['a', '\uffee', '\u{1f600}']);
  expect(sort(objects([2], [1, 5], [1])).tolist()).toEqual([[1], [1, 5], [2]]);
  expect(sort(objects(new Date(5), new Date(1))).tolist()).toEqual([new Date(1), new Date(5)]);
  expect(unique(objects('b', 'a', 'b')).tolist()).toEqual(['a', 'b']);
  expect(searchsorted(objects(1, 3n, 5), 4)).toBe(2);
});

test('isin needs no order among objects', () => {
  expect(isin(objects(null, 'a', 1n, NaN), objects(1, null, NaN)).tolist()).toEqual([true, false, true, false]);
});

test('objects that do not compare are refused, and stay where they were', () => {
  const mixed = objects(2, 1, 'a');
  expect(() => sortInPlace(mixed)).toThrow(/does not support objects of type string and number/);
  expect(mixed.tolist()).toEqual([2, 1, 'a']);
});

test('sorting in place writes through a view', () => {
  const a = array([
    [4, 1],
    [2, 3],
  ]);
  sortInPlace(a.T);
  expect(a.tolist()).toEqual([
    [2, 1],
    [4, 3],
  ]);
  partitionInPlace(a, 0);
  expect(a.tolist()).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test('a read-only array is not sorted in place', () => {
  const a = empty(3);
  a.setflags({ write: false });
  expect(() => sortInPlace(a)).toThrow(/read-only/);
});

test('unique_all names its parts', () => {
  const { values, indices, inverse_indices, counts } = unique_all([5, 3, 5]);
  expect([values, indices, inverse_indices, counts].map((part) => part.toNumbers())).toEqual([
    [3, 5],
    [1, 0],
    [1, 0, 1],
    [1, 2],
  ]);
});
