import { array, asarray, zeros } from '@ndlight/buffer';
import { withBackend } from '@ndlight/buffer/internal';
import { BACKENDS, expectSame, inLayout, LAYOUTS, property, replayFixture, seededArray } from '@ndlight/testing';
import { absolute, conjugate, divide, max, multiply, subtract } from '@ndlight/ufunc';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as transforms from '../src/index.js';

const { fft, fftn, hfft, ifft, ihfft, irfft, rfft } = transforms;

replayFixture(import.meta.url, 'fft', transforms);

const signal = (dtype, shape) => seededArray(dtype, shape, 1, false);
const error = (actual, expected) => max(absolute(subtract(actual, expected))) / max(absolute(expected));

/** Point `k` of the transform, by its definition. */
function byDefinition(points, k) {
  let [re, im] = [0, 0];
  points.forEach((z, j) => {
    const angle = (-2 * Math.PI * ((j * k) % points.length)) / points.length;
    re += z.re * Math.cos(angle) - z.im * Math.sin(angle);
    im += z.re * Math.sin(angle) + z.im * Math.cos(angle);
  });
  return { re, im };
}

describe.each(BACKENDS)('on %s', (backend) => {
  // Every radix, Bluestein's algorithm for primes and their multiples, and lengths past a tile.
  const lengths = [...Array.from({ length: 64 }, (_, i) => i + 1), 94, 128, 210, 243, 1009, 1849, 2048, 10007, 16384];

  test('every length agrees with the definition, and is undone by the inverse', () => {
    withBackend(backend, () => {
      for (const n of lengths) {
        const x = signal('c16', [n]);
        const [spectrum, points] = [fft(x), x.tolist()];
        const scale = max(absolute(spectrum));
        for (const k of [0, 1, 5, n >> 1, n - 1].map((k) => k % n)) {
          const [actual, expected] = [spectrum.item(k), byDefinition(points, k)];
          expect(Math.hypot(actual.re - expected.re, actual.im - expected.im) / scale, `${n}`).toBeLessThan(2e-14);
        }
        expect(error(ifft(spectrum), x), `${n}`).toBeLessThan(4e-15);
      }
    });
  });

  test('the real transforms agree with the complex one', () => {
    withBackend(backend, () => {
      for (const n of lengths) {
        const x = signal('f8', [n]);
        const half = array(
          fft(x)
            .tolist()
            .slice(0, (n >> 1) + 1),
        );
        expect(error(rfft(x), half), `${n}`).toBeLessThan(4e-15);
        expect(error(irfft(half, n), x), `${n}`).toBeLessThan(4e-15);
        expect(error(ihfft(x, { norm: 'forward' }), conjugate(half)), `${n}`).toBeLessThan(4e-15);
        expect(error(hfft(ihfft(x), n), x), `${n}`).toBeLessThan(4e-15);
      }
    });
  });
});

test('SIMD on any layout, many lanes at a time, gives the bits of the scalar path', () => {
  const calls = fc.constantFrom([fft, 'c16'], [ifft, 'f8'], [rfft, 'f8'], [ihfft, 'f4'], [irfft, 'c16'], [hfft, 'c8']);
  const shapes = fc
    .array(fc.constantFrom(2, 3, 8, 17, 47), { minLength: 1, maxLength: 3 })
    .filter((shape) => shape.reduce((a, b) => a * b) < 3000);
  const lengths = fc.constantFrom(undefined, 1, 6, 15, 64);
  property(
    [calls, shapes, lengths, fc.nat(2), fc.constantFrom(...LAYOUTS)],
    ([transform, dtype], shape, n, axis, layout) => {
      const x = signal(dtype, shape);
      const expected = withBackend('js', () => transform(x, n, axis % shape.length));
      expect(transform(inLayout(x, layout), n, axis % shape.length).tobytes()).toEqual(expected.tobytes());
    },
    60,
  );
});

test('the input is left alone, unless it is also the output', () => {
  const x = signal('c16', [6, 10]);
  const [before, expected] = [x.copy(), fftn(x)];
  expectSame(x, before);
  expect(fftn(x, { out: x })).toBe(x);
  expectSame(x, expected);
});

test("out may be a user's buffer, and is untouched by a refused call", () => {
  const samples = new Float64Array(4);
  irfft([4, 0, 0], { out: asarray(samples) });
  expect(() => irfft([8, 0, 0], { out: asarray(samples), norm: 'half' })).toThrow(/norm must be one of/);
  expect([...samples]).toEqual([1, 1, 1, 1]);
});

test('plans that were dropped from the cache are made again', () => {
  const x = signal('c16', [100]);
  const expected = fft(x);
  for (let n = 101; n < 150; n++) fft(x, n);
  expectSame(fft(x), expected);
});

test('an empty axis is padded like any other', () => {
  expectSame(fft(zeros(0), 3), zeros(3, 'c16'));
});

test('a length past the limits is refused before any table is built', () => {
  expect(() => fft([1], 2 ** 40)).toThrow(/unable to allocate/);
});

test.each(['1e4000', '1e-4000'])('long doubles of about %s keep their range, each signal by itself', (text) => {
  const sizes = array([[text], ['1']]).astype('g');
  const plain = seededArray('f8', [2, 12], 3);
  const signals = multiply(plain, sizes);
  for (const transform of [transforms.fft, transforms.ifft, transforms.rfft, transforms.irfft]) {
    const expected = transform(plain);
    const error = max(absolute(subtract(divide(transform(signals), sizes).astype(expected.dtype), expected)));
    expect(error).toBeLessThan(1e-14 * max(absolute(expected)));
  }
  const cut = transforms.fft(array(['1', '2', text]).astype('g'), 2);
  expectSame(cut, array([3, -1], 'G'));
});
