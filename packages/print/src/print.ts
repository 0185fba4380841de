import {
  type ArrayInput,
  asanyarray,
  bracketed,
  define,
  type Formatters,
  type GivenOptions,
  type Int,
  type NDArray,
  reprText,
  resolveOptions,
  strText,
} from '@ndlight/buffer/internal';

/**
 * An array's elements in brackets. `prefix` and `suffix` are not written, but leave room for text around the result.
 * The other arguments override the print options for this call.
 *
 * @example
 * ```ts
 * np.array2string(np.array([1e-16, 1, 2.5]), { separator: ', ', suppress_small: true }); // => '[0. , 1. , 2.5]'
 * ```
 */
export const array2string = define(
  'array2string',
  [
    'a',
    '=',
    'max_line_width',
    'precision',
    'suppress_small',
    'separator',
    'prefix',
    '*',
    'formatter',
    'threshold',
    'edgeitems',
    'sign',
    'floatmode',
    'suffix',
    'legacy',
  ],
  (
    a: ArrayInput,
    linewidth?: Int | null,
    precision?: Int | null,
    suppress?: boolean | null,
    separator: string = ' ',
    prefix: string = '',
    formatter?: Formatters | null,
    threshold?: Int | null,
    edgeitems?: Int | null,
    sign?: GivenOptions['sign'],
    floatmode?: GivenOptions['floatmode'],
    suffix: string = '',
    legacy?: GivenOptions['legacy'],
  ): string => {
    for (const [name, text] of Object.entries({ separator, prefix, suffix })) {
      if (typeof text !== 'string') throw new TypeError(`${name} must be a string, not ${typeof text}`);
    }
    const options = resolveOptions({
      linewidth,
      precision,
      suppress,
      formatter,
      threshold,
      edgeitems,
      sign,
      floatmode,
      legacy,
    });
    return bracketed(asanyarray(a) as NDArray, options, separator, prefix, suffix);
  },
);

/**
 * NumPy's `repr` of an array, as `console.log` shows it. Of a large array only the edges are read.
 *
 * @example
 * ```ts
 * np.array_repr(np.array([1, 2], 'int8')); // => 'array([1, 2], dtype=int8)'
 * ```
 */
export const array_repr = define(
  'array_repr',
  ['arr', '=', 'max_line_width', 'precision', 'suppress_small'],
  (arr: ArrayInput, linewidth?: Int | null, precision?: Int | null, suppress?: boolean | null): string =>
    reprText(asanyarray(arr) as NDArray, resolveOptions({ linewidth, precision, suppress })),
);

/**
 * NumPy's `str` of an array, as `String(a)` gives it. A 0-d array is written as its element, unrounded.
 *
 * @example
 * ```ts
 * np.array_str(np.array([1, 2.5])); // => '[1. 2.5]'
 * ```
 */
export const array_str = define(
  'array_str',
  ['a', '=', 'max_line_width', 'precision', 'suppress_small'],
  (a: ArrayInput, linewidth?: Int | null, precision?: Int | null, suppress?: boolean | null): string => {
    return strText(asanyarray(a) as NDArray, resolveOptions({ linewidth, precision, suppress }));
  },
);
