import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { CHECKS } from '../programs/checks.js';
import type { Report } from '../programs/smoke.js';

/** Where `tsc` puts the programs as JavaScript. */
export const PROGRAMS: string = fileURLToPath(new URL('../dist/programs', import.meta.url));

/** Holds a program's printed report against the expected values, and against the path that it should have taken. */
export function expectReport(json: string, path: 'wasm' | 'scalar'): void {
  const { results, kernels }: Report = JSON.parse(json);
  expect(results).toEqual(Object.fromEntries(Object.entries(CHECKS).map(([name, [, expected]]) => [name, expected])));
  expect(kernels > 0 ? 'wasm' : 'scalar').toBe(path);
}
