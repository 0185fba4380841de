import { fileURLToPath } from 'node:url';
import { type Browser, launchChromium, type Page, type Site, serve } from '@ndlight/runtimes';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

/** Where `vitepress build` puts the site. */
export const BUILT: string = fileURLToPath(new URL('../.vitepress/dist', import.meta.url));

/** Serves the built site for a test file. The function returned opens a page, whose errors then fail the test. */
export function useSite(): (path: string, width?: number) => Promise<Page> {
  let browser: Browser;
  let site: Site;
  beforeAll(async () => {
    [browser, site] = await Promise.all([launchChromium(), serve(BUILT)]);
  });
  afterAll(() => browser.close().then(site.close));

  return async (path, width = 1280) => {
    const page = await browser.newPage({ viewport: { width, height: 900 } });
    const errors: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(site.url + path, { waitUntil: 'networkidle' });
    return page;
  };
}
