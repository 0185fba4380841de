import { defineConfig } from 'vitest/config';

// The first run installs the engines.
export default defineConfig({
  test: { include: ['src/*.test.ts'], fileParallelism: false, testTimeout: 300_000, hookTimeout: 300_000 },
});
