export {
  cross,
  dot,
  einsum,
  einsum_path,
  inner,
  kron,
  matmul,
  matvec,
  outer,
  tensordot,
  vdot,
  vecdot,
  vecmat,
} from '@ndlight/products';
/** Decompositions, solvers and norms, on single matrices or on stacks of them in the last two axes. */
export * as linalg from './namespace.js';
export type { LstsqResult, QRResult, SVDResult } from './typing.js';
