import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { type Browser, ISOLATED, launchChromium, serve } from './browser.js';
import { bundlePageWithVite, bundleWithEsbuild } from './bundle.js';
import { expectReport, expectSharing, PATIENCE, PROGRAMS } from './report.js';

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Without `unsafe-eval` and `wasm-unsafe-eval`, this forbids both. */
const STRICT = { 'Content-Security-Policy': "default-src 'self'; img-src data:" };
const WASM_ONLY = { 'Content-Security-Policy': "default-src 'self' 'wasm-unsafe-eval'; img-src data:" };

async function bundlePageWithEsbuild(): Promise<string> {
  const folder = await bundleWithEsbuild('esbuild', 'page.js', 'worker.js');
  copyFileSync(`${PROGRAMS}/index.html`, `${folder}/index.html`);
  return folder;
}

/** The programs as they are, importing the self-contained build by its URL. */
async function copyUnbundled(): Promise<string> {
  const folder = pathOf('../dist/plain');
  cpSync(PROGRAMS, folder, { recursive: true });
  copyFileSync(pathOf('../../../packages/ndlight/dist/ndlight.min.js'), `${folder}/ndlight.min.js`);
  for (const file of [`${folder}/page.js`, `${folder}/worker.js`]) {
    writeFileSync(file, readFileSync(file, 'utf8').replace(/(?<=from .)ndlight/, './ndlight.min.js'));
  }
  return folder;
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
  ['a Vite build', bundlePageWithVite],
  ['an esbuild bundle', bundlePageWithEsbuild],
  ['a plain module script', copyUnbundled],
])('Chromium, from %s', (_, prepare) => {
  let folder: string;
  beforeAll(async () => {
    folder = await prepare();
  });

  test('shares large work with a worker in an isolated page', async () =>
    expectSharing(await reportOf(folder, `?patience=${PATIENCE.shared}`, ISOLATED), 'shared'));

  test.each([
    ['in a page that is not isolated', '', {}],
    ['inside a worker', '&worker', ISOLATED],
  ])('uses one thread %s', async (_, search, headers) => {
    const report = await reportOf(folder, `?patience=${PATIENCE.alone}${search}`, headers);
    expectSharing(report, 'alone');
    expect(JSON.parse(report).threads).toBe(1);
  });

  test('works alone under a policy that forbids workers from blobs', async () =>
    expectSharing(await reportOf(folder, `?patience=${PATIENCE.alone}`, { ...ISOLATED, ...WASM_ONLY }), 'alone'));

  test('computes on a shared heap', async () => expectReport(await reportOf(folder, '', ISOLATED), 'wasm'));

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
