import type { Page } from '@ndlight/runtimes';
import { expect, test } from 'vitest';
import { useSite } from './site.js';

const open = useSite();

const output = (page: Page) => page.getByRole('region', { name: 'Output' });

async function outcome(page: Page): Promise<string> {
  await page
    .getByRole('status')
    .filter({ hasText: /Done|Failed/ })
    .waitFor();
  return output(page).innerText();
}

async function start(page: Page, program: string): Promise<void> {
  await page.getByRole('textbox', { name: 'Program' }).fill(program);
  await page.keyboard.press('Control+Enter');
}

async function openExample(name: string): Promise<Page> {
  const page = await open('/playground');
  await page.getByLabel('Example').selectOption(name);
  return page;
}

test('draws the Mandelbrot set, black inside and blue outside', async () => {
  const page = await open('/playground');
  expect(await outcome(page)).toContain('Points in the set: 62724');
  const [inside, outside] = await page
    .locator('canvas')
    .evaluate((canvas: HTMLCanvasElement) =>
      [400, 0].map((x) => [...(canvas.getContext('2d')?.getImageData(x, x && 240, 1, 1).data ?? [])]),
    );
  expect(inside).toEqual([0, 0, 0, 255]);
  expect(outside[2]).toBeGreaterThan(outside[0]);
});

test('draws a histogram with a bar for each bin', async () => {
  const page = await openExample('Histogram');
  expect(await outcome(page)).toContain('mean 1.99954587461');
  await expect.poll(() => output(page).locator('[aria-label=rect] rect').count()).toBe(50);
});

test('draws four series and their peaks', async () => {
  const page = await openExample('Series and their peaks');
  expect(await outcome(page)).toContain('array([4.6, 7.1, 3.8, 4.3])');
  await expect.poll(() => output(page).locator('[aria-label=line] path').count()).toBe(4);
  expect(await output(page).locator('[aria-label=dot] circle').count()).toBe(4);
});

test('plots records against their dates, with a gap', async () => {
  const page = await openExample('Sensor records');
  expect(await outcome(page)).toContain('lowest at 1970-01-01T00:00:02');
  const path = await output(page).locator('[aria-label=line] path').getAttribute('d');
  expect(path?.match(/M/g)).toHaveLength(2);
});

test('runs TypeScript with the usual import, in a worker, and prints as text', async () => {
  const page = await open('/playground');
  await start(
    page,
    `import * as np from 'ndlight';
     const a: np.NDArray = np.arange(2);
     console.log(typeof document, { a, total: a.sum() }, Uint8Array.of(1), '<b>');
     np.log(0);`,
  );
  expect((await outcome(page)).split(/\n+/)).toEqual([
    'undefined { a: array([0, 1]), total: 1n } Uint8Array [ 1 ] <b>',
    'RuntimeWarning: divide by zero encountered in log',
  ]);
});

test.each([
  ['\nnp.add([1, 2], [1, 2, 3]);', /^ValueError: .*\(2,\) \(3,\) \(line 2\)$/],
  ['\nconst = 1;', /^SyntaxError: .*\(2:7\)$/],
  ['show(Plot.lineY([1], { x: (d) => d }));', /not functions/],
  ['show(Plot.nothing());', /Plot.nothing is not a function/],
])('shows the error of %j', async (program, message) => {
  const page = await open('/playground');
  await start(page, program);
  expect(await page.getByRole('alert').innerText()).toMatch(message);
});

test('stops a runaway loop that prints, and runs again', async () => {
  const page = await open('/playground');
  await start(page, 'for (;;) console.log(1);');
  await page.getByText('Only the first 200 outputs').waitFor();
  await page.getByRole('button', { name: 'Stop' }).click();
  expect(await page.getByRole('status').innerText()).toBe('Stopped');
  await expect.poll(() => page.workers().length).toBe(0);
  await start(page, 'console.log(np.sum([1, 2]));');
  expect(await outcome(page)).toBe('3');
});
