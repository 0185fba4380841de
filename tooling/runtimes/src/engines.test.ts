import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bundleServerWithVite, bundleWithEsbuild } from './bundle.js';
import { runEngine } from './engines.js';
import { expectReport, expectSharing, PATIENCE, PROGRAMS } from './report.js';

describe.each(['Node 20', 'Node 24', 'Bun', 'Deno'] as const)('%s', (engine) => {
  // Deno gets no permissions but those named.
  const start = (...permissions: string[]) => (engine === 'Deno' ? ['run', '--no-lock', ...permissions] : []);

  test('computes after import, and warns of nothing', async () => {
    const { stdout, stderr } = await runEngine(engine, [...start(), `${PROGRAMS}/import.js`]);
    expectReport(stdout, 'wasm');
    expect(stderr).toBe('');
  });

  test('computes after require', async () => {
    const { stdout } = await runEngine(engine, [...start('--allow-read'), `${PROGRAMS}/require.cjs`]);
    expectReport(stdout, 'wasm');
  });

  test('reuses memory inside a synchronous loop, and keeps error settings apart', async () => {
    const { stdout } = await runEngine(engine, [...start(), `${PROGRAMS}/server.js`]);
    const { peakBytes, modes } = JSON.parse(stdout);
    expect(peakBytes).toBeLessThan(1.5e9);
    expect(modes).toEqual(['raise', 'ignore']);
  });

  test.each([
    ['as installed', async () => PROGRAMS],
    ['from an esbuild bundle', () => bundleWithEsbuild('server', 'threads.js')],
    ['from a Vite bundle', () => bundleServerWithVite('threads.js')],
  ])('shares large work with a worker %s, and still ends', async (_, prepare) => {
    const { stdout, stderr } = await runEngine(engine, [
      ...start(),
      `${await prepare()}/threads.js`,
      `${PATIENCE.shared}`,
    ]);
    expectSharing(stdout, 'shared');
    expect(stderr).toBe('');
  });

  test('uses one thread inside a worker', async () => {
    const program = `${PROGRAMS}/threads-in-worker.js`;
    const { stdout, stderr } = await runEngine(engine, [...start('--allow-read'), program, `${PATIENCE.alone}`]);
    expectSharing(stdout, 'alone');
    expect([JSON.parse(stdout).threads, stderr]).toEqual([1, '']);
  });

  test('writes and reads files', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'ndlight-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const permissions = [`--allow-read=${folder}`, `--allow-write=${folder}`];
    const { stdout } = await runEngine(engine, [...start(...permissions), `${PROGRAMS}/files.js`, folder]);
    expect(stdout.trim()).toBe('[[0,1,2,3,4],[[0,1,2],[3,4]],[true,true,true,true]]');
  });
});

test('Node computes with neither Wasm nor eval', async () => {
  const flags = ['--no-expose-wasm', '--disallow-code-generation-from-strings'];
  const { stdout } = await runEngine('Node 20', [...flags, `${PROGRAMS}/import.js`]);
  expectReport(stdout, 'scalar');
});

test.each([
  ['Node 20', ['--experimental-permission', '--disable-warning=ExperimentalWarning']],
  ['Node 24', ['--permission']],
] as const)('%s quietly uses one thread under its permission model', async (engine, flags) => {
  const program = `${await bundleWithEsbuild('server', 'threads.js')}/threads.js`;
  const { stdout, stderr } = await runEngine(engine, [...flags, '--allow-fs-read=*', program, `${PATIENCE.alone}`]);
  expectSharing(stdout, 'alone');
  expect(stderr).toBe('');
});
