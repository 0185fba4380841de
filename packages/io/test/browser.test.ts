import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

test('the package bundles for a browser with no imports left, and works without Node', async () => {
  const { outputFiles, metafile } = await build({
    entryPoints: [fileURLToPath(new URL('../src/index.ts', import.meta.url))],
    tsconfig: fileURLToPath(new URL('../../../tsconfig.json', import.meta.url)),
    bundle: true,
    platform: 'browser',
    globalName: 'io',
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  expect(Object.values(metafile.outputs).flatMap(({ imports }) => imports)).toEqual([]);
  const io = runInNewContext(`${outputFiles[0].text}; io`, { TextDecoder, TextEncoder, URL });
  const table = io.loadtxt(['1 2', '3 4']);
  expect(io.load(io.savez_compressed(null, table)).arr_0.tolist()).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(() => io.load('a.npy')).toThrow(/no file system/);
});
