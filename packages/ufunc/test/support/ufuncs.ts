import * as np from '../../src/index.js';
import { isUfunc } from '../../src/ufunc.js';

/** Each exported ufunc once, without its aliases. */
export const UFUNCS = [...new Set(Object.values(np).filter(isUfunc))];

/** Every list of `length` items, with the last one changing fastest. */
export const tuplesOf = (items, length) =>
  length === 0 ? [[]] : tuplesOf(items, length - 1).flatMap((front) => items.map((item) => [...front, item]));

/** The ufuncs under their own names. */
export const BY_NAME = Object.fromEntries(UFUNCS.map((ufunc) => [ufunc.name, ufunc]));
