import { ValueError } from '@ndlight/dtype';
import { isPlainObject, pythonRepr } from '@ndlight/dtype/internal';
import { toChoice, toInteger } from '../arguments.js';
import type { NDArray } from '../array/ndarray.js';
import { Overridable } from '../overridable.js';
import type { Int } from '../typing/values.js';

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

/** The options in force. Their objects are replaced, and never changed. */
export const printOptions = new Overridable<PrintOptions>({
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
});

/** The current options with `given` checked and laid over them. */
export function resolveOptions(given: GivenOptions): PrintOptions {
  const options = { ...printOptions.current };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(CHECKS, name))
      throw new TypeError(`printoptions() got an unexpected keyword argument '${name}'`);
    if (value === null || value === undefined) continue;
    Object.assign(options, { [name]: CHECKS[name as keyof PrintOptions](value as never, name) });
  }
  return options;
}
