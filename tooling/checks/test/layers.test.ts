import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { filesIn, LAYERS, ROOT, read } from '../src/repository.js';

/** The packages that the files in a folder import, relative paths that leave their own package included. */
function importsOf(name, folder) {
  const specifiers = filesIn(`packages/${name}/${folder}`, '.ts').flatMap((path) =>
    ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest).statements.flatMap(({ moduleSpecifier }) => {
      if (!moduleSpecifier) return [];
      const { text } = moduleSpecifier;
      if (!text.startsWith('.')) return text.match(/^(@[^/]+\/)?[^/]+/)[0];
      return `@ndlight/${join(path, '..', text).split(/[\\/]/)[1]}`;
    }),
  );
  return [...new Set(specifiers)].filter((specifier) => specifier !== `@ndlight/${name}`).sort();
}

test('every package has a place in the order', () => {
  expect(readdirSync(join(ROOT, 'packages')).sort()).toEqual([...LAYERS].sort());
});

test.for(LAYERS)('%s imports only packages below it', (name) => {
  const above = LAYERS.slice(LAYERS.indexOf(name) + 1).flatMap((other) => [other, `@ndlight/${other}`]);
  const imported = [...importsOf(name, 'src'), ...importsOf(name, 'test')];
  expect(imported.filter((specifier) => above.includes(specifier))).toEqual([]);
});

test.for(LAYERS)('%s declares exactly the packages that it imports', (name) => {
  const { dependencies = {} } = JSON.parse(read(`packages/${name}/package.json`));
  expect(Object.keys(dependencies).sort()).toEqual(importsOf(name, 'src'));
});
