import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { CHECKS } from '../programs/checks.js';
import type { Sharing } from '../programs/sharing.js';
import type { Report } from '../programs/smoke.js';

/** Where `tsc` puts the programs as JavaScript. */
export const PROGRAMS: string = fileURLToPath(new URL('../dist/programs', import.meta.url));

/** What each check must give, by its name. */
export const EXPECTED: Record<string, unknown> = Object.fromEntries(
  Object.entries(CHECKS).map(([name, [, expected]]) => [name, expected]),
);

/** Holds a program's printed report against the expected values, and against the path that it should have taken. */
export function expectReport(json: string, path: 'wasm' | 'scalar'): void {
  const { results, kernels }: Report = JSON.parse(json);
  expect(results).toEqual(EXPECTED);
  expect(kernels > 0 ? 'wasm' : 'scalar').toBe(path);
}

/** How long to wait for a worker, in milliseconds, where one should join in and where none should. */
export const PATIENCE = { shared: 10_000, alone: 1000 } as const;

/** Holds a printed report of large work against who should have done it. One core never has workers. */
export function expectSharing(json: string, way: keyof typeof PATIENCE): void {
  const { workerTookPart, differing }: Sharing = JSON.parse(json);
  expect({ workerTookPart, differing }).toEqual({
    workerTookPart: way === 'shared' && availableParallelism() > 1,
    differing: [],
  });
}
