import { array, ascontiguousarray, broadcast_to, expand_dims } from '@ndlight/buffer';
import { withBackend } from '@ndlight/buffer/internal';
import { complex } from '@ndlight/scalars';
import { BACKENDS, expectSame, inLayout, LAYOUTS, property, recordSignals } from '@ndlight/testing';
import { add, conjugate, multiply } from '@ndlight/ufunc';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cross, dot, einsum, matmul, vecdot } from '../src/index.js';

const DTYPES = ['?', 'i1', 'u2', 'i4', 'u8', 'f4', 'f8', 'c8', 'c16'];

/** Small whole numbers, so that every order of summation gives the same result. */
function whole(shape, dtype, seed) {
  let state = seed + 1;
  const digit = () => {
    state = (state * 48271) % 2147483647;
    return ((state >> 8) % 4) - (dtype[0] === 'u' ? 0 : 2);
  };
  const size = shape.reduce((product, length) => product * length, 1);
  const values = Array.from({ length: size }, () => (dtype[0] === 'c' ? complex(digit(), digit()) : digit()));
  return array(values).astype(dtype).reshape(shape);
}

/** Adding zero loses the sign of zero, which does depend on that order. */
const expectEqual = (actual, expected) => expectSame(add(actual, false), add(expected, false));

function byDefinition(a, b) {
  const terms = multiply(expand_dims(a, -1), expand_dims(b, -3));
  return add.reduce(terms, { axis: -2, dtype: terms.dtype });
}

// Around the tile, the vector widths, and the limits at which the strategy changes.
const side = fc.constantFrom(1, 1, 2, 3, 4, 5, 7, 8, 9, 16, 17, 35);
const layout = fc.constantFrom(...LAYOUTS);
const seed = fc.nat(1000);

test.each(DTYPES)('matmul of %s follows its definition, in any layout and on either backend', (dtype) => {
  property(
    [side, side, side, layout, layout, seed],
    (m, k, n, leftLayout, rightLayout, start) => {
      const a = inLayout(whole([m, k], dtype, start), leftLayout);
      const b = inLayout(whole([k, n], dtype, start + 1), rightLayout);
      const expected = byDefinition(a, b);
      for (const backend of BACKENDS)
        expectEqual(
          withBackend(backend, () => matmul(a, b)),
          expected,
        );
    },
    60,
  );
});

test.each(['i4', 'i8', 'f4', 'f8', 'c16'])('matmul of %s is right across the edges of packed blocks', (dtype) => {
  const a = whole([6, 259], dtype, 1);
  const b = whole([259, 515], dtype, 2);
  const expected = byDefinition(a, b);
  expectEqual(matmul(a, b), expected);
  expectEqual(matmul(b.T, a.T), expected.T);
});

test.each([
  ['packed', [70, 300], [300, 530]],
  ['rows by a vector', [701, 500], [500, 1]],
  ['a vector by rows', [1, 701], [701, 500]],
  ['a low rank', [601, 2], [2, 301]],
  ['tall and small', [40_001, 3], [3, 3]],
  ['a deep and small result', [9, 20_003], [20_003, 5]],
  ['a long dot product', [1, 200_001], [200_001, 1]],
  ['a few large ones', [2, 90, 70], [2, 70, 50]],
  ['a stack', [1001, 7, 7], [1001, 7, 7]],
])('a long product that is cut into pieces is whole: %s', (_, left, right) => {
  for (const dtype of ['f8', 'i4', 'c8']) {
    const [a, b] = [whole(left, dtype, 1), whole(right, dtype, 2)];
    const expected = withBackend('js', () => matmul(a, b));
    expectEqual(matmul(a, b), expected);
    expectEqual(matmul(b.mT, a.mT), expected.mT);
  }
});

