import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { runInThisContext } from 'node:vm';
import * as np from 'ndlight';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { allExamples, instrument } from '../src/examples.js';

const home = process.cwd();
const folder = mkdtempSync(join(tmpdir(), 'ndlight-examples-'));
beforeAll(() => process.chdir(folder));
afterAll(() => {
  process.chdir(home);
  rmSync(folder, { recursive: true });
});

const squeezed = (text) => text.replace(/\s/g, '');

function shows(value, text) {
  const shown = inspect(value, { depth: null, breakLength: Number.POSITIVE_INFINITY });
  if (squeezed(shown) !== squeezed(text)) expect(shown).toBe(text);
}

function throws(run, claim) {
  const check = (error) => expect(error?.name).toBe(claim.match(/\w+/)[0]);
  let result: unknown;
  try {
    result = run();
  } catch (error) {
    return check(error);
  }
  return result instanceof Promise ? result.then(() => check(null), check) : check(null);
}

test.for(allExamples().map(({ place, code }) => [place, code]))('%s', async ([, code]) => {
  const body = instrument(code);
  const modules = {};
  for (const [, name] of body.matchAll(/require\("(.+?)"\)/g))
    modules[name] = { __esModule: true, ...(await import(name)) };
  const run = runInThisContext(`(async (require, exports, shows, throws, console) => {${body}\n})`);
  const [errors, printing] = [np.geterr(), np.get_printoptions()];
  try {
    await run((name) => modules[name], {}, shows, throws, { log: vi.fn() });
  } finally {
    np.seterr(errors);
    np.set_printoptions(printing);
  }
});
