import { deepEqual } from 'node:assert/strict';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { newProject, ROOT, readManifests, run, tool } from './support.mjs';

test('a changeset bumps its package and those that depend on it, and no other', () => {
  const clone = join(newProject(), 'clone');
  run(ROOT, 'git', 'clone', '--quiet', ROOT, clone);
  const changesets = join(clone, '.changeset');
  for (const pending of readdirSync(changesets).filter((name) => name.endsWith('.md')))
    rmSync(join(changesets, pending));
  writeFileSync(join(changesets, 'trial.md'), "---\n'@ndlight/fft': major\n---\n\nA trial.\n");
  const before = readManifests(clone);
  run(clone, tool('changeset'), 'version');
  const bumped = readManifests(clone).filter(({ version }, i) => version !== before[i].version);
  deepEqual(
    bumped.map(({ name }) => name),
    ['@ndlight/fft', 'ndlight'],
  );
});
