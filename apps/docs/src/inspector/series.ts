import * as Plot from '@observablehq/plot';
import * as np from 'ndlight';
import { firstPlane } from './values.js';

const MAX_POINTS = 2000;
const MAX_PIXELS = 400;
/** A matrix with more columns is drawn as an image. */
const MAX_LINES = 6;

/** Something in an array that can be plotted. */
export interface Series {
  name: string;
  values: np.NDArray;
}

/** The array itself, or its fields at any depth, where they hold numbers. */
export function seriesOf(values: np.NDArray, path: string[] = []): Series[] {
  const { names, kind } = values.dtype;
  if (names) return names.flatMap((name) => seriesOf(values.get(name) as np.NDArray, [...path, name]));
  return 'biufc'.includes(kind) && values.size ? [{ name: path.join('.') || 'value', values }] : [];
}

function reals(values: np.NDArray): np.NDArray<'float64'> {
  return np.errstate({ all: 'ignore' }, () => (values.dtype.kind === 'c' ? np.abs(values) : values).astype('f8'));
}

/** A line, or for a long series the band between the extremes of each stretch, so that no spike is lost. */
function trace(values: np.NDArray, stroke: string): Plot.Markish {
  const column = reals(values);
  const step = Math.ceil(column.size / MAX_POINTS);
  if (step === 1) return Plot.lineY(column.data, { stroke, marker: column.size <= 100 && 'circle' });
  const starts = np.arange(0, column.size, step).astype('int64');
  const [y1, y2] = [np.fmin, np.fmax].map((extreme) => extreme.reduceat(column, starts).data);
  return Plot.areaY(y1, { x: (_, i) => i * step, y1, y2, stroke, fill: stroke });
}

function image(plane: np.NDArray): Plot.PlotOptions {
  const [rows, columns] = plane.shape;
  const sampled = plane.get(...plane.shape.map((length) => np.slice(null, null, Math.ceil(length / MAX_PIXELS))));
  const pixels = reals(sampled as np.NDArray);
  const [height, width] = pixels.shape;
  const frame = { width, height, x1: 0, x2: columns, y1: 0, y2: rows };
  return {
    marginTop: 28,
    marginBottom: 36,
    x: { label: 'column' },
    y: { label: 'row', reverse: true },
    color: { type: 'linear', scheme: 'viridis', legend: true },
    marks: [Plot.raster(pixels.ravel().data, { ...frame, imageRendering: 'pixelated' })],
  };
}

/** Lines for a vector or a narrow matrix, and otherwise an image. Complex numbers show their magnitude. */
export function plotOf({ name, values }: Series, width: number): Plot.PlotOptions {
  const { plane, index } = firstPlane(values, 2);
  const label = (values.dtype.kind === 'c' ? `|${name}|` : name) + index;
  if (plane.ndim === 2 && plane.shape[1] > MAX_LINES) {
    const options = image(plane);
    return { ...options, height: 0.6 * width + 40, color: { ...options.color, label } };
  }
  const columns = plane.ndim === 1 ? [plane] : ([...plane.T] as np.NDArray[]);
  const colours = ['#1795b8', '#e8871e', '#3ca951', '#c45fc4', '#e45756', '#9498a0'].slice(0, columns.length);
  return {
    height: 280,
    marginLeft: 56,
    marginBottom: 36,
    x: { label: 'row' },
    y: { label, grid: true },
    color: {
      type: 'categorical',
      domain: columns.map((_, i) => `column ${i}`),
      range: colours,
      legend: columns.length > 1,
    },
    marks: columns.map((column, i) => trace(column, colours[i])),
  };
}
