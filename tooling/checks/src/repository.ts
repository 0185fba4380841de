import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** The packages from the bottom up. Each may import only those before it. */
export const LAYERS = [
  'dtype',
  'scalars',
  'kernels',
  'buffer',
  'indexing',
  'byteorder',
  'ufunc',
  'shape',
  'create',
  'print',
  'sort',
  'quantiles',
  'products',
  'linalg',
  'stats',
  'pad',
  'nan',
  'strings',
  'calendar',
  'polynomial',
  'fft',
  'random',
  'recarray',
  'io',
  'expr',
  'ndlight',
];

export const read = (path: string): string => readFileSync(join(ROOT, path), 'utf8');

/** The files below a folder that have this extension, as paths from the root. */
export function filesIn(folder: string, extension: string): string[] {
  if (!existsSync(join(ROOT, folder))) return [];
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) return path.endsWith(extension) ? [path] : [];
    return /^(\.|node_modules$|dist$)/.test(entry.name) ? [] : filesIn(path, extension);
  });
}
