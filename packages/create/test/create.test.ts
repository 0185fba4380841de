import { arange, array, ones, recarray, zeros } from '@ndlight/buffer';
import { get, nonzero, slice } from '@ndlight/indexing';
import { complex } from '@ndlight/scalars';
import { arrays, expectSame, property } from '@ndlight/testing';
import { add, greater, less, multiply } from '@ndlight/ufunc';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as np from '../src/index.js';

const offsets = fc.integer({ min: -40, max: 40 });

test('linspace rounds each sample as start + i * step, and ends on stop', () => {
  const bound = fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((x) => Math.round(x) / 7 + 0);
  property([bound, bound, fc.constantFrom(2, 17, 65, 1030)], (start, stop, num) => {
    const expected = Array.from({ length: num - 1 }, (_, i) => i * ((stop - start) / (num - 1)) + start);
    expectSame(np.linspace(start, stop, num), array([...expected, stop]));
  });
});

test('the two triangles make up the matrix, in every layout', () => {
  property([arrays({ shape: [35, 19], special: false }), offsets], (a, k) => {
    const whole = add(a, zeros([], a.dtype));
    expectSame(add(np.tril(a, k), np.triu(a, k + 1)), whole);
  });
});

test('the indices of a triangle are where it is not zero', () => {
  property([fc.nat(30), fc.nat(30), offsets], (n, m, k) => {
    expectSame(np.tril_indices(n, k, m), nonzero(np.tri(n, m, k)));
    expectSame(np.triu_indices(n, k, m), nonzero(np.triu(ones([n, m]), k)));
    expectSame(np.mask_indices(n, np.triu, k), np.triu_indices(n, k));
  });
});

test('fromfunction passes whole grids of positions', () => {
  expectSame(
    np.fromfunction((i, j) => add(multiply(i, 3), j), [2, 3], { dtype: 'int64' }),
    arange(6).reshape(2, 3),
  );
  expect(np.fromfunction((...positions) => positions.length, [1, 1, 1])).toBe(3);
});

test('piecewise calls a piece on its own elements, and not at all if it has none', () => {
  const x = array([-2, 0, 3]);
  const never = () => expect.unreachable();
  const scaled = (values, factor) => multiply(values, factor);
  expect(np.piecewise(x, [less(x, 0), greater(x, 9)], [scaled, never, 1], 10).tolist()).toEqual([-20, 1, 1]);
});

test('r_ takes slice objects, and refuses text that is no slice', () => {
  expect(np.r_(slice(2), slice(0, 1, complex(0, 3))).tolist()).toEqual([0, 1, 0, 0.5, 1]);
  expect(() => np.r_(1, '0,2')).toThrow(/directive must come first/);
  expect(() => np.r_('0:2:0')).toThrow(/not zero/);
});

test('require copies only what falls short', () => {
  const a = zeros([2, 2]);
  expect(np.require(a, { requirements: 'CAWO' })).toBe(a);
  expect(np.require(a, { requirements: 'F' }).flags.f_contiguous).toBe(true);
  expect(np.require(get(a, 0), { requirements: ['OWNDATA'] }).base).toBeNull();
  expect(np.require(zeros(1, 'i1, i1').view(recarray), { requirements: 'E' })).not.toBeInstanceOf(recarray);
});

test('input past the limits is refused at once', () => {
  expect(() => np.eye(2 ** 20)).toThrow(/unable to allocate/);
  expect(() => np.linspace(0, 1, 2 ** 40)).toThrow(/unable to allocate/);
  expect(() => np.tril_indices(2 ** 20)).toThrow(/unable to allocate/);
  expect(() => np.indices(Array(64).fill(1))).toThrow(/at most 64/);
  expect(() => np.r_('0,65', 1)).toThrow(/at most 64/);
});

test('a string may hold more items than a call takes arguments', () => {
  expect(np.r_(`0:2${',7'.repeat(130_000)}`).size).toBe(130_002);
});
