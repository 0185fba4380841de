import { posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { filesIn, LAYERS, read } from '../src/repository.js';

/** The files of its own package that a file loads at run time. Only `import type` and `export type` load nothing. */
function loadedBy(path) {
  return ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest).statements.flatMap((statement) => {
    const { moduleSpecifier, importClause, isTypeOnly } = statement;
    if (!moduleSpecifier?.text.startsWith('.') || isTypeOnly || importClause?.isTypeOnly) return [];
    return posix.join(path, '..', moduleSpecifier.text.replace(/\.js$/, '.ts'));
  });
}

test.for(LAYERS)('no files of %s import each other at run time', (name) => {
  const cycles = [];
  const finished = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) cycles.push([...trail.slice(trail.indexOf(path)), path].join(' > '));
    else if (!finished.has(path)) {
      for (const next of loadedBy(path)) visit(next, [...trail, path]);
      finished.add(path);
    }
  };
  for (const path of filesIn(`packages/${name}/src`, '.ts')) visit(path, []);
  expect(cycles).toEqual([]);
});
