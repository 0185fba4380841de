import { inspect } from 'node:util';
import { arange, array, copy, full, fusing, ones, sliceAxis, withBackend, zeros } from '@ndlight/buffer/internal';
import { Ellipsis } from '@ndlight/indexing';
import { BACKENDS, expectSame, inLayout, LAYOUTS, recordSignals, replayFixture, seededArray } from '@ndlight/testing';
import { describe, expect, test } from 'vitest';
import * as np from '../src/index.js';

replayFixture(import.meta.url, 'ufunc_driver', np);

const stretch = (a, start, stop, step = 1) => sliceAxis(a, 0, start, stop, step);

describe.each(BACKENDS)('on the %s backend', (backend) => {
  const on = (body) => () => withBackend(backend, body);

  test(
    'an output that overlaps an input gets what a separate one would',
    on(() => {
      for (const [from, to] of [
        [
          [0, -1],
          [1, null],
        ],
        [
          [1, null],
          [0, -1],
        ],
        [
          [null, null, -1],
          [null, null],
        ],
      ]) {
        const a = seededArray('f8', [5000]);
        const expected = np.add(stretch(a, ...from), stretch(a, ...to));
        expectSame(np.add(stretch(a, ...from), stretch(a, ...to), { out: stretch(a, ...to) }), expected);
      }
      const b = arange(1, 100);
      np.subtract(b, stretch(b, 0, 1), b);
      expectSame(b, arange(99));
    }),
  );

  test(
    'an error is found at any position, also when the output replaces the input',
    on(() => {
      for (const position of [0, 7, 8, 16383, 16384, 20000, 20002]) {
        const a = full([20003], 2);
        stretch(a, position, position + 1).fill(1e308);
        expect(recordSignals(() => np.multiply(a, a, a)).signals).toEqual(['overflow']);
        expect([np.argmax(a), np.min(a)]).toEqual([position, 4]);
      }
    }),
  );

  test(
    'NaN and infinity in the inputs signal nothing, and hide nothing',
    on(() => {
      const a = full([1000], NaN);
      stretch(a, 500, 501).fill(Infinity);
      expect(recordSignals(() => np.add(a, a)).signals).toEqual([]);
      expect(recordSignals(() => np.subtract(a, a)).signals).toEqual(['invalid value']);
    }),
  );

  test(
    'underflow is signalled only for an inexact result',
    on(() => {
      const tiny = full([100], 1e-200);
      np.errstate({ under: 'raise' }, () => {
        expect(() => np.multiply(tiny, tiny)).toThrow('underflow encountered in multiply');
        expect(() => np.prod(tiny)).toThrow('underflow encountered in reduce');
        expect(np.max(np.multiply(tiny, 0))).toBe(0);
        expect(np.max(np.multiply(full([100], 2 ** -1022), 0.5))).toBe(2 ** -1023);
      });
    }),
  );

  test(
    'a program of several steps gives the values of the separate calls',
    on(() => {
      const [a, b] = [seededArray('i4', [301]), seededArray('f8', [301], 2, true)];
      const calls = () => np.less(np.divide(np.multiply(a, a), b), b);
      expectSame(
        np.errstate({ all: 'ignore' }, () => fusing(calls)),
        recordSignals(calls).result,
      );
    }),
  );
});

test.each(LAYOUTS)('a %s output is filled like a new one', (layout) => {
  const [a, b] = [seededArray('f4', [70, 90]), seededArray('i2', [90])];
  expectSame(np.add(a, b, inLayout(zeros([70, 90]), layout)).astype('f4'), np.add(a, b));
});

test.each(LAYOUTS)('%s inputs with long rows are read like contiguous ones', (layout) => {
  for (const dtype of ['i2', 'i4', 'f4', 'f8', 'c8', 'c16']) {
    const [a, column] = [seededArray(dtype, [131, 133], 1, true), seededArray(dtype, [131, 1])];
    const compute = (x) => recordSignals(() => [np.multiply(x, column), np.subtract(a, x)]);
    const [actual, expected] = [compute(inLayout(a, layout)), withBackend('js', () => compute(a))];
    expectSame(actual.result, expected.result);
    expect(actual.signals).toEqual(expected.signals);
  }
});

test('a kernel leaves the elements after a short output alone', () => {
  for (let length = 1; length < 80; length++) {
    const a = zeros([100], 'i2');
    np.add(stretch(a, 0, length), 1, stretch(a, 0, length));
    expect(np.sum(a)).toBe(BigInt(length));
  }
});

