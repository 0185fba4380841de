import { FloatingPointError, ValueError } from '@ndlight/dtype/internal';
import { DIVIDE, INVALID, OVERFLOW, raiseFlags, takeFlags, UNDERFLOW } from '@ndlight/scalars';
import { nodeModule, warn } from './host.js';
import { callOut } from './memory/lifetime.js';
import { Overridable } from './overridable.js';

/** What to do about one kind of floating-point error. */
export type ErrorMode = 'ignore' | 'warn' | 'raise' | 'call' | 'print' | 'log';

/** The mode for each kind of floating-point error. */
export interface ErrorModes {
  divide: ErrorMode;
  over: ErrorMode;
  under: ErrorMode;
  invalid: ErrorMode;
}

/** Receives errors: a function in `call` mode, and an object with `write` in `log` mode. */
export type ErrorHandler = ((kind: string, flag: number) => unknown) | { write(message: string): unknown };

export interface ErrorState extends ErrorModes {
  handler: ErrorHandler | null;
}

interface TaskLocal<T> {
  getStore(): T | undefined;
  run<R>(store: T, callback: () => R): R;
}

const KINDS = [
  [DIVIDE, 'divide', 'divide by zero'],
  [OVERFLOW, 'over', 'overflow'],
  [UNDERFLOW, 'under', 'underflow'],
  [INVALID, 'invalid', 'invalid value'],
] as const;

const shared = new Overridable<ErrorState>({
  divide: 'warn',
  over: 'warn',
  under: 'ignore',
  invalid: 'warn',
  handler: null,
});
let perTask: TaskLocal<ErrorState> | undefined;

/** The settings in force, which the caller may change. They live here because casts signal errors too. */
export function errorState(): ErrorState {
  return perTask?.getStore() ?? shared.current;
}

/** Puts `state` in force for all code that runs meanwhile, and returns what ends that. */
export function overrideErrorState(state: ErrorState): () => void {
  const own = perTask?.getStore();
  if (!own) return shared.override(state);
  let saved: ErrorState | undefined = { ...own };
  Object.assign(own, state);
  return () => {
    Object.assign(own, saved);
    saved = undefined;
  };
}

/** Runs `callback`, and whatever it awaits, under `state`. Other tasks are unaffected where the runtime can tell them apart. */
export function withErrorState<T>(state: ErrorState, callback: () => T): T {
  if (!perTask) {
    const hooks = nodeModule<{ AsyncLocalStorage: new () => TaskLocal<ErrorState> }>('node:async_hooks');
    perTask = hooks && new hooks.AsyncLocalStorage();
  }
  return perTask ? perTask.run(state, callback) : shared.during(state, callback);
}

/** The errors that are warned of, or -1 if the settings ask for more than a warning, or for any word of underflow. */
export function warnedErrors(): number {
  const { divide, over, under, invalid } = errorState();
  if (under !== 'ignore' || !isMild(divide) || !isMild(over) || !isMild(invalid)) return -1;
  return (divide === 'warn' ? DIVIDE : 0) | (over === 'warn' ? OVERFLOW : 0) | (invalid === 'warn' ? INVALID : 0);
}

const isMild = (mode: ErrorMode): boolean => mode === 'warn' || mode === 'ignore';

/** Warns of the floating-point errors in `flags`, whatever the settings now are. */
export function warnOf(flags: number, operation: string): void {
  for (const [flag, , kind] of KINDS) if (flags & flag) warn(`${kind} encountered in ${operation}`);
}

/** Reports the floating-point errors in `flags`, which `operation` met, as the settings ask. */
export function signal(flags: number, operation: string): void {
  if (!flags) return;
  const state = errorState();
  const { handler } = state;
  for (const [flag, setting, kind] of KINDS) {
    const mode = state[setting];
    if (!(flags & flag) || mode === 'ignore') continue;
    const message = `${kind} encountered in ${operation}`;
    if (mode === 'raise') throw new FloatingPointError(message);
    if (mode === 'warn') warn(message);
    else if (mode === 'print') console.error(`Warning: ${message}`);
    else if (mode === 'call' && typeof handler === 'function') callOut(() => handler(kind, flags));
    else if (mode === 'log' && handler && 'write' in handler) callOut(() => handler.write(`Warning: ${message}\n`));
    else {
      const wanted = mode === 'call' ? 'a function' : 'an object with a write method';
      throw new ValueError(`${message}, and mode '${mode}' needs seterrcall to be given ${wanted}`);
    }
  }
}

/** Runs `convert` on `value`, then signals the floating-point errors that it raised. */
export function signallingCast<T, V = undefined>(convert: (value: V) => T, value?: V): T {
  const outer = takeFlags();
  try {
    const result = convert(value as V);
    const flags = takeFlags();
    if (flags) signal(flags, 'cast');
    return result;
  } finally {
    takeFlags();
    raiseFlags(outer);
  }
}
