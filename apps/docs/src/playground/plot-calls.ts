import * as np from 'ndlight';
import type { PlotCall } from './messages.js';

function toPlain(value: unknown): unknown {
  if (typeof value === 'function') throw new TypeError('Plot runs in the page, so give it arrays, not functions');
  if (value instanceof np.NDArray) {
    if (value.dtype.names) return np.rec.toobjects(value);
    return value.dtype.kind === 'M' ? [...value].map((time) => (time as np.NDArray).toDate()) : value.toNumbers();
  }
  if (Array.isArray(value)) return value.map(toPlain);
  if (value?.constructor !== Object || '$plot' in (value as object)) return value;
  return Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, toPlain(item)]));
}

/** Stands in for Observable Plot in the worker: it records each call, with arrays as lists. */
export const Plot: object = new Proxy(
  {},
  {
    get:
      (_, name) =>
      (...args: unknown[]): PlotCall => ({ $plot: String(name), args: args.map(toPlain) }),
  },
);
