import { arrays, expectSame, inLayout, LAYOUTS, property, recordSignals } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { array, withBackend } from '../src/internal.js';

const onBoth = (compute) => ['wasm', 'js'].map((backend) => withBackend(backend, () => recordSignals(compute)));
const ticks = fc.integer({ min: 1, max: 63 }).chain((bits) => {
  const value = fc.oneof(
    { weight: 30, arbitrary: fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits) - 1n) },
    fc.constant(-(2n ** 63n)),
  );
  return fc.array(value, { minLength: 70, maxLength: 70 });
});

test('the kernel converts between time units as the scalar path does', () => {
  const unit = fc.constantFrom('Y', '3Y', 'M', '5M', 'W', 'D', '7h', 's', '250ms', 'ns');
  property(
    [fc.constantFrom('M8', 'm8'), unit, unit, ticks],
    (kind, from, to, values) => {
      const [ours, scalar] = onBoth(() => array(values, `${kind}[${from}]`).astype(`${kind}[${to}]`).view('i8'));
      expectSame(ours, scalar);
    },
    400,
  );
});

test('the kernels cast between times and numbers as the scalar path does', () => {
  property([arrays({ shape: [70] }), ticks], (numbers, values) => {
    expectSame(...onBoth(() => numbers.astype('m8[s]')));
    expectSame(...onBoth(() => array(values, '>M8[s]').astype(numbers.dtype)));
  });
});

test('text is cut or padded to a new width, in every layout', () => {
  const words = fc.array(fc.string({ unit: 'grapheme-ascii', maxLength: 6 }), { minLength: 1 });
  const kind = fc.constantFrom('S', 'U', '>U');
  property(
    [words, kind, kind, fc.integer({ min: 1, max: 9 }), fc.constantFrom(...LAYOUTS)],
    (list, from, to, width, layout) => {
      const text = inLayout(array(list, `${from}6`), layout);
      expectSame(text.astype(to + width), array(list, to + width));
    },
  );
});

test('only ASCII passes between S and U, even in the part that is cut off', () => {
  expect(() => array(['ab', 'aé']).astype('S1')).toThrow(/ascii/i);
  expect(array(['😊é']).astype('U1').tolist()).toEqual(['😊']);
});
