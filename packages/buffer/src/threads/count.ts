import { environment, warn } from '../host.js';
import { defaultThreadCount } from './workers.js';

const MOST_THREADS = 64;

let count: number | undefined;

function fromEnvironment(): number | undefined {
  const text = environment('NDLIGHT_THREADS');
  if (!text) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Math.min(Number(text), MOST_THREADS);
  warn(`NDLIGHT_THREADS must be a whole number from 1 up, and '${text}' is ignored`, 'UserWarning');
  return undefined;
}

/** The threads that may share a job, the caller included. */
export function threadCount(): number {
  return (count ??= fromEnvironment() ?? defaultThreadCount());
}

export function setThreadCount(threads: number): void {
  count = Math.min(threads, MOST_THREADS);
}
