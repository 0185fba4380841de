// Products of small matrices, where any set-up would cost more than the arithmetic.
import type { FunctionBuilder, Value } from '@ndlight/kernels';
import { times } from '../lists.js';
import { entry, Group, type Lane, type Product, total } from './operand.js';

/** The most rows or columns of a right operand that is held in registers. */
export const SMALL_SIDE = 4;

/** The product with a `b` whose shape is known when compiling, so that only the loop over the rows of `a` remains. */
export function unrolledProduct(fn: FunctionBuilder, lane: Lane, product: Product, depth: number, cols: number): void {
  const { c, a, b, m } = product;
  const scalar = new Group(fn, lane, false);
  const alpha = product.alpha.to(lane);
  const columns = times(cols, (j) => times(depth, (p) => scalar.load(entry(b, p, j)).mul(alpha)));
  fn.for(0, m, 1, (i) => {
    const row = times(depth, (p) => scalar.load(entry(a, i, p)));
    for (const [j, column] of columns.entries()) {
      scalar.addTo(entry(c, i, j), total(row.map((value, p) => value.mul(column[p]))), 0, product.overwrites);
    }
  });
}

/** The product of complex matrices with any steps, one entry at a time. Here `alpha` is -1 to conjugate `a`. */
export function complexDots(fn: FunctionBuilder, lane: Lane, { c, a, b, m, n, k, alpha, overwrites }: Product): void {
  const scalar = new Group(fn, lane, false);
  const sign = alpha.to('f64');
  const load = (at: Value): Value =>
    lane === 'f64'
      ? fn.load('f64x2', at)
      : fn.op('f64x2.promote_low_f32x4', 'f64x2', [fn.loadAs('v128.load64_zero', 'f32x4', at)]);
  fn.for(0, m, 1, (i) =>
    fn.for(0, n, 1, (j) => {
      const left = fn.variable(entry(a, i, 0));
      const right = fn.variable(entry(b, 0, j));
      const [straight, crossed] = times(2, () => fn.variable('f64x2'));
      fn.for(0, k, 1, () => {
        const [x, y] = [load(left), load(right)];
        straight.increase(x.mul(y));
        crossed.increase(x.mul(y.shuffle([1, 0])));
        left.increase(a.col);
        right.increase(b.row);
      });
      const target = entry(c, i, j);
      scalar.addTo(target, straight.lane(0).sub(straight.lane(1).mul(sign)).to(lane), 0, overwrites);
      scalar.addTo(target, crossed.lane(0).add(crossed.lane(1).mul(sign)).to(lane), 1, overwrites);
    }),
  );
}
