import { DISPOSE, define, type Int, type NDArray, toChoice, toInteger } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype';
import { isPlainObject, pythonRepr } from '@ndlight/dtype/internal';

const FLOAT_MODES = ['fixed', 'unique', 'maxprec', 'maxprec_equal'] as const;
const SIGNS = ['-', '+', ' '] as const;
const LEGACY_VERSIONS = ['1.21', '1.25', '2.1', '2.2'] as const;
// biome-ignore format: a list of names
const FORMATTER_KEYS = [
  'bool', 'int', 'float', 'longfloat', 'complexfloat', 'longcomplexfloat', 'datetime', 'timedelta', 'object', 'void',
  'numpystr', 'all', 'int_kind', 'float_kind', 'complex_kind', 'str_kind',
] as const;

/** A class of elements that a custom formatter can serve. */
export type FormatterKey = (typeof FORMATTER_KEYS)[number];

/** The plain value that a formatter receives, where its key decides that. */
type Formatted<K> = K extends 'float'
  ? number
  : K extends 'int' | 'int_kind'
    ? number | bigint
    : K extends 'bool'
      ? boolean
      : K extends 'numpystr' | 'str_kind'
        ? string
        : unknown;

/** Functions that write one element each. The most specific key wins. */
export type Formatters = { [K in FormatterKey]?: { format(value: Formatted<K>): string }['format'] | null };

/** How arrays are printed. */
export interface PrintOptions {
  /** Digits after the point, as `floatmode` applies them. */
  precision: number;
  /** Arrays of more elements are summarised. */
  threshold: number;
  /** Items shown at each end of a summarised axis. */
  edgeitems: number;
  /** Characters on a line. */
  linewidth: number;
  /** Whether small floats round to zero rather than force scientific notation. */
  suppress: boolean;
  nanstr: string;
  infstr: string;
  formatter: Formatters | null;
  /** What precedes a positive number: nothing (`'-'`), a plus or a space. */
  sign: (typeof SIGNS)[number];
  /** `precision` digits always, as many as identify the value, or at most `precision` (each alone, or all alike). */
  floatmode: (typeof FLOAT_MODES)[number];
  /** An earlier NumPy to print as. */
  legacy: (typeof LEGACY_VERSIONS)[number] | false;
  /** Replaces `array_repr` altogether. */
  override_repr: ((a: NDArray) => string) | null;
}

/** Options as a caller gives them: any may be left out or `null`. */
export type GivenOptions = {
  [K in keyof PrintOptions]?: (PrintOptions[K] extends number ? Int : PrintOptions[K]) | null;
};

/** A count that cannot be negative. */
export function toNatural(value: unknown, name: string): number {
  const count = toInteger(value as Int, name);
  if (count < 0) throw new ValueError(`${name} must be >= 0, not ${count}`);
  return count;
}

/** A limit, which may be `Infinity`. */
function toLimit(value: unknown, name: string): number {
  if (typeof value !== 'number' && typeof value !== 'bigint')
    throw new TypeError(`${name} must be a number, not ${pythonRepr(value)}`);
  if (Number.isNaN(value)) throw new ValueError(`${name} must not be NaN; use Infinity for no limit`);
  return Number(value);
}

function toFunction<F>(value: F, name: string): F {
  if (typeof value !== 'function') throw new TypeError(`${name} must be a function, not ${pythonRepr(value)}`);
  return value;
}

function toFormatters(value: unknown): Formatters {
  if (!isPlainObject(value)) throw new TypeError(`formatter must be an object of functions, not ${pythonRepr(value)}`);
  const given = Object.entries(value).filter(([, format]) => format !== null && format !== undefined);
  return Object.fromEntries(
    given.map(([key, format]) => [
      toChoice(key, FORMATTER_KEYS, 'a formatter key'),
      toFunction(format, `formatter.${key}`),
    ]),
  );
}

const CHECKS: { [K in keyof PrintOptions]: (value: never, name: string) => PrintOptions[K] } = {
  precision: toNatural,
  threshold: toLimit,
  edgeitems: toNatural,
  linewidth: toLimit,
  suppress: Boolean,
  nanstr: String,
  infstr: String,
  formatter: toFormatters,
  sign: (value, name) => toChoice(value, SIGNS, name),
  floatmode: (value, name) => toChoice(value, FLOAT_MODES, name),
  legacy: (value, name) => value !== false && toChoice(value, LEGACY_VERSIONS, name),
  override_repr: toFunction,
};

let current: PrintOptions = {
  precision: 8,
  threshold: 1000,
  edgeitems: 3,
  linewidth: 75,
  suppress: false,
  nanstr: 'nan',
  infstr: 'inf',
  formatter: null,
  sign: '-',
  floatmode: 'maxprec',
  legacy: false,
  override_repr: null,
};

/** The current options with `given` checked and laid over them. */
export function resolveOptions(given: GivenOptions): PrintOptions {
  const options = { ...current };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(CHECKS, name))
      throw new TypeError(`printoptions() got an unexpected keyword argument '${name}'`);
    if (value === null || value === undefined) continue;
    Object.assign(options, { [name]: CHECKS[name as keyof PrintOptions](value as never, name) });
  }
  return options;
}

/** As in NumPy, the two callbacks last only until options are next set. */
function install(given: GivenOptions): void {
  const options = resolveOptions(given);
  current = {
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
  ): void =>
    install({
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
    }),
);

/** A copy of the current print options, which {@link set_printoptions} accepts back. */
export function get_printoptions(): PrintOptions {
  return { ...current };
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
  const previous = current;
  const restore = (): void => {
    current = previous;
  };
  install(options);
  if (callback === undefined) return { ...current, [DISPOSE]: restore };
  let result: unknown;
  try {
    result = callback(get_printoptions());
    return result instanceof Promise ? result.finally(restore) : result;
  } finally {
    if (!(result instanceof Promise)) restore();
  }
}
