import { nodeModule } from '../host.js';
import { WORKER_SOURCE } from './protocol.js';

/** What a worker is given. */
interface Brief {
  readonly memory: WebAssembly.Memory;
  readonly board: SharedArrayBuffer;
  readonly thread: number;
}

interface WorkerThreads {
  readonly isMainThread: boolean;
  readonly Worker: new (
    code: string,
    options: object,
  ) => { on(event: 'error', listener: () => void): void; unref(): void };
}

/** More threads than this seldom help work that waits on memory. */
const MOST_BY_DEFAULT = 8;

const workerThreads = (): WorkerThreads | undefined => nodeModule<WorkerThreads>('node:worker_threads');

/** One thread for each core, but just one inside a worker, whose owner is already using the others. */
export function defaultThreadCount(): number {
  if ('WorkerGlobalScope' in globalThis || workerThreads()?.isMainThread === false) return 1;
  const system = nodeModule<{ availableParallelism?(): number }>('node:os');
  return Math.min(system?.availableParallelism?.() ?? globalThis.navigator?.hardwareConcurrency ?? 1, MOST_BY_DEFAULT);
}

/** Starts a worker that does not keep the process alive. One that cannot start just never says that it is ready. */
export function startWorker(brief: Brief): void {
  try {
    const threads = workerThreads();
    if (threads) {
      // Without the process's flags and variables, it loads none of the user's hooks.
      const options = { eval: true, workerData: brief, execArgv: [], env: {}, trackUnmanagedFds: false };
      const worker = new threads.Worker(
        `(${WORKER_SOURCE})(process.getBuiltinModule('node:worker_threads').workerData)`,
        options,
      );
      worker.on('error', () => {});
      worker.unref();
    } else {
      const script = new Blob([`onmessage = ({ data }) => (${WORKER_SOURCE})(data)`], { type: 'text/javascript' });
      const worker = new Worker(URL.createObjectURL(script));
      worker.onerror = (event) => event.preventDefault();
      worker.postMessage(brief);
    }
  } catch {
    // The caller does all the work.
  }
}
