import {
  deliver,
  fromElements,
  type Ints,
  type NDArray,
  normalizeAxes,
  type Scalar,
  sizeOf,
  toResult,
  warn,
} from '@ndlight/buffer/internal';
import { builtin, type Casting } from '@ndlight/dtype/internal';
import { countTrue, takeArray } from '@ndlight/indexing/internal';
import { sortLanes, wordsOf } from '@ndlight/sort/internal';
import { add, isnan } from '@ndlight/ufunc';

/** What a NaN or NaT does to its slice: spoil its result, or not count. */
export type NanPolicy = 'propagate' | 'omit';

/** An array seen as a matrix with one row for each slice that a reduction turns into one value. */
export class Samples {
  /** The reduced axes as they were given, or `null` for all. */
  readonly axes: readonly number[] | null;
  readonly matrix: NDArray;
  readonly rows: number;
  readonly length: number;
  private readonly reduced: readonly number[];
  private readonly kept: readonly number[];

  constructor(
    private readonly source: NDArray,
    axis: Ints | null,
    private readonly policy: NanPolicy,
  ) {
    const all = [...source.shape.keys()];
    this.axes = axis === null ? null : normalizeAxes(axis, source.ndim);
    this.reduced = all.filter((i) => this.axes?.includes(i) ?? true);
    this.kept = all.filter((i) => !this.reduced.includes(i));
    this.rows = sizeOf(this.kept.map((i) => source.shape[i]));
    this.length = sizeOf(this.reduced.map((i) => source.shape[i]));
    this.matrix = this.fold(source);
  }

  /** Any array of the source's shape, as a matrix like this one. */
  fold(a: NDArray): NDArray {
    return a.transpose([...this.kept, ...this.reduced]).reshape([this.rows, this.length]);
  }

  /** How many values of each row count. It is 0 where the result is NaN, which sorting leaves at the row's end. */
  countUsable(): Uint32Array {
    const counts = new Uint32Array(this.rows).fill(this.length);
    const missing = 'fcmM'.includes(this.matrix.dtype.kind) && isnan.array(this.matrix);
    if (!missing || countTrue(missing) === 0) return counts;
    const words = wordsOf(add.reduceArray(missing, { axis: 1 }));
    const omits = this.policy === 'omit';
    for (let row = 0; row < counts.length; row++) {
      if (words[2 * row]) counts[row] = omits ? this.length - words[2 * row] : 0;
    }
    if (omits && counts.includes(0)) warn('All-NaN slice encountered');
    return counts;
  }

  /** For each table of ranks, laid out as `[any, row]`, the values that have those ranks in their rows. */
  select(...tables: Float64Array[]): NDArray[] {
    const ranks = new Set<number>();
    for (const table of tables) {
      for (let i = 0; i < table.length; i++) if (table[i] !== table[i - 1]) ranks.add(table[i]);
    }
    const arranged = sortLanes(this.matrix, { ranks: [...ranks].sort((a, b) => a - b) });
    return tables.map((table) => this.pick(arranged, table));
  }

  /** The elements of a matrix like this one at a table of columns, laid out as `[any, row]`. */
  pick(matrix: NDArray, table: Float64Array): NDArray {
    const { rows, length } = this;
    const places = table.map((column, i) => (i % rows) * length + column);
    return takeArray(matrix.ravel(), fromElements(places, [rows && table.length / rows, rows], builtin.int64), 0);
  }

  /** Gives a `[…leading, row]` table of results the reduction's shape, and hands it over. */
  finish(
    table: NDArray,
    leading: readonly number[],
    keepdims: boolean,
    out: NDArray | null,
    casting: Casting,
  ): NDArray | Scalar {
    const kept = this.source.shape.flatMap((size, i) => (this.kept.includes(i) ? [size] : keepdims ? [1] : []));
    const result = table.reshape([...leading, ...kept]);
    if (out) return deliver(result.ndim === 0 && out.size === 1 ? result.reshape(out.shape) : result, out, casting);
    return keepdims ? result : toResult(result);
  }
}
