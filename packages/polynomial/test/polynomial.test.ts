import { array } from '@ndlight/buffer';
import { expectSame, replayFixture } from '@ndlight/testing';
import { expect, test, vi } from 'vitest';
import * as polynomial from '../src/index.js';

const { poly, polyadd, polydiv, polyfit, polymul, polyval, roots } = polynomial;

replayFixture(import.meta.url, 'polynomial', polynomial);

test('poly undoes roots', () => {
  const p = [1, -2, 7, 0.5, -3, 11, 4];
  expectSame(poly(roots(p)), array(p), 1e-11);
});

test('roots finds roots of very different sizes to high relative accuracy', () => {
  expectSame(roots(poly([1e8, 1, 1e-8])), array([1e8, 1, 1e-8]), 1e-9);
});

test('the quotient and remainder rebuild the dividend', () => {
  const u = [3, 5, -2, 8, 1];
  const v = [2, 1, 4];
  const [quotient, remainder] = polydiv(u, v);
  expectSame(polyadd(polymul(quotient, v), remainder), array(u));
});

test('polyfit recovers a polynomial sampled far from the origin', () => {
  const x = Array.from({ length: 50 }, (_, i) => 1000 + 10 * i);
  const p = [0.5, -3, 700];
  expectSame(polyfit(x, polyval(p, x), 2), array(p), 1e-8);
});

test('polyfit warns when the points cannot settle the degree', () => {
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  polyfit([1, 1, 1], [1, 2, 3], 1);
  expect(String(warning.mock.calls[0])).toMatch(/poorly conditioned/);
  warning.mockRestore();
});
