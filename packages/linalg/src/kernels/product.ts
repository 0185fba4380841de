import { heapKernel, memoize } from '@ndlight/buffer/internal';
import type { FunctionBuilder, Kernel, Value } from '@ndlight/kernels';
import {
  fromArguments,
  integers,
  type Lane,
  laneBytes,
  PRODUCT_PARAMETERS,
  type Product,
  toArguments,
  transposed,
} from './operand.js';
import { packedProduct } from './packed.js';
import { complexDots, SMALL_SIDE, unrolledProduct } from './small.js';
import { dotProducts, rowCombinations } from './thin.js';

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
    [solid, packedProduct, unit(c.row).and(unit(c.col).eqz())],
    [alongDepth.and(k.ge(8)), contiguousDots, wide],
    [alongRows.and(n.ge(8)), rowCombinations, m.like(0)],
    [alongColumns.and(m.ge(8)), rowCombinations, m.like(1)],
    [packable, packedProduct, m.like(0)],
    [m.like(1), stridedDots, wide],
  ];
  fn.block((done) => {
    for (const [applies, strategy, flip] of choices) {
      const callee = fn.module.function(strategy, integers(PRODUCT_PARAMETERS), null, (inner, ...values) =>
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
 * A kernel for a run of products. It takes the members of a {@link Product} in order, then how many products there
 * are, and the bytes from one `c`, `a` and `b` to the next.
 */
export type ProductKernel = Kernel<'i32'[], null>;

const batched = (lane: Lane, strategy: Strategy): ProductKernel =>
  heapKernel(integers(PRODUCT_PARAMETERS + 4), null, (fn, ...values) => {
    const [count, ...steps] = values.slice(PRODUCT_PARAMETERS);
    fn.for(0, count, 1, () => {
      strategy(fn, lane, fromArguments(values));
      for (const [operand, step] of steps.entries()) values[3 * operand].increase(step);
    });
  });

export const generalKernel = memoize((lane: Lane) => batched(lane, dispatch));

export const complexKernel = memoize((lane: Lane) => batched(lane, complexDots));

const unrolledKernels = memoize((_: Lane): ProductKernel[] => []);

/** The kernel for a `b` of exactly this shape, which is at most {@link SMALL_SIDE} each way. */
export function unrolledKernel(lane: Lane, depth: number, cols: number): ProductKernel {
  const kernels = unrolledKernels(lane);
  const key = depth * SMALL_SIDE + cols;
  kernels[key] ??= batched(lane, (fn, _, product) => unrolledProduct(fn, lane, product, depth, cols));
  return kernels[key];
}
