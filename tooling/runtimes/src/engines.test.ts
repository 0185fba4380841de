import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ENGINES, type Engine, runEngine } from './engines.js';
import { expectReport, PROGRAMS } from './report.js';

const engines = Object.keys(ENGINES) as Engine[];

describe.each(engines)('%s', (engine) => {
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

  test('writes and reads files', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'ndlight-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const permissions = [`--allow-read=${folder}`, `--allow-write=${folder}`];
    const { stdout } = await runEngine(engine, [...start(...permissions), `${PROGRAMS}/files.js`, folder]);
    expect(stdout.trim()).toBe('[[0,1,2,3,4],[[0,1,2],[3,4]]]');
  });
});

test('Node computes with neither Wasm nor eval', async () => {
  const flags = ['--no-expose-wasm', '--disallow-code-generation-from-strings'];
  const { stdout } = await runEngine('Node 20', [...flags, `${PROGRAMS}/import.js`]);
  expectReport(stdout, 'scalar');
});
