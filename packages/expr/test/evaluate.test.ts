import { arange, array, full, type NDArray, ones, Pass, sliceAxis, withBackend, zeros } from '@ndlight/buffer/internal';
import { where } from '@ndlight/indexing';
import { arrays, BACKENDS, expectSame, property, recordSignals, seededArray } from '@ndlight/testing';
import * as ufuncs from '@ndlight/ufunc';
import fc from 'fast-check';
import { afterEach, expect, expectTypeOf, test, vi } from 'vitest';
import { expr } from '../src/index.js';
import { template } from './template.js';

const np = { ...ufuncs, where };

afterEach(() => vi.restoreAllMocks());

const call = (names, ...operands) => fc.tuple(fc.constantFrom(...names.split(' ')), ...operands);
const { tree } = fc.letrec((tie) => ({
  operand: fc.oneof({ maxDepth: 3 }, fc.constantFrom('A', 'B', 'C', 'A', 2, -3, 0.5), tie('tree')),
  tree: fc.oneof(
    call('negative abs sqrt exp log isnan conj square', tie('operand')),
    call('add subtract multiply divide', tie('operand'), tie('operand')),
    call('power floor_divide less equal maximum logical_and bitwise_or', tie('operand'), tie('operand')),
    call('where', tie('operand'), tie('operand'), tie('operand')),
  ),
}));
const spell = (node) => (Array.isArray(node) ? `${node[0]}(${node.slice(1).map(spell)})` : String(node));
const stepByStep = (node, named) =>
  Array.isArray(node) ? np[node[0]](...node.slice(1).map((each) => stepByStep(each, named))) : (named[node] ?? node);

function outcome(action) {
  try {
    return recordSignals(action);
  } catch {
    return { result: 'refused', signals: [] };
  }
}

test.each(BACKENDS)('values, dtypes and signals are those of the separate calls, on %s', (backend) => {
  const full = arrays({ shape: [9, 67] });
  const broadcast = arrays({ shape: fc.constantFrom([67], [9, 1], [], [0, 1, 1]) });
  const agrees = (node, A, B, C) =>
    withBackend(backend, () => {
      const expected = outcome(() => stepByStep(node, { A, B, C }));
      const actual = outcome(() => expr(...template(spell(node), { A, B, C })));
      expectSame(actual.result, expected.result);
      expect(actual.signals).toEqual(expected.signals);
    });
  property([tree, full, full, broadcast], agrees, backend === 'js' ? 60 : 250);
});

test('a whole expression is one loop, which is kept for each choice of dtypes', () =>
  withBackend('wasm', () => {
    const run = vi.spyOn(Pass.prototype, 'compute');
    const formula = (a) => expr`2 * ${a} ** 2 + where(${a} > 0, sin(${a}), 0)`;
    for (const dtype of ['f8', 'f4', 'f8']) formula(ones([100], dtype));
    const [double, single, again, ...others] = run.mock.contexts;
    expect([double === again, double === single, others.length]).toEqual([true, false, 0]);
  }));

test('a part that is broadcast is computed once', () =>
  withBackend('wasm', () => {
    const run = vi.spyOn(Pass.prototype, 'compute');
    expr`sin(2 * ${ones([30, 1])}) * ${ones([40])} + 1`;
    expect(run.mock.calls.map(([operands]) => operands.at(-1).shape.join())).toEqual(['30,1', '30,40']);
  }));

test('one call site follows its values', () => {
  const scaled = (a, factor) => expr`${a} ** ${factor} * ${factor}`;
  const a = arange(1000);
  for (const factor of [2, 3, 0.5, 2n, a]) expectSame(scaled(a, factor), np.multiply(np.power(a, factor), factor));
});

test('a repeated call notices what has changed', () => {
  const mixed = (a, b, factor) => expr`${a} * ${factor} - ${b}`;
  const [a, b, singles] = [seededArray('f8', [40]), seededArray('f8', [40], 2), ones([40], 'f4')];
  const calls = [
    [a, a, 2],
    [b, b, 2],
    [a, b, 2],
    [b, a, 2],
    [b, a, 3],
    [b, ones([3, 1]), 3],
    [singles, singles, 1e300],
    [singles, singles, 1e300],
  ];
  for (const [x, y, factor] of calls) {
    const actual = recordSignals(() => mixed(x, y, factor));
    const expected = recordSignals(() => np.subtract(np.multiply(x, factor), y));
    expectSame(actual.result, expected.result);
    expect(actual.signals).toEqual(expected.signals);
  }
});

test('a long expression is cut into several loops', () => {
  const A = seededArray('i4', [600]);
  expectSame(expr(...template(`A${' + 1 + A'.repeat(400)}`, { A })), np.add(np.multiply(A, 401), 400));
});

test('plain values give a plain value, and a lone array a copy', () => {
  expect([expr`1 + 2 * ${3}`, expr`${2n} ** ${62n}`, expr`1 < 2`, expr`2.0`]).toEqual([7, 2n ** 62n, true, 2]);
  const a = ones([2]);
  expr`${a}`.fill(5);
  expectSame(a, ones([2]));
  expectTypeOf(expr`${a} + 1`).toEqualTypeOf<NDArray>();
});

test.each(BACKENDS)('out may overlap the inputs, be larger than them or need a cast, on %s', (backend) =>
  withBackend(backend, () => {
    const a = seededArray('f8', [3000]);
    const reversed = sliceAxis(a, 0, null, null, -1);
    const expected = expr`${a} * 2 - ${reversed} * ${a}`;
    expect(expr({ out: a })`${a} * 2 - ${reversed} * ${a}`).toBe(a);
    expectSame(a, expected);
    expectSame(expr({ out: zeros([2, 700], 'f4') })`${ones([700])} * 2 + 1`, full([2, 700], 3, 'f4'));
    expectSame(expr({ out: zeros([2]) })`where(${[true, false]}, 1, 2)`, array([1, 2]));
    expectSame(expr({ out: zeros([2]) })`7`, array([7, 7]));
    const integers = zeros([3000], 'i2');
    expect(() => expr({ out: integers })`${a} * 0 + 1.5`).toThrow("rule 'same_kind'");
    expectSame(expr({ out: integers, casting: 'unsafe' })`${a} * 0 + 1.5`, ones([3000], 'i2'));
    expect(() => expr({ out: zeros([3]) })`${a} + 1`).toThrow('broadcast');
    expect(() => expr({ output: a })).toThrow("'output'");
  }),
);

test('an error names its step, and one in an earlier step leaves out as it was', () => {
  const [a, out] = [arange(1000), zeros([1000])];
  np.errstate({ all: 'raise' }, () => {
    expect(() => expr({ out })`1 / (1 / ${a}) + 1`).toThrow('divide by zero encountered in divide');
    expect(() => expr`0 * exp(${a}) > 0`).toThrow('overflow encountered in exp');
  });
  expect(() => expr({ out })`2 ** (900 - ${a}) + 1`).toThrow('negative power');
  expectSame(out, zeros([1000]));
});

test('a boolean array squared by the operator is int8, as in NumPy, and by the function int64', () => {
  const flags = array([true, false]);
  expect(expr`${flags} ** 2`.dtype.name).toBe('int8');
  expect(expr`power(${flags}, 2)`.dtype.name).toBe('int64');
  expect(expr`${flags} ** 2.0`.dtype.name).toBe('float64');
});
