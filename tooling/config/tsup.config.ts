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
};

export default packageBuild;
