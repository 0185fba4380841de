import { array, recarray, zeros } from '@ndlight/buffer';
import { get } from '@ndlight/indexing';
import { expectSame, property } from '@ndlight/testing';
import { mean } from '@ndlight/ufunc';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rec, recfunctions } from '../src/index.js';

const rowsOf = (records) => rec.toobjects(records).map(Object.values);

test('a join gives every pairing of equal keys, in their order, as a naive one does', () => {
  const keys = fc.array(fc.nat(5), { maxLength: 8 });
  const table = (values, name) =>
    array(
      values.map((key, i) => [key, i]),
      [
        ['key', '>i2'],
        [name, 'i1'],
      ],
    );
  property(
    [keys, keys, fc.constantFrom('inner', 'leftouter', 'outer')],
    (left, right, jointype) => {
      const rows = (values, key, keepsGap) => {
        const found = [...values.keys()].filter((i) => values[i] === key);
        return found.length || !keepsGap ? found : [-1];
      };
      const expected = [...new Set([...left, ...right])]
        .sort()
        .flatMap((key) =>
          rows(left, key, jointype === 'outer').flatMap((i) =>
            rows(right, key, jointype !== 'inner').map((j) => [key, i, j]),
          ),
        );
      const options = { jointype, defaults: { i: -1, j: -1 } };
      expect(rowsOf(recfunctions.join_by('key', table(left, 'i'), table(right, 'j'), options))).toEqual(expected);
    },
    60,
  );
});

test('evenly spaced fields are viewed both ways, unless a copy is asked for', () => {
  const points = zeros(2, 'f4, f4, f4');
  recfunctions.structured_to_unstructured(get(points, ['f0', 'f2'])).fill(1);
  recfunctions.structured_to_unstructured(points, { copy: true }).fill(9);
  expect(rowsOf(points)).toEqual([
    [1, 0, 1],
    [1, 0, 1],
  ]);
  const grid = zeros([1, 2]);
  get(recfunctions.unstructured_to_structured(grid), 'f1').fill(5);
  expect(grid.tolist()).toEqual([[0, 5]]);
});

test('apply_along_fields reduces across the fields', () => {
  expectSame(
    recfunctions.apply_along_fields(
      mean,
      array(
        [
          [1, 2],
          [3, 5],
        ],
        'i4, f8',
      ),
    ),
    array([1.5, 4]),
  );
});

test('an assignment by name that fails writes nothing', () => {
  const target = zeros(1, [
    ['a', 'i4'],
    ['b', 'i4'],
  ]);
  const source = array(
    [['1', 'x']],
    [
      ['a', 'U1'],
      ['b', 'U1'],
    ],
  );
  expect(() => recfunctions.assign_fields_by_name(target, source)).toThrow(/'x'/);
  expect(rowsOf(target)).toEqual([[0, 0]]);
});

test('gaps get fill_value, results are plain, and a mask is refused', () => {
  const base = array([[1], [2]], [['id', 'u1']]);
  const longer = recfunctions.append_fields(base, 'x', [0.5], { fill_value: NaN });
  expect(rowsOf(longer)).toEqual([
    [1, 0.5],
    [2, NaN],
  ]);
  expect(longer).not.toBeInstanceOf(recarray);
  expect(recfunctions.append_fields(base, 'x', [1, 2], { asrecarray: true })).toBeInstanceOf(recarray);
  expect(() => recfunctions.append_fields(base, 'x', [1, 2], { usemask: true })).toThrow(/no masked arrays/);
});

test('a join matches uint64 keys with signed ones exactly', () => {
  const table = (dtype, keys) =>
    array(
      keys.map((key) => [key]),
      [['key', dtype]],
    );
  const joined = (left, right, how) =>
    get(recfunctions.join_by('key', table('i8', left), table('u8', right), how), 'key');
  const B = 2n ** 62n;
  expectSame(joined([B, B + 1n], [B + 1n, B + 2n], 'inner'), array([B + 1n], 'u8'));
  expectSame(joined([-1n, B], [B + 1n], 'outer'), array([-1n, B, B + 1n], 'i8'));
  expectSame(joined([-1n, 2n * B - 1n], [2n * B], 'outer'), array([-1n, 2n * B - 1n, 2n * B], 'g'));
});
