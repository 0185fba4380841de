// The innermost steps of the real factorisations, which are too short to be worth a call from JavaScript each.
import { defineKernel, type Twins } from '@ndlight/buffer/internal';
import type { Build, Operand as Constant, FunctionBuilder, Kernel, Value } from '@ndlight/kernels';
import {
  entry,
  flipped,
  Group,
  inSteps,
  integers,
  type Matrix,
  type Operand,
  operandAt,
  times,
  total,
} from '@ndlight/products/internal';

type Step = Kernel<'i32'[], 'i32'>;
type Pair = () => Twins<Step | null>;

/** The twin of each step is the general loop of its factorisation, which also takes complex numbers. */
const kernelOf = (parameters: number, build: Build): Pair =>
  defineKernel<Step | null>({
    paysFrom: 0,
    wasm: (compile) => compile(integers(parameters), 'i32', build),
    twin: () => null,
  });

const reaches = (pair: Pair, a: Matrix): boolean =>
  !a.isComplex && pair().pick(a.rows * a.cols, a.memory.isHeap) !== null;

/** Terms are taken off one by one, unfused, on every path, so that equal rows cancel exactly. */
const combination: Build = (fn, target, lines, lineStep, step, length, weights, weightStep, count, divisor) => {
  const done = fn.variable('i32');
  const sweep = (group: Group, width: number): void =>
    inSteps(fn, done, length, width * group.count, () => {
      const offsets = times(width, (i) => step.mul(i * group.count));
      const start = done.mul(step);
      const sums = offsets.map((offset) => fn.variable(group.load(target.add(start).add(offset))));
      const line = fn.variable(lines.add(start));
      const weight = fn.variable(weights);
      fn.for(0, count, 1, () => {
        const factor = group.loadRepeated(weight);
        for (const [i, sum] of sums.entries()) sum.set(sum.sub(group.load(line.add(offsets[i])).mul(factor)));
        line.increase(lineStep);
        weight.increase(weightStep);
      });
      fn.if(divisor.ne(1), () => {
        for (const sum of sums) sum.set(sum.div(group.repeat(divisor)));
      });
      for (const [i, sum] of sums.entries()) fn.store(group.type, target.add(start).add(offsets[i]), sum);
    });
  const sweeps = (group: Group): void => {
    for (const width of [4, 2, 1]) sweep(group, width);
  };
  fn.if(step.eq(8), () => sweeps(new Group(fn, 'f64')));
  sweeps(new Group(fn, 'f64', false));
};

/** Emits `target = (target - weights · lines) / divisor`, for the first `count` rows of `lines` and of `length` entries. */
function subtractRows(
  target: Value,
  lines: Operand,
  length: Value,
  weights: Operand,
  count: Constant,
  divisor: Constant = 1,
): void {
  const { fn } = target;
  const callee = fn.module.function(combination, [...integers(8), 'f64'], null, combination);
  fn.call(callee, target, lines.at, lines.row, lines.col, length, weights.at, weights.col, count, divisor);
}

const from = (a: Operand, i: Value | number, j: Value | number): Operand => ({ ...a, at: entry(a, i, j) });

const byColumns = (fn: FunctionBuilder, at: Value, col: Value): Operand => ({ at, row: fn.constant('i32', 8), col });

/**
 * Forward substitution. Takes the triangle and the right-hand sides, each as an address and its row and column bytes,
 * then the shape of the latter, and whether the diagonal is ones.
 */
const substitution = kernelOf(9, (fn, ...values) => {
  const [l, b] = [operandAt(values, 0), operandAt(values, 3)];
  const [rows, cols, unit] = values.slice(6);
  fn.for(0, rows, 1, (i) => {
    subtractRows(entry(b, i, 0), b, cols, from(l, i, 0), i, unit.select(1, fn.load('f64', entry(l, i, i))));
  });
  return rows;
});

/**
 * Crout's LU of a panel, with partial pivoting. Takes its corner, its column bytes, its rows and its columns, and where
 * to write the pivot rows, as float64. Returns whether a pivot was zero.
 */
const panelLU = kernelOf(5, (fn, at, colBytes, rows, cols, pivots) => {
  const a = byColumns(fn, at, colBytes);
  const singular = fn.variable('i32');
  fn.for(0, cols, 1, (j) => {
    const corner = entry(a, j, j);
    const next = j.add(1);
    subtractRows(corner, flipped(from(a, j, 0)), rows.sub(j), flipped(from(a, 0, j)), j);
    const best = fn.variable(j);
    const largest = fn.variable(fn.load('f64', corner).abs());
    fn.for(next, rows, 1, (i) => {
      const size = fn.load('f64', entry(a, i, j)).abs();
      fn.if(size.gt(largest), () => {
        best.set(i);
        largest.set(size);
      });
    });
    fn.store('f64', pivots.add(j.mul(8)), best.to('f64'));
    fn.for(0, cols, 1, (col) => {
      const [upper, lower] = [entry(a, j, col), entry(a, best, col)];
      const held = fn.load('f64', upper);
      fn.store('f64', upper, fn.load('f64', lower));
      fn.store('f64', lower, held);
    });
    fn.if(
      largest.eq(0),
      () => singular.set(1),
      () => subtractRows(corner.add(8), flipped(a), rows.sub(next), a, 0, fn.load('f64', corner)),
    );
    subtractRows(entry(a, j, next), from(a, 0, next), cols.sub(next), from(a, j, 0), j);
  });
  return singular;
});

/**
 * Applies `I - τ v vᵀ` a column at a time, so that each is read once. Takes the matrix as the LU kernel does, and
 * the addresses of `v` and `τ`.
 */
const reflection = kernelOf(6, (fn, column, colBytes, rows, cols, v, tau) => {
  const bytes = rows.mul(8);
  const sweep = (visit: (group: Group, x: Value, y: Value, index: number) => void): void => {
    const done = fn.variable('i32');
    for (const [vector, width] of [
      [true, 4],
      [true, 1],
      [false, 1],
    ] as const) {
      const group = new Group(fn, 'f64', vector);
      inSteps(fn, done, bytes, width * group.bytes, () => {
        const [x, y] = [column.add(done), v.add(done)];
        for (let index = 0; index < width; index++) visit(group, x, group.load(y, index), index);
      });
    }
  };
  fn.for(0, cols, 1, () => {
    const sums = times(4, () => fn.variable('f64x2'));
    const rest = fn.variable('f64');
    sweep((group, x, y, index) => (group.count > 1 ? sums[index] : rest).increase(group.load(x, index).mul(y)));
    const weight = rest
      .add(new Group(fn, 'f64').total(total(sums)))
      .mul(fn.load('f64', tau))
      .neg();
    const repeated = weight.splat();
    sweep((group, x, y, index) => group.addTo(x, y.mul(group.count > 1 ? repeated : weight), index));
    column.increase(colBytes);
  });
  return cols;
});

// Each kernel may be called once its test has passed for every matrix that it is given.
export const substitutionReaches = (a: Matrix): boolean => reaches(substitution, a);
export const substitutionKernel = (): Step => substitution().pick(0) as Step;
export const panelLUReaches = (a: Matrix): boolean => reaches(panelLU, a);
export const panelLUKernel = (): Step => panelLU().pick(0) as Step;
export const reflectionReaches = (a: Matrix): boolean => reaches(reflection, a);
export const reflectionKernel = (): Step => reflection().pick(0) as Step;
