import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import * as np from 'ndlight';
import { expect, test } from 'vitest';
import { results } from '../src/benchmark/results.js';
import { BUILT, useSite } from './site.js';

const open = useSite();

const pages = new Map(
  readdirSync(BUILT, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.html'))
    .map((file) => [`/${file}`, readFileSync(`${BUILT}/${file}`, 'utf8')]),
);

test.each([
  ['nanquantile', '/reference/nan.html#nanquantile'],
  ['content security policy', '/guide/limits.html#runtimes'],
])('search finds %s', async (query, target) => {
  const page = await open('/');
  await page.getByRole('button', { name: 'Search' }).click();
  await page.locator('#localsearch-input').fill(query);
  await page.locator('a.result').first().click();
  await expect.poll(() => page.url().replace(/.*:\d+/, '')).toBe(target);
});

test('the reference has every export', () => {
  const reference = [...pages].flatMap(([path, html]) => (path.startsWith('/reference/') ? html : [])).join('');
  const pathsIn = (namespace: object, prefix: string): string[] =>
    Object.entries(namespace).flatMap(([name, value]) =>
      reference.includes(`id="${prefix}${name}"`) || !reference.includes(`id="${prefix}${name}.`)
        ? prefix + name
        : pathsIn(value, `${prefix}${name}.`),
    );
  expect(pathsIn(np, '').filter((path) => !reference.includes(`id="${path}"`))).toEqual([]);
});

test('every link to a heading finds it', () => {
  const broken = [...pages].flatMap(([path, html]) =>
    [...html.matchAll(/href="([^":#]*)#([^"]+)"/g)]
      .filter(([, file, id]) => !pages.get(file ? posix.resolve(path, '..', file) : path)?.includes(`id="${id}"`))
      .map(([link]) => `${path}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the compatibility table tells present names from missing ones', async () => {
  const page = await open('/guide/compatibility');
  const lookUp = async (name: string) => {
    await page.getByLabel('NumPy name').fill(name);
    return page.locator('.matches li').first().innerText();
  };
  expect(await lookUp('linalg.svd')).toMatch(/^np.linalg.svd\s+present$/);
  expect(await lookUp('ma.masked_array')).toMatch(/^np.ma.masked_array\s+missing$/);
});

test.skipIf(!results.runs.length)('the benchmark shows each program first, and marks each loss', async () => {
  const page = await open('/guide/benchmark');
  const rows = results.runs[0].tables.warm?.rows ?? [];
  expect(await page.locator('.workloads tbody tr').count()).toBe(rows.length);
  expect(await page.locator('.workloads td:nth-child(2).loss').count()).toBe(
    rows.filter((row) => (row.ms ?? 0) > row.numpy).length,
  );
  expect(await page.locator('.chart [aria-label=dot] > *').count()).toBeGreaterThanOrEqual(rows.length);
});

test.each(['/', '/playground', '/inspector', '/guide/benchmark', '/guide/compatibility', '/reference/ufunc'])(
  '%s fits a phone',
  async (path) => {
    const page = await open(path, 360);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  },
);
