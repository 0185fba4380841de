import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { build as buildWithVite } from 'vite';
import { PROGRAMS } from './report.js';

const folderFor = (name: string): string => fileURLToPath(new URL(`../dist/${name}`, import.meta.url));

/** Bundles some programs with esbuild, each into one minified file, and gives their folder. */
export async function bundleWithEsbuild(folder: string, ...programs: string[]): Promise<string> {
  const outdir = folderFor(folder);
  const entryPoints = programs.map((program) => `${PROGRAMS}/${program}`);
  await build({
    entryPoints,
    outdir,
    bundle: true,
    minify: true,
    keepNames: true,
    format: 'esm',
    external: ['node:*'],
  });
  return outdir;
}

async function bundleWithVite(folder: string, ssr: string | false): Promise<string> {
  const outDir = folderFor(folder);
  await buildWithVite({
    root: PROGRAMS,
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: { outDir, ssr, emptyOutDir: true },
  });
  return outDir;
}

/** Bundles `index.html` with Vite, and gives its folder. */
export const bundlePageWithVite = (): Promise<string> => bundleWithVite('vite', false);

/** Bundles a program for servers with Vite, and gives its folder. */
export const bundleServerWithVite = (program: string): Promise<string> => bundleWithVite('vite-server', program);
