import { toDType } from '@ndlight/dtype/internal';
import { cellCast } from '@ndlight/scalars';
import {
  arrays,
  expectSame,
  inLayout,
  LAYOUTS,
  NUMERIC_DTYPES,
  property,
  recordSignals,
  seededArray,
} from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arange, cellsOf, copyInto, fromCells, sliceAxis, withBackend } from '../src/internal.js';

const byElement = (a, dtype) =>
  recordSignals(() => fromCells(cellsOf(a).map(cellCast(a.dtype.native, toDType(dtype))), a.shape, toDType(dtype)))
    .result;

test.each(NUMERIC_DTYPES)('casts from %s agree on both paths, in values and signals', (from) => {
  const a = seededArray(from, [1061], 3, true);
  for (const to of NUMERIC_DTYPES) {
    const [vector, scalar] = ['wasm', 'js'].map((backend) =>
      withBackend(backend, () => recordSignals(() => a.astype(to))),
    );
    expectSame(vector, scalar);
    expectSame(vector.result, byElement(a, to));
  }
});

test('a cast between any two layouts is the cast of each element', () => {
  property(
    [arrays(), fc.constantFrom(...NUMERIC_DTYPES), fc.constantFrom(...LAYOUTS)],
    (a, dtype, layout) => {
      const target = inLayout(seededArray(dtype, a.shape), layout);
      recordSignals(() => copyInto(target, a));
      expect(cellsOf(target)).toEqual(cellsOf(byElement(a, dtype)));
    },
    300,
  );
});

test('a copy between overlapping views reads before it writes', () => {
  property([fc.nat(3000), fc.nat(40), fc.constantFrom(1, -1)], (length, shift, step) => {
    const whole = arange(length + shift);
    const source = sliceAxis(sliceAxis(whole, 0, 0, length), 0, null, null, step);
    const [target, expected] = [sliceAxis(whole, 0, shift, null), source.tolist()];
    copyInto(target, source);
    expect(target.tolist()).toEqual(expected);
  });
});