test('einsum takes thousands of operands', () => {
  const operands = Array.from({ length: 3000 }, (_, i) =>
    i % 2
      ? [1, -1]
      : [
          [1, 0],
          [1, 1],
        ],
  );
  const subscripts = `${operands.map((_, i) => (i % 2 ? 'j' : 'ij')).join()}->i`;
  for (const optimize of [false, true]) expect(einsum(subscripts, ...operands, { optimize }).tolist()).toEqual([1, 2]);
});

test('stacks broadcast, and vecdot conjugates', () => {
  property(
    [side, side, side, layout, fc.constantFrom(...DTYPES), seed],
    (m, k, n, how, dtype, start) => {
      const a = inLayout(whole([3, 1, m, k], dtype, start), how);
      const b = whole([2, k, n], dtype, start + 1);
      expectEqual(matmul(a, b), byDefinition(a, b));
      expectEqual(vecdot(a, a), add.reduce(multiply(conjugate(a).astype(dtype), a), { axis: -1, dtype }));
    },
    40,
  );
});

test('an operand that is itself a broadcast is read in place', () => {
  const a = broadcast_to(whole([20], 'f8', 1), [20, 20]);
  expectEqual(matmul(a, a.T), matmul(ascontiguousarray(a), ascontiguousarray(a.T)));
});

test('out may be an operand', () => {
  const a = whole([9, 9], 'f8', 1);
  const expected = byDefinition(a, a);
  expect(matmul(a, a, { out: a })).toBe(a);
  expectEqual(a, expected);
});

test.each(['f4', 'f8', 'c16'])('a large product of %s signals only the errors that it made', (dtype) => {
  const huge = dtype === 'f4' ? 1e30 : 1e200;
  const signalsOf = (left, right) => {
    const column = (last) => array([...new Array(98).fill(1), last], dtype).reshape(99, 1);
    return recordSignals(() => matmul(column(left), column(right).T)).signals;
  };
  expect(
    recordSignals(() => matmul(array([[huge]], dtype), array([new Array(9000).fill(1).with(70, huge)], dtype))).signals,
  ).toEqual(['overflow']);
  expect(signalsOf(huge, 1)).toEqual([]);
  expect(signalsOf(huge, huge)).toEqual(['overflow']);
  expect(signalsOf(Infinity, 0)).toEqual(['invalid value']);
  expect(signalsOf(Number.NaN, 1)).toEqual([]);
});

test('cross of float64 agrees with the ufuncs, in values and in signals', () => {
  const [a, b] = [whole([4, 1, 3], 'f8', 1), whole([3, 5], 'f8', 2).T];
  expectSame(cross(a, b), cross(a.astype('f4'), b.astype('f4')).astype('f8'));
  expect(recordSignals(() => cross([1e200, 0, 0], [0, 1e200, 0])).signals).toEqual(['overflow']);
});

test('object arrays multiply exactly', () => {
  const big = array([2n ** 70n, 3n], 'O');
  expect(dot(big, big)).toBe(2n ** 140n + 9n);
});

test('einsum contracts a chain in pairs, where all at once would never finish', () => {
  const a = whole([40, 40], 'f8', 1);
  const cube = matmul(matmul(a, a), a);
  expectEqual(einsum('ab,ef,cd,bc,fg,de->ag', a, a, a, a, a, a), matmul(cube, cube));
});

test('einsum of one operand without a sum is a view that writes through', () => {
  const a = whole([2, 2], 'f8', 1);
  einsum('ii->i', a).fill(9);
  expect([a.item(0), a.item(3)]).toEqual([9, 9]);
});

test('a mismatch names both shapes', () => {
  expect(() => matmul(whole([2, 3], 'f8', 1), whole([4, 2], 'f8', 1))).toThrow(/\(2, ?3\) and \(4, ?2\)/);
});

test('the methods of element-wise ufuncs are refused, with the reason', () => {
  expect(() => matmul.at(array([[[1]]]), [0], [[[2]]])).toThrow(/matmul\.at is not defined.*whole vectors/);
  expect(() => vecdot.outer([1], [2])).toThrow(TypeError);
});
