import type { VectorExpression } from '@ndlight/kernels';
import type { NDArray } from '../array/ndarray.js';
import type { Run } from '../iterate/tiling.js';

/**
 * Computes one element from the cells of the inputs; a ufunc with two outputs returns a pair. Storing the result
 * finishes it: integers wrap, and floats round to float32, then to float16. Booleans come and go as `boolean`, and the
 * elements of object arrays as they are.
 */
type ScalarFunction = (...cells: never[]) => unknown;

/** Computes the elements from `start` to `end` of aligned runs, inputs then outputs. */
type MemoryLoop = (runs: readonly Run[], start: number, end: number) => void;

/**
 * How a ufunc computes on one combination of dtypes. Array size, layout and backend decide whether an element meets
 * `scalar` or `vector`, so the two must agree bit for bit.
 */
export interface Loop {
  readonly scalar: ScalarFunction;
  readonly vector?: VectorExpression;
  /** What `scalar` computes, done straight in memory, for strings, whose cells are slow to make. */
  readonly inMemory?: MemoryLoop;
  /** Computes a whole call at once, from operands in their own dtypes, as records are compared field by field. */
  readonly whole?: (inputs: readonly NDArray[], outputs: readonly NDArray[]) => void;
  /**
   * The floating-point errors (`DIVIDE | OVERFLOW | UNDERFLOW | INVALID`) that the driver infers from stored float or
   * complex results, on both paths:
   *
   * - `INVALID`: a NaN, from inputs without one.
   * - `DIVIDE`, `OVERFLOW`: an infinity, from finite inputs. With both listed, it is `DIVIDE` if an input is zero.
   * - `UNDERFLOW`: a zero or subnormal, from finite inputs that are not zero, unless `isExact` says otherwise.
   *
   * Any other error is for `scalar` to report with `raiseFlags`, and `vector` must decline the lanes where it would.
   */
  readonly raises?: number;
  /** Whether `scalar` can throw, so that a call must be computed at once. */
  readonly mayThrow?: boolean;
  /** Whether it is a cast, which kernels do with no `vector`. */
  readonly isCast?: boolean;
  /** Whether a tiny result lost nothing, and so is no underflow. */
  readonly isExact?: (result: never, a: never, b: never) => boolean;
  /**
   * For each input, whether an infinity or NaN there always gives a result that is not finite. A fused loop then
   * watches the result alone.
   */
  readonly keepsNonFinite?: readonly boolean[];
  /**
   * A faster loop, no less accurate, for when the second input is `value` throughout, as in `x ** 2`. It still
   * receives both inputs. Kernels are cached by loop, so return one of a few lasting objects, never a new one.
   */
  readonly withConstant?: (value: never) => Loop | undefined;
}
