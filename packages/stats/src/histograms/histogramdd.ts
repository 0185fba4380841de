import { type ArrayInput, allocateZeros, checkSize, define, NDArray, sizeOf, toArray } from '@ndlight/buffer/internal';
import { linspace } from '@ndlight/create';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { toVector } from '@ndlight/sort/internal';
import { add, divide, multiply } from '@ndlight/ufunc';
import { alongAxis, toDoubles, trim } from '../arrays.js';
import { differences } from '../calculus/diff.js';
import { itemsOf, spanOf, toBins } from './edges.js';
import { slotsOf, tally } from './tally.js';

/** One range for each dimension; `null` stands for that of the data. */
type Ranges = NDArray | readonly (ArrayInput | null)[] | null;
type BinsByAxis = ArrayInput | readonly ArrayInput[];

/** A matrix has a point in each row; anything else is a list of coordinate vectors, or one such vector. */
function coordinatesOf(sample: ArrayInput | readonly ArrayInput[]): [NDArray[], number] {
  const a = toArray(sample as ArrayInput);
  if (a.ndim > 2) throw new ValueError(`sample must have at most 2 dimensions, not ${a.ndim}`);
  const byRow = a.ndim < 2 ? a.reshape([1, a.size]) : sample instanceof NDArray ? a.T : a;
  return [itemsOf(byRow) as NDArray[], byRow.shape[1]];
}

function edgesOf(coordinates: NDArray[], bins: BinsByAxis, range: Ranges): NDArray[] {
  const binsByAxis = itemsOf(bins) ?? coordinates.map(() => bins as ArrayInput);
  const ranges = range === null ? coordinates.map(() => null) : (itemsOf(range) ?? []);
  for (const [what, { length }] of Object.entries({ bins: binsByAxis, range: ranges })) {
    if (length !== coordinates.length)
      throw new ValueError(`${what} must have ${coordinates.length} entries, not ${length}`);
  }
  return coordinates.map((values, axis) => {
    const [wanted, what] = [binsByAxis[axis], `bins[${axis}]`];
    if (typeof wanted === 'number' && wanted < 1) throw new ValueError(`${what} must be positive, not ${wanted}`);
    const given = toBins(wanted, what);
    return typeof given === 'number' ? (linspace(...spanOf(values, ranges[axis]), given + 1) as NDArray) : given;
  });
}

function countPoints(
  sample: ArrayInput | readonly ArrayInput[],
  bins: BinsByAxis,
  range: Ranges,
  density: boolean | null,
  weights: ArrayInput | null,
): [NDArray, NDArray[]] {
  const [coordinates, points] = coordinatesOf(sample);
  const edges = edgesOf(coordinates, bins, range);
  const amounts = weights === null ? null : toDoubles(toVector(weights, 'weights', points), 'weights');
  // The grid has a margin of cells for the points outside.
  const grid = edges.map(({ size }) => size + 1);
  const cells = coordinates.reduce(
    (outer, values, axis) => add.array(multiply.array(outer, grid[axis]), slotsOf(values, edges[axis])),
    allocateZeros([points], builtin.int64),
  );
  checkSize(grid, 8);
  const padded = tally(cells, sizeOf(grid), amounts).reshape(grid);
  const counts = edges.reduce((rest, _, axis) => trim(rest, axis, 1, 1), padded).astype(builtin.float64);
  if (!density) return [counts, edges];
  const perVolume = edges.reduce(
    (rest, marks, axis) => divide.array(rest, alongAxis(differences(marks, 0), axis, grid.length)),
    counts,
  );
  return [divide.array(perVolume, add.reduceArray(counts, { axis: null })), edges];
}

/**
 * A histogram in any number of dimensions, as `[counts, edgesByAxis]` with float64 counts. `sample` is an array with a
 * point in each row, or a list of coordinate vectors. `bins` is a number, or has a number or edges for each dimension.
 */
export const histogramdd = define(
  'histogramdd',
  ['sample', '=', 'bins', 'range', 'density', 'weights'],
  (
    sample: ArrayInput | readonly ArrayInput[],
    bins: BinsByAxis = 10,
    range: Ranges = null,
    density: boolean | null = null,
    weights: ArrayInput | null = null,
  ): [NDArray<'float64'>, NDArray[]] =>
    countPoints(sample, bins, range, density, weights) as [NDArray<'float64'>, NDArray[]],
);

/**
 * The histogram of the points `(x, y)`, as `[counts, xEdges, yEdges]`, with `x` along the first axis. `bins` is a
 * number or edges for both axes, or a pair of those.
 *
 * @example
 * ```ts
 * np.histogram2d([0, 0, 1], [0, 1, 1], 2)[0].tolist(); // => [ [ 1, 1 ], [ 0, 1 ] ]
 * ```
 */
export const histogram2d = define(
  'histogram2d',
  ['x', 'y', '=', 'bins', 'range', 'density', 'weights'],
  (
    x: ArrayInput,
    y: ArrayInput,
    bins: BinsByAxis = 10,
    range: Ranges = null,
    density: boolean | null = null,
    weights: ArrayInput | null = null,
  ): [NDArray<'float64'>, NDArray, NDArray] => {
    const first = toVector(x, 'x');
    const pair = [first, toVector(y, 'y', first.size)];
    const sharedEdges = ![1, 2].includes(itemsOf(bins)?.length ?? 1);
    const [counts, edges] = countPoints(
      pair,
      sharedEdges ? [bins as ArrayInput, bins as ArrayInput] : bins,
      range,
      density,
      weights,
    );
    return [counts as NDArray<'float64'>, edges[0], edges[1]];
  },
);
