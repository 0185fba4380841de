import { defineKernel, shareRange } from '@ndlight/buffer/internal';
import type { Build, Value } from '@ndlight/kernels';
import {
  addProduct,
  Group,
  inSteps,
  integers,
  type Matrix,
  subtractProduct,
  times,
  total,
} from '@ndlight/products/internal';
import { copy, fill, scale } from '../matrix/entries.js';
import { withWorkspace, zeros } from '../matrix/workspace.js';

/** Multiplies `target` by `I - τ v vᴴ`, or by its adjoint, where `τ` is entry `j` of the column `taus`. */
function reflectByProducts(target: Matrix, v: Matrix, taus: Matrix, j: number, adjoint: boolean): void {
  withWorkspace(() => {
    const weights = zeros(target.cols, 1, target.isComplex).T;
    addProduct(weights, v.H, target);
    scale(weights, taus.re(j, 0), (adjoint ? -1 : 1) * taus.im(j, 0));
    subtractProduct(target, v, weights);
  });
}

/** Sees group number `index` from each of some addresses on. */
type Visit<T> = (group: Group, addresses: Value[], index: number) => T;

/** Emits a pass along contiguous lines of so many bytes. */
function along(bytes: Value, lines: readonly Value[], visit: Visit<void>): void {
  const { fn } = bytes;
  const done = fn.variable('i32');
  for (const [vector, width] of [
    [true, 4],
    [true, 1],
    [false, 1],
  ] as const) {
    const group = new Group(fn, 'f64', vector);
    inSteps(fn, done, bytes, width * group.bytes, () => {
      const addresses = lines.map((line) => line.add(done));
      for (let index = 0; index < width; index++) visit(group, addresses, index);
    });
  }
}

/** Like {@link along}, and gives the sum of the terms. */
function sumAlong(bytes: Value, lines: readonly Value[], term: Visit<Value>): Value {
  const { fn } = bytes;
  const sums = times(4, () => fn.variable('f64x2'));
  const rest = fn.variable('f64');
  along(bytes, lines, (group, addresses, index) =>
    (group.count > 1 ? sums[index] : rest).increase(term(group, addresses, index)),
  );
  return rest.add(new Group(fn, 'f64').total(total(sums)));
}

/** A factor for groups of either width, made outside their loops. */
function repeated(factor: Value): (group: Group) => Value {
  const vector = factor.splat();
  return (group) => (group.count > 1 ? vector : factor);
}

/** Takes contiguous real columns one at a time, so that each is read once. */
const reflectColumns: Build = (fn, column, colBytes, rows, cols, v, tau) => {
  const bytes = rows.mul(8);
  fn.for(0, cols, 1, () => {
    const product = sumAlong(bytes, [column, v], (group, [x, y], index) =>
      group.load(x, index).mul(group.load(y, index)),
    );
    const weight = repeated(product.mul(tau).neg());
    along(bytes, [column, v], (group, [x, y], index) => group.addTo(x, group.load(y, index).mul(weight(group)), index));
    column.increase(colBytes);
  });
};

export const reflectionKernel = defineKernel<typeof reflectByProducts>({
  paysFrom: 0,
  wasm(compile) {
    const reflect = compile([...integers(5), 'f64'], null, reflectColumns);
    return (target, v, taus, j) => {
      const { rows, cols } = target;
      const part = (start: number, end: number): Parameters<typeof reflect> => [
        8 * target.index(0, start),
        8 * target.colStep,
        rows,
        end - start,
        8 * v.at,
        taus.re(j, 0),
      ];
      if (!shareRange(reflect, rows * cols, cols, 1, part)) reflect(...part(0, cols));
    };
  },
  twin: () => reflectByProducts,
});

/** Reflects both sides of the Hermitian `a`, as the update `a -= v wᴴ + w vᴴ`. `lines` is three columns of room. */
function reflectBothSides(a: Matrix, v: Matrix, tau: Matrix, lines: Matrix): void {
  const [re, im] = [tau.re(0, 0), tau.im(0, 0)];
  // The columns are v, w and v again, so that both (v, w) and (w, v) are blocks.
  const w = lines.column(1);
  copy(lines.column(0), v);
  copy(lines.column(2), v);
  fill(w, 0);
  addProduct(w, a.H, v);
  scale(w, re, im);
  withWorkspace(() => {
    const overlap = zeros(1, 1, a.isComplex);
    addProduct(overlap, w.H, v);
    scale(overlap, re / 2, im / 2);
    subtractProduct(w, v, overlap);
  });
  subtractProduct(a, lines.block(0, 0, a.rows, 2), lines.block(0, 1).H);
}

/** Reads and writes only the lower triangle, in which each column serves as a row too. */
const reflectTriangle: Build = (fn, corner, colBytes, size, v, w, tau) => {
  const bytes = size.mul(8);
  const eachColumn = (visit: (below: Value, x: Value, y: Value, left: Value) => void): void =>
    fn.for(0, size, 1, (j) => {
      const at = j.mul(8);
      visit(corner.add(j.mul(colBytes)).add(at), v.add(at), w.add(at), bytes.sub(at));
    });
  fn.fillMemory(w, 0, bytes);
  eachColumn((diagonal, x, y, left) => {
    const lead = fn.load('f64', x);
    const weight = repeated(lead);
    const below = [diagonal, x, y].map((line) => line.add(8));
    const sum = sumAlong(left.sub(8), below, (group, [column, vs, ws], index) => {
      const entries = group.load(column, index);
      group.addTo(ws, entries.mul(weight(group)), index);
      return entries.mul(group.load(vs, index));
    });
    fn.store(
      'f64',
      y,
      fn
        .load('f64', y)
        .add(sum.add(fn.load('f64', diagonal).mul(lead)))
        .mul(tau),
    );
  });
  const overlap = sumAlong(bytes, [v, w], (group, [x, y], index) => group.load(x, index).mul(group.load(y, index)));
  const correction = repeated(overlap.mul(tau).mul(-0.5));
  along(bytes, [v, w], (group, [x, y], index) => group.addTo(y, group.load(x, index).mul(correction(group)), index));
  eachColumn((diagonal, x, y, left) => {
    const [byV, byW] = [x, y].map((at) => repeated(fn.load('f64', at).neg()));
    along(left, [diagonal, x, y], (group, [column, vs, ws], index) =>
      group.addTo(
        column,
        group
          .load(vs, index)
          .mul(byW(group))
          .add(group.load(ws, index).mul(byV(group))),
        index,
      ),
    );
  });
};

export const bothSidesKernel = defineKernel<typeof reflectBothSides>({
  paysFrom: 0,
  wasm(compile) {
    const reflect = compile([...integers(5), 'f64'], null, reflectTriangle);
    return (a, v, tau, lines) => reflect(8 * a.at, 8 * a.colStep, a.rows, 8 * v.at, 8 * lines.at, tau.re(0, 0));
  },
  twin: () => reflectBothSides,
});
