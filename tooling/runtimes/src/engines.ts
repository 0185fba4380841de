import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const run = promisify(execFile);

/** The npm packages that hold the engines. They are large, so they are not dependencies. */
export const ENGINES = {
  'Node 20': 'node@20.20.2',
  'Node 24': 'node@24.21.0',
  Bun: 'bun@1.4.5',
  Deno: 'deno@2.9.6',
  workerd: 'workerd@1.20261211.1',
} as const;

export type Engine = keyof typeof ENGINES;

/** The path of an engine's command, which the first call installs into `.engines`. */
async function commandOf(engine: Engine): Promise<string> {
  const spec = ENGINES[engine];
  const folder = fileURLToPath(new URL(`../.engines/${spec}`, import.meta.url));
  const command = `${folder}/node_modules/.bin/${spec.split('@')[0]}`;
  if (!existsSync(command)) await run('npm', ['install', '--prefix', folder, '--no-audit', '--no-fund', spec]);
  return command;
}

/** Runs an engine, and gives what it printed. One that does not end by itself is stopped, which is an error. */
export async function runEngine(engine: Engine, args: string[]): Promise<{ stdout: string; stderr: string }> {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  return run(await commandOf(engine), args, { env, timeout: 120_000 });
}
