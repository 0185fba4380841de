export type { Formatters, PrintOptions } from '@ndlight/buffer/internal';
export { format_float_positional, format_float_scientific } from './format-float.js';
export { get_printoptions, printoptions, set_printoptions } from './options.js';
export { array_repr, array_str, array2string } from './print.js';
export { base_repr, binary_repr } from './radix.js';
export { typename } from './typename.js';
