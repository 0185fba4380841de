import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { afterAll, beforeAll, describe, onTestFinished, test } from 'vitest';
import { type Browser, launchChromium, serve } from './browser.js';
import { expectReport, PROGRAMS } from './report.js';

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Without `unsafe-eval` and `wasm-unsafe-eval`, this forbids both. */
const STRICT = { 'Content-Security-Policy': "default-src 'self'; img-src data:" };
const WASM_ONLY = { 'Content-Security-Policy': "default-src 'self' 'wasm-unsafe-eval'; img-src data:" };

async function buildWithVite(outDir: string): Promise<void> {
  await build({ root: PROGRAMS, configFile: false, logLevel: 'error', build: { outDir, emptyOutDir: true } });
}

/** The programs as they are, importing the self-contained build by its URL. */
function copyUnbundled(folder: string): void {
  cpSync(PROGRAMS, folder, { recursive: true });
  copyFileSync(pathOf('../../../packages/ndlight/dist/ndlight.min.js'), `${folder}/ndlight.min.js`);
  for (const file of [`${folder}/page.js`, `${folder}/worker.js`]) {
    writeFileSync(file, readFileSync(file, 'utf8').replace(/(?<=from .)ndlight/, './ndlight.min.js'));
  }
}

let browser: Browser;

beforeAll(async () => {
  copyFileSync(pathOf('../programs/index.html'), `${PROGRAMS}/index.html`);
  browser = await launchChromium();
});
afterAll(() => browser.close());

async function reportOf(folder: string, search: string, headers?: Record<string, string>): Promise<string> {
  const site = await serve(folder, headers);
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(site.close));
  const failure = new Promise<never>((_, reject) => page.on('pageerror', reject));
  await page.goto(`${site.url}/${search}`, { waitUntil: 'commit' });
  return Promise.race([failure, page.locator('output').innerText({ timeout: 0 })]);
}

describe.each([
  ['a Vite build', pathOf('../dist/vite'), buildWithVite],
  ['a plain module script', pathOf('../dist/plain'), copyUnbundled],
])('Chromium, from %s', (_, folder, prepare) => {
  beforeAll(() => prepare(folder));

  test('computes with Wasm under a policy that allows only that', async () =>
    expectReport(await reportOf(folder, '', WASM_ONLY), 'wasm'));

  describe.each([
    ['in the page', ''],
    ['in a worker', '?worker'],
  ])('%s', (_, search) => {
    test('computes with Wasm', async () => expectReport(await reportOf(folder, search), 'wasm'));

    test('computes under a policy that forbids eval and Wasm', async () =>
      expectReport(await reportOf(folder, search, STRICT), 'scalar'));
  });
});
