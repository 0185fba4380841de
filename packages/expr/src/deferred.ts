import { type NDArray, sizeOf } from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import type { Computation } from '@ndlight/ufunc/internal';

/** What a step computes on. */
export type Input = NDArray | Deferred;

/** An element-wise step whose result is not stored unless something that cannot fuse needs it. */
export class Deferred {
  readonly dtype: DType;
  readonly size: number;
  /** An upper bound on the steps and arrays that its loop would hold. */
  readonly weight: number;
  /** The result, once it has been stored. */
  stored: NDArray | undefined = undefined;

  /** `single` is the computation of this step alone. */
  constructor(
    readonly single: Computation,
    readonly inputs: readonly Input[],
    readonly $shape: readonly number[],
  ) {
    this.dtype = single.dtypes[inputs.length];
    this.size = sizeOf($shape);
    this.weight = inputs.reduce((total, input) => total + weightOf(input), 0);
  }
}

/** Counts the arrays beneath an input, and every few steps as one more. */
export const weightOf = (input: Input): number => (input instanceof Deferred ? input.weight + 0.25 : 1);

/** An input's stored result if it has one, or else the input. */
export const latest = (input: Input): Input => (input instanceof Deferred && input.stored) || input;
