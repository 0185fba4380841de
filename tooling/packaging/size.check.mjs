// What a user's bundler makes of the built packages, minified and gzipped.
import { deepEqual, ok } from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from './support.mjs';

const ENTRIES = [
  "export * from '@ndlight/dtype'",
  "export { array } from '@ndlight/buffer'",
  "export { nansum } from '@ndlight/nan'",
  "export { add } from 'ndlight'",
  "export * from 'ndlight'",
];

/** Bundles as the meta-package would, which can reach every other. */
function bundle(contents) {
  const stdin = { contents, resolveDir: join(ROOT, 'packages/ndlight') };
  // No tsconfig, whose paths would lead to the sources; and a browser, which fails on any import of Node's.
  const settings = { bundle: true, minify: true, format: 'esm', platform: 'browser', tsconfigRaw: {}, write: false };
  return buildSync({ stdin, ...settings }).outputFiles[0].contents;
}

function load(contents) {
  const code = Buffer.from(bundle(contents)).toString('base64');
  return import(`data:text/javascript;base64,${code}`);
}

const textOf = (contents) => Buffer.from(bundle(contents)).toString();

test('a bundle grows with what it uses', (context) => {
  const sizes = ENTRIES.map((contents) => gzipSync(textOf(contents), { level: 9 }).length);
  for (const [i, size] of sizes.entries()) context.diagnostic(`${size} bytes: ${ENTRIES[i]}`);
  deepEqual(
    sizes,
    sizes.toSorted((a, b) => a - b),
  );
});

for (const [contents, unused] of [
  ["export { array } from '@ndlight/buffer'", ['concatenate', 'shares_memory', 'arange']],
  ["export { nansum } from '@ndlight/nan'", ['nanmedian', 'nanstd', 'arctanh', 'matmul', 'cumprod']],
  ["export { add } from 'ndlight'", ['genfromtxt', 'irfft', 'lstsq', 'hypergeometric', 'busday_offset', 'histogram']],
]) {
  test(`${contents} leaves out the functions that it does not use`, () => {
    const [part, whole] = [textOf(contents), textOf("export * from 'ndlight'")];
    for (const name of unused) ok(whole.includes(`"${name}"`) && !part.includes(`"${name}"`), name);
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
  ['nancumsum', 'nan'],
]) {
  test(`arrays print and have their methods in a bundle of ${name} alone`, async () => {
    const { make } = await load(`export { ${name} as make } from '@ndlight/${from}'`);
    const made = make([1, 2]).reshape(2, 1);
    deepEqual(made.shape, [2, 1]);
    ok(/^array\(\[\[\d/.test(inspect(made)) && /^\[\[\d/.test(String(made)));
  });
}
