import { execSync, spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

let python;
const nodes = new Map([[Number.parseInt(process.versions.node, 10), process.execPath]]);

/** `npx` puts Node's own folder first on the path, and with it perhaps a system Python that has no NumPy. */
export function findPython() {
  const candidates = process.env.PATH.split(delimiter).map((directory) => join(directory, 'python3'));
  python ??= candidates.find((path) => spawnSync(path, ['-c', 'import numpy']).status === 0);
  if (!python) throw new Error('the benchmark needs a python3 on the path that has NumPy');
  return python;
}

/** The command of a major version of Node, which `npx` fetches if it is not this one. */
export function findNode(major) {
  if (!nodes.has(major))
    nodes.set(major, execSync(`npx -y node@${major} -p process.execPath`, { encoding: 'utf8', cwd: tmpdir() }).trim());
  return nodes.get(major);
}
