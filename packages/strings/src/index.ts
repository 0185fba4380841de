export { add, equal, greater, greater_equal, less, less_equal, not_equal } from '@ndlight/ufunc';
export { capitalize, lower, swapcase, title, upper } from './case.js';
export { decode, encode } from './encode.js';
export { mod } from './mod.js';
export { center, expandtabs, ljust, rjust, zfill } from './pad.js';
export {
  isalnum,
  isalpha,
  isdecimal,
  isdigit,
  islower,
  isnumeric,
  isspace,
  istitle,
  isupper,
  str_len,
} from './predicates.js';
export { multiply, partition, replace, rpartition, translate } from './rewrite.js';
export { count, endswith, find, index, rfind, rindex, startswith } from './search.js';
export { lstrip, rstrip, slice, strip } from './trim.js';
