import * as Plot from '@observablehq/plot';
import type { PlotCall } from './messages.js';

function replay(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(replay);
  if (value?.constructor !== Object) return value;
  const { $plot: name, args } = value as PlotCall;
  if (!name) return Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, replay(item)]));
  const target: unknown = Reflect.get(Plot, name);
  if (typeof target !== 'function') throw new TypeError(`Plot.${name} is not a function`);
  return target(...args.map(replay));
}

/** The options for `Plot.plot` that a call recorded in the worker stands for: its own, or those of a single mark. */
export function plotOptions(call: PlotCall): Plot.PlotOptions {
  return (call.$plot === 'plot' ? replay(call.args[0]) : { marks: [replay(call)] }) as Plot.PlotOptions;
}
