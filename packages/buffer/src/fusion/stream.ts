import { raiseFlags, takeFlags } from '@ndlight/scalars';
import type { NDArray } from '../array/ndarray.js';
import { inHeap } from '../cast/copy.js';
import type { Computation } from '../compute/computation.js';
import type { TileLoop } from '../compute/tile-loop.js';
import { type Run, type Tiling, tilingOf } from '../iterate/tiling.js';
import { STRESS } from '../memory/heap.js';
import { broadcastTo } from '../views/broadcasting.js';
import { permuteAxes } from '../views/view.js';
import { recipeOf } from './defer.js';
import { Recipe } from './recipe.js';

/** Tiles smaller than this take too much JavaScript each. */
const SMALLEST_TILE = STRESS ? 0 : 1024;
const SHORTEST_ROW = STRESS ? 0 : 16;

/** The elements of an array that was put off, computed a stretch at a time for a consumer that reads them in order. */
export class Stream {
  private readonly loop: TileLoop;

  private constructor(
    private readonly steps: readonly Recipe[],
    private readonly computation: Computation,
    private readonly arrays: readonly NDArray[],
    private readonly tiling: Tiling,
    private readonly itemsize: number,
  ) {
    this.loop = computation.loopFor([...tiling.strides, itemsize], tiling.count);
  }

  /**
   * A stream of the array with its axes in `order`, read in C order. Null if the array is in memory, or had better be.
   * The consumer must read all of it, so that no error is missed.
   */
  static of(array: NDArray, order: readonly number[] | undefined): Stream | null {
    const recipe = recipeOf(array, array.$shape);
    if (!recipe?.consume()) return null;
    const schedule = recipe.schedule();
    const isAlone = schedule.steps.length === 1;
    const arrays = (isAlone ? recipe.arrays() : schedule.arrays).map((input) => {
      const whole = broadcastTo(input, array.$shape);
      return order ? permuteAxes(whole, order) : whole;
    });
    const tiling = tilingOf(arrays[0].$shape, arrays, 'C');
    const tile = tiling.count * tiling.rows;
    const suits =
      tiling.count >= SHORTEST_ROW && (tile >= SMALLEST_TILE || tile === array.size) && arrays.every(inHeap);
    if (suits) {
      const computation = isAlone ? recipe.pass.computation : schedule.passInto(array.$form).computation;
      return new Stream(schedule.steps, computation, arrays, tiling, array.itemsize);
    }
    recipe.compute();
    return null;
  }

  /** Computes `count` elements from `start` on, into contiguous memory. */
  read(start: number, count: number, { memory, address }: Pick<Run, 'memory' | 'address'>): void {
    const outer = takeFlags();
    const { itemsize } = this;
    this.tiling.visitStretch(this.arrays, start, count, (runs, length, rows) => {
      runs.push({ memory, address, stride: itemsize, rowStride: length * itemsize });
      this.loop.compute(runs, length, rows);
      address += length * rows * itemsize;
    });
    Recipe.report(this.steps, this.computation.flags);
    raiseFlags(outer);
  }
}
