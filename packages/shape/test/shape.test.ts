import { arange, concatenate, may_share_memory, recarray, zeros } from '@ndlight/buffer';
import { withBackend } from '@ndlight/buffer/internal';
import { get, set, take } from '@ndlight/indexing';
import { arrays, BACKENDS, expectSame, inLayout, LAYOUTS, property, seededArray } from '@ndlight/testing';
import { sum } from '@ndlight/ufunc';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as np from '../src/index.js';

const { as_strided, sliding_window_view } = np.stride_tricks;
const range = (length) => Array.from({ length }, (_, i) => i);
const matrices = arrays({ shape: fc.constantFrom([3, 67], [33, 2], [1, 300]) });
const axes = fc.constantFrom(0, 1);

describe('against taking the same positions', () => {
  test('repeat', () => {
    property([matrices, axes, fc.array(fc.nat(3), { minLength: 1, maxLength: 3 })], (a, axis, cycle) => {
      const counts = range(a.shape[axis]).map((i) => cycle[i % cycle.length]);
      const positions = counts.flatMap((count, i) => Array(count).fill(i));
      expectSame(np.repeat(a, cycle.length === 1 ? cycle[0] : counts, axis), take(a, positions, axis));
    });
  });

  test('tile and roll', () => {
    property([matrices, axes, fc.nat(5)], (a, axis, count) => {
      const length = a.shape[axis];
      expectSame(np.tile(a, [1, 1].with(axis, count)), take(a, range(length * count), { axis, mode: 'wrap' }));
      expectSame(
        np.roll(a, -count, axis),
        take(
          a,
          range(length).map((i) => (i + count) % length),
          axis,
        ),
      );
    });
  });
});

test('insert puts values for one position in their given order, and delete takes them out', () => {
  property([fc.array(fc.nat(6), { minLength: 2 })], (positions) => {
    const values = positions.map((_, i) => 100 + i);
    const expected = range(7)
      .flatMap((at) => [...values.filter((_, i) => positions[i] === at), at])
      .slice(0, -1);
    const longer = np.insert(arange(6), positions, values);
    expect(longer.toNumbers()).toEqual(expected);
    expectSame(
      np.delete(
        longer,
        values.map((value) => expected.indexOf(value)),
      ),
      arange(6),
    );
  });
});

test('joining undoes splitting', () => {
  property(
    [matrices, axes, fc.integer({ min: 1, max: 5 })],
    (a, axis, sections) => {
      const native = a.astype(a.dtype.native);
      expectSame(concatenate(np.array_split(a, sections, axis), axis), native);
      expectSame(np.stack(np.unstack(a, { axis }), axis), native);
    },
    30,
  );
});

test.each(BACKENDS)('bits pack and unpack around the vector edges on %s', (backend) => {
  const lengths = fc.constantFrom(1, 8, 15, 16, 17, 24, 47, 48, 130);
  property([lengths, fc.constantFrom('big', 'little'), fc.constantFrom(...LAYOUTS)], (count, bitorder, layout) => {
    const bits = inLayout(seededArray('bool', [21, count]), layout);
    const byteAt = (row, i) =>
      range(8).reduce((byte, bit) => byte | (row[8 * i + bit] << (bitorder === 'big' ? 7 - bit : bit)), 0);
    withBackend(backend, () => {
      const packed = np.packbits(bits, { axis: 1, bitorder });
      expect(packed.tolist()).toEqual(
        bits.tolist().map((row) => range(Math.ceil(count / 8)).map((i) => byteAt(row, i))),
      );
      expectSame(np.unpackbits(packed, { axis: 1, count, bitorder }), bits.astype('u1'));
    });
  });
});

test('turning, splitting and trimming give views; the others copy', () => {
  const a = arange(6).reshape(2, 3);
  const views = [np.flip(a), np.rot90(a), np.hsplit(a, 3)[1], np.atleast_3d(a), np.diagonal(a), np.trim_zeros(a)];
  const copies = [np.roll(a, 0), np.tile(a, 1), np.repeat(a, 1), np.resize(a, 6), np.delete(a, []), np.block(a)];
  expect(views.map((view) => may_share_memory(view, a))).toEqual(views.map(() => true));
  expect(copies.map((copy) => may_share_memory(copy, a))).toEqual(copies.map(() => false));
  expect([np.diagonal(a), sliding_window_view(a, 2, 1)].map(({ flags }) => flags.writeable)).toEqual([false, false]);
});

