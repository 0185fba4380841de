import { withBackend } from '@ndlight/buffer/internal';
import { arrays, expectSame, property, recordSignals, seededArray } from '@ndlight/testing';
import fc from 'fast-check';
import { test } from 'vitest';
import { convolve, correlate } from '../src/index.js';

const dtype = fc.constantFrom('i1', 'u2', 'i8', 'f4', 'f8');

test('the kernel of sliding products agrees with its twin', () => {
  const agrees = (compute) => {
    const on = (backend) => recordSignals(() => withBackend(backend, compute)).result;
    expectSame(on('wasm'), on('js'));
  };
  // After a long job the kernel takes the short ones too.
  for (const code of ['f8', 'i8']) agrees(() => convolve(seededArray(code, [7000]), seededArray(code, [30])));
  const sequence = arrays({ dtype, shape: fc.tuple(fc.integer({ min: 1, max: 70 })) });
  property([sequence, sequence, fc.constantFrom('valid', 'same', 'full')], (a, v, mode) => {
    agrees(() => [convolve(a, v, mode), correlate(a, v, mode)]);
  });
});
