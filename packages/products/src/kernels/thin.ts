// Products with a short side (dot products, matrix by vector, low-rank updates), where packing would not pay.
import type { FunctionBuilder, Value, Variable } from '@ndlight/kernels';
import { times } from '../lists.js';
import { entry, Group, inSteps, type Lane, laneBytes, type Product, total } from './operand.js';

/** Each entry as the dot product of a row and a column. With `contiguous`, both must be, and SIMD is used. */
export function dotProducts(fn: FunctionBuilder, lane: Lane, product: Product, contiguous: boolean): void {
  const { c, a, b, m, n, k } = product;
  const group = new Group(fn, lane, contiguous);
  const scalar = new Group(fn, lane, false);
  const alpha = product.alpha.to(lane);

  // Four independent sums hide the latency of addition: one for each of four rows, or four along a single row.
  const dotRows = (i: Value, j: Value, rows: number): void => {
    const ways = 4 / rows;
    const lefts = times(rows, (row) => fn.variable(entry(a, i.add(row), 0)));
    const right = fn.variable(entry(b, 0, j));
    const done = fn.variable('i32');
    const accumulate = (by: Group, sums: Variable[][]): void => {
      const step = sums[0].length * by.count;
      const load = (at: Value, stride: Value, way: number): Value =>
        contiguous ? by.load(at, way) : by.load(at.add(stride.mul(way)));
      inSteps(fn, done, k, step, () => {
        for (let way = 0; way < sums[0].length; way++) {
          const factor = load(right, b.row, way);
          for (const [row, left] of lefts.entries()) sums[row][way].increase(load(left, a.col, way).mul(factor));
        }
        for (const left of lefts) left.increase(a.col.mul(step));
        right.increase(b.row.mul(step));
      });
    };
    const partial = times(rows, () => times(ways, () => fn.variable(group.type)));
    accumulate(group, partial);
    const totals = partial.map((sums) => [fn.variable(group.total(total(sums)))]);
    if (ways * group.count > 1) accumulate(scalar, totals);
    for (const [row, [sum]] of totals.entries())
      scalar.addTo(entry(c, i.add(row), j), sum.mul(alpha), 0, product.overwrites);
  };

  const i = fn.variable('i32');
  for (const rows of [4, 1]) inSteps(fn, i, m, rows, () => fn.for(0, n, 1, (j) => dotRows(i, j, rows)));
}

/** Each row of `c` as a sum of multiples of rows of `b`. The rows of both must be contiguous. */
export function rowCombinations(fn: FunctionBuilder, lane: Lane, product: Product): void {
  const { c, a, b, m, n, k } = product;
  const group = new Group(fn, lane);
  const scalar = new Group(fn, lane, false);
  const alpha = product.alpha.to(lane);
  const rowBytes = n.mul(laneBytes(lane));

  const addRows = (i: Value, first: Value, count: number): void => {
    const target = entry(c, i, 0);
    const sources = times(count, (p) => entry(b, first.add(p), 0));
    const factors = times(count, (p) => scalar.load(entry(a, i, first.add(p))).mul(alpha));
    const done = fn.variable('i32');
    const sweep = (by: Group, unroll: number): void => {
      const repeated = factors.map((factor) => by.repeat(factor));
      inSteps(fn, done, rowBytes, unroll * by.bytes, () => {
        const to = target.add(done);
        const from = sources.map((source) => source.add(done));
        for (let index = 0; index < unroll; index++) {
          const terms = from.map((source, p) => by.load(source, index).mul(repeated[p]));
          by.addTo(to, total(terms), index);
        }
      });
    };
    sweep(group, count > 2 ? 2 : 4);
    sweep(group, 1);
    sweep(scalar, 1);
  };

  fn.for(0, m, 1, (i) => {
    fn.if(product.overwrites, () => fn.fillMemory(entry(c, i, 0), 0, rowBytes));
    const first = fn.variable('i32');
    for (const count of [4, 2, 1]) inSteps(fn, first, k, count, () => addRows(i, first, count));
  });
}
