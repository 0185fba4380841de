import { defineConfig } from 'tsup';
import { packageBuild } from '../../tooling/config/tsup.config.js';

export default defineConfig([
  { ...packageBuild, clean: false },
  // Everything in one file, for a page without a bundler.
  {
    ...packageBuild,
    entry: { 'ndlight.min': 'src/index.ts' },
    platform: 'browser',
    noExternal: [/./],
    minify: true,
    clean: false,
  },
]);
