import { heapKernel, memoize } from '@ndlight/buffer/internal';
import type { FunctionBuilder, Kernel, Value } from '@ndlight/kernels';
import {
  fromArguments,
  type Lane,
  laneBytes,
  PRODUCT_PARAMETERS,
  type Product,
  times,
  toArguments,
  transposed,
} from './operand.js';
import { packedProduct } from './packed.js';
import { dotProducts, rowCombinations, tinyProduct } from './thin.js';

type Strategy = (fn: FunctionBuilder, lane: Lane, product: Product) => void;

const contiguousDots: Strategy = (fn, lane, product) => dotProducts(fn, lane, product, true);
const stridedDots: Strategy = (fn, lane, product) => dotProducts(fn, lane, product, false);

/** Emits a call of the first strategy that suits the shapes and steps. Each is a function, so is optimised alone. */
function dispatch(fn: FunctionBuilder, lane: Lane, product: Product): void {
  const { c, a, b, m, n, k } = product;
  const flipped = transposed(product);
  const unit = (step: Value): Value => step.eq(laneBytes(lane));
  const shortSide = m.min(n);
  const longSide = m.max(n);
  const solid = shortSide.min(k).ge(4);
  const alongRows = unit(c.col).and(unit(b.col));
  const alongColumns = unit(c.row).and(unit(a.row));
  const alongDepth = unit(a.col).and(unit(b.row));
  const packable = solid.or(shortSide.ge(2).and(longSide.min(k).ge(8)));
  const wide = n.gt(m);

  // Each row: when it applies, the strategy, and when to run that on the transposed product.
  const choices: [Value, Strategy, Value][] = [
    [longSide.max(k).lt(8).and(solid.eqz()), tinyProduct, wide],
    [solid, packedProduct, unit(c.row).and(unit(c.col).eqz())],
    [alongDepth.and(k.ge(8)), contiguousDots, wide],
    [alongRows.and(n.ge(8)), rowCombinations, m.like(0)],
    [alongColumns.and(m.ge(8)), rowCombinations, m.like(1)],
    [packable, packedProduct, m.like(0)],
    [m.like(1), stridedDots, wide],
  ];
  fn.block((done) => {
    for (const [applies, strategy, flip] of choices) {
      const parameters = times(PRODUCT_PARAMETERS, () => 'i32' as const);
      const callee = fn.module.function(strategy, parameters, null, (inner, ...values) =>
        strategy(inner, lane, fromArguments(values)),
      );
      fn.if(applies, () => {
        fn.if(
          flip,
          () => fn.call(callee, ...toArguments(flipped)),
          () => fn.call(callee, ...toArguments(product)),
        );
        done();
      });
    }
  });
}

/**
 * The kernel for a run of products. It takes the members of a {@link Product} in order, then how many products there
 * are, and the bytes from one `c`, `a` and `b` to the next.
 */
export const productKernel = memoize(
  (lane: Lane): Kernel<'i32'[], null> =>
    heapKernel(
      times(PRODUCT_PARAMETERS + 4, () => 'i32' as const),
      null,
      (fn, ...values) => {
        const [count, ...steps] = values.slice(PRODUCT_PARAMETERS);
        fn.for(0, count, 1, () => {
          dispatch(fn, lane, fromArguments(values));
          for (const [operand, step] of steps.entries()) values[3 * operand].increase(step);
        });
      },
    ),
);
