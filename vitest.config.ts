import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

// Tests run on the sources, so they need no build.
export default defineConfig({
  resolve: {
    alias: [
      { find: /^ndlight$/, replacement: `${root}packages/ndlight/src/index.ts` },
      { find: /^@ndlight\/testing$/, replacement: `${root}tooling/testing/src/index.ts` },
      { find: /^@ndlight\/(\w+)\/internal$/, replacement: `${root}packages/$1/src/internal.ts` },
      { find: /^@ndlight\/(\w+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages,tooling}/*/test/**/*.test.ts'],
    isolate: false,
    testTimeout: 60_000,
  },
});
