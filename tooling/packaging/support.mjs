import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const readManifests = (root) =>
  readdirSync(join(root, 'packages')).map((name) => {
    const folder = join(root, 'packages', name);
    return { folder, ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) };
  });

/** Runs a command as a user would, without the settings that pnpm hands to its scripts, and returns what it printed. */
export function run(cwd, command, ...args) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_(user_agent|verify)|npm_package|NODE_TEST)/.test(name),
    ),
  );
  try {
    return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`);
  }
}

/** The path of a command that this folder or the root installs. */
export const tool = (name) =>
  ['tooling/packaging', '.'].map((folder) => join(ROOT, folder, 'node_modules/.bin', name)).find(existsSync);

/** An empty project outside the checkout, removed when the process ends. */
export function newProject(manifest = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ndlight-project-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', private: true, ...manifest }));
  return folder;
}
