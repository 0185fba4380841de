import { environment, nodeModule } from '../host.js';

// What lets dead blocks be found inside a synchronous loop. Only speed depends on it.

/** V8's `gc`: a major collection, or when asked a minor one. */
export type Collect = (options?: { type: 'minor' }) => void;

interface Vm {
  Script: new (code: string) => { runInContext(context: object): unknown };
  createContext(globals: object, options?: object): object;
  runInNewContext(code: string): unknown;
}

const { Bun, Deno } = globalThis as { Bun?: { gc(synchronous: boolean): void }; Deno?: object };

const mayCollect = (): boolean => environment('NDLIGHT_GC') !== '0';

function v8Collect(): Collect | null {
  try {
    const vm = nodeModule<Vm>('node:vm');
    const v8 = nodeModule<{ setFlagsFromString(flags: string): void }>('node:v8');
    if (!vm || !v8) return null;
    const find = (): Collect | null => (vm.runInNewContext('globalThis.gc') as Collect | undefined) ?? null;
    const exposed = find();
    if (exposed) return exposed;
    // The flag only affects contexts made while it is set, so nothing else sees it.
    v8.setFlagsFromString('--expose-gc');
    try {
      return find();
    } finally {
      v8.setFlagsFromString('--no-expose-gc');
    }
  } catch {
    return null;
  }
}

/** Node's collector. Null in other runtimes, whose minor collections are slow or cannot be asked for. */
export function generationalCollector(): Collect | null {
  return mayCollect() && !Bun && !Deno ? v8Collect() : null;
}

/**
 * For Bun and Deno, a major collection that also ends the hold that each `WeakRef` has on its target until the current
 * job ends. Null elsewhere.
 */
export function weakRefCollector(): (() => void) | null {
  if (!mayCollect()) return null;
  if (Bun) return () => Bun.gc(true);
  const collect = Deno && v8Collect();
  if (!collect) return null;
  try {
    const vm = nodeModule<Vm>('node:vm') as Vm;
    // Such a context has a microtask queue of its own, and draining it counts as the end of a job.
    const context = vm.createContext({}, { microtaskMode: 'afterEvaluate' });
    const empty = new vm.Script('');
    return () => {
      empty.runInContext(context);
      collect();
    };
  } catch {
    return null;
  }
}
