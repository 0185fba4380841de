// The innermost steps of the real factorisations, which are too short to be worth a call from JavaScript each.
// Their twins also take complex numbers.
import { defineKernel } from '@ndlight/buffer/internal';
import type { Build, Operand as Constant, FunctionBuilder, Value } from '@ndlight/kernels';
import {
  entry,
  flipped,
  Group,
  inSteps,
  integers,
  type Matrix,
  type Operand,
  operandAt,
  subtractProduct,
  times,
} from '@ndlight/products/internal';
import { divide, swapRows } from '../matrix/entries.js';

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
const substitution: Build = (fn, ...values) => {
  const [l, b] = [operandAt(values, 0), operandAt(values, 3)];
  const [rows, cols, unit] = values.slice(6);
  fn.for(0, rows, 1, (i) => {
    subtractRows(entry(b, i, 0), b, cols, from(l, i, 0), i, unit.select(1, fn.load('f64', entry(l, i, i))));
  });
};

/** Replaces `b` by `l⁻¹ b`. */
function substituteByRows(l: Matrix, b: Matrix, unit: boolean): void {
  for (let i = 0; i < l.rows; i++) {
    const row = b.row(i);
    subtractProduct(row, l.row(i, 0, i), b.block(0, 0, i));
    if (!unit) divide(row, l.re(i, i), l.im(i, i));
  }
}

export const substitutionKernel = defineKernel<typeof substituteByRows>({
  paysFrom: 0,
  wasm(compile) {
    const substitute = compile(integers(9), null, substitution);
    // biome-ignore format: a line for each matrix
    return (l, b, unit) => substitute(
      8 * l.at, 8 * l.rowStep, 8 * l.colStep,
      8 * b.at, 8 * b.rowStep, 8 * b.colStep,
      b.rows, b.cols, unit ? 1 : 0,
    );
  },
  twin: () => substituteByRows,
});

function emitSwap(a: Operand, first: Value, second: Value, cols: Value): void {
  const { fn } = first;
  const [upper, lower] = [first, second].map((row) => fn.variable(entry(a, row, 0)));
  fn.for(0, cols, 1, () => {
    const held = fn.load('f64', upper);
    fn.store('f64', upper, fn.load('f64', lower));
    fn.store('f64', lower, held);
    upper.increase(a.col);
    lower.increase(a.col);
  });
}

/**
 * Crout's LU of a panel, with partial pivoting. Takes its corner, its column bytes, its rows and its columns, and where
 * to write the pivot rows, as float64. Returns whether a pivot was zero.
 */
const panelLU: Build = (fn, at, colBytes, rows, cols, pivots) => {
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
    emitSwap(a, j, best, cols);
    fn.if(
      largest.eq(0),
      () => singular.set(1),
      () => subtractRows(corner.add(8), flipped(a), rows.sub(next), a, 0, fn.load('f64', corner)),
    );
    subtractRows(entry(a, j, next), from(a, 0, next), cols.sub(next), from(a, j, 0), j);
  });
  return singular;
};

function pivotRow(a: Matrix, col: number): number {
  let best = col;
  for (let i = col + 1; i < a.rows; i++) if (a.weight(i, col) > a.weight(best, col)) best = i;
  return best;
}

/** Factors a panel in place, and returns whether a pivot was zero. */
function eliminateByColumns(a: Matrix, pivots: Matrix): boolean {
  let singular = false;
  for (let j = 0; j < a.cols; j++) {
    const pivot = pivotRow(a, j);
    pivots.set(j, 0, pivot);
    swapRows(a, j, pivot);
    const multipliers = a.column(j, j + 1);
    if (a.weight(j, j) === 0) singular = true;
    else divide(multipliers, a.re(j, j), a.im(j, j));
    subtractProduct(a.block(j + 1, j + 1), multipliers, a.row(j, j + 1));
  }
  return singular;
}

export const panelKernel = defineKernel<typeof eliminateByColumns>({
  paysFrom: 0,
  wasm(compile) {
    const eliminate = compile(integers(5), 'i32', panelLU);
    return (a, pivots) => eliminate(8 * a.at, 8 * a.colStep, a.rows, a.cols, 8 * pivots.at) !== 0;
  },
  twin: () => eliminateByColumns,
});

/** Swaps each row of `a` in turn with the one that its entry of the column `pivots` names. */
function swapInTurn(a: Matrix, pivots: Matrix): void {
  for (let i = 0; i < pivots.rows; i++) swapRows(a, i, pivots.re(i, 0) | 0);
}

/** How many columns take all the swaps before the next do, and so stay in cache. */
const SWAPPED_COLUMNS = 16;

export const permutationKernel = defineKernel<typeof swapInTurn>({
  paysFrom: 4096,
  accrues: true,
  wasm(compile) {
    const permute = compile(integers(6), null, (fn, at, row, col, cols, pivots, count) =>
      fn.for(0, cols, SWAPPED_COLUMNS, (left) =>
        fn.for(0, count, 1, (i) => {
          const other = fn.load('f64', pivots.add(i.mul(8))).to('i32');
          const block = from({ at, row, col }, 0, left);
          fn.if(other.ne(i), () => emitSwap(block, i, other, cols.sub(left).min(SWAPPED_COLUMNS)));
        }),
      ),
    );
    return (a, pivots) => permute(8 * a.at, 8 * a.rowStep, 8 * a.colStep, a.cols, 8 * pivots.at, pivots.rows);
  },
  twin: () => swapInTurn,
});
