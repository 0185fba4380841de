import { array } from '@ndlight/buffer/internal';
import { median, quantile } from '@ndlight/quantiles';
import { arrays, expectSame, property, replayFixture } from '@ndlight/testing';
import { expect, test, vi } from 'vitest';
import { nanmedian, nanpercentile, nanquantile } from '../src/index.js';

replayFixture(import.meta.url, 'nan_quantiles', { nanmedian, nanpercentile, nanquantile });

test('each row gives what the ordinary function gives without its NaNs', () => {
  property([arrays({ dtype: 'f8', shape: [5, 40] })], (a) => {
    const rows = a.tolist().map((row) => row.filter((value) => !Number.isNaN(value)));
    expectSame(nanmedian(a, 1), array(rows.map((row) => median(row))), 1e-16);
    expectSame(nanquantile(a, 0.3, 1), array(rows.map((row) => quantile(row, 0.3))), 1e-16);
  });
});

test('a slice of only NaN gives NaN and a warning', async () => {
  vi.resetModules();
  const fresh = await import('../src/quantiles.js');
  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  expect(fresh.nanmedian([1, NaN])).toBe(1);
  expect(emitWarning).not.toHaveBeenCalled();
  expect(fresh.nanmedian([NaN, NaN])).toBeNaN();
  expect(String(emitWarning.mock.calls)).toContain('All-NaN slice encountered');
  emitWarning.mockRestore();
});
