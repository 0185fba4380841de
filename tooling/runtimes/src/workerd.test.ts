import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bundleWithEsbuild } from './bundle.js';
import { runEngine } from './engines.js';
import { EXPECTED } from './report.js';

/** One worker, with no socket and no way out to the network. */
const CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [
  (name = "main", worker = (modules = [(name = "edge.js", esModule = embed "edge.js")], compatibilityDate = "2026-12-01")),
  (name = "internet", network = (allow = [])),
]);
`;

test('workerd computes in a handler, where it refuses to compile, on an array made at module scope', async () => {
  const folder = await bundleWithEsbuild('workerd', 'edge.js');
  writeFileSync(`${folder}/config.capnp`, CONFIG);
  const { stdout } = await runEngine('workerd', ['test', `${folder}/config.capnp`]);
  expect(JSON.parse(stdout)).toEqual({
    compiles: [true, false],
    sameSum: true,
    largest: 99_999,
    results: EXPECTED,
    kernels: 0,
  });
});
