import {
  DISPOSE,
  define,
  describe,
  type ErrorHandler,
  type ErrorMode,
  type ErrorModes,
  type ErrorState,
  errorState,
  overrideErrorState,
  toChoice,
  withErrorState,
} from '@ndlight/buffer/internal';
import { isPlainObject } from '@ndlight/dtype/internal';
import { DIVIDE, INVALID, OVERFLOW, UNDERFLOW } from '@ndlight/scalars';

/** Modes to change. `all` sets those not named; `overflow` and `underflow` are other names for `over` and `under`. */
export type ErrorSettings = {
  readonly [Kind in keyof ErrorModes | 'all' | 'overflow' | 'underflow']?: ErrorMode | null;
};

/** What `errstate` changes: modes, and with `call` the handler. */
export type ErrorScope = ErrorSettings & { readonly call?: ErrorHandler | null };

const MODES = ['ignore', 'warn', 'raise', 'call', 'print', 'log'] as const;
const SETTINGS = ['all', 'divide', 'over', 'under', 'invalid', 'overflow', 'underflow'];

/** The errors that are not being ignored, as bits of the status word. */
export function watchedErrors(): number {
  const { divide, over, under, invalid } = errorState();
  return (
    (divide === 'ignore' ? 0 : DIVIDE) |
    (over === 'ignore' ? 0 : OVERFLOW) |
    (under === 'ignore' ? 0 : UNDERFLOW) |
    (invalid === 'ignore' ? 0 : INVALID)
  );
}

function modesAfter(settings: ErrorSettings): ErrorModes {
  const { all, divide, over, overflow, under, underflow, invalid } = settings;
  const now = errorState();
  const mode = (given: ErrorMode | null | undefined, kind: keyof ErrorModes): ErrorMode =>
    toChoice(given ?? all ?? now[kind], MODES, `the error mode for '${kind}'`);
  return {
    divide: mode(divide, 'divide'),
    over: mode(over ?? overflow, 'over'),
    under: mode(under ?? underflow, 'under'),
    invalid: mode(invalid, 'invalid'),
  };
}

function checkHandler(handler: unknown): ErrorHandler | null {
  if (
    handler === null ||
    typeof handler === 'function' ||
    typeof (handler as { write?: unknown }).write === 'function'
  ) {
    return handler as ErrorHandler | null;
  }
  throw new TypeError(`an error handler must be a function or have a write method, not ${describe(handler)}`);
}

/** The current mode for each kind of floating-point error. */
export function geterr(): ErrorModes {
  const { divide, over, under, invalid } = errorState();
  return { divide, over, under, invalid };
}

type Setting = ErrorMode | null;

/**
 * Sets how floating-point errors are handled, and returns the old modes. The modes are `ignore`, `warn`, `raise`,
 * `call`, `print` and `log`. A NaN that was already in an input is never an error.
 *
 * @example
 * ```ts
 * const old = np.seterr({ all: 'ignore' });
 * np.divide([1], 0); // => array([inf])
 * np.seterr(old).divide; // => 'ignore'
 * ```
 */
export const seterr = define(
  'seterr',
  ['=', 'all', 'divide', 'over', 'under', 'invalid', '*', 'overflow', 'underflow'],
  (
    all?: Setting,
    divide?: Setting,
    over?: Setting,
    under?: Setting,
    invalid?: Setting,
    overflow?: Setting,
    underflow?: Setting,
  ): ErrorModes => {
    const old = geterr();
    Object.assign(errorState(), modesAfter({ all, divide, over, under, invalid, overflow, underflow }));
    return old;
  },
);

/** The handler that {@link seterrcall} set, or `null`. */
export function geterrcall(): ErrorHandler | null {
  return errorState().handler;
}

/**
 * Sets what receives errors, and returns the old handler: for mode `call` a function of the kind (such as
 * `'overflow'`) and the flags, and for mode `log` an object with `write(message)`.
 */
export function seterrcall(func: ErrorHandler | null | { func: ErrorHandler | null }): ErrorHandler | null {
  const old = geterrcall();
  errorState().handler = checkHandler(isPlainObject(func) && 'func' in func ? func.func : (func ?? null));
  return old;
}

function stateAfter(settings: ErrorScope): ErrorState {
  if (!isPlainObject(settings))
    throw new TypeError(`errstate() takes an object of settings, not ${describe(settings)}`);
  const unknown = Object.keys(settings).find((key) => key !== 'call' && !SETTINGS.includes(key));
  if (unknown !== undefined) throw new TypeError(`errstate() got an unexpected keyword argument '${unknown}'`);
  return { ...modesAfter(settings), handler: settings.call === undefined ? geterrcall() : checkHandler(settings.call) };
}

/**
 * Runs `callback` under other error settings and returns its result. The old ones hold again afterwards, also after a
 * throw or an `await`, and on Node other async tasks never see the new ones.
 *
 * @example
 * ```ts
 * np.errstate({ invalid: 'ignore' }, () => np.sqrt(-1)); // => NaN
 * ```
 */
export function errstate<T>(settings: ErrorScope, callback: () => T): T;
/**
 * Changes the error settings until the result is disposed, as by `using`. They hold for all code that runs meanwhile,
 * so around an `await` pass a callback instead.
 */
export function errstate(settings?: ErrorScope): Disposable;
export function errstate<T>(settings: ErrorScope = {}, callback?: () => T): T | Disposable {
  const changed = stateAfter(settings);
  if (callback !== undefined) {
    if (typeof callback !== 'function') throw new TypeError(`errstate() calls a function, not ${describe(callback)}`);
    return withErrorState(changed, callback);
  }
  return { [DISPOSE]: overrideErrorState(changed) } as unknown as Disposable;
}
