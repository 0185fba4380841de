import * as Plot from '@observablehq/plot';
import { type Column, figure, RIVALS, ratioOf } from './results.js';

const ROW_HEIGHT = 24;
/** Below this width, names go above their dots. */
const NARROW = 520;

/** A dot for each library on each workload, on a logarithmic axis where NumPy is 1. */
export function ratioChart(columns: Column[], width: number): Plot.PlotOptions {
  const names = columns[0].rows.toSorted((a, b) => (ratioOf(b) ?? 0) - (ratioOf(a) ?? 0)).map((row) => row.name);
  const dots = columns
    .toReversed()
    .flatMap(({ library, rows }) => rows.map((row) => ({ name: row.name, library, ratio: ratioOf(row) })))
    .filter(({ ratio }) => ratio !== null);
  const narrow = width < NARROW;
  const domain = ['ndlight', ...RIVALS];
  return {
    height: 70 + names.length * ROW_HEIGHT * (narrow ? 1.7 : 1),
    marginLeft: narrow ? 12 : 7 * Math.max(...names.map((name) => name.length)),
    marginTop: 44,
    x: { type: 'log', axis: 'top', label: "NumPy's time over theirs", inset: 10, ticks: 5, tickFormat: '~g' },
    y: { domain: names, label: null, grid: true, tickSize: 0, axis: narrow ? null : 'left' },
    color: { domain, range: ['#1795b8', '#9498a0', '#e8871e'] },
    symbol: { domain, range: ['circle', 'triangle', 'diamond'], legend: true },
    marks: [
      Plot.ruleX([1], { strokeOpacity: 0.6 }),
      narrow ? Plot.text(names, { y: (name) => name, frameAnchor: 'left', dy: -14 }) : null,
      Plot.dot(dots, {
        x: 'ratio',
        y: 'name',
        fill: 'library',
        symbol: 'library',
        r: 4.5,
        title: ({ library, ratio }) => `${library}: ${figure(ratio)}`,
      }),
    ],
  };
}
