/// <reference lib="esnext.disposable" preserve="true" />

import { lazy } from './memoize.js';

interface NodeProcess {
  env?: Record<string, string | undefined>;
  getBuiltinModule?(id: string): unknown;
  emitWarning?(message: string, type: string): void;
}

const nodeProcess = (): NodeProcess | undefined => (globalThis as { process?: NodeProcess }).process;

/** One of Node's built-in modules, where the runtime has them. No import is involved, so bundlers see nothing. */
export function nodeModule<T>(id: string): T | undefined {
  return nodeProcess()?.getBuiltinModule?.(id) as T | undefined;
}

/** An environment variable, where the runtime has them and lets us read them. */
export function environment(name: string): string | undefined {
  // Deno would stop to ask its user for each variable.
  const deno = (globalThis as { Deno?: { permissions?: { querySync(query: object): { state: string } } } }).Deno;
  if (deno && deno.permissions?.querySync({ name: 'env', variable: name }).state !== 'granted') return undefined;
  return nodeProcess()?.env?.[name];
}

const warned = new Set<string>();

/** Emits a warning, once for each message. */
export function warn(message: string, category = 'RuntimeWarning'): void {
  if (warned.has(message)) return;
  warned.add(message);
  const process = nodeProcess();
  if (process?.emitWarning) process.emitWarning(message, category);
  else console.warn(`${category}: ${message}`);
}

/** The key of `using`. Where the engine has none, it is the one that compilers fall back on. */
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

interface Buffers {
  allocUnsafeSlow(bytes: number): Uint8Array;
  from(buffer: ArrayBufferLike, offset: number, length: number): { fill(pattern: Uint8Array): unknown };
}

/** `Buffer`, where it is Node's own, and its buffers are of the realm that users' code sees. */
export const nativeBuffers: () => Buffers | undefined = lazy(() => {
  const buffers = 'Deno' in globalThis ? undefined : nodeModule<{ Buffer: Buffers }>('node:buffer')?.Buffer;
  return buffers?.allocUnsafeSlow(8).buffer instanceof ArrayBuffer ? buffers : undefined;
});
