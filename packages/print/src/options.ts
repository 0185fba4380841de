import {
  DISPOSE,
  define,
  type Formatters,
  type GivenOptions,
  type Int,
  type PrintOptions,
  printOptions,
  resolveOptions,
} from '@ndlight/buffer/internal';
import { isPlainObject, pythonRepr } from '@ndlight/dtype/internal';

/** The options after `given` are set. As in NumPy, the two callbacks last only until options are next set. */
function optionsAfter(given: GivenOptions): PrintOptions {
  const options = resolveOptions(given);
  return {
    ...options,
    formatter: given.formatter ? options.formatter : null,
    override_repr: given.override_repr ?? null,
  };
}

/**
 * Sets how arrays print from now on. Options left out keep their values, except `formatter` and `override_repr`, which
 * every call resets. If one option is invalid, none changes.
 *
 * @example
 * ```ts
 * np.set_printoptions({ precision: 3 });
 * np.array([Math.PI]); // => array([3.142])
 * np.set_printoptions({ precision: 8 });
 * ```
 */
export const set_printoptions = define(
  'set_printoptions',
  [
    '=',
    'precision',
    'threshold',
    'edgeitems',
    'linewidth',
    'suppress',
    'nanstr',
    'infstr',
    'formatter',
    'sign',
    'floatmode',
    '*',
    'legacy',
    'override_repr',
  ],
  (
    precision?: Int | null,
    threshold?: Int | null,
    edgeitems?: Int | null,
    linewidth?: Int | null,
    suppress?: boolean | null,
    nanstr?: string | null,
    infstr?: string | null,
    formatter?: Formatters | null,
    sign?: GivenOptions['sign'],
    floatmode?: GivenOptions['floatmode'],
    legacy?: GivenOptions['legacy'],
    override_repr?: GivenOptions['override_repr'],
  ): void => {
    printOptions.current = optionsAfter({
      precision,
      threshold,
      edgeitems,
      linewidth,
      suppress,
      nanstr,
      infstr,
      formatter,
      sign,
      floatmode,
      legacy,
      override_repr,
    });
  },
);

/** A copy of the current print options, which {@link set_printoptions} accepts back. */
export function get_printoptions(): PrintOptions {
  return { ...printOptions.current };
}

/**
 * Sets print options for the length of a callback, until its promise settles if it returns one; or, without a callback,
 * until the end of a `using` block. The options are shared by everything that runs meanwhile.
 *
 * @example
 * ```ts
 * np.printoptions({ precision: 2 }, () => String(np.array([2 / 3]))); // => '[0.67]'
 * ```
 */
export function printoptions<T>(options: GivenOptions, callback: (options: PrintOptions) => T): T;
export function printoptions(options?: GivenOptions): PrintOptions & Disposable;
export function printoptions(options: GivenOptions = {}, callback?: (options: PrintOptions) => unknown): unknown {
  if (!isPlainObject(options))
    throw new TypeError(`printoptions() takes an object of options, not ${pythonRepr(options)}`);
  const changed = optionsAfter(options);
  if (callback === undefined) return { ...changed, [DISPOSE]: printOptions.override(changed) };
  return printOptions.during(changed, () => callback({ ...changed }));
}
