import { existsSync } from 'node:fs';
import type { Options } from 'tsup';
import { pureInitializers } from './pure-initializers.js';

export const packageBuild: Options = {
  entry: ['src/index.ts', 'src/internal.ts'].filter((entry) => existsSync(entry)),
  format: 'esm',
  target: 'es2022',
  platform: 'neutral',
  // Type declarations share the folder and come from another task.
  clean: ['!**/*.d.ts'],
  silent: true,
  esbuildPlugins: [pureInitializers],
  esbuildOptions(options) {
    // Engines build the sets of a literal such as /\p{L}/u while parsing, which would cost every import milliseconds.
    options.supported = { ...options.supported, 'regexp-unicode-property-escapes': false };
  },
};

export default packageBuild;
