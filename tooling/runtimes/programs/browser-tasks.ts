import type { Np } from './checks.js';
import { shareWork } from './sharing.js';
import { smoke } from './smoke.js';

const nextTask = () => new Promise((resume) => setTimeout(resume));

/** Runs what the page's query asks for: large work for `patience` milliseconds, or else the checks. */
export function runTask(np: Np, search: string): Promise<object> {
  const patience = new URLSearchParams(search).get('patience');
  return patience ? shareWork(np, Number(patience), nextTask) : smoke(np);
}
