// What a user's bundler makes of the built packages, minified and gzipped.
import { ok } from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from './support.mjs';

const LIMITS = [
  ["export * from '@ndlight/dtype'", 12_000],
  ["export { nansum } from '@ndlight/nan'", 50_000],
  ["export * from 'ndlight'", 250_000],
];

for (const [contents, limit] of LIMITS) {
  test(`${contents} is under ${limit} bytes`, (context) => {
    const stdin = { contents, resolveDir: join(ROOT, 'tooling/packaging') };
    // No tsconfig, whose paths would lead to the sources; and a browser, which fails on any import of Node's.
    const settings = { bundle: true, minify: true, format: 'esm', platform: 'browser', tsconfigRaw: {}, write: false };
    const { length } = gzipSync(buildSync({ stdin, ...settings }).outputFiles[0].contents, { level: 9 });
    context.diagnostic(`${length} bytes`);
    ok(length < limit, `${length} bytes`);
  });
}
