// npm installs a git repository as one package, and knows nothing of pnpm's workspace. So when npm prepares this one,
// all the packages are built into the root's dist folder. pnpm runs this too, on every install, and needs none of it.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';

const TYPES = 'dist/types';

function emitTypes() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noEmit', 'false', '--emitDeclarationOnly', '--noCheck', '--rootDir', 'packages', '--outDir', TYPES];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
  for (const file of readdirSync(TYPES, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const up = posix.relative(posix.dirname(file.replaceAll('\\', '/')), '.');
    const relative = (_, lead, name, entry = 'index') => `${lead}'${up}/${name}/src/${entry}.js'`;
    const text = readFileSync(join(TYPES, file), 'utf8');
    writeFileSync(
      join(TYPES, file),
      text.replace(/(from |import\(|module )['"]@ndlight\/(\w+)(?:\/(internal))?['"]/g, relative),
    );
  }
}

if (!process.env.npm_config_user_agent?.startsWith('pnpm')) {
  const { build } = await import('tsup');
  await build({
    entry: ['packages/ndlight/src/index.ts'],
    format: 'esm',
    target: 'es2022',
    platform: 'neutral',
    noExternal: [/./],
    clean: true,
    config: false,
  });
  emitTypes();
}
