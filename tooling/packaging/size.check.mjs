// What a user's bundler makes of the built packages, minified and gzipped.
import { deepEqual, ok } from 'node:assert/strict';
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

function bundle(contents, folder = 'tooling/packaging') {
  const stdin = { contents, resolveDir: join(ROOT, folder) };
  // No tsconfig, whose paths would lead to the sources; and a browser, which fails on any import of Node's.
  const settings = { bundle: true, minify: true, format: 'esm', platform: 'browser', tsconfigRaw: {}, write: false };
  return buildSync({ stdin, ...settings }).outputFiles[0].contents;
}

/** Bundles as the meta-package would, which can reach every other, and imports the result. */
function load(contents) {
  const code = Buffer.from(bundle(contents, 'packages/ndlight')).toString('base64');
  return import(`data:text/javascript;base64,${code}`);
}

for (const [contents, limit] of LIMITS) {
  test(`${contents} is under ${limit} bytes`, (context) => {
    const { length } = gzipSync(bundle(contents), { level: 9 });
    context.diagnostic(`${length} bytes`);
    ok(length < limit, `${length} bytes`);
  });
}

test('nansum computes in a bundle of its own', async () => {
  const { nansum } = await load("export { nansum } from '@ndlight/nan'");
  const rows = [Float32Array.of(1, NaN), Float32Array.of(3, 4)];
  deepEqual(nansum(rows, { axis: 0, dtype: 'i4', where: [true, true] }).tolist(), [4, 4]);
  deepEqual(nansum(new Float64Array(1000).fill(0.5)), 500);
});

for (const [name, from] of [
  ['cumsum', 'ufunc'],
  ['array', 'buffer'],
  ['argsort', 'sort'],
  ['flatnonzero', 'indexing'],
]) {
  test(`arrays have their methods in a bundle of ${name} alone`, async () => {
    const { make } = await load(`export { ${name} as make } from '@ndlight/${from}'`);
    deepEqual(make([1, 2]).reshape(2, 1).shape, [2, 1]);
  });
}
