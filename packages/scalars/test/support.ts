import { readFileSync } from 'node:fs';
import { dtype } from '@ndlight/dtype';
import { codecFor, takeFlags } from '../src/index.js';

// Read directly, because the shared helpers need arrays, which come after this package.
const records = JSON.parse(readFileSync(new URL('fixtures/scalars.json', import.meta.url), 'utf8'), (_, value) =>
  value?.entries && !Array.isArray(value) ? Object.fromEntries(value.entries) : value,
);

/** What NumPy computed, by name. */
export const numpy = Object.fromEntries(records.map(({ name, value }) => [name, value]));

export const SEEDED = { seed: 2024, numRuns: 500 };

export function load(code, hex) {
  return codecFor(dtype(code)).read(new DataView(Uint8Array.from(Buffer.from(hex, 'hex')).buffer), 0);
}

/** The stored bytes and the flags of a computed cell, or its error's name, as the fixture writes them. */
export function outcome(code, compute) {
  const bytes = new Uint8Array(dtype(code).itemsize);
  takeFlags();
  try {
    codecFor(dtype(code)).write(new DataView(bytes.buffer), 0, compute());
  } catch (error) {
    return error.name;
  }
  const flags = takeFlags();
  return Buffer.from(bytes).toString('hex') + (flags ? `!${flags}` : '');
}
