import type { DType } from '@ndlight/dtype/internal';
import type { Loop } from './loop.js';

/** One loop applied to numbered values: a program's inputs come first, then the outputs of each step in turn. */
export interface Step {
  /** The operation's name in reports of floating-point errors. */
  readonly name: string;
  readonly loop: Loop;
  /** The loop's inputs, then its outputs. A value of another dtype is cast on the way in. */
  readonly dtypes: readonly DType[];
  readonly operands: readonly number[];
}

/** Element-wise steps to run in one pass. A ufunc call is a program of one step. */
export interface Program {
  /** The native dtypes in which the inputs are read. */
  readonly inputs: readonly DType[];
  readonly steps: readonly Step[];
  /** The numbers of the values to store. Every step must lead to one of them. */
  readonly outputs: readonly number[];
}