test('a record array stays one where NumPy keeps the class', () => {
  const records = zeros(2, 'i1, f4').view(recarray);
  for (const result of [
    np.flip(records),
    np.repeat(records, 2),
    np.tile(records, 2),
    np.roll(records, 1),
    np.delete(records, 0),
    np.insert(records, 0, [1, 2]),
  ]) {
    expect(result).toBeInstanceOf(recarray);
  }
});

test('trim_zeros gives a list for a list', () => {
  expect(np.trim_zeros([0, 1, 0, 2, 0])).toEqual([1, 0, 2]);
});

describe('as_strided', () => {
  test('reaches all of the memory under a view, and nothing else', () => {
    const middle = get(arange(6), '2:4');
    expect(as_strided(middle, [4], [8]).toNumbers()).toEqual([2, 3, 4, 5]);
    expect(as_strided(middle, [3], [-8]).toNumbers()).toEqual([2, 1, 0]);
    expect(() => as_strided(middle, [5], [8])).toThrow(/reaches bytes 16 to 56 of a buffer of 48/);
    expect(() => as_strided(middle, [4], [-8])).toThrow(/reaches bytes -8/);
    expect(() => as_strided(new Uint8Array(8).subarray(0, 2), [3])).toThrow(/buffer of 2/);
    expect(() => as_strided(middle, [2 ** 40, 2 ** 40], [0, 0])).toThrow(/too big/);
  });

  test('writes through, unless it or its source is read-only', () => {
    const a = arange(3);
    set(as_strided(a, [2], [16]), '...', 9);
    expect(a.toNumbers()).toEqual([9, 1, 9]);
    expect(as_strided(a, { writeable: false }).flags.writeable).toBe(false);
    a.setflags({ write: false });
    expect(as_strided(a).flags.writeable).toBe(false);
  });
});

describe('callbacks', () => {
  const cube = arange(12).reshape(2, 3, 2);

  test('apply_along_axis puts the axes of the results in place of its own', () => {
    expectSame(np.apply_along_axis(sum, 1, cube), sum(cube, 1));
    expect(np.apply_along_axis((lane, reps) => np.tile(lane, reps), 1, cube, [4, 1]).shape).toEqual([2, 4, 3, 2]);
    expect(() => np.apply_along_axis(sum, 0, zeros([2, 0]))).toThrow(/empty shape/);
  });

  test('an array that the callback keeps stays whole', () => {
    const kept = [];
    np.apply_along_axis((lane) => kept.push(np.tile(lane, 500)), 0, [[1, 2]]);
    expect(kept.map((values) => sum(values))).toEqual([500, 1000]);
  });

  test('apply_over_axes keeps the dimensions', () => {
    expectSame(np.apply_over_axes(sum, cube, [0, -1]), sum(cube, { axis: [0, 2], keepdims: true }));
    expect(() => np.apply_over_axes((a) => sum(a), cube, 0)).toThrow(/drop only one/);
  });
});

test('broadcast iterates over its arrays together, again after a reset', () => {
  const pairs = np.broadcast([[1], [2]], ['a', 'b']);
  expect([pairs.shape, pairs.size, pairs.numiter]).toEqual([[2, 2], 4, 2]);
  expect([...pairs].join(' ')).toBe('1,a 1,b 2,a 2,b');
  pairs.reset();
  expect([pairs.next().value, pairs.index]).toEqual([[1, 'a'], 1]);
  expect(() => np.broadcast([1, 2], [1, 2, 3])).toThrow(/\(2,\) \(3,\)/);
});

test('input past the limits is refused at once', () => {
  const cycle = [];
  cycle.push(cycle, cycle);
  expect(() => np.block(cycle)).toThrow(/contain themselves/);
  expect(() => np.stack(cycle)).toThrow(/contains itself/);
  expect(() => np.tile([1], Array(65).fill(1))).toThrow(/at most 64/);
  expect(() => np.repeat([1, 2], [2 ** 40, 1])).toThrow(/unable to allocate/);
  expect(() => np.resize([1], [2 ** 30, 2 ** 30])).toThrow(/too big/);
  expect(() => np.array_split([1], 2 ** 40)).toThrow(/sections/);
});
