// What someone outside the checkout gets from the packed tarballs, and from the git repository.
import { equal } from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { newProject, ROOT, readManifests, run, tool } from './support.mjs';

const shelf = newProject();
const packages = new Map(readManifests(ROOT).map((manifest) => [manifest.name, manifest]));
const tarballOf = (name) => join(shelf, `${name.replace('@', '').replace('/', '-')}-${packages.get(name).version}.tgz`);
run(ROOT, 'pnpm', '--filter', './packages/*', 'pack', '--pack-destination', shelf);

for (const name of packages.keys()) {
  test(`${name} passes publint and attw`, () => {
    run(ROOT, tool('publint'), '--strict', tarballOf(name));
    run(ROOT, tool('attw'), tarballOf(name), '--profile', 'esm-only', '--exclude-entrypoints', 'ndlight.min.js');
  });
}

function withDependencies(name) {
  const own = Object.keys(packages.get(name).dependencies ?? {}).filter((other) => packages.has(other));
  return [...new Set([name, ...own.flatMap(withDependencies)])];
}

function install(...specs) {
  const project = newProject();
  run(project, 'npm', 'install', '--no-audit', '--no-fund', ...specs);
  return project;
}

/** Compiles a program against the installed types, under strict settings and with none of Node's types, and runs it. */
function output(project, program) {
  writeFileSync(join(project, 'main.ts'), program);
  run(project, tool('tsc'), 'main.ts', '--strict', '--module', 'nodenext', '--target', 'es2022');
  return run(project, process.execPath, 'main.js');
}

const WHOLE = `
  import * as np from 'ndlight';
  const log = np.frombuffer(Uint8Array.of(7, 0, 1, 8, 3, 2), [['id', 'u1'], ['count', '>i2']]).view(np.recarray);
  const total: bigint = log.count.add(np.int8(1)).sum();
  // @ts-expect-error
  log.cuont;
  const archive = np.load<np.Archive>(np.savez_compressed(null, { log }));
  console.log(total, String(archive.log));`;
const WHOLE_OUTPUT = '773n [(7,   1) (8, 770)]';

test('the tarballs install as the whole library', () => {
  equal(output(install(...withDependencies('ndlight').map(tarballOf)), WHOLE), WHOLE_OUTPUT);
});

test('the repository installs as the whole library', () => {
  equal(output(install(`git+${pathToFileURL(ROOT)}`), WHOLE), WHOLE_OUTPUT);
});

const ALONE = {
  dtype: ["lib.dtype('>i2, f8').itemsize", '10'],
  buffer: ["lib.arange(4).reshape(2, 2).T.astype('f4').tolist()", '0,2,1,3'],
  indexing: ["lib.get([5, 6, 7], '::-2').tolist()", '7,5'],
  byteorder: ['lib.byteswap(Uint16Array.of(1)).tolist()', '256'],
  ufunc: ['lib.sum(lib.add([1, 2], 3))', '9'],
  nan: ['lib.nansum([1, NaN, 2])', '3'],
  recarray: ["lib.rec.fromarrays([[1], [2]], { names: 'x,y' }).dtype.names", 'x,y'],
};

for (const [name, [expression, expected]] of Object.entries(ALONE)) {
  test(`@ndlight/${name} runs with only its declared dependencies`, () => {
    const project = install(...withDependencies(`@ndlight/${name}`).map(tarballOf));
    equal(output(project, `import * as lib from '@ndlight/${name}'; console.log(String(${expression}));`), expected);
  });
}