test('a result is laid out as its inputs are, unless order says otherwise', () => {
  const fortran = copy(ones([3, 4]), 'F');
  expect(np.add(fortran, 1).strides).toEqual([8, 24]);
  expect(np.add(fortran, ones([3, 4])).strides).toEqual([32, 8]);
  expect(np.add(fortran, 1, { order: 'C' }).strides).toEqual([32, 8]);
  expect(np.negative(ones([2, 3, 4]).transpose(1, 0, 2)).strides).toEqual([32, 96, 8]);
});

test('plain numbers are floats, except where integers are needed', () => {
  expect([np.add(1, 2), np.add(1n, 2n), np.bitwise_and(6, 3), np.bitwise_or.reduce([1, 4])]).toEqual([3, 3n, 2n, 5n]);
});

test('whole numbers are integers where the keywords ask for them', () => {
  expect([np.add(1, 2, { dtype: 'i8' }), np.add(1, 2, zeros([], 'i2')).item(), np.add(1n, 2)]).toEqual([3n, 3, 3]);
});

test('Ellipsis as out keeps a result with no dimensions an array', () => {
  expectSame([np.add(1, 2, { out: Ellipsis }), np.add.reduce([1, 2], { out: Ellipsis })], [array(3), array(3)]);
});

test('a read-only output is refused, and an unknown keyword is named', () => {
  const out = zeros([2]);
  out.setflags({ write: false });
  expect(() => np.add(out, 1, out)).toThrow('read-only');
  expect(() => np.add(out, 1, { dtyp: 'f4' })).toThrow("'dtyp'");
});

test('a ufunc describes itself', () => {
  expect([np.add.nin, np.divmod.nout, np.divmod.nargs, np.add.identity, np.maximum.identity]).toEqual([
    2,
    2,
    4,
    0,
    null,
  ]);
  expect(np.add.types).toContain('dd->d');
  expect([inspect(np.add), np.add.name]).toEqual(["<ufunc 'add'>", 'add']);
  expect(np.divide.resolve_dtypes(['i1', 'i1', null]).map(String)).toEqual(['float64', 'float64', 'float64']);
});

describe('functions of elements', () => {
  test('frompyfunc broadcasts, reduces and gives several outputs', () => {
    const join = np.frompyfunc((a, b) => `${a}${b}`, 2, 1);
    expect(join([['a'], ['b']], [1, 2]).tolist()).toEqual([
      ['a1', 'a2'],
      ['b1', 'b2'],
    ]);
    expect(join.accumulate(['a', 'b', 'c']).tolist()).toEqual(['a', 'ab', 'abc']);
    expect(() => join.reduce([['a']], { axis: null })).toThrow('not reorderable');
    expect(np.frompyfunc((a, b, c) => [a + b, c], 3, 2)(1, 2, 'x')).toEqual([3, 'x']);
  });

  test('vectorize takes its dtypes from the first result, or from otypes', () => {
    expectSame(np.vectorize((x) => x > 1)([1, 2]), array([false, true]));
    expectSame(np.vectorize((x) => [x, -x], { otypes: 'bf' })([1, 2]), [array([1, 2], 'i1'), array([-1, -2], 'f4')]);
    expectSame(np.vectorize((list, i) => list[i], { excluded: [0] })(['a', 'bcd'], [0, 1]), array(['a', 'bcd']));
    expect(() => np.vectorize((x) => x)([])).toThrow('otypes');
  });

  test('vectorize passes sub-arrays by a signature', () => {
    const scaled = np.vectorize((row, factor) => np.multiply(row, factor), { signature: '(n),()->(n)' });
    expectSame(
      scaled(
        [
          [1, 2],
          [3, 4],
        ],
        [10, 100],
      ),
      array([
        [10, 20],
        [300, 400],
      ]),
    );
    expect(() => np.vectorize(np.add, { signature: '(n),(n)->(n)' })([1], [1, 2])).toThrow(
      'does not fit the core dimensions',
    );
  });
});

test("an error's stack reaches the code that made the call", () => {
  const limit = Error.stackTraceLimit;
  const usersCode = () => np.add([1, 2], [1, 2, 3]);
  Error.stackTraceLimit = 10;
  try {
    expect(usersCode).toThrow(expect.objectContaining({ stack: expect.stringContaining('usersCode') }));
    expect(Error.stackTraceLimit).toBe(10);
  } finally {
    Error.stackTraceLimit = limit;
  }
});
