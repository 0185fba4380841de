import { property } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { singularValuesOfBand } from '../src/eigen/dqds.js';
import { uniform } from './matrices.js';

const ascending = (values) => values.map(Math.abs).sort((x, y) => x - y);

/** The ascending singular values, by bisection on the signs of the pivots of the Golub-Kahan form. */
function bisected({ diagonal, coupling }) {
  const entries = diagonal.flatMap((x, i) => [x, ...coupling.slice(i, i + 1)]);
  const countBelow = (x) => {
    let [pivot, count] = [-x, 1];
    for (const entry of entries) if ((pivot = -x - (entry / pivot) * entry) < 0) count++;
    return count - diagonal.length;
  };
  return diagonal.map((_, rank) => {
    let [low, high] = [1e-140, 1e60];
    for (let step = 0; step < 66; step++) {
      const middle = high > 2 * low ? Math.sqrt(low * high) : (low + high) / 2;
      if (countBelow(middle) > rank) high = middle;
      else low = middle;
    }
    return high;
  });
}

test.each([
  ['uniform', true, (draw) => draw()],
  ['falling', true, (draw, i) => draw() * 0.3 ** i],
  ['rising', true, (draw, i) => draw() * 3 ** i],
  ['scattered', false, (draw) => 10 ** (8 * draw())],
  ['constant', true, () => 1],
  ['clustered', false, (draw, _, isCoupling) => (isCoupling ? 1e-9 * draw() : 1)],
  ['glued', false, (_, i, isCoupling) => (isCoupling ? (i % 7 === 6 ? 1e-14 : 1) : 1 + Math.abs((i % 7) - 3))],
])('dqds has high relative accuracy on %s bands', (_, mustConverge, entry) => {
  property(
    [fc.integer({ min: 2, max: 90 }), fc.nat(1e9)],
    (size, seed) => {
      const draw = uniform(seed);
      const line = (length, isCoupling) => Array.from({ length }, (_, i) => entry(draw, i, isCoupling));
      const band = { diagonal: line(size, false), coupling: line(size - 1, true) };
      const values = singularValuesOfBand(band);
      if (mustConverge) expect(values).not.toBeNull();
      if (!values) return;
      const expected = bisected(band);
      const errors = ascending(values).map((value, i) => Math.abs(value / expected[i] - 1));
      expect(Math.max(...errors)).toBeLessThan(1e-14);
    },
    30,
  );
});

test('dqds leaves entries whose squares are out of range to the QR iteration', () => {
  expect(singularValuesOfBand({ diagonal: [1, 1e-200], coupling: [1] })).toBeNull();
  expect(singularValuesOfBand({ diagonal: Array(4).fill(1e-40), coupling: [1, 1, 1] })).toBeNull();
});
