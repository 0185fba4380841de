import { vi } from 'vitest';

const HOST = '../../../buffer/src/host.js';

/** A copy of the library of its own, under these environment variables, and the warnings that it gives. */
export async function freshLibrary(variables: Record<string, string>) {
  const warnings = new Set<string>();
  vi.resetModules();
  vi.doMock(HOST, async (original) => ({
    ...(await original<object>()),
    environment: (name: string) => variables[name],
    // The real one says each thing only once in a process.
    warn: (message: string) => warnings.add(message),
  }));
  try {
    const { Pool } = await import('../../../buffer/src/threads/pool.js');
    return { np: await import('../../src/index.js'), warnings, Pool };
  } finally {
    vi.doUnmock(HOST);
    vi.resetModules();
  }
}
