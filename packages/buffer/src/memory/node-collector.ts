import { environment, nodeModule } from '../host.js';

/** The two things that let dead blocks be found inside a synchronous loop. Only speed depends on them. */
export interface Collector {
  /** Ends the hold that each `WeakRef` has on its target until the current job ends. */
  releaseKept(): void;
  /** Runs a major collection. */
  collect(): void;
}

interface Vm {
  Script: new (code: string) => { runInContext(context: object): unknown };
  createContext(globals: object, options?: object): object;
  runInNewContext(code: string): unknown;
}

function findGc(vm: Vm, v8: { setFlagsFromString(flags: string): void }): unknown {
  const exposed = vm.runInNewContext('globalThis.gc');
  if (exposed) return exposed;
  // The flag only affects contexts made while it is set, so nothing else sees it.
  v8.setFlagsFromString('--expose-gc');
  try {
    return vm.runInNewContext('globalThis.gc');
  } finally {
    v8.setFlagsFromString('--no-expose-gc');
  }
}

/** The collector of Node, Deno or Bun; null in browsers, and under `NDLIGHT_GC=0`. */
export function nodeCollector(): Collector | null {
  if (environment('NDLIGHT_GC') === '0') return null;
  const { Bun } = globalThis as { Bun?: { gc(synchronous: boolean): void } };
  // Bun's collection releases what is kept by itself.
  if (Bun) return { releaseKept() {}, collect: () => Bun.gc(true) };
  try {
    const vm = nodeModule<Vm>('node:vm');
    const v8 = nodeModule<Parameters<typeof findGc>[1]>('node:v8');
    const gc = vm && v8 && findGc(vm, v8);
    if (!vm || typeof gc !== 'function') return null;
    // Such a context has a microtask queue of its own, and draining it counts as the end of a job.
    const context = vm.createContext({}, { microtaskMode: 'afterEvaluate' });
    const empty = new vm.Script('');
    return { releaseKept: () => void empty.runInContext(context), collect: () => gc() };
  } catch {
    return null;
  }
}
